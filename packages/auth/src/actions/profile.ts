import type { Context } from '@weppy/app';
import { modelForm } from '@weppy/forms';
import type { DynamicRecord } from '@weppy/orm';
import { logEvent } from '../accounts/events.js';
import type { Store } from '../store.js';
import type { Action } from './action-request.js';
import { userFields } from './fields.js';

function uploadUrl({ app, settings }: Store, ctx: Context): ((name: string) => string) | undefined {
  const own = settings.uploadUrl;
  if (own) return (name) => own(name, ctx);
  const served = app.routes().some((route) => route.name === 'upload');
  return served ? (name) => ctx.url('upload', name) : undefined;
}

/** Lets the logged-in user edit the fields that declare `profileRw`. */
export const profile: Action = async (request, { store, guards }) => {
  const { ctx, input } = request;
  const user = await guards.requireSession(ctx);
  const form = modelForm(store.models.user.meta.model, {
    ...request.formOptions('save'),
    ...userFields(store, 'profile', user),
    row: user as unknown as DynamicRecord,
    uploadUrl: uploadUrl(store, ctx),
  });
  if (input && (await form.submit(input))) {
    await logEvent(store, ctx, 'profile', user);
    return request.finish(user, 'profile', 'profileSaved');
  }
  return request.show({
    title: 'profile',
    form,
    links: {
      changePassword: request.link('change_password'),
      apiTokens: store.settings.tokenScheme ? request.link('tokens') : null,
      logout: request.link('logout'),
    },
  });
};
