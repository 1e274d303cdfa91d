import { type AnyModel, ModelRecord } from '@weppy/orm';

/** Whether a value is a row of the model's own table; a subclass has other rows with the same keys. */
export function isRowOf<M extends AnyModel & { prototype: object }>(
  model: M,
  value: unknown,
): value is M['prototype'] {
  if (!(value instanceof ModelRecord)) return false;
  return (value.constructor as unknown as AnyModel).meta === model.meta;
}

/** Whether a value of unknown origin is a `belongsTo` field's, and so safe to `load`. */
export function isReference(value: unknown): boolean {
  const { load, toJSON } = Object(value) as Record<string, unknown>;
  if (typeof load !== 'function' || typeof toJSON !== 'function') return false;
  return !(value instanceof ModelRecord) && Object.keys(value as object).join() === 'id';
}

/** Loads a reference, as only its row shows whether its key is a user's or a group's. */
export async function dereference(value: unknown): Promise<unknown> {
  const load =
    value instanceof ModelRecord ? undefined : (value as { load?: unknown } | null)?.load;
  return typeof load === 'function' ? load.call(value) : value;
}
