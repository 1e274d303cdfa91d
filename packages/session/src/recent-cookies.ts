import type { Contents } from './contents.js';

/** Remembers what recently seen cookies hold, in two generations so that a hit moves nothing. */
export class RecentCookies {
  readonly #generationSize: number;
  #young = new Map<string, Contents>();
  #old = new Map<string, Contents>();

  constructor(size: number) {
    this.#generationSize = Math.floor(size / 2);
  }

  get(cookie: string): Contents | undefined {
    const young = this.#young.get(cookie);
    if (young !== undefined) return young;
    const old = this.#old.get(cookie);
    if (old !== undefined) this.set(cookie, old);
    return old;
  }

  set(cookie: string, contents: Contents): void {
    if (this.#generationSize === 0) return;
    if (this.#young.size >= this.#generationSize) {
      this.#old = this.#young;
      this.#young = new Map();
    }
    // A slice of the Cookie header would keep the whole header alive, so the key is a copy.
    this.#young.set(Buffer.from(cookie).toString(), contents);
  }
}
