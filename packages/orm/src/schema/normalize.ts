import { checkOptions } from '../known-options.js';
import {
  type ColumnDescription,
  columnTypes,
  type ForeignKeyDescription,
  type IndexDescription,
  isSpatial,
  type Table,
  type TableDescription,
} from './description.js';
import { longestLabel } from './labels.js';
import { checkName } from './names.js';
import { plainValue, valueText } from './value-text.js';

const typeOptions: Readonly<Record<string, readonly string[]>> = {
  string: ['length'],
  int: ['autoIncrement'],
  bigint: ['autoIncrement'],
  decimal: ['precision', 'scale'],
  list: ['item', 'labels'],
  enum: ['labels'],
  geometry: ['shape', 'srid', 'dimension'],
  geography: ['shape', 'srid', 'dimension'],
};

const deleteActions = ['cascade', 'set null', 'restrict', 'no action'];

/** Copies a list of column names, or throws if it is something else. */
export function columnList(names: readonly string[]): string[] {
  if (!Array.isArray(names)) throw new Error("columns are given as a list, such as ['id']");
  for (const name of names) checkName('column', name);
  return [...names];
}

function whole(name: string, value: number | undefined, least: number, most: number): number {
  if (value !== undefined && Number.isInteger(value) && value >= least && value <= most)
    return value;
  throw new Error(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

function checkType(type: string): void {
  if (!columnTypes.some((known) => known === type)) {
    throw new Error(`"${type}" is not a column type; use one of ${columnTypes.join(', ')}`);
  }
}

/** Copies the labels of an enum, or throws if they cannot be its labels. */
export function labelList(labels: readonly string[] | undefined): string[] {
  const isLabel = (it: unknown): boolean =>
    typeof it === 'string' && !it.includes('\0') && [...it].length <= longestLabel;
  if (!Array.isArray(labels) || labels.length === 0 || !labels.every(isLabel))
    throw new Error(`labels are a list of strings of up to ${longestLabel} characters`);
  if (new Set(labels).size < labels.length) throw new Error('a label is given twice');
  return [...labels];
}

function isByEngine(value: unknown, mayBeNull: boolean): boolean {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return Object.values(value).every((it) => (typeof it === 'string' ? it : mayBeNull && !it));
}

/** The options that only an engine can read. */
function engineOptions(column: ColumnDescription): Partial<ColumnDescription> {
  const { columnType, dbDefault, dbGenerated, autoIncrement } = column;
  if (columnType !== undefined && !isByEngine(columnType, false))
    throw new Error("columnType has a type for each engine, as in { mysql: 'int unsigned' }");
  for (const [name, sql] of Object.entries({ dbDefault, dbGenerated })) {
    if (sql && sql !== true && typeof sql !== 'string' && !isByEngine(sql, true))
      throw new Error(`${name} is true, an SQL expression, or an object with one for each engine`);
  }
  const hasDefault = column.default !== undefined && column.default !== null;
  if ([hasDefault || autoIncrement, dbDefault, dbGenerated].filter(Boolean).length > 1)
    throw new Error('a column has only one of default, dbDefault, dbGenerated and autoIncrement');
  return {
    ...(columnType && Object.keys(columnType).length > 0 && { columnType: { ...columnType } }),
    ...(dbDefault && { dbDefault }),
    ...(dbGenerated && { dbGenerated }),
  };
}

function typeArguments(column: ColumnDescription): Partial<ColumnDescription> {
  if (column.type === 'string')
    return { length: whole('length', column.length ?? 255, 1, 10_485_760) };
  if (column.type === 'enum') return { labels: labelList(column.labels) };
  if (column.item === 'enum') return { item: 'enum', labels: labelList(column.labels) };
  if (column.type === 'decimal' && (column.precision ?? column.scale) !== undefined) {
    const precision = whole('precision', column.precision, 1, 1000);
    return { precision, scale: whole('scale', column.scale ?? 0, 0, precision) };
  }
  if (column.item !== undefined) {
    checkType(column.item);
    return { item: column.item };
  }
  if (!isSpatial(column)) return {};
  const shape = column.shape?.toUpperCase();
  if (shape !== undefined && !/^[A-Z]+$/.test(shape)) throw new Error(`"${shape}" is not a shape`);
  const usualSrid = column.type === 'geography' ? 4326 : 0;
  const srid = whole('srid', column.srid ?? usualSrid, 0, 999_999);
  return {
    ...(shape !== undefined && shape !== 'GEOMETRY' && { shape }),
    ...(srid !== usualSrid && { srid }),
    ...(whole('dimension', column.dimension ?? 2, 2, 3) === 3 && { dimension: 3 }),
  };
}

/** Checks a column and gives its one spelling, so that equal columns compare equal. */
export function normalizeColumn(column: ColumnDescription): ColumnDescription {
  if (typeof column !== 'object' || column === null)
    throw new Error("a column is an object, such as { type: 'int' }");
  const { type, optional, autoIncrement } = column;
  checkType(type);
  checkOptions(`a ${type} column`, column, [
    'type',
    ...(typeOptions[type] ?? []),
    'optional',
    'default',
    'columnType',
    'dbDefault',
    'dbGenerated',
  ]);
  const typed = { type, ...typeArguments(column) };
  const hasDefault = column.default !== undefined && column.default !== null;
  if (autoIncrement && (optional || hasDefault)) {
    throw new Error('an autoIncrement column cannot be optional or have a default');
  }
  if (hasDefault) valueText(column.default, typed);
  return {
    ...typed,
    ...(optional && { optional: true }),
    ...(autoIncrement && { autoIncrement: true }),
    ...(hasDefault && { default: plainValue(column.default, typed) }),
    ...engineOptions(column),
  };
}

/** Checks an index and gives its one spelling. */
export function normalizeIndex(index: IndexDescription): IndexDescription {
  checkOptions('an index', index, ['columns', 'expressions', 'unique', 'where']);
  const { columns = [], expressions = [], unique, where } = index;
  if (
    !Array.isArray(expressions) ||
    [...expressions, where ?? ''].some((sql) => typeof sql !== 'string')
  ) {
    throw new Error("an index's expressions are a list of SQL strings, and its where is one");
  }
  if (columns.length + expressions.length === 0)
    throw new Error('an index needs columns or expressions');
  return {
    ...(columns.length > 0 && { columns: columnList(columns) }),
    ...(expressions.length > 0 && { expressions: [...expressions] }),
    ...(unique && { unique: true }),
    ...(where && { where }),
  };
}

/** Checks a foreign key and gives its one spelling. */
export function normalizeForeignKey(key: ForeignKeyDescription): ForeignKeyDescription {
  checkOptions('a foreign key', key, ['columns', 'table', 'references', 'onDelete', 'unmanaged']);
  const { table, onDelete = 'no action' } = key;
  const [columns, references] = [columnList(key.columns), columnList(key.references)];
  if (columns.length === 0 || columns.length !== references.length) {
    throw new Error('a foreign key needs as many references as columns, and at least one');
  }
  if (!deleteActions.includes(onDelete))
    throw new Error(`onDelete is one of ${deleteActions.join(', ')}`);
  return {
    columns,
    table,
    references,
    ...(onDelete !== 'no action' && { onDelete }),
    ...(key.unmanaged && { unmanaged: true }),
  };
}

function normalizeEach<Value>(
  kind: string,
  record: Readonly<Record<string, Value>>,
  normalize: (value: Value) => Value,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(record).map(([name, value]) => {
      checkName(kind, name);
      try {
        return [name, normalize(value)];
      } catch (cause) {
        throw new Error(`${kind} "${name}": ${(cause as Error).message}`, { cause });
      }
    }),
  );
}

/** Checks a table and gives its one spelling. */
export function normalizeTable(table: TableDescription): Table {
  checkOptions('a table', table, ['columns', 'primaryKey', 'foreignKeys', 'indexes']);
  const columns = normalizeEach('column', table.columns ?? {}, normalizeColumn);
  const counters = Object.keys(columns).filter((name) => columns[name]?.autoIncrement);
  return {
    columns,
    primaryKey: columnList(table.primaryKey ?? counters),
    foreignKeys: (table.foreignKeys ?? []).map(normalizeForeignKey),
    indexes: normalizeEach('index', table.indexes ?? {}, normalizeIndex),
  };
}
