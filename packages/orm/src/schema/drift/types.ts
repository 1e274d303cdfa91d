import type { CatalogueType } from '../catalogue.js';
import { type ColumnDescription, type ColumnType, isText } from '../description.js';

const texts = ['string', 'text'] as const;
const json = ['json', 'jsonb', 'list', ...texts] as const;

/** The other kinds of column over which a field works without loss. */
const alsoReads: Partial<Record<ColumnType, readonly ColumnType[]>> = {
  string: ['text', 'enum', 'uuid'],
  text: ['string', 'enum', 'uuid'],
  enum: texts,
  uuid: texts,
  json,
  jsonb: json,
  list: json,
  geometry: ['text'],
  geography: ['text'],
};

/** Whether a column is of a kind that suits a description, whatever its size. */
export function suitsKind(column: ColumnDescription, live: CatalogueType): boolean {
  const { type, item } = column;
  const greatest = live.range?.[1];
  if (type === 'list' && item && live.item) return suitsKind({ type: item }, live.item);
  if (type === live.kind) return true;
  if (live.foreign) return isText(column) && live.kind === 'text';
  if (greatest === undefined) return alsoReads[type]?.includes(live.kind) ?? false;
  if (type === 'bool') return greatest <= 255n;
  if (type === 'int') return greatest <= Number.MAX_SAFE_INTEGER;
  return type === 'bigint' && greatest >= 2n ** 31n;
}

/** Whether a column of a suitable kind has the described length, or precision and scale. */
export function suitsSize(column: ColumnDescription, live: CatalogueType): boolean {
  if (column.type === 'decimal' && live.kind === 'decimal')
    return column.precision === undefined
      ? live.precision === undefined || column.columnType !== undefined
      : column.precision === live.precision && (column.scale ?? 0) === (live.scale ?? 0);
  if (live.kind !== 'string' || live.length === undefined) return true;
  const { length } = live;
  if (column.type === 'enum') return !column.labels?.some((label) => [...label].length > length);
  if (column.type === 'uuid') return length >= 36;
  return !isText(column) || column.length === length;
}
