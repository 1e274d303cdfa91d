import { type Context, requestState } from '@weppy/app';
import { assertUsage } from '../assert-usage.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { Store } from '../store.js';
import type { ApiTokens } from './api-tokens.js';
import type { Logins } from './logins.js';
import { dereference, isReference, isRowOf } from './rows.js';

/** Under this key a pipe, such as a REST guard, has a function that gives whom it recognises. */
const RECOGNISE = Symbol.for('weppy.recognise');
/** Under this key an app has a list, through which `currentUser` and REST guards reach each `Auth`. */
const ACCOUNTS = Symbol.for('weppy.accounts');

type Recogniser = { [RECOGNISE]?(ctx: Context): Promise<unknown> };

/** What a guard recognised: a user, one who has been deleted (null), or something else (undefined). */
type Recognised = AuthUserBasic | null | undefined;

const active = (user: Recognised): AuthUserBasic | null =>
  user?.status === 'active' ? user : null;

/** The one user of a request, however they logged in. */
export class Identity {
  readonly #store: Store;
  readonly #logins: Logins;
  readonly #apiTokens: ApiTokens;
  /** The rows whose password hash some credentials were checked against. */
  readonly #proven = new WeakSet<AuthUserBasic>();
  readonly #checked = requestState(() => new Map<unknown, Promise<Recognised>>());
  #warned = false;

  constructor(store: Store, logins: Logins, apiTokens: ApiTokens) {
    this.#store = store;
    this.#logins = logins;
    this.#apiTokens = apiTokens;
  }

  /** Makes this the app's answer to `currentUser`. */
  install(): void {
    const app = this.#store.app as { [ACCOUNTS]?: object[] };
    if (!app[ACCOUNTS]) Object.defineProperty(app, ACCOUNTS, { value: [] });
    app[ACCOUNTS]?.push({
      user: (ctx: Context) => this.user(ctx, true),
      tokenScheme: this.#store.settings.tokenScheme,
      isLocked: async (ctx: Context, who: unknown) => {
        const user = await this.#check(ctx, who);
        return user === null || user?.status === 'blocked' || user?.status === 'disabled';
      },
    });
  }

  /** With `quietly`, a route without `auth.pipe` has no session and causes no warning. */
  async user(ctx: Context, quietly = false): Promise<AuthUserBasic | null> {
    assertUsage(ctx?.request, "Pass the request's context, as in auth.user(ctx).");
    const logins = this.#logins;
    if (logins.changedIn(ctx)) return logins.user(ctx);
    for (const pipe of ((ctx.route?.pipeline ?? []) as Recogniser[]).toReversed()) {
      const who = pipe[RECOGNISE] && (await pipe[RECOGNISE](ctx));
      const user = who ? await this.#check(ctx, who) : undefined;
      if (user !== undefined) return active(user);
      if (who) this.#warnOfStranger(ctx);
    }
    if (this.#store.settings.tokenScheme) ctx.header('vary', 'Authorization');
    // A request that sends a token is judged by it alone, so a bad one never finds the session.
    if (this.#apiTokens.sentWith(ctx) !== undefined) {
      return this.trust(ctx, await this.#apiTokens.user(ctx));
    }
    return this.trust(ctx, quietly && !logins.covers(ctx) ? null : await logins.user(ctx));
  }

  /** Ends the login that the request came with: its API token, else its session. */
  async logout(ctx: Context): Promise<void> {
    assertUsage(ctx?.request, "Pass the request's context, as in auth.logout(ctx).");
    if (this.#apiTokens.sentWith(ctx) !== undefined && !this.#logins.changedIn(ctx)) {
      await this.#apiTokens.logout(ctx);
    } else if (this.#store.settings.sessions) {
      await this.#logins.logout(ctx);
    }
    this.#logins.noteChange(ctx, null);
  }

  /** Notes that the user has just been read and their credentials checked. */
  trust(ctx: Context | undefined, user: AuthUserBasic | null): AuthUserBasic | null {
    if (user === null) return null;
    this.#proven.add(user);
    if (ctx) this.#checked.get(ctx).set(user, Promise.resolve(user));
    return user;
  }

  /** Whether the password has changed since `checked` came from checking credentials. */
  isOutdated(checked: AuthUserBasic, stored: AuthUserBasic): boolean {
    return this.#proven.has(checked) && checked.password !== stored.password;
  }

  #warnOfStranger(ctx: Context): void {
    const { app, db, models } = this.#store;
    if (this.#warned || !db.models.some(({ meta }) => meta.policy)) return;
    this.#warned = true;
    app.log.warn(
      `A guard recognised something that is not a row of ${models.user.meta.name}, so policies and auth.user(ctx) do not see it. Have the guard give the user that it acts for.`,
      { path: ctx.request.maskedPath },
    );
  }

  #check(ctx: Context, who: unknown): Promise<Recognised> {
    const checked = this.#checked.get(ctx);
    if (!checked.has(who)) checked.set(who, this.#read(who));
    return checked.get(who) as Promise<Recognised>;
  }

  /** A guard may keep its rows between requests, so only the database knows of a ban. */
  async #read(who: unknown): Promise<Recognised> {
    const model = this.#store.models.user;
    const row = isReference(who) ? await dereference(who) : who;
    if (!isRowOf(model, row)) return undefined;
    const stored = await model.get(row.id);
    return stored?.status === row.status ? row : stored;
  }
}
