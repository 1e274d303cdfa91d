import { abort, type Context } from '@weppy/app';
import { assertUsage } from '../assert-usage.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { ChosenStatus } from '../models/status.js';
import type { Store } from '../store.js';
import { logEvent } from './events.js';
import type { Identity } from './identity.js';
import type { Logins } from './logins.js';
import { dereference, isRowOf } from './rows.js';

export type UserKey = AuthUserBasic['id'];

const isContext = (who: unknown): who is Context =>
  typeof (who as Context | null)?.setCookie === 'function';

/** Finds the user that a context, a row or a key stands for, and changes their status. */
export class Users {
  readonly #store: Store;
  readonly #logins: Logins;
  readonly #identity: Identity;

  constructor(store: Store, logins: Logins, identity: Identity) {
    this.#store = store;
    this.#logins = logins;
    this.#identity = identity;
  }

  /** The user's key; null for nobody and for an anonymous visitor. */
  async keyOf(subject: unknown): Promise<UserKey | null> {
    if (subject === null || subject === undefined) return null;
    if (isContext(subject)) return (await this.#identity.user(subject))?.id ?? null;
    const { user } = this.#store.models;
    const who = await dereference(subject);
    if (isRowOf(user, who)) return who.id;
    const parsed = typeof who === 'object' ? undefined : user.meta.key[0]?.parse(who);
    assertUsage(
      parsed?.error === null,
      `Expected a context, a ${user.meta.name} or its key, and got ${describe(who)}. Check the order of the arguments.`,
    );
    return parsed.value as UserKey;
  }

  /** The user's row; throws if there is none. */
  async rowOf(who: unknown): Promise<AuthUserBasic> {
    const { user } = this.#store.models;
    if (isRowOf(user, who)) return who;
    const key = await this.keyOf(who);
    if (key === null) throw new Error('There is no user to act on: nobody is logged in.');
    const row = isContext(who) ? await this.#identity.user(who) : await user.get(key);
    if (row === null) throw new Error(`There is no ${user.meta.name} with the key ${key}.`);
    return row;
  }

  /** The user as the database has them now; throws unless they may log in. */
  async activeRowOf(who: unknown): Promise<AuthUserBasic> {
    const user = await this.rowOf(await this.keyOf(who));
    if (user.status === 'active') return user;
    throw new Error(`User ${user.id} cannot log in, as the account is ${user.status}.`);
  }

  /** As `activeRowOf`, but a reset that lands after the user's credentials were checked wins. */
  async provenRowOf(who: unknown): Promise<AuthUserBasic> {
    const given = await this.rowOf(who);
    const user = await this.activeRowOf(given);
    if (this.#identity.isOutdated(given, user)) abort(401, this.#store.text('loginRequired'));
    return user;
  }

  async changeStatus(who: unknown, status: ChosenStatus): Promise<void> {
    const user = await this.rowOf(who);
    const allowed = status === 'active';
    await this.#store.transaction(async () => {
      await user.updateRecord(allowed ? { status, approved: true } : { status });
      if (!allowed) await this.#logins.revoke(user);
      await logEvent(this.#store, null, allowed ? 'allowed' : status, user);
    });
  }
}

/** Names a wrong argument without printing its contents. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'object' && value
    ? `a ${value.constructor?.name ?? 'value'}`
    : String(value);
}
