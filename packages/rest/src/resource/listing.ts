import type { Context } from '@weppy/app';
import type { DynamicRecord, DynamicSet } from '@weppy/orm';
import type { RowJson } from '../output/serializer.js';
import { RestError } from '../rest-error.js';
import { Cursors } from './cursor.js';
import { embed } from './embed.js';
import { type Included, pathsToLoad } from './includes.js';
import type { Resource } from './resource.js';

/** What a request for a list has settled, apart from its page. */
export interface Listing {
  readonly set: DynamicSet;
  readonly orderBy: readonly string[];
  readonly includes: readonly Included[];
}

/** The highest page number that is told apart; any beyond it is as empty. */
export const LAST_PAGE = 2 ** 31 - 1;

/** The relations that a list's query must load. */
export function listPaths(
  { listSerializer: { preload } }: Resource,
  includes: readonly Included[],
): readonly string[] | undefined {
  if (includes.length > 0) return [...preload, ...pathsToLoad(includes)];
  return preload.length > 0 ? preload : undefined;
}

/** The JSON of a list's rows, with their includes. */
export function listJson(
  resource: Resource,
  ctx: Context,
  rows: readonly DynamicRecord[],
  includes: readonly Included[],
): RowJson[] | Promise<RowJson[]> {
  const pending = resource.listSerializer.many(rows, ctx);
  if (includes.length === 0) return pending;
  return Promise.resolve(pending).then((list) => embed(ctx, rows, list, includes).then(() => list));
}

/** Reads `limit` rows from an offset. */
export function selectPage(
  resource: Resource,
  { set, orderBy, includes }: Listing,
  offset: number,
  limit: number,
): Promise<readonly DynamicRecord[]> {
  return set.select({ orderBy, offset, limit, include: listPaths(resource, includes) });
}

/** Reads the page after a cursor, and gives the next one unless this page is the last. */
export async function selectAfter(
  resource: Resource,
  { set, orderBy, includes }: Listing,
  { param, cursor, size }: { param: string; cursor: string; size: number },
): Promise<{ rows: readonly DynamicRecord[]; next: string | null }> {
  if (resource.model.key.length === 0) {
    throw new RestError(400, { [param]: 'These records have no key, so they have no cursors.' });
  }
  const cursors = new Cursors(resource, param, orderBy);
  const include = listPaths(resource, includes);
  const after = cursors.decode(cursor);
  const found = await set.select({ orderBy, after, limit: size + 1, include });
  const rows = found.slice(0, size);
  const last = found.length > size ? rows.at(-1) : undefined;
  return { rows, next: last ? cursors.encode(last) : null };
}
