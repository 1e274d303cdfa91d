import { isDeepStrictEqual } from 'node:util';
import {
  type ColumnDescription,
  columnOf,
  type IndexDescription,
  isSpatial,
  isText,
  type Table,
} from '../../../schema/description.js';
import type { SchemaStep, StepOf } from '../../../schema/steps.js';
import {
  createIndexSql,
  createTableSql,
  foreignKeySql,
  primaryKeySql,
  quoteName,
  quoteText,
} from '../../sql/schema/ddl.js';
import { writesDefault } from '../../sql/schema/live-default.js';
import { columnSql, columnType, constant, conversion } from './columns.js';

/** The statement that creates an index. */
export function indexSql(
  name: string,
  table: Table,
  index: string,
  definition: IndexDescription,
): string {
  const { columns = [], unique } = definition;
  const spatial =
    !unique && columns.length > 0 && columns.every((it) => isSpatial(columnOf(table, it)));
  return createIndexSql(name, index, definition, spatial ? 'gist' : '');
}

/** The statement that installs PostGIS if a step needs it: in `public` where that is seen, for all. */
export function extensionsFor(step: SchemaStep, inPublic: boolean): string[] {
  const one = step.kind === 'addColumn' || step.kind === 'alterColumn' ? [step.definition] : [];
  const columns = step.kind === 'createTable' ? Object.values(step.definition.columns) : one;
  const sql = `create extension if not exists postgis${inPublic ? ' schema public' : ''}`;
  return columns.some(isSpatial) ? [sql] : [];
}

/** The statements that create a table and its indexes. */
export function createTable({ table, definition }: StepOf<'createTable'>): string[] {
  const { columns, primaryKey, foreignKeys, indexes } = definition;
  return [
    createTableSql(table, [
      ...Object.entries(columns).map(([name, column]) => columnSql(name, column)),
      ...primaryKeySql(primaryKey),
      ...foreignKeys.map(foreignKeySql),
    ]),
    ...Object.entries(indexes).map(([name, index]) => indexSql(table, definition, name, index)),
  ];
}

function setDefault(column: ColumnDescription): string {
  return column.default === undefined
    ? 'drop default'
    : `set default ${constant(column.default, column)}`;
}

/** The statements that add a column and fill it. */
export function addColumn({ table, column, definition, fill }: StepOf<'addColumn'>): string[] {
  const alter = `alter table ${quoteName(table)}`;
  const filled = columnSql(column, { ...definition, default: fill ?? definition.default });
  return [
    `${alter} add column ${filled}${definition.autoIncrement ? ' primary key' : ''}`,
    ...(fill === undefined
      ? []
      : [`${alter} alter column ${quoteName(column)} ${setDefault(definition)}`]),
  ];
}

/** What the database says of a column. */
export interface LiveColumn {
  readonly type: string;
  readonly default: string | null;
  /** Its collation, unless that is the type's own. */
  readonly collation: string | null;
  readonly identity: boolean;
  /** The sequence of a serial or identity column. */
  readonly sequence: string | null;
}

/** The statements that change what differs between two descriptions of a column, and no more. */
export function alterColumn(
  step: StepOf<'alterColumn'>,
  from: ColumnDescription,
  live: LiveColumn | undefined,
): string[] {
  const { definition: to, fill } = step;
  const [table, column] = [quoteName(step.table), quoteName(step.column)];
  const alter = `alter table ${table} alter column ${column}`;
  const statements: string[] = [];
  const serial = live?.identity ? undefined : live?.sequence;
  const retyped = columnType(from) !== columnType(to) && live?.type !== columnType(to);
  const newDefault = live
    ? writesDefault(from, to, live.default ?? undefined)
    : !isDeepStrictEqual(from.default, to.default) || retyped;
  if (from.autoIncrement && !to.autoIncrement)
    statements.push(`${alter} drop ${serial ? 'default' : 'identity if exists'}`);
  if (newDefault && from.default !== undefined) statements.push(`${alter} drop default`);
  if (retyped) {
    const collate = live?.collation && isText(to) ? ` collate ${live.collation}` : '';
    const value = conversion(step.column, from, to);
    statements.push(`${alter} type ${columnType(to)}${collate} using ${value}`);
    if (serial && (to.type === 'int' || to.type === 'bigint'))
      statements.push(`alter sequence ${serial} as ${columnType(to)}`);
  }
  if (fill !== undefined)
    statements.push(
      `update ${table} set ${column} = ${constant(fill, to)} where ${column} is null`,
    );
  if (from.optional !== to.optional)
    statements.push(`${alter} ${to.optional ? 'drop' : 'set'} not null`);
  if (newDefault && to.default !== undefined) statements.push(`${alter} ${setDefault(to)}`);
  if (to.autoIncrement && !from.autoIncrement && !(live?.identity || (serial && live?.default))) {
    const sequence = `pg_get_serial_sequence(${quoteText(table)}, ${quoteText(step.column)})`;
    statements.push(
      ...(serial ? [`alter sequence ${serial} owned by none`] : []),
      `${alter} add generated by default as identity`,
      `select setval(${sequence}, max(${column})) from ${table} having max(${column}) > 0`,
    );
  }
  return statements;
}
