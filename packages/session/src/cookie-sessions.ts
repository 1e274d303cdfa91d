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
type Slot = Session | Promise<Session> | null;

/** The pipe that keeps each visitor's session in an encrypted cookie. */
export class CookieSessions<Data extends object = Record<string, unknown>> implements Pipe {
  readonly name = 'sessions';
  readonly #settings: Settings;
  readonly #sealer: Sealer;
  readonly #slots = requestState<Slot>();

  constructor(options: CookieSessionOptions) {
    this.#settings = readOptions(options);
    this.#sealer = new Sealer(this.#settings);
  }

  /** The request's session: a plain object that is saved if it changes. */
  async of(ctx: Context): Promise<Partial<Data>> {
    const session = this.#load(ctx);
    return (session instanceof Session ? session : await session).data as Partial<Data>;
  }

  /** Keeps a message, in the request's language, until a page takes it. */
  async flash(ctx: Context, text: FlashText, category = 'message'): Promise<void> {
    const session = this.#load(ctx);
    const message = typeof text === 'string' ? text : text.translateWith(ctx.translate);
    (await session).flash(message, category);
  }

  /** Removes and gives the waiting messages of these categories, or of all. */
  async takeFlashes(ctx: Context, ...categories: string[]): Promise<FlashMessage[]> {
    return (await this.#load(ctx)).takeFlashes(categories);
  }

  /** For `app.inject`: gives templates `it.flashes(...categories)`, which takes the messages. */
  readonly injector = async (
    ctx: Context,
  ): Promise<{ flashes(...categories: string[]): FlashMessage[] }> => {
    const session = this.#slots.get(ctx) === undefined ? null : await this.#load(ctx);
    return { flashes: (...categories) => session?.takeFlashes(categories) ?? [] };
  };

  /** Empties the session, messages included. */
  async clear(ctx: Context): Promise<void> {
    (await this.#load(ctx)).clear();
  }

  /** Gives this one session its own lifetime, counted from now; `{}` restores the default. */
  async setLifetime(ctx: Context, lifetime: SessionLifetime): Promise<void> {
    checkLifetime(lifetime);
    (await this.#load(ctx)).setLifetime(lifetime);
  }

  /** Seals a session outside any request, for tests. */
  async createCookie(data: Partial<Data>): Promise<SessionCookie> {
    const { name, maxAge } = this.#settings;
    const session = new Session(emptyContents);
    Object.assign(session.data, data);
    return { name, value: await this.#sealer.seal(session.commit(maxAge)) };
  }

  open(ctx: Context): void {
    if (this.#slots.get(ctx) === undefined) this.#slots.set(ctx, null);
  }

  close(ctx: Context): Promise<void> | undefined {
    const slot = this.#slots.get(ctx);
    if (slot instanceof Session) return slot.changed ? this.#save(ctx, slot) : undefined;
    return slot?.then(() => this.close(ctx));
  }

  #load(ctx: Context): Session | Promise<Session> {
    if (typeof ctx?.setCookie !== 'function') {
      throw new TypeError(
        "A session belongs to a request, so pass the handler's context first: sessions.of(ctx).",
      );
    }
    const slot = this.#slots.get(ctx);
    if (slot) return slot;
    if (slot === undefined) {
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

  #keep<Kept extends Slot>(ctx: Context, slot: Kept): Kept {
    this.#slots.set(ctx, slot);
    return slot;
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

/** Makes the pipe that keeps sessions in an encrypted cookie; `Data` types their contents. */
export function cookieSessions<Data extends object = Record<string, unknown>>(
  options: CookieSessionOptions,
): CookieSessions<Data> {
  return new CookieSessions(options);
}
