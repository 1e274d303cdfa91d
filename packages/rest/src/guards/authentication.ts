import type { Context } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { Awaitable } from '../names.js';
import { authorization, decodeBasic, keyAndSecret } from './credentials.js';
import {
  Guard,
  type Identifier,
  type RestGuard,
  type RestGuardOptions,
  type RestSecurityScheme,
} from './guard.js';

/** Knows the users: `Auth` is one. */
export interface RestAuthenticator<User> {
  verifyCredentials(login: string, password: string, ctx: Context): Awaitable<User | null>;
  /** The word before an API token in the Authorization header, if `user` knows tokens. */
  readonly tokenScheme?: string | undefined;
  /** The user of the request's session or API token. */
  user?(ctx: Context): Awaitable<User | null>;
}

const basic = { name: 'basicAuth', scheme: { type: 'http', scheme: 'basic' } };
const bearer = { name: 'bearerAuth', scheme: { type: 'http', scheme: 'bearer' } };
const apiKey: RestSecurityScheme = {
  name: 'apiKey',
  scheme: { type: 'apiKey', in: 'header', name: 'key' },
  with: { name: 'apiSecret', scheme: { type: 'apiKey', in: 'header', name: 'secret' } },
};

function basicOrSession<User>(name: string, users: RestAuthenticator<User>): Identifier<User> {
  if (typeof users?.verifyCredentials !== 'function') {
    throw new TypeError(`${name} needs an object with verifyCredentials(login, password).`);
  }
  const identify: Identifier<User>['identify'] = (ctx) => {
    const encoded = authorization(ctx.request, 'basic');
    if (encoded === undefined) return users.user?.(ctx);
    const credentials = decodeBasic(encoded);
    return credentials && users.verifyCredentials(...credentials, ctx);
  };
  const word = users.tokenScheme;
  if (word === undefined) return { challenges: ['Basic'], schemes: [basic], identify };
  const scheme = word.toLowerCase();
  const token = { name: `${scheme}Auth`, scheme: { type: 'http', scheme } };
  return { challenges: ['Basic', word], schemes: [basic, token], identify };
}

function checkFinder(name: string, find: unknown): void {
  if (typeof find !== 'function')
    throw new TypeError(`${name} needs a function that finds a user.`);
}

/**
 * Refuses the protected methods to everyone; with none listed, it refuses nothing.
 *
 * @example
 * ```ts
 * const guard = readOnlyAuthentication({ protectedMethods: ['DELETE'] });
 * restModule(app, Post, { auth: guard });
 * ```
 */
export function readOnlyAuthentication(
  options: Omit<RestGuardOptions<never>, 'verifyUser'> = {},
): RestGuard<never> {
  checkOptions('readOnlyAuthentication', options, ['protectedMethods', 'realm']);
  const nobody = { challenges: ['Basic'], schemes: [], identify: () => null };
  return new Guard<never>('readOnlyAuthentication', nobody, options);
}

/**
 * Lets in users who send HTTP Basic credentials or an API token, or have a session.
 *
 * @example
 * ```ts
 * const guard = userAuthentication(auth, { protectedMethods: ['GET', 'POST', 'PUT', 'DELETE'] });
 * restModule(app, Post, { auth: guard });
 * ```
 */
export function userAuthentication<User>(
  users: RestAuthenticator<User>,
  options: RestGuardOptions<NoInfer<User>> = {},
): RestGuard<User> {
  return new Guard('userAuthentication', basicOrSession('userAuthentication', users), options);
}

/**
 * Like `userAuthentication`, for users whose `admin` is true or whom `verifyUser` accepts.
 *
 * @example
 * ```ts
 * const guard = adminAuthentication(auth, {
 *   verifyUser: (user) => auth.hasMembership(user, 'staff'),
 * });
 * restModule(app, Author, { auth: guard });
 * ```
 */
export function adminAuthentication<User>(
  users: RestAuthenticator<User>,
  options: RestGuardOptions<NoInfer<User>> = {},
): RestGuard<User> {
  let warned = false;
  const isAdmin = (user: User, ctx: Context): boolean => {
    const { admin } = user as { admin?: unknown };
    if (admin === undefined && !warned) {
      warned = true;
      ctx.app.log.warn(
        'adminAuthentication refused a user who has no "admin" field. Add admin: Field.bool({ default: false, rw: false }) to the model, or pass verifyUser.',
      );
    }
    return admin === true;
  };
  return new Guard('adminAuthentication', basicOrSession('adminAuthentication', users), {
    ...options,
    verifyUser: options.verifyUser ?? isAdmin,
  });
}

/**
 * Lets in whomever `find` gives for the request's bearer token.
 *
 * @example
 * ```ts
 * declare function userOfToken(token: string): Promise<User | null>;
 * restModule(app, Post, { auth: bearerAuthentication(userOfToken) });
 * ```
 */
export function bearerAuthentication<User>(
  find: (token: string, ctx: Context) => Awaitable<User | null | undefined>,
  options: RestGuardOptions<NoInfer<User>> = {},
): RestGuard<User> {
  checkFinder('bearerAuthentication', find);
  const identify: Identifier<User>['identify'] = (ctx) => {
    const token = authorization(ctx.request, 'bearer');
    return token ? find(token, ctx) : null;
  };
  const identifier = { challenges: ['Bearer'], schemes: [bearer], identify };
  return new Guard('bearerAuthentication', identifier, options);
}

/**
 * Lets in whomever `find` gives for the request's `key` and `secret`.
 *
 * @example
 * ```ts
 * declare function userOfKey(key: string, secret: string): Promise<User | null>;
 * restModule(app, Post, { auth: apiKeyAuthentication(userOfKey) });
 * ```
 */
export function apiKeyAuthentication<User>(
  find: (key: string, secret: string, ctx: Context) => Awaitable<User | null | undefined>,
  options: RestGuardOptions<NoInfer<User>> = {},
): RestGuard<User> {
  checkFinder('apiKeyAuthentication', find);
  const identify = async (ctx: Context): Promise<User | null | undefined> => {
    const credentials = await keyAndSecret(ctx.request);
    return credentials && find(...credentials, ctx);
  };
  const identifier = { challenges: ['ApiKey'], schemes: [apiKey], identify };
  return new Guard('apiKeyAuthentication', identifier, options);
}

const custom: RestSecurityScheme['scheme'] = {
  type: 'apiKey',
  in: 'header',
  name: 'Authorization',
  description: 'Credentials that this API defines.',
};

/**
 * Lets in whomever `find` gives for the request. `scheme` tells OpenAPI how credentials are sent.
 *
 * @example
 * ```ts
 * declare function userOfTicket(ticket: string | null): Promise<User | null>;
 * const guard = customAuthentication((ctx) => userOfTicket(ctx.request.headers.get('x-ticket')));
 * restModule(app, Post, { auth: guard });
 * ```
 */
export function customAuthentication<User>(
  find: (ctx: Context) => Awaitable<User | null | undefined | false>,
  options: RestGuardOptions<NoInfer<User>> & { scheme?: Readonly<Record<string, string>> } = {},
): RestGuard<User> {
  const name = 'customAuthentication';
  checkFinder(name, find);
  checkOptions(name, options, ['protectedMethods', 'realm', 'verifyUser', 'scheme']);
  const { scheme = custom, ...others } = options;
  if (typeof scheme?.type !== 'string') {
    throw new TypeError(
      `The scheme of ${name} is an OpenAPI security scheme, such as { type: 'apiKey', in: 'header', name: 'X-Ticket' }.`,
    );
  }
  // Guards with different schemes need different names in one document.
  const parts = scheme === custom ? [] : [scheme.in, scheme.name ?? scheme.scheme ?? scheme.type];
  const key = ['customAuth', ...parts.filter(Boolean)].join('.').replace(/[^\w.-]/g, '_');
  const challenges = [/^[\w-]+$/.exec(scheme.scheme ?? '')?.[0] ?? 'Custom'];
  return new Guard(name, { challenges, schemes: [{ name: key, scheme }], identify: find }, others);
}
