import { checkKinds, checkOptions } from '../check-options.js';
import { EXCHANGE } from '../context.js';
import { abort } from '../errors/http-error.js';
import type { Exchange } from '../exchange.js';
import type { MaybePromise } from '../maybe-promise.js';
import type { PipeLike } from '../pipeline/pipe.js';
import { type Reply, TYPES } from '../response/reply.js';
import type { Handler } from '../routing/route-types.js';
import { sendFile } from './send-file.js';

/** A store of uploads, such as a database's `uploads`. */
export interface UploadSource {
  /** The file under its original name, or null. */
  get(name: string): MaybePromise<File | null>;
}

/** The options of `serveUploads()`. */
export interface UploadsOptions {
  prefix?: string;
  /** The route's name. */
  name?: string;
  pipeline?: readonly PipeLike[];
  /** How many seconds a browser may keep a file without asking again. */
  maxAge?: number;
}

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
  exchange: Exchange,
  file: Pick<Blob, 'size' | 'slice'>,
  options: FileReplyOptions = {},
  cache?: { etag: string; modified: Date; control: string },
): Promise<Reply> {
  checkOptions('ctx.file()', options, ['download']);
  const start = Buffer.from(await file.slice(0, 16).arrayBuffer()).toString('latin1');
  const image = INLINE.find(([signature]) => signature.test(start))?.[1];
  const kind = image && !options.download ? 'inline' : 'attachment';
  return sendFile(exchange, {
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

/** The handler that serves a store's files by their stored names. */
export function uploadsHandler(storage: UploadSource, options: UploadsOptions): Handler {
  checkOptions('serveUploads()', options, ['prefix', 'name', 'pipeline', 'maxAge']);
  checkKinds('serveUploads()', options, { prefix: 'string', name: 'string', maxAge: 'number' });
  if (typeof storage?.get !== 'function') {
    throw new TypeError('serveUploads() takes an object with get(name), such as db.uploads.');
  }
  const control = options.maxAge ? `private, max-age=${options.maxAge}` : 'private, no-cache';
  return async ({ params, request, [EXCHANGE]: exchange }): Promise<Reply> => {
    const name = params.name as string;
    const file = (name.includes('\\') ? null : await storage.get(name)) ?? abort(404);
    const cache = {
      etag: `"${file.size.toString(36)}-${file.lastModified.toString(36)}"`,
      modified: new Date(file.lastModified),
      control,
    };
    return fileReply(exchange, file, { download: request.query.has('download') }, cache);
  };
}
