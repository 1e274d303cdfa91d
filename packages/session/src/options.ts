import { checkOptions } from '@weppy/options';

/** How long a session lasts. */
export interface SessionLifetime {
  /** Seconds from the last change until the session is empty again. Default: 14 days. */
  maxAge?: number;
  /** Whether the cookie outlives the browser's own session. Default: true. */
  persistent?: boolean;
}

/** The options of `cookieSessions`. */
export interface CookieSessionOptions extends SessionLifetime {
  /** At least 32 characters. Of a list, the first seals and all of them open. */
  secret: string | readonly (string | undefined)[] | undefined;
  /** The cookie's name. Default: `weppy_session`. */
  name?: string;
  path?: string;
  domain?: string;
  /** Default: `lax`. */
  sameSite?: 'lax' | 'strict' | 'none';
  /** Default: true when the request came over https. */
  secure?: boolean;
  /** How many opened cookies are remembered; 0 for none. Default: 5,000. */
  cacheSize?: number;
}

export interface Settings extends Required<SessionLifetime> {
  secrets: readonly [string, ...string[]];
  name: string;
  cacheSize: number;
  attributes: Pick<CookieSessionOptions, 'path' | 'domain' | 'sameSite' | 'secure'>;
}

const lifetimeKeys = ['maxAge', 'persistent'];
const optionKeys = [
  'secret',
  'name',
  ...lifetimeKeys,
  'path',
  'domain',
  'sameSite',
  'secure',
  'cacheSize',
];
const makeSecret = `Make one with: node -p "crypto.randomBytes(32).toString('base64url')"`;

function demand(condition: boolean, message: string): asserts condition {
  if (!condition) throw new TypeError(message);
}

function checkSecret(secret: unknown): string {
  demand(
    typeof secret === 'string' && secret !== '',
    `cookieSessions needs a secret, and it is missing or empty. ${makeSecret}`,
  );
  demand(
    secret.length >= 32,
    `A session secret needs at least 32 characters, and this one has ${secret.length}. ${makeSecret}`,
  );
  return secret;
}

/** Throws unless `lifetime` is a usable `SessionLifetime`. */
export function checkLifetime(lifetime: SessionLifetime): void {
  checkOptions('a session lifetime', { ...lifetime }, lifetimeKeys);
  const { maxAge = 1, persistent = true } = lifetime;
  demand(
    Number.isSafeInteger(maxAge) && maxAge > 0,
    `A session's maxAge must be a whole number of seconds above 0, not ${String(maxAge)}.`,
  );
  demand(typeof persistent === 'boolean', `A session's persistent must be true or false.`);
}

/** Checks the options and fills in their defaults. */
export function readOptions(options: CookieSessionOptions): Settings {
  demand(
    typeof options === 'object' && options !== null,
    `Call cookieSessions({ secret }) with a secret. ${makeSecret}`,
  );
  checkOptions('cookieSessions', options, optionKeys);
  const { secret, name = 'weppy_session', cacheSize = 5000, path = '/', domain } = options;
  const { maxAge = 14 * 24 * 3600, persistent = true, sameSite = 'lax' } = options;
  const [first, ...older] = [secret].flat();
  const secrets = [checkSecret(first), ...older.map(checkSecret)] as const;
  checkLifetime({ maxAge, persistent });
  demand(
    typeof name === 'string' && /^[\w.-]+$/.test(name),
    `A session cookie's name takes letters, digits, "_", "." and "-", not "${String(name)}".`,
  );
  demand(
    Number.isSafeInteger(cacheSize) && cacheSize >= 0,
    `cacheSize must be a whole number, 0 or more, not ${String(cacheSize)}.`,
  );
  demand(
    ['lax', 'strict', 'none'].includes(sameSite),
    `sameSite must be 'lax', 'strict' or 'none', not ${JSON.stringify(sameSite)}.`,
  );
  demand(typeof path === 'string' && path[0] === '/', `A session cookie's path starts with "/".`);

  const needsSecure = sameSite === 'none' || /^__(Host|Secure)-/i.test(name);
  const secure = options.secure ?? (needsSecure || undefined);
  demand(
    secure === true || !needsSecure,
    "Browsers drop a cookie with sameSite 'none', or a __Host- or __Secure- name, unless it is secure. Remove `secure: false`.",
  );
  const attributes = { path, sameSite, ...(domain && { domain }) };
  return {
    secrets,
    name,
    maxAge,
    persistent,
    cacheSize,
    attributes: secure === undefined ? attributes : { ...attributes, secure },
  };
}
