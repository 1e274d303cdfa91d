import { type Context, HttpError, requestState } from '@weppy/app';
import { assertUsage } from '../assert-usage.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { AuthApiToken } from '../models/api-token.js';
import type { Store } from '../store.js';
import type { Cleaner } from './cleaner.js';
import { digestOf, inSeconds, newSecret } from './digest.js';
import { logEvent } from './events.js';

/** A token's text, which is not stored, and its row. */
export interface IssuedToken {
  token: string;
  row: AuthApiToken;
}

/** The token that a request came with, and whose it is. */
interface TokenLogin {
  row: AuthApiToken;
  user: AuthUserBasic;
}

// Lets people and secret scanners tell what a leaked token is.
const prefix = 'weppy_';
const lastUsedPrecision = 60;

const isLive = ({ expiresAt }: AuthApiToken): boolean =>
  expiresAt === null || expiresAt.getTime() > Date.now();

/** Issues, finds and revokes API tokens. */
export class ApiTokens {
  readonly #store: Store;
  readonly #cleaner: Cleaner;
  readonly #logins = requestState((ctx) => this.#identify(ctx));

  constructor(store: Store, cleaner: Cleaner) {
    this.#store = store;
    this.#cleaner = cleaner;
  }

  get #model(): typeof AuthApiToken {
    const model = this.#store.models.apiToken;
    assertUsage(model, 'API tokens are off. Pass apiTokens: true to Auth, and migrate.');
    return model;
  }

  /** What follows the scheme's word in the Authorization header, be it a token or not. */
  sentWith(ctx: Context): string | undefined {
    const { tokenScheme } = this.#store.settings;
    if (tokenScheme === undefined) return undefined;
    const header = ctx.request.headers.get('authorization') ?? '';
    const [word = ''] = header.split(/\s/, 1);
    const matches = word.toLowerCase() === tokenScheme.toLowerCase();
    return matches ? header.slice(word.length).trim() : undefined;
  }

  /** The user of the request's token; it is read once a request. */
  async user(ctx: Context): Promise<AuthUserBasic | null> {
    const user = (await this.#logins.get(ctx))?.user;
    return user?.status === 'active' ? user : null;
  }

  /** Makes a token that lasts while the user has the password that this row has. */
  async issue(
    ctx: Context | null,
    user: AuthUserBasic,
    name: string,
    expiresIn: number | null,
  ): Promise<IssuedToken> {
    const model = this.#model;
    const token = prefix + newSecret();
    const row = await this.#store.transaction(async () => {
      const { row, errors } = await model.create({
        digest: digestOf(token),
        user: user.id,
        name,
        passwordDigest: digestOf(user.password),
        createdAt: new Date(),
        expiresAt: expiresIn === null ? null : inSeconds(expiresIn),
      });
      if (row === null) {
        const [field, reason] = Object.entries(errors)[0] ?? [];
        throw new HttpError(422, `The token's ${field} was refused: ${reason}`);
      }
      await logEvent(this.#store, ctx, 'issue_token', user);
      return row;
    });
    await this.#cleaner.runIfDue();
    return { token, row };
  }

  /** The user's tokens that still work, newest first. */
  async list(user: AuthUserBasic): Promise<AuthApiToken[]> {
    const own = this.#model.where({ user: user.id, passwordDigest: digestOf(user.password) });
    return user.status === 'active' ? (await own.select({ orderBy: '-id' })).filter(isLive) : [];
  }

  /** Deletes a token; false if it was gone already. */
  async revoke(ctx: Context | null, row: unknown): Promise<boolean> {
    const model = this.#model;
    assertUsage(
      row instanceof model,
      "revokeToken takes a token's row, as issueToken and listTokens give it.",
    );
    return this.#store.transaction(async () => {
      const deleted = (await model.where({ id: row.id }).delete()) > 0;
      if (deleted) await logEvent(this.#store, ctx, 'revoke_token', row.user);
      return deleted;
    });
  }

  /** Revokes the request's token, even if the request then fails. */
  async logout(ctx: Context): Promise<void> {
    const login = await this.#logins.get(ctx);
    this.#logins.set(ctx, Promise.resolve(null));
    if (login) await this.#store.despiteRollback(() => this.revoke(ctx, login.row));
  }

  async #identify(ctx: Context): Promise<TokenLogin | null> {
    const store = this.#store;
    const token = this.sentWith(ctx);
    const row = token?.startsWith(prefix) && (await this.#model.get({ digest: digestOf(token) }));
    if (!row) return null;
    const stored = this.#model.where({ id: row.id });
    const user = isLive(row) ? await store.models.user.get(row.user.id) : null;
    // Tying a token to the hash ends it however the password changes: by code, REST or plain SQL.
    if (user?.status !== 'active' || row.passwordDigest !== digestOf(user.password)) {
      // If a rehash has moved the token to a new digest meanwhile, it stays.
      const unchanged = stored.where({ passwordDigest: row.passwordDigest });
      await store.afterTransaction(() => unchanged.delete());
      return null;
    }
    if (row.lastUsedAt === null || row.lastUsedAt <= inSeconds(-lastUsedPrecision)) {
      await store.afterTransaction(() => stored.update({ lastUsedAt: new Date() }));
    }
    return { row, user };
  }
}
