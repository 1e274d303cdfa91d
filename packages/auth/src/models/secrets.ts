import { belongsTo, Field, Model } from '@weppy/orm';
import { AuthUserBasic } from './accounts.js';
import { fixNames } from './fixed-names.js';

const digest = { length: 64, rw: false } as const;

/** A logged-in device. The key is the digest of the secret in its cookie. */
export class AuthLogin extends Model({
  digest: Field.string({ ...digest, primaryKey: true }),
  user: belongsTo(() => AuthUserBasic),
  passwordDigest: Field.string(digest),
  remember: Field.bool({ default: false }),
  expiresAt: Field.datetime({ index: true }),
}) {}

/** A mail to a user, with the digest of the secret in its link. */
export class AuthToken extends Model({
  digest: Field.string({ ...digest, unique: true }),
  user: belongsTo(() => AuthUserBasic),
  purpose: Field.string({ length: 32 }),
  email: Field.string(),
  passwordDigest: Field.string(digest),
  language: Field.string({ length: 64 }),
  unsent: Field.bool({ default: false }),
  createdAt: Field.datetime(),
  expiresAt: Field.datetime({ index: true }),
}) {}

/** The attempts that one account or client address has made in the current window. */
export class AuthThrottle extends Model({
  digest: Field.string({ ...digest, primaryKey: true }),
  attempts: Field.int(),
  expiresAt: Field.datetime({ index: true }),
}) {}

fixNames({ AuthLogin, AuthToken, AuthThrottle });
