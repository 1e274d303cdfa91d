import { checkOptions } from '@weppy/options';
import { INTERNALS } from '../context/context.js';
import type { Reply } from '../http/reply.js';
import type { MaybePromise } from '../maybe-promise.js';
import type { PipeLike } from '../pipeline/pipe.js';
import { abort } from '../response/abort.js';
import { fileReply } from '../response/file-reply.js';
import type { Handler } from '../routing/route-types.js';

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

/** The handler that serves a store's files by their stored names. */
export function uploadsHandler(storage: UploadSource, options: UploadsOptions): Handler {
  checkOptions('serveUploads()', options, {
    prefix: 'string',
    name: 'string',
    pipeline: 'any',
    maxAge: 'number',
  });
  if (typeof storage?.get !== 'function') {
    throw new TypeError('serveUploads() takes an object with get(name), such as db.uploads.');
  }
  const control = options.maxAge ? `private, max-age=${options.maxAge}` : 'private, no-cache';
  return async ({ params, request, [INTERNALS]: internals }): Promise<Reply> => {
    const name = params.name as string;
    const file = (name.includes('\\') ? null : await storage.get(name)) ?? abort(404);
    const cache = {
      etag: `"${file.size.toString(36)}-${file.lastModified.toString(36)}"`,
      modified: new Date(file.lastModified),
      control,
    };
    return fileReply(internals, file, { download: request.query.has('download') }, cache);
  };
}
