import { checkOptions } from '@weppy/options';
import {
  normalizeHost,
  normalizeScheme,
  parseHost,
  parseScheme,
  portOf,
  type RouteOrigin,
  withoutPort,
} from '../origin.js';
import { encodeLiteralUrl, isWellFormed } from '../path-text.js';

/** What a URL has besides its path. */
export interface UrlOptions {
  /** A list repeats its key; `null` and `undefined` are left out. */
  query?: Readonly<Record<string, unknown>> | URLSearchParams;
  anchor?: string | readonly string[];
  scheme?: string;
  host?: string;
  /** Returns a signature for the path and query, which is appended as `_signature`. */
  sign?: (pathAndQuery: string) => string;
  /** An encoded path to put in front, such as a mount point or a language. */
  prefix?: string;
  /** The current request, which supplies the host or scheme that an absolute URL lacks. */
  origin?: RouteOrigin;
}

/** The host and schemes that a route answers on. */
interface RouteAddress {
  readonly hostname?: string | undefined;
  readonly schemes?: readonly string[] | undefined;
}

type Pair = readonly [key: string, value: unknown];

const OPTIONS = ['query', 'anchor', 'scheme', 'host', 'sign', 'prefix', 'origin'];
// A browser reads a backslash as a slash and drops tabs and newlines.
const LOCAL_PATH = /^\/(?![\t\n\r]*[/\\])/;
const ESCAPED_IN_QUERY = /[^\w.~!$()*,/:;?@ -]+/g;
const ESCAPED_IN_ANCHOR = /[^\w.~!$&'()*+,/:;=?@-]+/g;

function encode(text: string, escaped: RegExp): string {
  if (!isWellFormed(text)) throw new TypeError('A URL cannot hold a lone surrogate');
  return text.replace(escaped, encodeURIComponent);
}

function encodeQueryText(text: string): string {
  // Browsers encode the apostrophe in a query, which would invalidate a signature.
  return encode(text, ESCAPED_IN_QUERY).replaceAll("'", '%27').replaceAll(' ', '+');
}

function queryText(key: string, value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  const opaque = typeof value === 'object' && typeof value?.toString !== 'function';
  const text = opaque ? '[object Object]' : String(value);
  if (typeof value === 'function' || (typeof value === 'object' && text.startsWith('[object '))) {
    throw new TypeError(`The query value "${key}" has no text form: pass a string`);
  }
  return text;
}

function appendQuery(url: string, pairs: readonly Pair[]): string {
  let result = url;
  let separator = url.includes('?') ? '&' : '?';
  for (const [key, value] of pairs) {
    for (const item of Array.isArray(value) ? value : [value]) {
      if (item === null || item === undefined) continue;
      result += `${separator}${encodeQueryText(key)}=${encodeQueryText(queryText(key, item))}`;
      separator = '&';
    }
  }
  return result;
}

/** Gives the host of a route that the current request is not on, keeping the request's port. */
function otherHost(
  { hostname }: RouteAddress,
  origin: RouteOrigin | undefined,
): string | undefined {
  if (hostname === undefined) return undefined;
  const current = normalizeHost(origin?.host ?? '');
  if (hostname === current || hostname === withoutPort(current)) return undefined;
  return portOf(hostname) ? hostname : hostname + portOf(current);
}

function authority(address: RouteAddress, options: UrlOptions): string {
  const { origin } = options;
  const host = options.host ?? otherHost(address, origin);
  if (host === undefined && options.scheme === undefined && !address.schemes) return '';
  const current = normalizeScheme(origin?.scheme ?? 'http');
  const required = address.schemes?.includes(current) ? undefined : address.schemes?.[0];
  if (host === undefined && options.scheme === undefined && !(required && origin?.host)) return '';
  const target = host ?? origin?.host;
  if (target === undefined) throw new TypeError('A URL with a scheme needs a host as well');
  return `${parseScheme(options.scheme ?? required ?? current)}://${parseHost(target)}`;
}

/** Completes an encoded path to a URL. */
export function completeUrl(
  path: string,
  surplus: readonly Pair[],
  address: RouteAddress,
  options: UrlOptions,
): string {
  checkOptions('a URL', options, OPTIONS, { noun: 'URL option' });
  const { query = {}, anchor, sign, prefix } = options;
  if (prefix && (!LOCAL_PATH.test(prefix) || /[?#]/.test(prefix))) {
    throw new TypeError(`The prefix "${prefix}" must be a path that starts with one "/"`);
  }
  if (typeof query !== 'object')
    throw new TypeError('"query" must be an object or URLSearchParams');
  const pairs = query instanceof URLSearchParams ? [...query] : Object.entries(query);
  let url = appendQuery(prefix ? prefix.replace(/\/$/, '') + path : path, [...surplus, ...pairs]);
  if (sign) {
    const signature = sign(url);
    if (typeof signature !== 'string') throw new TypeError('sign must return a string');
    url = appendQuery(url, [['_signature', signature]]);
  }
  for (const part of anchor ? [anchor].flat() : []) {
    url += `#${encode(String(part).replace(/^#/, ''), ESCAPED_IN_ANCHOR)}`;
  }
  return authority(address, options) + url;
}

/**
 * Adds a query, anchor, signature, scheme or host to a local path, encoded or not.
 *
 * @example
 * ```ts
 * buildUrl('/search', { query: { q: 'tea' }, anchor: 'results' }); // '/search?q=tea#results'
 * ```
 */
export function buildUrl(literal: string, options: UrlOptions = {}): string {
  if (!LOCAL_PATH.test(literal)) throw new TypeError(`"${literal}" must start with one "/"`);
  const path = encodeLiteralUrl(literal);
  const hash = path.indexOf('#');
  if (hash === -1) return completeUrl(path, [], {}, options);
  return (
    completeUrl(path.slice(0, hash), [], {}, options) + (options.anchor ? '' : path.slice(hash))
  );
}
