import { type Context, type Pipe, requestState } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { Awaitable } from '../names.js';
import { checkListed } from '../option-checks.js';
import { RestError } from '../rest-error.js';
import { findUser, isFindingUser } from './finding.js';

/** Under this key `currentUser` and `Auth` ask a route's pipes whom they recognise. */
const RECOGNISE: unique symbol = Symbol.for('weppy.recognise');

/** A way to send credentials, as OpenAPI describes it. */
export interface RestSecurityScheme {
  readonly name: string;
  readonly scheme: Readonly<Record<string, string>>;
  /** A scheme that must be used together with this one. */
  readonly with?: RestSecurityScheme;
}

/** An HTTP method that a guard can protect; GET covers HEAD, and PUT covers PATCH. */
export type RestMethod = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** The options of a guard. */
export interface RestGuardOptions<User> {
  /** The methods that need a user; by default, all but GET. */
  protectedMethods?: readonly RestMethod[];
  /** The realm that a refusal names. */
  realm?: string;
  /** Decides whether a user who was recognised may pass. */
  verifyUser?: (user: User, ctx: Context) => Awaitable<boolean>;
}

/** Decides who may use a resource; it is also a pipe for routes of your own. */
export interface RestGuard<User = unknown> extends Pipe {
  /**
   * Who sent the request, or null; found once a request, on unprotected methods too.
   *
   * @example
   * ```ts
   * const guard = userAuthentication(auth);
   * app.get('/whoami', async (ctx) => ({ email: (await guard.user(ctx))?.email }));
   * ```
   */
  user(ctx: Context<unknown>): Promise<User | null>;
}

/** What sets one kind of guard apart. */
export interface Identifier<User> {
  /** The schemes that a refusal names. */
  readonly challenges: readonly string[];
  readonly schemes: readonly RestSecurityScheme[];
  /** Whether a request is none of this guard's business. */
  skips?(ctx: Context): boolean;
  identify(ctx: Context): Awaitable<User | null | undefined | false>;
}

/** The methods that resources use. */
export const restMethods: readonly RestMethod[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

const equivalents: Record<string, string> = { HEAD: 'GET', PATCH: 'PUT' };

const canonical = (method: string): string => equivalents[method] ?? method;

/** Refuses protected methods to anyone whom its identifier does not recognise. */
export class Guard<User = unknown> implements RestGuard<User> {
  readonly name: string;
  /** Empty when nobody can pass. */
  readonly schemes: readonly RestSecurityScheme[];
  readonly #methods: readonly string[];
  readonly #challenge: string;
  readonly #identifier: Identifier<User>;
  readonly #options: RestGuardOptions<User>;
  #user: { get(ctx: Context<unknown>): Promise<User | null> };

  constructor(name: string, identifier: Identifier<User>, options: RestGuardOptions<User>) {
    checkOptions(name, options, {
      protectedMethods: 'names',
      realm: 'nonEmptyString',
      verifyUser: 'function',
    });
    const { protectedMethods = ['POST', 'PUT', 'DELETE'], realm = 'Login Required' } = options;
    const methods = protectedMethods.map((method) => method.toUpperCase());
    checkListed(`The protectedMethods of ${name}`, methods, restMethods);
    if (!/^[ !#-[\]-~]+$/.test(realm)) {
      throw new TypeError(`The realm of ${name} must be ASCII, without quotes or backslashes.`);
    }
    this.name = name;
    this.schemes = identifier.schemes;
    this.#methods = methods.map(canonical);
    this.#challenge = identifier.challenges.map((it) => `${it} realm="${realm}"`).join(', ');
    this.#identifier = identifier;
    this.#options = options;
    this.#user = requestState((ctx) => findUser(ctx, identifier.identify));
  }

  protects(method: string): boolean {
    return this.#methods.includes(canonical(method));
  }

  /** Whether it turns away some users whom it recognises. */
  get verifiesUsers(): boolean {
    return this.#options.verifyUser !== undefined;
  }

  user(ctx: Context<unknown>): Promise<User | null> {
    return this.#user.get(ctx);
  }

  [RECOGNISE](ctx: Context<unknown>): Promise<User | null> | null {
    return isFindingUser(ctx) ? null : this.user(ctx);
  }

  /** The user, who must be recognised and verified. */
  async require(ctx: Context): Promise<User> {
    const user = await this.user(ctx);
    const { verifyUser } = this.#options;
    if (user !== null && (!verifyUser || (await verifyUser(user, ctx)))) return user;
    const headers = { 'www-authenticate': this.#challenge };
    throw new RestError(401, { request: 'Authentication failed' }, { headers });
  }

  pipe(ctx: Context, next: () => Promise<unknown>): Promise<unknown> {
    const applies = this.protects(ctx.request.method) && !this.#identifier.skips?.(ctx);
    return applies ? this.require(ctx).then(next) : next();
  }

  /** The same guard as a pipe that lets some requests by. */
  unless(skips: (ctx: Context) => boolean): Guard<User> {
    const guard = new Guard(this.name, { ...this.#identifier, skips }, this.#options);
    guard.#user = this.#user;
    return guard;
  }
}

/** Checks the value of an option that takes a guard. */
export function toGuard(option: string, value: RestGuard | undefined): Guard | undefined {
  if (value === undefined || value instanceof Guard) return value;
  throw new TypeError(`${option} takes a guard, such as userAuthentication(auth).`);
}
