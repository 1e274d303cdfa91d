import { modelForm } from '@weppy/forms';
import { logEvent } from '../accounts/events.js';
import { findValidToken, redeemToken } from '../mail/tokens.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { Services } from '../services.js';
import type { Action, ActionRequest } from './action-request.js';
import { passwordField, userFields } from './fields.js';

async function welcome(
  request: ActionRequest,
  services: Services,
  user: AuthUserBasic,
): Promise<void> {
  const { store, groups, outbox, logins } = services;
  const { defaultGroups, loginAfterRegistration } = store.settings;
  for (const role of typeof defaultGroups === 'function' ? defaultGroups(user) : defaultGroups) {
    await groups.addMembership(await groups.add(role), user);
  }
  await logEvent(store, request.ctx, 'register', user);
  if (user.status === 'unverified') {
    await outbox.send('verify_email', user, { language: request.ctx.language, next: request.next });
  }
  if (user.status === 'active' && loginAfterRegistration)
    await logins.login(request.ctx, user, false);
}

/** Shows the registration form, and makes the account. */
export const register: Action = async (request, services) => {
  const { store, throttle } = services;
  const { ctx, input, next } = request;
  const { verifyEmail, requireApproval, loginAfterRegistration } = store.settings;
  const { fields, ...options } = userFields(store, 'registration');
  const waiting = requireApproval ? 'pending' : 'active';
  const form = modelForm(store.models.user.meta.model, {
    ...request.formOptions('register'),
    fields: fields.flatMap((name) => (name === 'password' ? [name, 'password2'] : name)),
    ...options,
    extra: { password2: passwordField(store, 'confirmPassword', 'new', 'password') },
    values: { status: verifyEmail ? 'unverified' : waiting, approved: !requireApproval },
  });

  const create = async (data: FormData): Promise<AuthUserBasic | null> => {
    await throttle.take({ kind: 'register', ctx });
    return store.transaction(async () => {
      if (!(await form.submit(data))) return null;
      const user = form.row as unknown as AuthUserBasic;
      await welcome(request, services, user);
      return user;
    });
  };
  const user = input && (await request.limited(form, () => create(input)));
  if (!user) {
    return request.show({
      title: 'register',
      form,
      links: { haveAccount: request.link('login', next) },
    });
  }
  if (user.status === 'active') {
    return request.finish(user, loginAfterRegistration ? 'profile' : 'login', 'registered');
  }
  return request.finish(user, 'login', user.status === 'unverified' ? 'checkMail' : 'pending');
};

/** Confirms an address from its mailed link. It never logs in, as a mail scanner may be the visitor. */
export const verifyEmail: Action = async (request, { store }) => {
  const { ctx } = request;
  const found = await findValidToken(store, 'verify_email', request.key);
  if (found && ctx.request.method === 'HEAD') return ctx.empty(200);
  if (found && (await redeemToken(store, found, async () => true))) {
    const { user } = found;
    await logEvent(store, ctx, 'verify_email', user);
    return request.finish(user, 'login', user.status === 'active' ? 'verified' : 'pending');
  }
  return request.show({
    status: 404,
    title: 'badLink',
    intro: 'badVerificationLink',
    links: { login: request.link('login', request.next) },
  });
};
