import { type Context, type Pipe, requestState } from '@weppy/app';
import type { SessionCookie } from '@weppy/session';
import type { AuthUserBasic } from '../models/accounts.js';
import type { AuthLogin } from '../models/secrets.js';
import type { Store } from '../store.js';
import type { Cleaner } from './cleaner.js';
import { digestOf, inSeconds, newSecret } from './digest.js';
import { logEvent } from './events.js';

type Visitor = Promise<AuthUserBasic | null>;

const missingPipe =
  'This route cannot tell who is logged in, because its pipeline lacks auth.pipe. Add app.use(sessions, db.pipe, auth.pipe).';

/** Who is logged in where: a secret in the session, and its digest in a table. */
export class Logins {
  readonly pipe: Pipe = {
    name: 'auth',
    open: (ctx) => {
      if (!this.covers(ctx)) this.#visitors.set(ctx, null);
    },
  };
  readonly #store: Store;
  readonly #cleaner: Cleaner;
  /** `null` until the request first asks who its visitor is. */
  readonly #visitors = requestState<Visitor | null>();
  readonly #changed = requestState<true>();
  #warned = false;

  constructor(store: Store, cleaner: Cleaner) {
    this.#store = store;
    this.#cleaner = cleaner;
  }

  /** Whether the request passed through the pipe. */
  covers(ctx: Context): boolean {
    return this.#visitors.get(ctx) !== undefined;
  }

  /** Whether the request has logged in or out, which outranks the credentials that it came with. */
  changedIn(ctx: Context): boolean {
    return this.#changed.has(ctx);
  }

  noteChange(ctx: Context, user: AuthUserBasic | null): void {
    this.#visitors.set(ctx, Promise.resolve(user));
    this.#changed.set(ctx, true);
  }

  assertPipe(ctx: Context): void {
    if (this.#store.settings.sessions && !this.covers(ctx)) throw new Error(missingPipe);
  }

  /** The user of the request's session. */
  async user(ctx: Context): Visitor {
    if (!this.#store.settings.sessions) return null;
    let visitor = this.#visitors.get(ctx);
    if (visitor === undefined) {
      if (!this.#warned) this.#store.app.log.warn(missingPipe, { path: ctx.request.maskedPath });
      this.#warned = true;
      return null;
    }
    if (visitor === null) {
      visitor = this.#identify(ctx);
      this.#visitors.set(ctx, visitor);
    }
    const user = await visitor;
    return user?.status === 'active' ? user : null;
  }

  /** Logs the user in under a new secret, ending the login that the session had. */
  async start(ctx: Context, user: AuthUserBasic, remember: boolean): Promise<void> {
    this.assertPipe(ctx);
    const session = await this.#store.sessions.of(ctx);
    session._login = await this.#store.transaction(async () => {
      await this.#delete(session._login);
      return this.#insert(user, remember);
    });
    await this.#keepCookie(ctx, remember);
    this.noteChange(ctx, user);
    await this.#cleaner.runIfDue();
  }

  /** Logs the user in and records it. */
  login(ctx: Context, user: AuthUserBasic, remember: boolean): Promise<void> {
    return this.#store.transaction(async () => {
      await this.start(ctx, user, remember);
      await logEvent(this.#store, ctx, 'login', user);
    });
  }

  async logout(ctx: Context): Promise<void> {
    const store = this.#store;
    const user = await this.user(ctx);
    const secret = await this.#forget(ctx);
    this.noteChange(ctx, null);
    if (user === null) return;
    // The cookie goes even if the request fails later, so the row must go too.
    await store.despiteRollback(() => this.#delete(secret));
    await store.afterTransaction(() => logEvent(store, ctx, 'logout', user));
  }

  /** The row of the request's login, if it still exists. */
  async current(ctx: Context): Promise<AuthLogin | null> {
    const secret = (await this.#store.sessions.of(ctx))._login;
    return typeof secret === 'string' ? this.#store.models.login.get(digestOf(secret)) : null;
  }

  /** Ends the user's logins and API tokens, and voids the links that were mailed to them. */
  async revoke(user: AuthUserBasic): Promise<void> {
    await this.#store.models.login.where({ user: user.id }).delete();
    await this.#store.models.token.where({ user: user.id }).delete();
    await this.#store.models.apiToken?.where({ user: user.id }).delete();
  }

  async createCookie(user: AuthUserBasic): Promise<SessionCookie> {
    return this.#store.sessions.createCookie({ _login: await this.#insert(user, false) });
  }

  async #identify(ctx: Context): Visitor {
    const login = await this.current(ctx);
    const live = login !== null && login.expiresAt.getTime() > Date.now();
    const user = live ? await this.#store.models.user.get(login.user.id) : null;
    // Tying a login to the hash ends it however the password changes: by code, REST or plain SQL.
    if (user?.status === 'active' && login?.passwordDigest === digestOf(user.password)) {
      await this.#prolong(ctx, login);
      return user;
    }
    // The cookie is left alone: clearing it here could overwrite a newer login from another tab.
    if (login) await this.#store.afterTransaction(() => login.deleteRecord());
    return null;
  }

  /** Restarts the idle timeout, but only after a sixtieth of it, so that most requests write nothing. */
  async #prolong(ctx: Context, { digest, remember, expiresAt }: AuthLogin): Promise<void> {
    const lifetime = this.#lifetime(remember);
    if (expiresAt > inSeconds(lifetime - lifetime / 60)) return;
    const row = this.#store.models.login.where({ digest, expiresAt });
    await this.#store.afterTransaction(() => row.update({ expiresAt: inSeconds(lifetime) }));
    if (remember) await this.#keepCookie(ctx, true);
  }

  async #insert(user: AuthUserBasic, remember: boolean): Promise<string> {
    const secret = newSecret();
    await this.#store.models.login.insert({
      digest: digestOf(secret),
      user: user.id,
      passwordDigest: digestOf(user.password),
      remember,
      expiresAt: inSeconds(this.#lifetime(remember)),
    });
    return secret;
  }

  async #delete(secret: unknown): Promise<void> {
    if (typeof secret !== 'string') return;
    await this.#store.models.login.where({ digest: digestOf(secret) }).delete();
  }

  async #forget(ctx: Context): Promise<string | undefined> {
    const session = await this.#store.sessions.of(ctx);
    const secret = session._login;
    if (secret === undefined) return undefined;
    delete session._login;
    await this.#store.sessions.setLifetime(ctx, {});
    return secret;
  }

  #keepCookie(ctx: Context, persistent: boolean): Promise<void> {
    const maxAge = Math.max(this.#lifetime(true), this.#lifetime(false));
    return this.#store.sessions.setLifetime(ctx, { maxAge, persistent });
  }

  #lifetime(remember: boolean): number {
    const { settings } = this.#store;
    return remember ? settings.longExpiration : settings.expiration;
  }
}
