import { TextDecoder } from 'node:util';
import { HttpError } from './http-error.js';

const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** The encoding that a byte-order mark announces, if the bytes start with one. */
export function markedCharset(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

function decoderFor(charset: string | undefined): TextDecoder {
  if (charset === undefined || /^(utf-?8)?$/i.test(charset)) return UTF8;
  try {
    return new TextDecoder(charset.replace(/^latin-1$/i, 'latin1'), { fatal: true });
  } catch {
    throw new HttpError(415, `The charset "${charset.slice(0, 40)}" is not supported. Use UTF-8.`);
  }
}

/** Decodes bytes in exactly this charset (UTF-8 if none), refusing rather than garbling. */
export function decodeAs(bytes: Uint8Array, charset: string | undefined, what: string): string {
  const decoder = decoderFor(charset);
  try {
    if (decoder === UTF8) return UTF8.decode(bytes);
    // Outside streaming mode, some Node releases read windows-1252 as Latin-1 and lose the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new HttpError(
      400,
      `${what} is not valid ${decoder.encoding.toUpperCase()}. Use UTF-8, or declare its charset.`,
    );
  }
}

/** Decodes a document: a byte-order mark decides, then the declared charset, then UTF-8. */
export function decodeText(bytes: Uint8Array, declared: string | undefined, what: string): string {
  return decodeAs(bytes, markedCharset(bytes) ?? declared, what);
}
