import { belongsTo, Field, Model } from '@weppy/orm';
import { AuthUserBasic } from './accounts.js';
import { fixNames } from './fixed-names.js';

/** The most characters in a token's name. */
export const maxTokenName = 100;

const digest = { length: 64, rw: false } as const;
// Whoever could change a token's user through REST or a form could become that user.
const readOnly = { rw: [true, false] } as const;

/** An API token. Only the digest of its text is stored. */
export class AuthApiToken extends Model({
  digest: Field.string({ ...digest, unique: true }),
  user: belongsTo(() => AuthUserBasic, readOnly),
  name: Field.string({ length: maxTokenName, validation: { trim: true, presence: true } }),
  passwordDigest: Field.string(digest),
  createdAt: Field.datetime(readOnly),
  expiresAt: Field.datetime({ ...readOnly, optional: true, index: true }),
  lastUsedAt: Field.datetime({ ...readOnly, optional: true }),
}) {
  /** Leaves the digests out, so that a handler may return the row. */
  override toJSON(): Record<string, unknown> {
    const { digest: _, passwordDigest: __, ...shown } = super.toJSON();
    return shown;
  }
}

fixNames({ AuthApiToken });
