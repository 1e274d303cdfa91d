import { abort, type LazyText } from '@weppy/app';
import { defineForm } from '@weppy/forms';
import { logEvent } from '../accounts/events.js';
import { findValidToken, redeemToken } from '../mail/tokens.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { Store } from '../store.js';
import type { Action } from './action-request.js';
import { passwordField } from './fields.js';

type Refuse = (error: string | Pick<LazyText, 'translateWith' | 'toString'>) => unknown;

/** Writes a password through the model, whose rules decide whether it is good enough. */
async function setPassword(
  { models }: Store,
  user: AuthUserBasic,
  password: string,
  refuse: Refuse,
): Promise<boolean> {
  const options = { row: user, context: { explain: true } };
  const [error] = Object.values((await models.user.write({ password }, options)).errors);
  if (error) refuse(error);
  return !error;
}

/** Sets a new password from a mailed link. Only the POST uses the link up. */
export const resetPassword: Action = async (request, { store, logins, credentials }) => {
  const { ctx, input } = request;
  const Reset = defineForm({
    password: passwordField(store, 'newPassword', 'new'),
    password2: passwordField(store, 'confirmNewPassword', 'new', 'password'),
  });
  const form = new Reset(request.formOptions('changePassword'));
  const found = await findValidToken(store, 'reset_password', request.key);

  let changed: boolean | null = found && false;
  if (found && input && (await form.validate(input))) {
    const { user } = found;
    changed = await redeemToken(store, found, () =>
      setPassword(store, user, form.data.password, (error) => form.addError('password', error)),
    );
    if (changed) {
      await logins.revoke(user);
      await logEvent(store, ctx, 'reset_password', user);
      await store.afterTransaction(() => credentials.clearAttempts(user));
      return request.finish(user, 'login', 'passwordChanged');
    }
  }
  if (changed === false) return request.show({ title: 'choosePassword', form });
  return request.show({
    status: 404,
    title: 'badLink',
    intro: 'badResetLink',
    links: {
      newLink: request.linkToMailRequest('request_reset_password'),
      login: request.link('login', request.next),
    },
  });
};

/** Changes the password of the logged-in user, and ends their other logins. */
export const changePassword: Action = async (request, { store, guards, logins, credentials }) => {
  const { ctx, input } = request;
  const user = await guards.requireSession(ctx);
  const Change = defineForm({
    oldPassword: passwordField(store, 'currentPassword', 'current'),
    newPassword: passwordField(store, 'newPassword', 'new'),
    newPassword2: passwordField(store, 'confirmNewPassword', 'new', 'newPassword'),
  });
  const form = new Change(request.formOptions('changePassword'));

  const change = async (): Promise<boolean> => {
    const refuse: Refuse = (error) => form.addError('newPassword', error);
    if (!(await setPassword(store, user, form.data.newPassword, refuse))) return false;
    const login = await logins.current(ctx);
    // A reset or a ban that landed while the password was being hashed wins.
    if (login === null) abort(401, store.text('loginRequired'));
    await logins.revoke(user);
    await logins.start(ctx, user, login.remember);
    await logEvent(store, ctx, 'change_password', user);
    return true;
  };
  if (input && (await form.validate(input))) {
    const { oldPassword } = form.data;
    const known = await request.limited(form, () => credentials.confirm(user, oldPassword, ctx));
    if (known === false) form.addError('oldPassword', store.text('wrongPassword'));
    if (known && (await store.transaction(change))) {
      return request.finish(user, 'profile', 'passwordChanged');
    }
  }
  return request.show({
    title: 'changePassword',
    intro: store.settings.tokenScheme ? 'changePasswordTokensIntro' : 'changePasswordIntro',
    form,
    links: { backToProfile: request.link('profile') },
  });
};
