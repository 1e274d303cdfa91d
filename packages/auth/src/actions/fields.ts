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

/** The `fields` and `fieldOptions` of a model form for the user. */
export function userFields(
  store: Store,
  use: 'registration' | 'profile',
): { fields: string[]; fieldOptions: Record<string, object> } {
  const shown = [...shownFields(store, use)];
  const fieldOptions = shown.map(([name, rw]) => {
    const label = builtInLabel(store, name);
    const isLogin = name === store.settings.loginField;
    const htmlAttrs = isLogin ? loginAttributes : { autocomplete: autocomplete[name] };
    const required = use === 'registration' && isLogin;
    return [name, { rw, htmlAttrs, ...(label && { label }), ...(required && { required }) }];
  });
  return { fields: shown.map(([name]) => name), fieldOptions: Object.fromEntries(fieldOptions) };
}
