import type { DynamicSet, FieldMeta } from '@weppy/orm';

const NUMERIC = ['int', 'bigint', 'float', 'decimal'];

/** The aggregates of a column, on a model that is known only at run time. */
type Column = Record<'min' | 'max' | 'avg' | 'count', () => unknown> & { isNull(): Column };
type Columns = Record<string, Column>;

type Selector = { select(options: object): Promise<Record<string, unknown>[]> };

// A set with joins may meet a row several times.
const eachOnce = (set: DynamicSet): Selector => set.model.where(set) as Selector;

/** A value of a field, and how many rows have it. */
export interface Group {
  value: unknown;
  count: number;
}

/** Whether a field has a minimum and a maximum. */
export function isMeasurable({ type }: FieldMeta): boolean {
  return NUMERIC.includes(type) || type === 'date' || type === 'time' || type === 'datetime';
}

/** Counts the rows for each value of a field; `orderBy` has `count` and `value`, as in a sort. */
export async function groupRows(
  set: DynamicSet,
  field: FieldMeta,
  orderBy: readonly string[],
): Promise<Group[]> {
  const { name, model } = field;
  const [key] = model.key;
  const neverNull = (row: Columns): Column | undefined =>
    key ? row[key.name] : row[name]?.isNull();
  const rows = await eachOnce(set).select({
    columns: (row: Columns) => ({ value: row[name], count: neverNull(row)?.count() }),
    groupBy: name,
    orderBy: orderBy.includes('-value') ? `-${name}` : name,
  });
  const groups = Array.from(rows, (row) => ({
    value: field.toJson(row.value),
    count: Number(row.count),
  }));
  if (orderBy[0] === 'count') return groups.sort((a, b) => a.count - b.count);
  return orderBy[0] === '-count' ? groups.sort((a, b) => b.count - a.count) : groups;
}

function averageJson({ type }: FieldMeta, average: unknown): unknown {
  if (average === null || average === undefined) return null;
  if (type === 'int') return Math.trunc(Number(average));
  if (type !== 'bigint') return type === 'float' ? Number(average) : String(average);
  if (typeof average === 'number') return String(BigInt(Math.trunc(average)));
  return String(average).replace(/\..*/, '');
}

/** The minimum, the maximum and the average of each field, from one query. */
export async function measureRows(
  set: DynamicSet,
  fields: readonly FieldMeta[],
): Promise<Record<string, unknown>> {
  const columns = (row: Columns): object =>
    Object.fromEntries(
      fields.flatMap(({ name, type }, index) => [
        [`min${index}`, row[name]?.min()],
        [`max${index}`, row[name]?.max()],
        ...(NUMERIC.includes(type) ? [[`avg${index}`, row[name]?.avg()]] : []),
      ]),
    );
  const [found = {}] = await eachOnce(set).select({ columns });
  const entries = fields.map((field, index) => [
    field.name,
    {
      min: field.toJson(found[`min${index}`]),
      max: field.toJson(found[`max${index}`]),
      avg: averageJson(field, found[`avg${index}`]),
    },
  ]);
  return Object.fromEntries(entries);
}
