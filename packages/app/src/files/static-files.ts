import { createReadStream, type Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { checkOptions } from '@weppy/options';
import { lookup } from 'mrmime';
import { INTERNALS } from '../context/context.js';
import { type Reply, TYPES } from '../http/reply.js';
import { cleanPrefix } from '../http/url-parts.js';
import type { PipeLike } from '../pipeline/pipe.js';
import { abort } from '../response/abort.js';
import { sendFile } from '../response/send-file.js';
import { addRoute } from '../routing/add-route.js';
import type { RouteGroup } from '../routing/route-group.js';
import type { Handler } from '../routing/route-types.js';

/** How an app serves its static files. */
export interface StaticOptions {
  /** Relative to the app's root. */
  folder?: string;
  prefix?: string;
  /** Goes into each URL, which browsers may then cache for good. */
  version?: string;
  /** How many seconds browsers may keep a file whose URL has no version. */
  maxAge?: number;
  /** Build the URLs, but leave the serving to another server. */
  buildOnly?: boolean;
  /** The app's pipes do not run for static files; these do. */
  pipeline?: readonly PipeLike[];
}

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EINVAL'];

async function locate(folder: string, name: string): Promise<[string, Stats] | undefined> {
  const hidden = name.split('/').some((it) => it.startsWith('.') && it !== '.well-known');
  if (hidden || /[\\\0]|\/$/.test(name)) return undefined;
  try {
    const [root, path] = await Promise.all([realpath(folder), realpath(join(folder, name))]);
    const stats = await stat(path);
    return path.startsWith(root + sep) && stats.isFile() ? [path, stats] : undefined;
  } catch (error) {
    if (ABSENT.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** Finds a file whichever way its accents are composed; file systems and editors disagree. */
async function locateAny(folder: string, names: string[]): Promise<[string, Stats] | undefined> {
  for (const name of new Set(names.flatMap((it) => [it, it.normalize(), it.normalize('NFD')]))) {
    const found = await locate(folder, name);
    if (found) return found;
  }
  return undefined;
}

function typeOf(name: string): string {
  const type = /\.ico$/i.test(name) ? 'image/x-icon' : (lookup(name) ?? TYPES.bytes);
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

/** Opens the file only if the body is read, which for HEAD it never is. */
async function* readPart(path: string, start: number, end: number): AsyncIterable<Uint8Array> {
  yield* createReadStream(path, { start, end: end - 1 });
}

function staticHandler(folder: string, version: string, maxAge: number, debug: boolean): Handler {
  const unversioned = maxAge > 0 && !debug ? `public, max-age=${maxAge}` : 'no-cache';
  return async (ctx): Promise<Reply> => {
    const asked = ctx.params.file as string;
    const current = version !== '' && asked.startsWith(version);
    // While a release rolls out, pages still name the previous version.
    const otherVersion = version === '' ? asked : asked.replace(/^v?\d+(\.\d+)+\//, '');
    const names = current ? [asked.slice(version.length)] : [asked, otherVersion];
    const [path, stats] = (await locateAny(folder, names)) ?? abort(404);
    const forGood = current && !debug;
    return sendFile(ctx[INTERNALS], {
      size: stats.size,
      type: typeOf(asked),
      etag: `"${stats.size.toString(36)}-${Math.round(stats.mtimeMs * 1000).toString(36)}"`,
      modified: stats.mtime,
      headers: { 'cache-control': forGood ? 'public, max-age=31536000, immutable' : unversioned },
      read: (start, end) => readPart(path, start, end),
    });
  };
}

/** Adds the route named `static` to an app or a module. */
export function addStaticRoute(group: RouteGroup, options: StaticOptions): void {
  checkOptions('static', options, {
    folder: 'string',
    prefix: 'string',
    version: 'any',
    maxAge: 'number',
    buildOnly: 'boolean',
    pipeline: 'any',
  });
  const { folder = 'static', prefix = '/static', maxAge = 0, buildOnly, pipeline } = options;
  const { settings, staticVersions } = group.appState;
  if (options.version !== undefined && !/^\w[\w.+-]*$/.test(options.version)) {
    throw new TypeError('static.version must be one path segment, such as "1.0.0".');
  }
  const version = options.version === undefined ? '' : `${options.version}/`;
  addRoute(group, {
    paths: `${cleanPrefix(prefix)}/<path:file>`,
    options: { name: 'static', methods: 'GET', buildOnly, pipeline },
    handler: staticHandler(resolve(settings.root, folder), version, maxAge, settings.debug),
    ownPipesOnly: true,
  });
  staticVersions.set(group.qualify('static'), version);
}
