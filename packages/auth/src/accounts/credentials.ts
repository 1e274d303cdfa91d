import type { Context } from '@weppy/app';
import { existingHash } from '@weppy/orm';
import { hashPassword, needsRehash, verifyPassword } from '@weppy/password';
import type { AuthUserBasic } from '../models/accounts.js';
import { asciiAddress, canonicalAddress } from '../models/address.js';
import type { Store } from '../store.js';
import { digestOf } from './digest.js';
import { logEvent } from './events.js';
import { KeyedQueue } from './keyed-queue.js';
import { PasswordCache } from './password-cache.js';
import type { Attempt, Throttle } from './throttle.js';

type Found = Promise<AuthUserBasic | null>;
type Guess = Attempt & { account: string };

/** Checks passwords: throttled, and alike for known and unknown accounts. */
export class Credentials {
  readonly #store: Store;
  readonly #throttle: Throttle;
  readonly #cache = new PasswordCache();
  // An attempt counts until it succeeds, so simultaneous right ones would otherwise hit the limit.
  readonly #queue = new KeyedQueue();

  constructor(store: Store, throttle: Throttle) {
    this.#store = store;
    this.#throttle = throttle;
  }

  /** The text as the field would have stored it. */
  normalise(field: string, text: string): string {
    if (field === 'email') return canonicalAddress(text);
    const rules = this.#store.models.user.meta.field(field)?.rules;
    if (rules?.lower) return text.trim().toLowerCase();
    return rules?.upper ? text.trim().toUpperCase() : text.trim();
  }

  /** The user whose unique `field` has this value. */
  async find(field: string, text: string): Found {
    const { user } = this.#store.models;
    const meta = user.meta.field(field);
    const value = this.normalise(field, text);
    const storable = value !== '' && value.length <= 1024 && meta?.parse(value).error === null;
    if (!storable) return null;
    const found = await user.where({ [field]: value }).first();
    const other = field === 'email' ? asciiAddress(value) : value;
    return found ?? (other === value ? null : user.where({ email: other }).first());
  }

  /** The user with this login and password, whatever their status. */
  check(login: string, password: string, ctx?: Context): Found {
    const guess = this.#guess(login, ctx);
    return this.#queued(guess, () => this.#hashAndCompare(guess, password));
  }

  /** Checks the password of a user who is already known. */
  async confirm(user: AuthUserBasic, password: string, ctx: Context): Promise<boolean> {
    return (await this.check(this.#loginOf(user), password, ctx))?.id === user.id;
  }

  /** The active user with this login and password; a repeat costs two reads and no hash. */
  async authenticate(login: string, password: string, ctx?: Context): Found {
    const guess = this.#guess(login, ctx);
    const key = this.#cache.keyOf(guess.account, password);
    let user: AuthUserBasic | null = null;
    if (this.#cache.get(key) !== undefined) {
      // Guesses that came earlier are counted first, or a burst of them could outrun the throttle.
      if (!this.#store.db.holdsWriteLock) await this.#queue.waiting(guess.account);
      user = await this.#fromCache(guess, key);
    }
    user ??= await this.#queued(guess, async () => {
      const cached = await this.#fromCache(guess, key);
      const found = cached ?? (await this.#hashAndCompare(guess, password));
      if (found && !cached) this.#cache.set(key, found.password);
      return found;
    });
    return user?.status === 'active' ? user : null;
  }

  /** Lets the owner in again at once, whatever was guessed before. */
  clearAttempts(user: AuthUserBasic): Promise<void> {
    return this.#throttle.recordSuccess(this.#guess(this.#loginOf(user)));
  }

  #loginOf(user: AuthUserBasic): string {
    return String(user[this.#store.settings.loginField]);
  }

  #guess(login: string, ctx?: Context): Guess {
    return {
      kind: 'password',
      account: this.normalise(this.#store.settings.loginField, login),
      ctx,
    };
  }

  #queued({ account }: Guess, work: () => Found): Found {
    // Those ahead would be waiting for the write lock that this request holds.
    return this.#store.db.holdsWriteLock ? work() : this.#queue.run(account, work);
  }

  async #fromCache(guess: Guess, key: string): Found {
    const hash = this.#cache.get(key);
    if (hash === undefined) return null;
    await this.#throttle.check(guess);
    const user = await this.find(this.#store.settings.loginField, guess.account);
    return user?.password === hash ? user : null;
  }

  async #hashAndCompare(guess: Guess, password: string): Found {
    const store = this.#store;
    await this.#throttle.take(guess);
    const user = await this.find(store.settings.loginField, guess.account);
    if (!(await this.#matches(password, user)) || user === null) {
      await store.afterTransaction(() => logEvent(store, guess.ctx, 'login_failed', user));
      return null;
    }
    await this.#throttle.recordSuccess(guess);
    const outdated = user.status === 'active' && needsRehash(user.password, store.db.passwords);
    return outdated ? this.#upgrade(user, password) : user;
  }

  #matches(password: string, user: AuthUserBasic | null): Promise<boolean> {
    const { db, settings } = this.#store;
    return verifyPassword(password, user?.password, { ...db.passwords, hmacKey: settings.hmacKey });
  }

  /** Stores the same password in today's format, keeping the user's logins, links and API tokens alive. */
  async #upgrade(user: AuthUserBasic, password: string): Found {
    const { db, models } = this.#store;
    const hash = await hashPassword(password, db.passwords);
    const current = await this.#store.transaction(async () => {
      const row = await models.user.get(user.id, { lock: true });
      if (row?.password !== user.password) return row;
      await row.updateRecord({ password: existingHash(hash) });
      const old = { user: user.id, passwordDigest: digestOf(user.password) };
      await models.login.where(old).update({ passwordDigest: digestOf(hash) });
      await models.token.where(old).update({ passwordDigest: digestOf(hash) });
      await models.apiToken?.where(old).update({ passwordDigest: digestOf(hash) });
      return row;
    });
    return current?.password === hash || (await this.#matches(password, current)) ? current : null;
  }
}
