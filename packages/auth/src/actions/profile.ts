import type { Context } from '@weppy/app';
import { modelForm } from '@weppy/forms';
import type { DynamicRecord } from '@weppy/orm';
import { logEvent } from '../accounts/events.js';
import type { Store } from '../store.js';
import { userFields } from './fields.js';
import type { Action } from './visit.js';

function uploadUrl({ app, settings }: Store, ctx: Context): ((name: string) => string) | undefined {
  const own = settings.uploadUrl;
  if (own) return (name) => own(name, ctx);
  const served = app.routes().some((route) => route.name === 'upload');
  return served ? (name) => ctx.url('upload', name) : undefined;
}

/** Lets the logged-in user edit the fields that declare `profileRw`. */
export const profile: Action = async (visit, { store, guards }) => {
  const { ctx, input } = visit;
  const user = await guards.requireUser(ctx);
  const form = modelForm(store.models.user.meta.model, {
    ...visit.formOptions('save'),
    ...userFields(store, 'profile'),
    row: user as unknown as DynamicRecord,
    uploadUrl: uploadUrl(store, ctx),
  });
  if (input && (await form.submit(input))) {
    await logEvent(store, ctx, 'profile', user);
    return visit.finish(user, 'profile', 'profileSaved');
  }
  return visit.show({
    title: 'profile',
    form,
    links: { changePassword: visit.link('change_password'), logout: visit.link('logout') },
  });
};
