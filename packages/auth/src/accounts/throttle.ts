import { type Context, HttpError } from '@weppy/app';
import { UniqueViolationError } from '@weppy/orm';
import type { Store } from '../store.js';
import type { Cleaner } from './cleaner.js';
import { digestOf, inSeconds } from './digest.js';
import { networkOf } from './network.js';

/** One try at something limited, by the account that it names and the request that makes it. */
export interface Attempt {
  kind: 'password' | 'mail' | 'register';
  account?: string;
  ctx?: Context | undefined;
}

interface Counter {
  digest: string;
  limit: number;
  shared: boolean;
}

/** The 429 for an attempt past its limit. */
export class Throttled extends HttpError {
  readonly retryAfter: number;

  constructor(retryAfter: number, message: string) {
    super(429, message, { headers: { 'retry-after': String(retryAfter) } });
    this.retryAfter = retryAfter;
  }
}

/** Counts attempts in the database, where every process sees them and no rollback undoes them. */
export class Throttle {
  readonly #store: Store;
  readonly #cleaner: Cleaner;

  constructor(store: Store, cleaner: Cleaner) {
    this.#store = store;
    this.#cleaner = cleaner;
  }

  /** Throws `Throttled` if a limit has been reached, and counts nothing. */
  async check(attempt: Attempt): Promise<void> {
    const counters = this.#counters(attempt);
    if (counters.length === 0) return;
    const rows = await this.#store.models.throttle
      .where({ digest: { $in: counters.map(({ digest }) => digest) } })
      .select();
    const ends = rows
      .filter((row) => counters.some((it) => it.digest === row.digest && row.attempts >= it.limit))
      .map((row) => row.expiresAt.getTime());
    const end = Math.max(0, ...ends);
    if (end > Date.now()) throw this.#refusal(end, attempt);
  }

  /** Counts an attempt before it is made, so that simultaneous ones cannot slip past the limit. */
  async take(attempt: Attempt): Promise<void> {
    await this.check(attempt);
    await this.#store.despiteRollback(async () => {
      for (const counter of this.#counters(attempt)) await this.#count(counter, attempt);
    });
    await this.#cleaner.runIfDue();
  }

  /** After a success: clears the account's count, and takes this one attempt off the address's. */
  async recordSuccess(attempt: Attempt): Promise<void> {
    const { throttle } = this.#store.models;
    await this.#store.despiteRollback(async () => {
      for (const { digest, shared } of this.#counters(attempt)) {
        const row = throttle.where({ digest, attempts: { $gt: 0 } });
        // Expired rather than deleted: on MySQL, inserts that wait for a delete can deadlock.
        await (shared
          ? row.update((it) => ({ attempts: it.attempts.sub(1) }))
          : row.update({ attempts: 0, expiresAt: new Date() }));
      }
    });
  }

  #counters({ kind, account, ctx }: Attempt): Counter[] {
    const limits = this.#store.settings.throttle;
    const address = ctx?.request.address;
    const counters: Counter[] = [];
    if (limits && address) {
      const digest = digestOf(`${kind} from ${networkOf(address)}`);
      counters.push({ digest, limit: limits.perAddress, shared: true });
    }
    if (limits && account !== undefined) {
      const digest = digestOf(`${kind} for ${account}`);
      counters.push({ digest, limit: limits.perAccount, shared: false });
    }
    return counters;
  }

  // Each write states what it expects to find; one that loses a race matches nothing and looks again.
  async #count({ digest, limit }: Counter, attempt: Attempt): Promise<void> {
    const { models, settings } = this.#store;
    const counter = models.throttle.where({ digest });
    const fresh = {
      attempts: 1,
      expiresAt: inSeconds(settings.throttle ? settings.throttle.window : 0),
    };
    for (;;) {
      const row = await models.throttle.get(digest);
      const now = new Date();
      if (row === null) {
        if (await this.#start({ digest, ...fresh })) return;
      } else if (row.expiresAt <= now) {
        if (await counter.where({ expiresAt: { $lte: now } }).update(fresh)) return;
      } else if (row.attempts >= limit) {
        throw this.#refusal(row.expiresAt.getTime(), attempt);
      } else {
        const below = counter.where({ attempts: { $lt: limit } });
        if (await below.update((it) => ({ attempts: it.attempts.add(1) }))) return;
      }
    }
  }

  async #start(row: { digest: string; attempts: number; expiresAt: Date }): Promise<boolean> {
    try {
      await this.#store.models.throttle.insert(row);
      return true;
    } catch (error) {
      if (error instanceof UniqueViolationError) return false;
      throw error;
    }
  }

  #refusal(end: number, { ctx }: Attempt): Throttled {
    const seconds = Math.max(1, Math.ceil((end - Date.now()) / 1000));
    const text = this.#store.text('tooManyAttempts', { minutes: Math.ceil(seconds / 60) });
    return new Throttled(seconds, ctx ? text.translateWith(ctx.translate) : String(text));
  }
}
