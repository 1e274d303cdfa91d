import { createHmac, randomBytes } from 'node:crypto';

const capacity = 5000;
const lifetime = 5 * 60 * 1000;

/** Remembers, briefly, which stored hash a login and password were found to match. */
export class PasswordCache {
  readonly #key = randomBytes(32);
  readonly #entries = new Map<string, { hash: string; expires: number }>();

  /** A keyed digest, so that no password stays in memory. */
  keyOf(login: string, password: string): string {
    const pair = JSON.stringify([login, password]);
    return createHmac('sha256', this.#key).update(pair).digest('base64');
  }

  get(key: string): string | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.expires > Date.now() ? entry.hash : undefined;
  }

  set(key: string, hash: string): void {
    this.#entries.delete(key);
    for (const [oldest, { expires }] of this.#entries) {
      if (this.#entries.size < capacity && expires > Date.now()) break;
      this.#entries.delete(oldest);
    }
    this.#entries.set(key, { hash, expires: Date.now() + lifetime });
  }
}
