import { modelForm } from '@weppy/forms';
import { logEvent } from '../accounts/events.js';
import { findClaim, spend } from '../mail/tokens.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { Services } from '../services.js';
import { passwordField, userFields } from './fields.js';
import type { Action, Visit } from './visit.js';

async function welcome(visit: Visit, services: Services, user: AuthUserBasic): Promise<void> {
  const { store, groups, outbox, logins } = services;
  const { defaultGroups, loginAfterRegistration } = store.settings;
  for (const role of typeof defaultGroups === 'function' ? defaultGroups(user) : defaultGroups) {
    await groups.addMembership(await groups.add(role), user);
  }
  await logEvent(store, visit.ctx, 'register', user);
  if (user.status === 'unverified') {
    await outbox.send('verify_email', user, { language: visit.ctx.language, next: visit.next });
  }
  if (user.status === 'active' && loginAfterRegistration)
    await logins.login(visit.ctx, user, false);
}

/** Shows the registration form, and makes the account. */
export const register: Action = async (visit, services) => {
  const { store, throttle } = services;
  const { ctx, input, next } = visit;
  const { verifyEmail, requireApproval, loginAfterRegistration } = store.settings;
  const { fields, fieldOptions } = userFields(store, 'registration');
  const waiting = requireApproval ? 'pending' : 'active';
  const form = modelForm(store.models.user.meta.model, {
    ...visit.formOptions('register'),
    fields: fields.flatMap((name) => (name === 'password' ? [name, 'password2'] : name)),
    fieldOptions,
    extra: { password2: passwordField(store, 'confirmPassword', 'new', 'password') },
    values: { status: verifyEmail ? 'unverified' : waiting, approved: !requireApproval },
  });

  const create = async (data: FormData): Promise<AuthUserBasic | null> => {
    await throttle.take({ kind: 'register', ctx });
    return store.transaction(async () => {
      if (!(await form.submit(data))) return null;
      const user = form.row as unknown as AuthUserBasic;
      await welcome(visit, services, user);
      return user;
    });
  };
  const user = input && (await visit.limited(form, () => create(input)));
  if (!user) {
    return visit.show({
      title: 'register',
      form,
      links: { haveAccount: visit.link('login', next) },
    });
  }
  if (user.status === 'active') {
    return visit.finish(user, loginAfterRegistration ? 'profile' : 'login', 'registered');
  }
  return visit.finish(user, 'login', user.status === 'unverified' ? 'checkMail' : 'pending');
};

/** Confirms an address from its mailed link. It never logs in, as a mail scanner may be the visitor. */
export const verifyEmail: Action = async (visit, { store }) => {
  const { ctx } = visit;
  const claim = await findClaim(store, 'verify_email', visit.key);
  if (claim && ctx.request.method === 'HEAD') return ctx.empty(200);
  if (claim && (await spend(store, claim, async () => true))) {
    const { user } = claim;
    await logEvent(store, ctx, 'verify_email', user);
    return visit.finish(user, 'login', user.status === 'active' ? 'verified' : 'pending');
  }
  return visit.show({
    status: 404,
    title: 'badLink',
    intro: 'badVerificationLink',
    links: { login: visit.link('login', visit.next) },
  });
};
