import { redirect } from '@weppy/app';
import { defineForm, FormField } from '@weppy/forms';
import { logEvent } from '../accounts/events.js';
import { builtInLabel } from '../accounts/user-fields.js';
import { loginAttributes, passwordField } from './fields.js';
import type { Action } from './visit.js';

/** Shows the login form, and checks it. */
export const login: Action = async (visit, { store, credentials, logins, outbox }) => {
  const { ctx, input, next } = visit;
  const { loginField, rememberOption } = store.settings;
  const Login = defineForm({
    login: FormField.string({
      name: loginField,
      required: true,
      label: builtInLabel(store, loginField) ?? store.models.user.meta.field(loginField)?.label,
      htmlAttrs: { ...loginAttributes, ...(loginField === 'email' && { inputmode: 'email' }) },
    }),
    password: passwordField(store, 'password', 'current'),
    ...(rememberOption && { remember: FormField.boolean({ label: store.text('remember') }) }),
  });
  const form = new Login(visit.formOptions('login'));

  if (input && (await form.validate(input))) {
    const { login, password, remember } = form.data;
    const user = await visit.limited(form, () => credentials.check(login, password, ctx));
    if (user?.status === 'active') {
      await logins.login(ctx, user, remember === true);
      return visit.finish(user, 'profile');
    }
    if (user === null) form.addError('_', store.text('invalidCredentials'));
    if (user) {
      const { status } = user;
      form.addError(
        '_',
        store.text(status === 'unverified' || status === 'pending' ? status : 'locked'),
      );
      if (status === 'unverified') await outbox.remind(user, { language: ctx.language, next });
      await store.afterwards(() => logEvent(store, ctx, 'login_refused', user));
    }
  }
  return visit.show({
    title: 'login',
    form,
    links: {
      forgotPassword: visit.linkToMailRequest('request_reset_password'),
      forgotUsername: loginField === 'email' ? null : visit.linkToMailRequest('retrieve_username'),
      register: visit.link('register', next),
    },
  });
};

const Confirmation = defineForm({});

/** Logs out on POST; a GET only asks, so that no link or image can do it. */
export const logout: Action = async (visit, { logins, links }) => {
  const { ctx, input, next } = visit;
  const user = await logins.user(ctx);
  if (user === null) return redirect(next ?? visit.link('login') ?? links.home(ctx));
  if (input) {
    await logins.logout(ctx);
    return visit.finish(user, 'login', 'loggedOut');
  }
  return visit.show({
    title: 'logout',
    intro: 'logoutIntro',
    form: new Confirmation(visit.formOptions('logout')),
    links: { home: links.home(ctx) },
  });
};
