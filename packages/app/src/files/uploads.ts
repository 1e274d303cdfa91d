import { checkOptions } from '@weppy/options';
import { type Context, INTERNALS } from '../context/context.js';
import { currentUser } from '../context/current-user.js';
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

/** Under this key a database's storage has the checks that its models' policies ask for. */
const CHECKS = Symbol.for('weppy.uploadChecks');

/** Whether a file may go to a visitor; `user` is called only if that depends on who they are. */
type UploadCheck = (name: string, user: () => Promise<object | null>) => Promise<boolean>;

/** The current user, for an answer that no shared cache may keep, be it the file or an error. */
function privateUser(ctx: Context): Promise<object | null> {
  ctx.header('cache-control', 'private, no-store');
  ctx.header('vary', 'Cookie').header('vary', 'Authorization');
  return currentUser(ctx);
}

/** The file, if it exists and every check lets this visitor have it. */
async function permittedFile(ctx: Context, storage: UploadSource): Promise<File | null> {
  const name = ctx.params.name as string;
  const checks = (storage as { [CHECKS]?: UploadCheck[] })[CHECKS] ?? [];
  let asked: Promise<object | null> | undefined;
  const user = (): Promise<object | null> => (asked ??= privateUser(ctx));
  let allowed = !name.includes('\\');
  for (const check of checks) allowed &&= await check(name, user);
  const file = allowed ? await storage.get(name) : null;
  // Finding the user leaves marks on the response, which a missing file must have too.
  if (!file && checks.length > 0) await user();
  return file;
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
  return async (ctx): Promise<Reply> => {
    const { request, [INTERNALS]: internals } = ctx;
    const file = (await permittedFile(ctx, storage)) ?? abort(404);
    const cache = {
      etag: `"${file.size.toString(36)}-${file.lastModified.toString(36)}"`,
      modified: new Date(file.lastModified),
      control,
    };
    return fileReply(internals, file, { download: request.query.has('download') }, cache);
  };
}
