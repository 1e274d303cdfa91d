import { createHmac, randomBytes } from 'node:crypto';

const capacity = 5000;
const lifetime = 5 * 60 * 1000;

/** Remembers, briefly, which stored hash a login and password were found to match. */
export class ProvenPasswords {
  readonly #key = randomBytes(32);
  readonly #proofs = new Map<string, { hash: string; expires: number }>();

  /** A keyed digest, so that no password stays in memory. */
  keyOf(login: string, password: string): string {
    const pair = JSON.stringify([login, password]);
    return createHmac('sha256', this.#key).update(pair).digest('base64');
  }

  get(key: string): string | undefined {
    const proof = this.#proofs.get(key);
    return proof && proof.expires > Date.now() ? proof.hash : undefined;
  }

  set(key: string, hash: string): void {
    this.#proofs.delete(key);
    for (const [oldest, { expires }] of this.#proofs) {
      if (this.#proofs.size < capacity && expires > Date.now()) break;
      this.#proofs.delete(oldest);
    }
    this.#proofs.set(key, { hash, expires: Date.now() + lifetime });
  }
}
