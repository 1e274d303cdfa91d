import { hash } from 'node:crypto';
import { type Context, Reply } from '@weppy/app';
import type { DynamicRecord } from '@weppy/orm';
import { RestError } from '../rest-error.js';
import { keyOfRow } from '../row-identity.js';
import { embed } from './embed.js';
import { type Included, NO_INCLUDES, pathsToLoad } from './includes.js';
import type { Resource } from './resource.js';

/** One row as JSON text, and its entity tag. */
export interface Representation {
  readonly text: string;
  readonly etag: string;
}

const digest = (text: string): string => hash('sha256', text, 'base64url').slice(0, 22);

const tagsOf = (header: string): string[] => header.split(',').map((tag) => tag.trim());

/**
 * Serialises one row. The tag is a digest of what is shown, so it tells nothing of hidden fields;
 * includes add a second part, which If-Match ignores.
 */
export async function represent(
  resource: Resource,
  ctx: Context,
  row: DynamicRecord,
  includes: readonly Included[] = NO_INCLUDES,
  hookHadIt = resource.options.getRow !== undefined,
): Promise<Representation> {
  const { serializer, model } = resource;
  // A row that a hook fetched or changed may have hidden fields.
  const access = hookHadIt && model.policy ? await resource.access(ctx) : undefined;
  const json = await serializer.one(row, ctx, access && (await access.hidden(model)));
  const own = JSON.stringify(json);
  if (includes.length === 0) return { text: own, etag: `"${digest(own)}"` };
  const include = pathsToLoad(includes);
  const loaded = await (await resource.readable(ctx))
    .where(keyOfRow(model, row))
    .first({ include });
  if (loaded) await embed(ctx, [loaded], [json], includes);
  const text = JSON.stringify(json);
  return { text, etag: `"${digest(own)}.${digest(text)}"` };
}

/** A row that the user wrote but may not read. */
export function representKey({ serializer }: Resource, row: DynamicRecord): Representation {
  const text = JSON.stringify(serializer.keyAlone(row));
  return { text, etag: `"${digest(text)}"` };
}

/** Refuses a write whose If-Match is not the row's present tag. */
export async function checkIfMatch(
  resource: Resource,
  ctx: Context,
  row: DynamicRecord,
): Promise<void> {
  const header = ctx.request.headers.get('if-match');
  if (header === null && resource.options.requireIfMatch) {
    throw new RestError(428, { request: 'Send the ETag of the record in an If-Match header.' });
  }
  if (header === null || header.trim() === '*') return;
  const { etag } = await represent(resource, ctx, row);
  if (tagsOf(header).some((tag) => tag.replace(/\.[\w-]{22}"$/, '"') === etag)) return;
  throw new RestError(412, { request: 'The record has changed since it was read.' });
}

/** The reply for one row: 304 to a read by a client that has it already. */
export function rowReply(
  ctx: Context,
  { text, etag }: Representation,
  status: number,
  envelope?: string | null,
): Reply {
  const { method, headers } = ctx.request;
  const cached = method === 'GET' || method === 'HEAD' ? headers.get('if-none-match') : null;
  ctx.header('etag', etag);
  if (cached && tagsOf(cached).some((tag) => tag === '*' || tag.replace(/^W\//, '') === etag)) {
    return new Reply(null, { status: 304 });
  }
  return ctx.jsonText(envelope ? `{${JSON.stringify(envelope)}:${text}}` : text, status);
}
