import type { DynamicRecord, DynamicSet, FieldMeta, ModelMeta } from '@weppy/orm';

const KEYS_PER_QUERY = 500;

/** A primary key as a filter: a value for each of its fields. */
export type RowKey = Record<string, unknown>;

/** A row's own key, in JSON form. */
export function keyOfRow(model: ModelMeta, row: DynamicRecord): RowKey {
  return Object.fromEntries(model.key.map((field) => [field.name, field.toJson(row[field.name])]));
}

/** Text that is the same for all records of one row. With no key, equal rows count as one. */
export function identityOf(model: ModelMeta, row: DynamicRecord): string {
  if (model.key.length > 0) return JSON.stringify(keyOfRow(model, row));
  return JSON.stringify(model.fields.map((field) => field.toJson(row[field.name])));
}

/** A filter that finds these rows, and perhaps others, which does no harm. */
function filterFor(model: ModelMeta, rows: readonly DynamicRecord[]): RowKey {
  const isTelling = (field: FieldMeta): boolean =>
    field.type === 'reference' && rows.every((row) => (row[field.name] ?? null) !== null);
  const fields = model.key.length > 0 ? model.key : model.fields.filter(isTelling);
  return Object.fromEntries(
    fields.map((field) => [field.name, { $in: rows.map((row) => field.toJson(row[field.name])) }]),
  );
}

/** Those of the rows that a set has. */
export async function within(
  set: DynamicSet,
  rows: readonly DynamicRecord[],
): Promise<DynamicRecord[]> {
  const { meta } = set.model;
  const columns = meta.key.length > 0 ? meta.key.map((field) => field.name) : undefined;
  const found = new Set<string>();
  for (let start = 0; start < rows.length; start += KEYS_PER_QUERY) {
    const filter = filterFor(meta, rows.slice(start, start + KEYS_PER_QUERY));
    const matches = await set.where(filter).select({ columns } as { columns: string[] });
    for (const match of matches) found.add(identityOf(meta, match as DynamicRecord));
  }
  return rows.filter((row) => found.has(identityOf(meta, row)));
}
