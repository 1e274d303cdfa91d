import type { DynamicRecord, DynamicSet, ModelMeta } from '@weppy/orm';

const KEYS_PER_QUERY = 500;

/** A primary key as a filter: a value for each of its fields. */
export type RowKey = Record<string, unknown>;

/** A row's own key, in JSON form. */
export function keyOfRow(model: ModelMeta, row: DynamicRecord): RowKey {
  return Object.fromEntries(model.key.map((field) => [field.name, field.toJson(row[field.name])]));
}

/** Text that is the same for all records of one row. */
export function identityOf(model: ModelMeta, row: DynamicRecord): string {
  return JSON.stringify(keyOfRow(model, row));
}

/** Those of the rows that a set has. */
export async function within(
  set: DynamicSet,
  rows: readonly DynamicRecord[],
): Promise<DynamicRecord[]> {
  const { meta } = set.model;
  const columns = meta.key.map((field) => field.name);
  const found = new Set<string>();
  for (let start = 0; start < rows.length; start += KEYS_PER_QUERY) {
    const keys = rows.slice(start, start + KEYS_PER_QUERY).map((row) => keyOfRow(meta, row));
    // For a compound key this matches more rows than were asked about, which does no harm.
    const filter = columns.map((name) => [name, { $in: keys.map((key) => key[name]) }]);
    const matches = await set.where(Object.fromEntries(filter)).select({ columns });
    for (const match of matches) found.add(identityOf(meta, match as DynamicRecord));
  }
  return rows.filter((row) => found.has(identityOf(meta, row)));
}
