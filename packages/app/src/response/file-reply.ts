import { checkOptions } from '@weppy/options';
import type { RequestInternals } from '../context/request-internals.js';
import { type Reply, TYPES } from '../http/reply.js';
import { sendFile } from './send-file.js';

/** The options of `ctx.file()`. */
export interface FileReplyOptions {
  /** Have the browser save even an image. */
  download?: boolean;
}

/** The formats that cannot hold a script, by their first bytes; a name or a claimed type can lie. */
const INLINE: [RegExp, string][] = [
  [/^\x89PNG\r\n/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^.{4}ftypavi[fs]/s, 'image/avif'],
  [/^BM.{4}\0{4}/s, 'image/bmp'],
];

const SLICE = 256 * 1024;

/** Reads in slices, so that no file stays open while a slow client catches up. */
async function* readPart(file: Blob, start: number, end: number): AsyncIterable<Uint8Array> {
  for (let at = start; at < end; at += SLICE) {
    yield new Uint8Array(await file.slice(at, Math.min(at + SLICE, end)).arrayBuffer());
  }
}

function disposition(kind: string, name: string): string {
  if (name === '') return kind;
  const plain = name.replace(/[^\x20-\x7e]|["\\%/]/gu, '_');
  if (plain === name) return `${kind}; filename="${name}"`;
  const encoded = encodeURIComponent(Buffer.from(name).toString()).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `${kind}; filename="${plain}"; filename*=UTF-8''${encoded}`;
}

/** Sends a user's file: a true image inline, and anything else as a download. */
export async function fileReply(
  internals: RequestInternals,
  file: Pick<Blob, 'size' | 'slice'>,
  options: FileReplyOptions = {},
  cache?: { etag: string; modified: Date; control: string },
): Promise<Reply> {
  checkOptions('ctx.file()', options, ['download']);
  const start = Buffer.from(await file.slice(0, 16).arrayBuffer()).toString('latin1');
  const image = INLINE.find(([signature]) => signature.test(start))?.[1];
  const kind = image && !options.download ? 'inline' : 'attachment';
  return sendFile(internals, {
    size: file.size,
    type: image ?? TYPES.bytes,
    etag: cache?.etag,
    modified: cache?.modified,
    headers: {
      'content-disposition': disposition(kind, (file as File).name ?? ''),
      'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
      'x-content-type-options': 'nosniff',
      ...(cache && { 'cache-control': cache.control }),
    },
    read: (from, to) => readPart(file as Blob, from, to),
  });
}
