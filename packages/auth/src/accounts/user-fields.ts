import type { LazyText } from '@weppy/app';
import { maxPasswordLength } from '@weppy/password';
import { assertUsage } from '../assert-usage.js';
import { authMessages } from '../messages.js';
import { labelByName } from '../models/user-label.js';
import type { Store } from '../store.js';

type Use = 'registration' | 'profile';

const builtIn = ['email', 'password', 'firstName', 'lastName'] as const;
const hidden = ['status', 'approved'];

/** The user's fields that a form shows, each with `[readable, writable]`. */
export function shownFields(
  { models, settings }: Store,
  use: Use,
): Map<string, [boolean, boolean]> {
  const shown = new Map<string, [boolean, boolean]>();
  const registering = use === 'registration';
  shown.set(settings.loginField, [true, registering]);
  for (const field of models.user.meta.fields) {
    const { declared, readable, writable } = field.access(use);
    if (!declared || (field.name === 'password' && !registering)) continue;
    if (writable || (readable && !registering)) {
      shown.set(field.name, [readable, writable && !hidden.includes(field.name)]);
    } else {
      shown.delete(field.name);
    }
  }
  return shown;
}

/** The field that `retrieve_username` mails, if the user has one. */
export function usernameField({ models, settings }: Store): string | undefined {
  if (settings.loginField !== 'email') return settings.loginField;
  return models.user.meta.field('username')?.name;
}

/** Applies the options that concern the user model, and throws if the pages cannot work with it. */
export function prepareUserModel(store: Store): void {
  const { loginField, passwordMinLength, disabledActions, verifyEmail } = store.settings;
  const { user } = store.models;
  const { name, fields } = user.meta;
  labelByName(user);
  const login = user.meta.field(loginField);
  assertUsage(
    login?.type === 'string' && (login.unique || login.primaryKey),
    `loginField must name a unique text field of ${name}. Declare ${loginField}: Field.string({ unique: true }).`,
  );
  if (passwordMinLength !== undefined) {
    const len = { gte: passwordMinLength, lte: maxPasswordLength };
    user.configure({ password: { validation: { ...user.meta.field('password')?.rules, len } } });
  }

  const asked = shownFields(store, 'registration');
  const unasked = fields.find((field) => field.required && !asked.has(field.name));
  assertUsage(
    unasked === undefined || disabledActions.includes('register'),
    `${name}.${unasked?.name} is required, but registration does not ask for it. Give it registrationRw: true, a default or optional: true, or disable the action register.`,
  );
  assertUsage(
    !verifyEmail || !shownFields(store, 'profile').get('email')?.[1],
    `With verifyEmail, the profile must not change ${name}.email, as the new address would go unverified. Remove its profileRw.`,
  );
}

/** The app's wording for a built-in field's label, unless its model has relabelled the field. */
export function builtInLabel(store: Store, name: string): LazyText | undefined {
  const key = builtIn.find((field) => field === name);
  const label = String(store.models.user.meta.field(name)?.label);
  return key && label === authMessages[key] ? store.text(key) : undefined;
}
