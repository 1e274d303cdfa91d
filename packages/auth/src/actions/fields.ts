import { FormField, type FormFieldDeclaration } from '@weppy/forms';
import { builtInLabel, shownFields } from '../accounts/user-fields.js';
import type { AuthMessageName } from '../messages.js';
import type { Store } from '../store.js';

const autocomplete: Record<string, string> = {
  email: 'email',
  password: 'new-password',
  firstName: 'given-name',
  lastName: 'family-name',
};

/** Attributes that keep a phone from altering a login, and let a password manager fill it. */
export const loginAttributes = {
  autocomplete: 'username',
  autocapitalize: 'none',
  spellcheck: 'false',
};

/** A password input; with `repeats`, it must equal that other field. */
export function passwordField(
  store: Store,
  label: AuthMessageName,
  kind: 'current' | 'new',
  repeats?: string,
): FormFieldDeclaration<string> {
  return FormField.password({
    required: true,
    label: store.text(label),
    htmlAttrs: { autocomplete: `${kind}-password` },
    validators: [
      (value, { values }) =>
        repeats && repeats in values && value !== values[repeats]
          ? store.text('passwordMismatch')
          : undefined,
    ],
  });
}

/**
 * The options of a model form for the user. `registrationRw` and `profileRw` say what it may write,
 * whatever the user model's policy; its choices are the rows that `user` may read.
 */
export function userFields(
  store: Store,
  use: 'registration' | 'profile',
  user: object | null = null,
): { fields: string[]; fieldOptions: Record<string, object>; unrestricted: true } {
  const { meta } = store.models.user;
  const shown = [...shownFields(store, use)];
  const fieldOptions = shown.map(([name, rw]) => {
    const label = builtInLabel(store, name);
    const isLogin = name === store.settings.loginField;
    const htmlAttrs = isLogin ? loginAttributes : { autocomplete: autocomplete[name] };
    const required = use === 'registration' && isLogin;
    const field = meta.field(name);
    const choices = (field?.item ?? field)?.target?.policy && (() => meta.for(user).choices(name));
    return [
      name,
      { rw, htmlAttrs, choices, ...(label && { label }), ...(required && { required }) },
    ];
  });
  return {
    fields: shown.map(([name]) => name),
    fieldOptions: Object.fromEntries(fieldOptions),
    unrestricted: true,
  };
}
