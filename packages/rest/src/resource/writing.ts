import type { Context } from '@weppy/app';
import { type DynamicRecord, type DynamicSet, ForeignKeyViolationError } from '@weppy/orm';
import { readBody } from '../input/body.js';
import type { WriteKind } from '../input/parser.js';
import type { RestValues } from '../input/parser-options.js';
import { RestError } from '../rest-error.js';
import { keyOfRow, type RowKey } from '../row-identity.js';
import { hashEarly } from './early-hashing.js';
import type { Included } from './includes.js';
import { assignOwner, checkOwner } from './ownership.js';
import { checkIfMatch, type Representation, represent, representKey } from './representation.js';
import type { Resource } from './resource.js';
import { changesOnly, dropUntouchedInstants } from './unchanged-values.js';

/** The row that a request is about, and the set in which it must be. */
export interface Target {
  readonly set: DynamicSet;
  readonly key: RowKey;
}

/** The values that a request's body gives a row, with the owner assigned. */
export async function parseValues(
  resource: Resource,
  ctx: Context,
  kind: WriteKind,
): Promise<RestValues> {
  const { model, parser, shape, options, owner } = resource;
  const body = await readBody(ctx.request, shape.jsonField);
  const readOnly = model.policy && (await (await resource.access(ctx))?.readOnly(model));
  const values = await parser.parse(body, kind, ctx, readOnly);
  if (options.afterParseParams) await options.afterParseParams(values, ctx);
  if (owner) await assignOwner(resource, ctx, values, kind);
  return values;
}

/** The row, if this request may change it. */
export async function findChangeable(
  resource: Resource,
  ctx: Context,
  { set, key }: Target,
  action: 'update' | 'delete',
): Promise<DynamicRecord> {
  const row = await resource.find(ctx, set, key);
  await checkOwner(resource, ctx, row);
  await resource.permit(action, ctx, row);
  return row;
}

/** Runs `work` in a transaction that has locked the row and then checked the request's right to it. */
export function withLockedRow<T>(
  resource: Resource,
  ctx: Context,
  target: Target,
  action: 'update' | 'delete',
  work: (row: DynamicRecord) => Promise<T>,
): Promise<T> {
  const { model } = resource.model;
  return model.db.transaction(async () => {
    // The user's set may have joins, through which not every engine can lock.
    await model.where(target.key).first({ lock: true });
    const row = await findChangeable(resource, ctx, target, action);
    await checkIfMatch(resource, ctx, row);
    return work(row);
  });
}

async function write(
  resource: Resource,
  ctx: Context,
  values: RestValues,
  row?: DynamicRecord,
): Promise<DynamicRecord> {
  const { model } = resource;
  const recordCallbacks = resource.options.useSave ?? true;
  const options = { row, recordCallbacks, context: { explain: true } };
  const finding = resource.access(ctx);
  const access = finding && (await finding);
  // The parser has dropped these from the body, so any that are here come from the module's code.
  const serverFields = access && (await access.readOnly(model));
  const result = await (access
    ? access.rows(model).write(values, { ...options, serverFields })
    : model.model.write(values, options));
  if (result.row) return result.row;
  const { _: request, ...fields } = result.errors;
  throw new RestError(422, { ...fields, request: request ?? fields.request });
}

/**
 * Serialises a row that was just written, as a read would give it. What is stored may differ from
 * what was sent: servers reorder JSON keys and round to the column, and callbacks write too.
 */
async function representWritten(
  resource: Resource,
  ctx: Context,
  row: DynamicRecord,
  includes: readonly Included[],
): Promise<Representation> {
  const { model, options, serializer } = resource;
  if (model.policy && !(await resource.policyAllows('read', ctx, row))) {
    return representKey(resource, row);
  }
  if (!options.getRow && serializer.preload.length === 0) {
    // A hook may have put a value in the row for this one answer.
    if (!row.hasChanged) await row.refresh();
    return represent(resource, ctx, row, includes, true);
  }
  const set = (await resource.readable(ctx)).where(keyOfRow(model, row));
  const fetched = await (options.getRow?.(set, ctx) ?? set.first({ include: serializer.preload }));
  return represent(resource, ctx, fetched ?? row, includes, true);
}

/** Creates a row from the request's body. */
export async function createRow(
  resource: Resource,
  ctx: Context,
  includes: readonly Included[],
): Promise<Representation> {
  const { options, model, serializer } = resource;
  const { beforeCreate, afterCreate, getRow } = options;
  await resource.permit('create', ctx);
  const values = await parseValues(resource, ctx, 'create');
  const work = async (): Promise<Representation> => {
    if (beforeCreate) await beforeCreate(values, ctx);
    const row = await write(resource, ctx, values);
    if (afterCreate) await afterCreate(row, ctx);
    return representWritten(resource, ctx, row, includes);
  };
  const canFail =
    beforeCreate || afterCreate || getRow || !serializer.isPlain || includes.length || model.policy;
  return canFail ? model.model.db.transaction(work, { lazy: true }) : work();
}

/** Changes the fields of a row that the request's body gives. */
export async function updateRow(
  resource: Resource,
  ctx: Context,
  target: Target,
  includes: readonly Included[],
): Promise<Representation> {
  const { beforeUpdate, afterUpdate } = resource.options;
  // The lock waits for the body and for hashing, so the row is checked once before and once under it.
  const found = await findChangeable(resource, ctx, target, 'update');
  const values = await parseValues(resource, ctx, 'update');
  const withHashes = await hashEarly(resource.model, found, values);
  return withLockedRow(resource, ctx, target, 'update', async (locked) => {
    dropUntouchedInstants(resource, locked, values);
    const withoutUnchanged = changesOnly(resource, locked);
    await beforeUpdate?.(locked, values, ctx);
    for (const [name, change] of beforeUpdate ? Object.entries(locked.changes) : []) {
      // `changes` hides passwords.
      values[name] = change?.[1] === '[hidden]' ? locked[name] : change?.[1];
    }
    const row = await write(resource, ctx, withoutUnchanged(withHashes(values)), locked);
    await afterUpdate?.(row, ctx);
    return representWritten(resource, ctx, row, includes);
  });
}

/** Deletes a row. */
export async function deleteRow(resource: Resource, ctx: Context, target: Target): Promise<void> {
  const { useDestroy = true, afterDelete } = resource.options;
  await withLockedRow(resource, ctx, target, 'delete', async (row) => {
    const deleting = useDestroy ? row.destroy() : row.deleteRecord();
    const deleted = await deleting.catch((error: unknown) => {
      if (!(error instanceof ForeignKeyViolationError)) throw error;
      throw new RestError(409, { id: 'Other records refer to this one.' });
    });
    if (!deleted) throw new RestError(404);
    await afterDelete?.(row, ctx);
  });
}
