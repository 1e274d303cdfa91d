import { redirect } from '@weppy/app';
import { defineForm, FormField } from '@weppy/forms';
import { logEvent } from '../accounts/events.js';
import { builtInLabel } from '../accounts/user-fields.js';
import type { Action } from './action-request.js';
import { loginAttributes, passwordField } from './fields.js';

/** Shows the login form, and checks it. */
export const login: Action = async (request, { store, credentials, logins, outbox }) => {
  const { ctx, input, next } = request;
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
  const form = new Login(request.formOptions('login'));

  if (input && (await form.validate(input))) {
    const { login, password, remember } = form.data;
    const user = await request.limited(form, () => credentials.check(login, password, ctx));
    if (user?.status === 'active') {
      await logins.login(ctx, user, remember === true);
      return request.finish(user, 'profile');
    }
    if (user === null) form.addError('_', store.text('invalidCredentials'));
    if (user) {
      const { status } = user;
      form.addError(
        '_',
        store.text(status === 'unverified' || status === 'pending' ? status : 'locked'),
      );
      if (status === 'unverified') await outbox.remind(user, { language: ctx.language, next });
      await store.afterTransaction(() => logEvent(store, ctx, 'login_refused', user));
    }
  }
  return request.show({
    title: 'login',
    form,
    links: {
      forgotPassword: request.linkToMailRequest('request_reset_password'),
      forgotUsername:
        loginField === 'email' ? null : request.linkToMailRequest('retrieve_username'),
      register: request.link('register', next),
    },
  });
};

const Confirmation = defineForm({});

/** Logs out on POST; a GET only asks, so that no link or image can do it. */
export const logout: Action = async (request, { logins, links, guards }) => {
  const { ctx, input, next } = request;
  await guards.refuseToken(ctx);
  const user = await logins.user(ctx);
  if (user === null) return redirect(next ?? request.link('login') ?? links.home(ctx));
  if (input) {
    await logins.logout(ctx);
    return request.finish(user, 'login', 'loggedOut');
  }
  return request.show({
    title: 'logout',
    intro: 'logoutIntro',
    form: new Confirmation(request.formOptions('logout')),
    links: { home: links.home(ctx) },
  });
};
