import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isStream, type Reply, TYPES } from './reply.js';

/** Response headers by lower-case name; an empty list withholds a default one. */
export type HeaderMap = Map<string, string[]>;

/** Throws if HTTP cannot carry this header, line breaks above all. */
export function checkHeader(name: string, value: string): void {
  validateHeaderName(name);
  validateHeaderValue(name, value);
}

/** Whether a header gathers values from several places, none of which should erase the others. */
export function isListHeader(name: string): boolean {
  return name === 'set-cookie' || name === 'vary';
}

/** Whether a response of this status has no body. */
export function isBodiless(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

function basicHeaders({ status, body, type }: Reply): string[] {
  if (isBodiless(status)) return [];
  if (body === null) return type ? ['content-type', type] : ['content-length', '0'];
  const list = isStream(body)
    ? ['content-type', type ?? TYPES.bytes]
    : [
        'content-type',
        type ?? (typeof body === 'string' ? TYPES.text : TYPES.bytes),
        'content-length',
        `${Buffer.byteLength(body)}`,
      ];
  // No browser takes application/json for a page or a script, so it needs neither header.
  if (type === TYPES.json) return list;
  list.push('x-content-type-options', 'nosniff');
  if (type?.startsWith('text/html')) list.push('x-frame-options', 'SAMEORIGIN');
  return list;
}

/** A response's headers as names and values in turn: the app's, the context's, then the reply's. */
export function headerList(
  reply: Reply,
  fromApp: ReadonlyMap<string, string | null>,
  fromContext: HeaderMap | undefined,
): string[] {
  const basic = basicHeaders(reply);
  if (fromApp.size === 0 && fromContext === undefined && reply.headers === undefined) return basic;

  const merged: HeaderMap = new Map();
  for (let i = 0; i < basic.length; i += 2)
    merged.set(basic[i] as string, [basic[i + 1] as string]);
  const measured = reply.body !== null && merged.has('content-length');
  const lay = (name: string, values: string[]): void => {
    if (name === 'transfer-encoding' || (name === 'content-length' && measured)) return;
    merged.set(name, isListHeader(name) ? [...(merged.get(name) ?? []), ...values] : values);
  };
  for (const [name, value] of fromApp) lay(name, value === null ? [] : [value]);
  for (const [name, values] of fromContext ?? []) lay(name, values);
  for (const [name, value] of Object.entries(reply.headers ?? {})) {
    lay(name.toLowerCase(), typeof value === 'string' ? [value] : value);
  }
  const list: string[] = [];
  for (const [name, values] of merged) {
    for (const value of name === 'vary' ? new Set(values) : values) list.push(name, value);
  }
  return list;
}
