import { type AnyModel, type Database, Model } from '@weppy/orm';
import { assertUsage } from '../assert-usage.js';
import type { Settings } from '../settings.js';
import {
  AuthEvent,
  AuthGroup,
  AuthMembership,
  AuthPermission,
  AuthUser,
  AuthUserBasic,
} from './accounts.js';
import { AuthApiToken } from './api-token.js';
import { AuthLogin, AuthThrottle, AuthToken } from './secrets.js';

const bases = {
  user: AuthUserBasic,
  group: AuthGroup,
  membership: AuthMembership,
  permission: AuthPermission,
  event: AuthEvent,
  login: AuthLogin,
  token: AuthToken,
  throttle: AuthThrottle,
  apiToken: AuthApiToken,
};

/** The models of one database, typed as their bases. */
export type Models = Omit<typeof bases, 'apiToken'> & { apiToken?: typeof AuthApiToken };
type Role = keyof Models;

function tryToAdd(db: Database, model: AnyModel): boolean {
  try {
    db.addModels(model);
    return true;
  } catch {
    // It is in another database. Any other cause is met again, and thrown, when the copy is added.
    return false;
  }
}

/** Adds a default model, or a copy of it if the class itself cannot be used. */
function addDefault(db: Database, base: AnyModel, shareable: boolean): AnyModel {
  if (shareable && tryToAdd(db, base)) return base;
  const copy = class extends Model(base as typeof AuthThrottle) {};
  Object.defineProperty(copy, 'name', { value: base.meta.name });
  db.addModels(copy);
  return copy;
}

function addOwn(db: Database, role: Role, model: AnyModel): AnyModel {
  const { name, fields } = bases[role].meta;
  const missing = fields.find((field) => !field.generated && !model.meta?.field(field.name));
  assertUsage(
    missing === undefined,
    `The option "${role}" of Auth needs a model with the field "${missing?.name}". Declare it as class ... extends Model(${role === 'user' ? 'AuthUser' : name}, { ... }) {}.`,
  );
  db.addModels(model);
  return model;
}

/** Finds each model: the one given, else the database's own subclass of its base, else the default. */
export function installModels(db: Database, options: Settings): Models {
  const { user, group, membership, permission, event, passwordMinLength } = options;
  const given: Partial<Record<Role, AnyModel>> = { user, group, membership, permission, event };
  const install = (role: Role): AnyModel => {
    const base: AnyModel = bases[role];
    const own =
      given[role] ??
      db.models.find((model) => model === base || model.prototype instanceof bases[role]);
    if (own) return addOwn(db, role, own);
    if (role !== 'user') return addDefault(db, base, true);
    // A rule set on AuthUser itself would reach every model that extends it.
    return addDefault(db, AuthUser, passwordMinLength === undefined);
  };
  const roles = (Object.keys(bases) as Role[]).filter(
    (role) => role !== 'apiToken' || options.tokenScheme,
  );
  return Object.fromEntries(roles.map((role) => [role, install(role)])) as Models;
}
