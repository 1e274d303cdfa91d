import type { Store } from '../store.js';
import { inSeconds } from './digest.js';

const interval = 10 * 60 * 1000;

/** Deletes expired rows. It rides on the requests that add them, so it needs no timer. */
export class Cleaner {
  readonly #store: Store;
  #due = 0;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Gives the number of rows deleted. */
  async run(): Promise<number> {
    const { models, settings } = this.#store;
    const expired = { expiresAt: { $lte: new Date() } };
    let deleted = await models.login.where(expired).delete();
    deleted += await models.token.where(expired).delete();
    deleted += await models.throttle.where(expired).delete();
    deleted += (await models.apiToken?.where(expired).delete()) ?? 0;
    if (settings.eventRetention === undefined) return deleted;
    const old = { createdAt: { $lt: inSeconds(-settings.eventRetention) } };
    return deleted + (await models.event.where(old).delete());
  }

  async runIfDue(): Promise<void> {
    if (Date.now() < this.#due) return;
    this.#due = Date.now() + interval;
    await this.#store.afterTransaction(() => this.run());
  }
}
