/** A password that is hashed already, and so is stored as it is. */
export class PasswordHash {
  readonly #hash: string;

  constructor(hash: string) {
    this.#hash = hash;
  }

  toString(): string {
    return this.#hash;
  }

  toJSON(): undefined {
    return undefined;
  }
}

/**
 * Marks a value for a password field as a finished hash, such as one from another system.
 * @example
 * ```ts
 * await user.updateRecord({ password: existingHash('pbkdf2(1000,20,sha512)$salt$digest') });
 * ```
 */
export function existingHash(hash: string): PasswordHash {
  if (typeof hash === 'string' && hash !== '') return new PasswordHash(hash);
  throw new TypeError('existingHash takes the text of a password hash.');
}
