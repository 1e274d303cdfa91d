import { type Contents, type FlashMessage, strictJson } from './contents.js';
import type { SessionLifetime } from './options.js';

const maxFlashes = 10;
const maxFlashLength = 500;
const maxFlashBytes = 2000;

/** One request's own copy of a session. */
export class Session {
  readonly data: Record<string, unknown>;
  #saved: Contents;
  #flashes: readonly FlashMessage[];
  #lifetime: Contents['lifetime'];
  #renew = false;

  constructor(saved: Contents) {
    this.data = JSON.parse(saved.json);
    this.#saved = saved;
    this.#flashes = saved.flashes;
    this.#lifetime = saved.lifetime;
  }

  get changed(): boolean {
    if (this.#renew || this.#flashes !== this.#saved.flashes) return true;
    try {
      return JSON.stringify(this.data) !== this.#saved.json;
    } catch {
      // `commit` names the value that is not JSON.
      return true;
    }
  }

  /** Queues a message. Unread ones give way, oldest first, so that they cannot fill the cookie. */
  flash(text: string, category: string): void {
    const letters = [...text];
    const message =
      letters.length > maxFlashLength ? `${letters.slice(0, maxFlashLength - 1).join('')}…` : text;
    const queue = this.#flashes
      .filter((flash) => flash.message !== message || flash.category !== category)
      .concat(Object.freeze({ message, category }))
      .slice(-maxFlashes);
    while (queue.length > 1 && Buffer.byteLength(JSON.stringify(queue)) > maxFlashBytes) {
      queue.shift();
    }
    this.#flashes = queue;
  }

  takeFlashes(categories: readonly string[]): FlashMessage[] {
    const taken = this.#flashes.filter(
      ({ category }) => categories.length === 0 || categories.includes(category),
    );
    if (taken.length > 0) this.#flashes = this.#flashes.filter((flash) => !taken.includes(flash));
    return taken;
  }

  setLifetime(lifetime: SessionLifetime): void {
    const own = Object.values(lifetime).some((value) => value !== undefined);
    this.#lifetime = own ? { ...lifetime } : undefined;
    this.#renew = true;
  }

  clear(): void {
    for (const key of Object.keys(this.data)) delete this.data[key];
    this.takeFlashes([]);
    this.#lifetime = undefined;
  }

  /** Gives the contents to store, and counts later changes from them. */
  commit(defaultMaxAge: number): Contents {
    this.#renew = false;
    this.#saved = {
      json: strictJson(this.data),
      flashes: this.#flashes,
      lifetime: this.#lifetime,
      expires: Date.now() + (this.#lifetime?.maxAge ?? defaultMaxAge) * 1000,
    };
    return this.#saved;
  }
}
