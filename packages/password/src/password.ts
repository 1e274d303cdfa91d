import { hashArgon2, readArgon2, verifyArgon2 } from './argon2.js';
import { readLegacy, verifyLegacy } from './legacy.js';
import {
  maxPasswordLength,
  type PasswordHashOptions,
  type PasswordVerifyOptions,
  resolveCost,
} from './options.js';

function refusal(password: string): Error | undefined {
  if (typeof password !== 'string') return new TypeError('A password must be a string');
  if (password.length > maxPasswordLength) {
    return new RangeError(`A password can have at most ${maxPasswordLength} characters`);
  }
  // UTF-8 would turn every lone surrogate into the same replacement character.
  if (/\p{Surrogate}/u.test(password))
    return new RangeError('A password must be valid Unicode text');
  return undefined;
}

/**
 * Hashes a password with argon2id, off the event loop.
 *
 * @example
 * ```ts
 * const hash = await hashPassword('correct horse'); // '$argon2id$...'
 * ```
 */
export async function hashPassword(
  password: string,
  options: PasswordHashOptions = {},
): Promise<string> {
  const cost = resolveCost(options);
  const error = refusal(password);
  if (error) throw error;
  return hashArgon2(password.normalize('NFKC'), cost);
}

/**
 * Whether a password matches a hash. Pass null for an unknown account: it takes just as long.
 *
 * @example
 * ```ts
 * const hash = await hashPassword('correct horse');
 * await verifyPassword('correct horse', hash); // true
 * ```
 */
export async function verifyPassword(
  password: string,
  hash: string | null | undefined,
  options: PasswordVerifyOptions = {},
): Promise<boolean> {
  const cost = resolveCost(options);
  if (refusal(password)) return false;
  const stored = typeof hash === 'string' ? hash.trim() : '';
  // Other software hashed whatever spelling it was sent.
  const spellings = new Set(['NFKC', 'NFC', 'NFD'].map((form) => password.normalize(form)));
  spellings.add(password);
  const native = readArgon2(stored);
  const legacy = readLegacy(stored);
  for (const spelling of spellings) {
    if (native) {
      if (await verifyArgon2(spelling, stored)) return true;
      continue;
    }
    // The unused hash makes an old or missing one take as long as a current one.
    const [matches] = await Promise.all([
      legacy !== undefined && verifyLegacy(spelling, legacy, options.hmacKey),
      hashArgon2(spelling, cost),
    ]);
    if (matches) return true;
  }
  return false;
}

/**
 * Whether a hash is in an old format, or cheaper than the options ask for.
 *
 * @example
 * ```ts
 * const hash = await hashPassword('correct horse');
 * needsRehash(hash, { timeCost: 3 }); // true
 * ```
 */
export function needsRehash(hash: string, options: PasswordHashOptions = {}): boolean {
  const cost = resolveCost(options);
  const header = typeof hash === 'string' ? readArgon2(hash.trim()) : undefined;
  return !header?.current || header.memoryCost < cost.memoryCost || header.timeCost < cost.timeCost;
}

/**
 * Whether a text has the form of a hash that `verifyPassword` can check.
 *
 * @example
 * ```ts
 * isPasswordHash('correct horse'); // false
 * ```
 */
export function isPasswordHash(text: string): boolean {
  return (
    typeof text === 'string' && (readArgon2(text.trim()) ?? readLegacy(text.trim())) !== undefined
  );
}
