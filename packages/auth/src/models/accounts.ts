import { T } from '@weppy/app';
import { type AnyModel, belongsTo, Field, hasMany, Model } from '@weppy/orm';
import { maxPasswordLength } from '@weppy/password';
import { authMessages } from '../messages.js';
import { canonicalAddress } from './address.js';
import { fixNames } from './fixed-names.js';
import { type AuthUserStatus, changeStatus } from './status.js';
import { labelByName } from './user-label.js';

const now = (): Date => new Date();
const statuses = ['active', 'unverified', 'pending', 'disabled', 'blocked'];

const Timestamps = Model({
  createdAt: Field.datetime({ default: now, rw: false }),
  updatedAt: Field.datetime({ default: now, update: now, rw: false }),
});

/**
 * The base of a user model that has no name fields.
 *
 * @example
 * ```ts
 * class Member extends Model(AuthUserBasic, {
 *   username: Field.string({ unique: true, registrationRw: true }),
 * }) {}
 * ```
 */
export class AuthUserBasic extends Model(Timestamps, {
  email: Field.string({
    unique: true,
    label: T(authMessages.email),
    validation: {
      trim: true,
      presence: true,
      is: 'email',
      lower: true,
      custom: (value) => ({ value: canonicalAddress(String(value)) }),
    },
    registrationRw: true,
    profileRw: [true, false],
  }),
  password: Field.password({
    label: T(authMessages.password),
    validation: { presence: true, len: { gte: 6, lte: maxPasswordLength } },
    registrationRw: true,
  }),
  status: Field.string({
    length: 16,
    default: 'active',
    validation: { in: statuses },
    rw: false,
  }).as<AuthUserStatus>(),
  // Apart from the status, so that disabling and then a reset cannot stand in for an approval.
  approved: Field.bool({ default: true, rw: false }),
  authMemberships: hasMany(() => AuthMembership, { field: 'user' }),
  authGroups: hasMany(() => AuthGroup, { via: 'authMemberships.authGroup' }),
  authPermissions: hasMany(() => AuthPermission, { via: 'authGroups.authPermissions' }),
  authEvents: hasMany(() => AuthEvent, { field: 'user' }),
}) {
  /** Locks the account until its owner resets the password. */
  disable(): Promise<void> {
    return changeStatus(this, 'disabled');
  }

  /** Bans the account: no login and no password reset. */
  block(): Promise<void> {
    return changeStatus(this, 'blocked');
  }

  /** Lifts a lock or a ban, or approves a registration. */
  allow(): Promise<void> {
    return changeStatus(this, 'active');
  }
}

// Left out of the class's type, so that a subclass declares its own `setup` without `override`.
Object.defineProperty(AuthUserBasic, 'setup', {
  value(this: AnyModel): void {
    labelByName(this);
  },
  writable: true,
  configurable: true,
});

const nameOptions = {
  length: 128,
  validation: { presence: true },
  registrationRw: true,
  profileRw: true,
} as const;

/**
 * The base of a user model: an address, a password, and a first and last name.
 *
 * @example
 * ```ts
 * class Member extends Model(AuthUser, {
 *   bio: Field.text({ optional: true, profileRw: true }),
 * }) {}
 * ```
 */
export class AuthUser extends Model(AuthUserBasic, {
  firstName: Field.string({ ...nameOptions, label: T(authMessages.firstName) }),
  lastName: Field.string({ ...nameOptions, label: T(authMessages.lastName) }),
}) {}

/**
 * A named set of users that can hold permissions.
 *
 * @example
 * ```ts
 * class Team extends Model(AuthGroup, { colour: Field.string({ optional: true }) }) {}
 * new Auth(app, { db, sessions, group: Team });
 * ```
 */
export class AuthGroup extends Model(Timestamps, {
  role: Field.string({ unique: true, validation: { presence: true } }),
  description: Field.text(),
  authMemberships: hasMany(() => AuthMembership, { field: 'authGroup' }),
  users: hasMany(() => AuthUserBasic, { via: 'authMemberships.user' }),
  authPermissions: hasMany(() => AuthPermission, { field: 'authGroup' }),
}) {}

/**
 * One user's place in one group.
 *
 * @example
 * ```ts
 * class Seat extends Model(AuthMembership, { note: Field.text({ optional: true }) }) {}
 * new Auth(app, { db, sessions, membership: Seat });
 * ```
 */
export class AuthMembership extends Model(Timestamps, {
  user: belongsTo(() => AuthUserBasic),
  authGroup: belongsTo(() => AuthGroup),
}) {
  static indexes = { member: { fields: ['user', 'authGroup'], unique: true } };
}

/**
 * Something that a group may do, optionally to one table or one record.
 *
 * @example
 * ```ts
 * class Right extends Model(AuthPermission, { reason: Field.text({ optional: true }) }) {}
 * new Auth(app, { db, sessions, permission: Right });
 * ```
 */
export class AuthPermission extends Model(Timestamps, {
  authGroup: belongsTo(() => AuthGroup),
  name: Field.string({ validation: { presence: true } }),
  tableName: Field.string({ length: 128 }),
  recordId: Field.string(),
}) {
  static indexes = {
    grant: { fields: ['authGroup', 'name', 'tableName', 'recordId'], unique: true },
  };
}

/**
 * A line of the account log.
 *
 * @example
 * ```ts
 * class Audit extends Model(AuthEvent, { seen: Field.bool({ default: false }) }) {}
 * new Auth(app, { db, sessions, event: Audit });
 * ```
 */
export class AuthEvent extends Model(Timestamps, {
  user: belongsTo(() => AuthUserBasic, { optional: true, onDelete: 'cascade' }),
  action: Field.string({ length: 64 }),
  description: Field.text(),
  origin: Field.string({ length: 64, default: 'auth' }),
  clientIp: Field.string({ length: 64 }),
}) {}

fixNames({ AuthUserBasic, AuthUser, AuthGroup, AuthMembership, AuthPermission, AuthEvent });
