import { tableLabel } from './table-names.js';

/** The kinds of column, named the same on every engine. */
export const columnTypes = [
  'string',
  'text',
  'int',
  'bigint',
  'float',
  'bool',
  'decimal',
  'date',
  'time',
  'datetime',
  'json',
  'jsonb',
  'list',
  'blob',
  'geometry',
  'geography',
  'uuid',
  'enum',
] as const;

/** A kind of column. */
export type ColumnType = (typeof columnTypes)[number];

/** An SQL expression with standard quoting, or one for each engine, with null for none. */
export type EngineSql = string | Readonly<Record<string, string | null>>;

/** A column, described for no engine in particular. */
export interface ColumnDescription {
  readonly type: ColumnType;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly item?: ColumnType;
  /** The labels of an enum, or of a list of them. */
  readonly labels?: readonly string[];
  readonly shape?: string;
  readonly srid?: number;
  readonly dimension?: 2 | 3;
  readonly optional?: boolean;
  readonly autoIncrement?: boolean;
  readonly default?: unknown;
  /** The column's type on the engines named, in place of the usual one. */
  readonly columnType?: Readonly<Record<string, string>>;
  /** A default that the database works out; `true` is the one it has, or the usual one of the type. */
  readonly dbDefault?: true | EngineSql;
  /** The expression of a generated column; `true` for a column that has one already. */
  readonly dbGenerated?: true | EngineSql;
}

/** An index; `expressions` and `where` are SQL with double-quoted names on every engine. */
export interface IndexDescription {
  readonly columns?: readonly string[];
  readonly expressions?: readonly string[];
  readonly unique?: boolean;
  readonly where?: string;
}

/** A foreign key from `columns` to the `references` columns of `table`. */
export interface ForeignKeyDescription {
  readonly columns: readonly string[];
  readonly table: string;
  readonly references: readonly string[];
  readonly onDelete?: 'cascade' | 'set null' | 'restrict' | 'no action';
  /** Set when `table` is one that the migrations do not make. */
  readonly unmanaged?: boolean;
}

/** A table with its keys and indexes. */
export interface TableDescription {
  readonly columns: Readonly<Record<string, ColumnDescription>>;
  readonly primaryKey?: readonly string[];
  readonly foreignKeys?: readonly ForeignKeyDescription[];
  readonly indexes?: Readonly<Record<string, IndexDescription>>;
}

/** A table description with nothing left out. */
export type Table = Required<TableDescription>;

/** Every table of a database, by name. */
export type Schema = ReadonlyMap<string, Table>;

/** Reads an entry without seeing inherited ones such as `constructor`. */
export function own<Value>(
  record: Readonly<Record<string, Value>>,
  key: string,
): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Finds a table, or throws. */
export function tableOf(schema: Schema, name: string): Table {
  const table = schema.get(name);
  if (table) return table;
  const meant = [...schema.keys()].find((it) => tableLabel(it) === name);
  const hint = meant ? `; with its schema it is written '${meant}'` : '';
  throw new Error(`there is no table "${name}" at this point${hint}`);
}

/** Finds a column, or throws. */
export function columnOf(table: Table, name: string): ColumnDescription {
  const column = own(table.columns, name);
  if (column) return column;
  throw new Error(`there is no column "${name}" among ${Object.keys(table.columns).join(', ')}`);
}

/** Finds an index, or throws. */
export function indexOf(table: Table, name: string): IndexDescription {
  const index = own(table.indexes, name);
  if (!index) throw new Error(`there is no index "${name}" at this point`);
  return index;
}

/** A column's type with its arguments, such as `decimal(10, 2)`; equal for equal types. */
export function typeLabel(column: ColumnDescription): string {
  const { type, length, precision, scale, item, shape, srid, dimension } = column;
  const details = [
    length,
    precision,
    scale,
    item,
    shape,
    srid,
    dimension && `${dimension}D`,
  ].filter((it) => it !== undefined);
  return details.length > 0 ? `${type}(${details.join(', ')})` : type;
}

/** The type that a column asks for on one engine, if not the usual one. */
export function ownType(column: ColumnDescription, engine: string): string | undefined {
  return column.columnType && own(column.columnType, engine);
}

/** Whether a column holds text. */
export function isText({ type }: ColumnDescription): boolean {
  return type === 'string' || type === 'text';
}

/** Whether a column holds numbers, counting booleans as 0 and 1. */
export function isNumeric({ type }: ColumnDescription): boolean {
  return ['int', 'bigint', 'float', 'decimal', 'bool'].includes(type);
}

/** Whether a column holds JSON. */
export function isJson({ type }: ColumnDescription): boolean {
  return type === 'json' || type === 'jsonb' || type === 'list';
}

/** Whether a column holds shapes. */
export function isSpatial({ type }: ColumnDescription): boolean {
  return type === 'geometry' || type === 'geography';
}
