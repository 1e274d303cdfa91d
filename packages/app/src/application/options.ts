import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkOptions, type OptionKinds } from '@weppy/options';
import type { RouterOptions } from '@weppy/router';
import { withAmounts } from '../amounts.js';
import type { StaticOptions } from '../files/static-files.js';
import { checkHeader } from '../http/headers.js';
import { cleanOrigin, cleanPrefix } from '../http/url-parts.js';
import type { PipeLike } from '../pipeline/pipe.js';
import { toBasePath } from '../request/base-path.js';
import type { BodyLimits } from '../request/body/limits.js';
import { compileTrust, type ProxyTrust } from '../request/proxy.js';
import type { Injector } from '../templates/injectors.js';
import type { LanguageOptions } from '../translations/translations.js';
import type { Logger } from './logger.js';

/** How long clients may take, in milliseconds. */
export interface AppTimeouts {
  /** To send a request's headers. */
  headers: number;
  /** To send the next piece of a body. */
  body: number;
  /** To read the next piece of a response, or to send another request. */
  idle: number;
  /** For requests in flight to finish when the server closes. */
  shutdown: number;
}

/** The options of `new App()`. */
export interface AppOptions extends LanguageOptions, RouterOptions {
  /** The folder that holds `templates/`, `static/` and `languages/`. */
  root?: string | URL;
  name?: string;
  /** Show errors in the browser and reload templates; on when NODE_ENV is "development". */
  debug?: boolean;
  /** A path in front of every route. */
  prefix?: string;
  /** The app's public address, for links; its path is one that a proxy strips. */
  baseUrl?: string;
  /** Believe X-Forwarded headers from one proxy, this many, or these addresses. */
  trustProxy?: boolean | number | readonly string[];
  /** Other origins whose pages may send unsafe requests. */
  trustedOrigins?: readonly string[];
  limits?: Partial<BodyLimits>;
  timeouts?: Partial<AppTimeouts>;
  logger?: Logger | false;
  /** Headers for every response; null removes a default one. */
  headers?: Record<string, string | null>;
  /** The template that `ctx.layout()` wraps markup in. */
  layout?: string;
  templatePath?: string;
  static?: StaticOptions | false;
  /** How a route with no path gets one: `/function`, or `/module/function/<arg>`. */
  defaultMapping?: 'name' | 'uliweb';
  pipeline?: readonly PipeLike[];
  injectors?: readonly Injector[];
}

/** The options that requests read, checked and with their defaults. */
export interface Settings {
  readonly root: string;
  readonly name: string;
  readonly debug: boolean;
  readonly prefix: string;
  /** The scheme and host of `baseUrl`. */
  baseOrigin: string | null;
  /** The path of `baseUrl`, without the app's own prefix. */
  basePath: string;
  readonly trust: ProxyTrust | null;
  readonly trustedOrigins: ReadonlySet<string>;
  readonly timeouts: AppTimeouts;
  readonly headers: ReadonlyMap<string, string | null>;
  readonly layout: string;
  readonly defaultMapping: 'name' | 'uliweb';
}

const KINDS: OptionKinds<AppOptions> = {
  root: 'any',
  name: 'string',
  debug: 'boolean',
  prefix: 'string',
  baseUrl: 'any',
  trustProxy: 'any',
  trustedOrigins: 'list',
  limits: 'any',
  timeouts: 'any',
  logger: 'any',
  headers: 'any',
  layout: 'string',
  templatePath: 'string',
  static: 'any',
  defaultMapping: 'any',
  pipeline: 'any',
  injectors: 'any',
  languages: 'list',
  defaultLanguage: 'string',
  languageInUrl: 'boolean',
  strictSlashes: 'boolean',
  converters: 'any',
};

const TIMEOUTS: AppTimeouts = { headers: 30_000, body: 30_000, idle: 65_000, shutdown: 10_000 };

/** Splits the `baseUrl` option of an app with this prefix. */
export function readBaseUrl(
  text: string | null,
  prefix: string,
): Pick<Settings, 'baseOrigin' | 'basePath'> {
  if (text === null) return { baseOrigin: null, basePath: '' };
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const basePath = url ? toBasePath(url.pathname, prefix) : null;
  if (url?.host && !url.host.includes('*') && url.search + url.hash === '' && basePath !== null) {
    return { baseOrigin: `${url.protocol}//${url.host}`, basePath };
  }
  throw new TypeError(
    `baseUrl takes a scheme and a host, and perhaps a plain path, such as "https://example.com/app", not "${text}".`,
  );
}

function rootFolder(root: string | URL): string {
  const path = resolve(String(root).startsWith('file:') ? fileURLToPath(root) : String(root));
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
  throw new TypeError(`root must be a folder, such as import.meta.dirname, not the file ${path}.`);
}

/** Checks the app's options and fills in their defaults. */
export function resolveSettings(options: AppOptions): Settings {
  checkOptions('App', options, KINDS);
  const { root = '.', baseUrl, trustedOrigins = [], defaultMapping = 'name' } = options;
  if (defaultMapping !== 'name' && defaultMapping !== 'uliweb') {
    throw new TypeError('defaultMapping must be "name" or "uliweb".');
  }
  const prefix = cleanPrefix(options.prefix);
  if (!/^[\w/.~%-]*$/.test(prefix)) {
    throw new TypeError(`The app's prefix must be a plain, percent-encoded path, not "${prefix}".`);
  }
  const headers = Object.entries(options.headers ?? {});
  for (const [name, value] of headers) checkHeader(name, value ?? '');
  return {
    root: rootFolder(root),
    name: options.name ?? 'app',
    debug: options.debug ?? process.env.NODE_ENV === 'development',
    prefix,
    ...readBaseUrl(baseUrl ?? null, prefix),
    trust: compileTrust(options.trustProxy ?? false),
    trustedOrigins: new Set(trustedOrigins.map((it) => cleanOrigin(it, 'trustedOrigins'))),
    timeouts: withAmounts('timeouts', TIMEOUTS, options.timeouts),
    headers: new Map(headers.map(([name, value]) => [name.toLowerCase(), value])),
    layout: options.layout ?? 'layout.html',
    defaultMapping,
  };
}
