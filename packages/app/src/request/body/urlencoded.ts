import { decodeAs, decodeText, markedCharset } from './charset.js';
import { tooManyFields } from './limits.js';

/** The bytes that percent-encoded Latin-1 text stands for; a stray `%` is itself. */
export function percentBytes(text: string): Buffer {
  const decoded = text.replace(/%([\da-f]{2})/gi, (_escape, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return Buffer.from(decoded, 'latin1');
}

/** Decodes `a=1&b=2` given as one character a byte, honouring a `_charset_` field. */
export function decodePairs(
  text: string,
  declared: string | undefined,
  most: number,
  what: string,
): [string, string][] {
  const charset = declared ?? /(?:^|&)_charset_=([\w-]+)/.exec(text)?.[1];
  const decode = (piece: string, subject: string): string => {
    const spaced = piece.replaceAll('+', ' ');
    return /[%\x80-\xff]/.test(spaced) ? decodeAs(percentBytes(spaced), charset, subject) : spaced;
  };
  const pairs: [string, string][] = [];
  for (const [pair] of text.matchAll(/[^&]+/g)) {
    if (pairs.length >= most) throw tooManyFields(most);
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
    const name = decode(pair.slice(0, equals), `The name of a ${what}`);
    pairs.push([name, decode(pair.slice(equals + 1), `The ${what} "${name.slice(0, 80)}"`)]);
  }
  return pairs;
}

/** Parses an `application/x-www-form-urlencoded` body. */
export function parseUrlEncoded(
  body: Buffer,
  declared: string | undefined,
  most: number,
): FormData {
  const transcode = markedCharset(body) !== undefined || /^utf-?16/i.test(declared ?? '');
  const bytes = transcode ? Buffer.from(decodeText(body, declared, 'The form')) : body;
  const form = new FormData();
  const charset = transcode ? 'utf-8' : declared;
  for (const [name, value] of decodePairs(bytes.toString('latin1'), charset, most, 'field')) {
    form.append(name, value);
  }
  return form;
}
