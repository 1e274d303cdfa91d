import { type Context, type Pipe, requestState } from '@weppy/app';
import { emptyContents, type FlashMessage } from './contents.js';
import {
  type CookieSessionOptions,
  checkLifetime,
  readOptions,
  type SessionLifetime,
  type Settings,
} from './options.js';
import { Sealer } from './sealer.js';
import { Session } from './session.js';

/** A sealed session, ready for a cookie jar. */
export interface SessionCookie {
  name: string;
  value: string;
}

type FlashText = string | { translateWith(translate: Context['translate']): string };

/** `null` until the request first asks for its session. */
type LoadedSession = Session | Promise<Session> | null;

/** The pipe that keeps each visitor's session in an encrypted cookie. */
export class CookieSessions<Data extends object = Record<string, unknown>> implements Pipe {
  readonly name = 'sessions';
  readonly #settings: Settings;
  readonly #sealer: Sealer;
  readonly #sessions = requestState<LoadedSession>();

  constructor(options: CookieSessionOptions) {
    this.#settings = readOptions(options);
    this.#sealer = new Sealer(this.#settings);
  }

  /**
   * The request's session: a plain object that is saved if it changes.
   *
   * @example
   * ```ts
   * const session = await sessions.of(ctx);
   * session.theme = 'dark';
   * ```
   */
  async of(ctx: Context): Promise<Partial<Data>> {
    return (await this.#load(ctx)).data as Partial<Data>;
  }

  /**
   * Keeps a message, in the request's language, until a page takes it.
   *
   * @example
   * ```ts
   * await sessions.flash(ctx, 'Your post is saved.', 'success');
   * redirect('/posts');
   * ```
   */
  async flash(ctx: Context, text: FlashText, category = 'message'): Promise<void> {
    const session = this.#load(ctx);
    const message = typeof text === 'string' ? text : text.translateWith(ctx.translate);
    (await session).flash(message, category);
  }

  /**
   * Removes and gives the waiting messages of these categories, or of all.
   *
   * @example
   * ```ts
   * for (const { message } of await sessions.takeFlashes(ctx, 'error')) console.log(message);
   * ```
   */
  async takeFlashes(ctx: Context, ...categories: string[]): Promise<FlashMessage[]> {
    return (await this.#load(ctx)).takeFlashes(categories);
  }

  /**
   * For `app.inject`: gives templates `it.flashes(...categories)`, which takes the messages.
   *
   * @example
   * ```ts
   * app.use(sessions).inject(sessions.injector);
   * ```
   */
  readonly injector = async (
    ctx: Context,
  ): Promise<{ flashes(...categories: string[]): FlashMessage[] }> => {
    const session = this.#sessions.get(ctx) === undefined ? null : await this.#load(ctx);
    return { flashes: (...categories) => session?.takeFlashes(categories) ?? [] };
  };

  /**
   * Empties the session, messages included.
   *
   * @example
   * ```ts
   * await sessions.clear(ctx);
   * ```
   */
  async clear(ctx: Context): Promise<void> {
    (await this.#load(ctx)).clear();
  }

  /**
   * Gives this one session its own lifetime, counted from now; `{}` restores the default.
   *
   * @example
   * ```ts
   * await sessions.setLifetime(ctx, { maxAge: 30 * 24 * 3600, persistent: true });
   * ```
   */
  async setLifetime(ctx: Context, lifetime: SessionLifetime): Promise<void> {
    checkLifetime(lifetime);
    (await this.#load(ctx)).setLifetime(lifetime);
  }

  /**
   * Seals a session outside any request, for tests.
   *
   * @example
   * ```ts
   * const { name, value } = await sessions.createCookie({ theme: 'dark' });
   * app.testClient().cookies.set(name, value);
   * ```
   */
  async createCookie(data: Partial<Data>): Promise<SessionCookie> {
    const { name, maxAge } = this.#settings;
    const session = new Session(emptyContents);
    Object.assign(session.data, data);
    return { name, value: await this.#sealer.seal(session.commit(maxAge)) };
  }

  open(ctx: Context): void {
    if (this.#sessions.get(ctx) === undefined) this.#sessions.set(ctx, null);
  }

  close(ctx: Context): Promise<void> | undefined {
    const loaded = this.#sessions.get(ctx);
    if (loaded instanceof Session) return loaded.changed ? this.#save(ctx, loaded) : undefined;
    return loaded?.then(() => this.close(ctx));
  }

  #load(ctx: Context): Session | Promise<Session> {
    if (typeof ctx?.setCookie !== 'function') {
      throw new TypeError(
        "A session belongs to a request, so pass the handler's context first: sessions.of(ctx).",
      );
    }
    const loaded = this.#sessions.get(ctx);
    if (loaded) return loaded;
    if (loaded === undefined) {
      throw new Error(
        'This route has no session, because its pipeline lacks the pipe. Add app.use(sessions).',
      );
    }
    ctx.header('vary', 'Cookie', { append: true });
    const contents = this.#sealer.open(ctx.request.cookies[this.#settings.name]);
    return this.#keep(
      ctx,
      contents instanceof Promise
        ? contents.then((opened) => this.#keep(ctx, new Session(opened)))
        : new Session(contents),
    );
  }

  #keep<Kept extends LoadedSession>(ctx: Context, loaded: Kept): Kept {
    this.#sessions.set(ctx, loaded);
    return loaded;
  }

  async #save(ctx: Context, session: Session): Promise<void> {
    const { name, attributes, maxAge, persistent } = this.#settings;
    const contents = session.commit(maxAge);
    if (contents.json === emptyContents.json && contents.flashes.length === 0) {
      if (ctx.request.cookies[name] === undefined) return;
      ctx.setCookie(name, '', { ...attributes, maxAge: 0 });
      return;
    }
    const { lifetime } = contents;
    const lasting = (lifetime?.persistent ?? persistent) && { maxAge: lifetime?.maxAge ?? maxAge };
    ctx.setCookie(name, await this.#sealer.seal(contents), { ...attributes, ...lasting });
  }
}

/**
 * Makes the pipe that keeps sessions in an encrypted cookie; `Data` types their contents.
 *
 * @example
 * ```ts
 * const sessions = cookieSessions<{ visits: number }>({ secret: process.env.SESSION_SECRET });
 * app.use(sessions);
 * ```
 */
export function cookieSessions<Data extends object = Record<string, unknown>>(
  options: CookieSessionOptions,
): CookieSessions<Data> {
  return new CookieSessions(options);
}
