import { decodeAs, decodeText, markedCharset } from '../../http/charset.js';
import { tooManyFields } from './limits.js';

const SPACE = 32;
const PERCENT = 37;
const PLUS = 43;
const ENCODED = /[%\x80-\xff]/;

function hexValue(byte = 0): number {
  if (byte >= 48 && byte <= 57) return byte - 48;
  const lower = byte | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : Number.NaN;
}

/** The bytes that percent-encoded Latin-1 text stands for; a stray `%` is itself. */
export function percentBytes(text: string, plusIsSpace = false): Buffer {
  const bytes = Buffer.from(text, 'latin1');
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = plusIsSpace && bytes[index] === PLUS ? SPACE : (bytes[index] as number);
    const escaped =
      byte === PERCENT ? hexValue(bytes[index + 1]) * 16 + hexValue(bytes[index + 2]) : Number.NaN;
    bytes[length++] = escaped >= 0 ? escaped : byte;
    if (escaped >= 0) index += 2;
  }
  return bytes.subarray(0, length);
}

/** Decodes `a=1&b=2` given as one character a byte, honouring a `_charset_` field. */
export function decodePairs(
  text: string,
  declared: string | undefined,
  most: number,
  what: string,
): [string, string][] {
  const charset = declared ?? /(?:^|&)_charset_=([\w-]+)/.exec(text)?.[1];
  const decode = (piece: string, name?: string): string => {
    if (!ENCODED.test(piece)) return piece.includes('+') ? piece.replaceAll('+', ' ') : piece;
    const subject =
      name === undefined ? `The name of a ${what}` : `The ${what} "${name.slice(0, 80)}"`;
    return decodeAs(percentBytes(piece, true), charset, subject);
  };
  const pairs: [string, string][] = [];
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('&', start);
    if (end === -1) end = text.length;
    if (end === start) continue;
    if (pairs.length >= most) throw tooManyFields(most);
    const pair = text.slice(start, end);
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
    const name = decode(pair.slice(0, equals));
    pairs.push([name, decode(pair.slice(equals + 1), name)]);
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
