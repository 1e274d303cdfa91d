import { isUtf8 } from 'node:buffer';
import type { AppRequest } from '@weppy/app';

/** What follows the given scheme, in lower case, in the Authorization header. */
export function authorization(request: AppRequest, scheme: string): string | undefined {
  const header = request.headers.get('authorization') ?? '';
  const space = header.indexOf(' ');
  if (space < 0 || header.slice(0, space).toLowerCase() !== scheme) return undefined;
  return header.slice(space).trim();
}

/** The login and the password of HTTP Basic credentials, sent in UTF-8 or in Latin-1. */
export function decodeBasic(encoded: string): [login: string, password: string] | undefined {
  if (!/^[A-Za-z0-9+/]+={0,2}$/.test(encoded)) return undefined;
  const bytes = Buffer.from(encoded, 'base64');
  const text = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  const colon = text.indexOf(':');
  if (colon < 1 || text.includes('\0')) return undefined;
  return [text.slice(0, colon), text.slice(colon + 1)];
}

/** An API key and its secret, from the headers, the query or a form. */
export async function keyAndSecret(request: AppRequest): Promise<[string, string] | undefined> {
  const read = (source: { get(name: string): unknown }): [string, string] | undefined => {
    const pair = [source.get('key'), source.get('secret')];
    const usable = pair.every((it) => typeof it === 'string' && it !== '' && !it.includes('\0'));
    return usable ? (pair as [string, string]) : undefined;
  };
  const isForm = request.type === 'application/x-www-form-urlencoded';
  return (
    read(request.headers) ??
    read(request.query) ??
    (isForm ? read(await request.form()) : undefined)
  );
}
