import type { Context } from '@weppy/app';
import type { DynamicRecord, FieldMeta } from '@weppy/orm';
import type { WriteKind } from '../input/parser.js';
import type { RestValues } from '../input/parser-options.js';
import { RestError } from '../rest-error.js';
import { keyOfRow } from '../row-identity.js';
import type { Resource } from './resource.js';

async function userKey({ guard }: Resource, owner: FieldMeta, ctx: Context): Promise<unknown> {
  const { id } = Object(await guard?.require(ctx)) as { id?: unknown };
  const { value, error } = owner.parse(id ?? null);
  if (!error && value !== null) return value;
  throw new TypeError(`The ownerField ${owner.name} needs users whose id fits that field.`);
}

/** Refuses a row that belongs to someone else, or to nobody. */
export async function checkOwner(
  resource: Resource,
  ctx: Context,
  row: DynamicRecord,
): Promise<void> {
  const { owner } = resource;
  if (!owner) return;
  const key = await userKey(resource, owner, ctx);
  const { model } = resource;
  // A policy may hide the field from the record.
  const isOwner =
    row[owner.name] === undefined
      ? await model.model
          .where(keyOfRow(model, row))
          .where({ [owner.name]: key })
          .exists()
      : owner.toJson(row[owner.name]) === owner.toJson(key);
  if (!isOwner) throw new RestError(403, { request: 'Forbidden' });
}

/** Gives a new row to the request's user, and keeps an edited one with its owner. */
export async function assignOwner(
  resource: Resource,
  ctx: Context,
  values: RestValues,
  kind: WriteKind,
): Promise<void> {
  const { owner } = resource;
  if (!owner) return;
  if (kind === 'create') values[owner.name] = await userKey(resource, owner, ctx);
  else delete values[owner.name];
}
