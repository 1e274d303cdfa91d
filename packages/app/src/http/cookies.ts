import { checkOptions } from '@weppy/options';
import { stringifySetCookie } from 'cookie';

/** The attributes of a cookie. */
export interface CookieOptions {
  /** In seconds. */
  maxAge?: number;
  expires?: Date;
  path?: string;
  domain?: string;
  httpOnly?: boolean;
  sameSite?: 'lax' | 'strict' | 'none';
  secure?: boolean;
  partitioned?: boolean;
}

const KEYS = 'maxAge expires path domain httpOnly sameSite secure partitioned'.split(' ');

const LARGEST_COOKIE = 4096;

/** A Set-Cookie value with safe defaults, refusing a cookie that browsers would silently drop. */
export function cookieHeader(
  name: string,
  value: string,
  options: CookieOptions,
  https: boolean,
): string {
  checkOptions('a cookie', options, KEYS);
  if (value === undefined || typeof value === 'object') {
    throw new TypeError(
      `The cookie "${name}" needs a string. Use JSON.stringify for data, or deleteCookie for none.`,
    );
  }
  const needsSecure =
    options.sameSite === 'none' || options.partitioned || /^__(host|secure)-/i.test(name);
  const header = stringifySetCookie(name, value, {
    ...options,
    path: options.path ?? '/',
    httpOnly: options.httpOnly ?? true,
    sameSite: options.sameSite ?? 'lax',
    secure: options.secure ?? (https || needsSecure),
  });
  const size = (header.split(';', 1)[0] as string).length;
  if (size > LARGEST_COOKIE) {
    throw new RangeError(
      `The cookie "${name}" is ${size} bytes, and browsers keep at most ${LARGEST_COOKIE}. Store less in it.`,
    );
  }
  return header;
}

/** What makes two Set-Cookie values the same cookie: the name, the path and the domain. */
export function cookieIdentity(header: string): string {
  return [header.split('=', 1), header.match(/; (Domain|Path)=[^;]*/g)].join();
}
