import type { Context } from '@weppy/app';
import type { DynamicRecord, ModelMeta } from '@weppy/orm';
import type { RestOperation } from '../description/route-description.js';
import { readBody } from '../input/body.js';
import { hashesOf } from '../output/password-hashes.js';
import { publicResult } from '../output/public-value.js';
import { represent } from '../resource/representation.js';
import { findChangeable, withLockedRow } from '../resource/writing.js';
import type { RestModule } from './module-types.js';
import type { ModuleRequests } from './requests.js';

type Handler = (ctx: Context, given: object) => unknown;

/** A row's key, which is its `id` unless that is the name of an ordinary field. */
function keyOf(model: ModelMeta, row: DynamicRecord): unknown {
  if (model.field('id')?.primaryKey !== false) return row.id;
  const parts = model.key.map((field) => field.parse(row[field.name]).value);
  return parts.length === 1 ? parts[0] : parts;
}

/** Runs the user's handler for an operation, after all that the module's own would check. */
export async function runHandler(
  requests: ModuleRequests,
  rest: RestModule,
  operation: RestOperation,
  ctx: Context,
): Promise<unknown> {
  const { resource, settings } = requests;
  const handler = settings.handlers?.[operation] as Handler;
  const run = async (given: object, row?: DynamicRecord): Promise<unknown> => {
    const rid = row && keyOf(resource.model, row);
    const result = await handler(ctx, { rest, ...given, ...(row && { row, rid }) });
    return publicResult(result, ctx, row ? hashesOf(resource.model, row) : []);
  };
  if (operation === 'create') {
    await resource.permit('create', ctx);
    ctx.status = 201;
    return run({ dbset: await resource.rows(ctx) });
  }
  if (operation === 'read' || operation === 'update' || operation === 'delete') {
    const target = await requests.target(ctx);
    const given = { dbset: target.set };
    if (operation === 'read') {
      const row = await resource.find(ctx, target.set, target.key);
      ctx.header('etag', (await represent(resource, ctx, row)).etag);
      return run(given, row);
    }
    if (operation === 'update') {
      await findChangeable(resource, ctx, target, operation);
      // The body must arrive before the lock is taken; its faults come back when it is parsed.
      await readBody(ctx.request).catch(() => undefined);
    }
    return withLockedRow(resource, ctx, target, operation, (row) => run(given, row));
  }
  const field = operation === 'group' && { field: requests.groupField(ctx).name };
  const fields = operation === 'stats' && {
    fields: requests.statsFields(ctx).map((it) => it.name),
  };
  return run({ ...field, ...fields, dbset: await requests.filtered(ctx) });
}
