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
import { createIndexSql, quoteName, quoteTable, quoteText } from '../../sql/schema/ddl.js';
import { writesDefault } from '../../sql/schema/live-default.js';
import { columnSql, columnType, constant, conversion, defaultSql, isArray } from './columns.js';

/** The statement that creates an index. */
export function indexSql(
  name: string,
  index: string,
  definition: IndexDescription,
  table: Table,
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

/** The action that gives a column its described default. */
export function setDefault(column: ColumnDescription): string {
  const value = defaultSql(column);
  return value === undefined ? 'drop default' : `set default ${value}`;
}

/** The statements that add a column and fill it. */
export function addColumn({ table, column, definition, fill }: StepOf<'addColumn'>): string[] {
  const alter = `alter table ${quoteTable(table)}`;
  const filled = columnSql(column, { ...definition, default: fill ?? definition.default });
  return [
    `${alter} add column ${filled}${definition.autoIncrement ? ' primary key' : ''}`,
    ...(fill === undefined
      ? []
      : [`${alter} alter column ${quoteName(column)} ${setDefault(definition)}`]),
  ];
}

// A `using` clause takes no subquery.
const itemsFunction = `create or replace function pg_temp.weppy_items(jsonb) returns text[] strict language sql
  as 'select array(select jsonb_array_elements_text($1))'`;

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
  const [table, column] = [quoteTable(step.table), quoteName(step.column)];
  const alter = `alter table ${table} alter column ${column}`;
  const statements: string[] = [];
  const serial = live?.identity ? undefined : live?.sequence;
  const retyped = columnType(from) !== columnType(to) && live?.type !== columnType(to);
  const newDefault = live
    ? writesDefault(from, to, live.default ?? undefined, defaultSql(from))
    : !isDeepStrictEqual(from.default, to.default) ||
      defaultSql(from) !== defaultSql(to) ||
      retyped;
  if (from.autoIncrement && !to.autoIncrement)
    statements.push(`${alter} drop ${serial ? 'default' : 'identity if exists'}`);
  // The server casts a default only where it would cast a value unasked.
  const isCast = [from, to].some((it) => it.type === 'uuid' || it.type === 'enum' || it.columnType);
  const recast = retyped && isCast && !newDefault && !serial && !to.dbGenerated && live?.default;
  if (recast || (newDefault && (from.default !== undefined || from.dbDefault)))
    statements.push(`${alter} drop default`);
  if (retyped) {
    const collate = live?.collation && isText(to) ? ` collate ${live.collation}` : '';
    if (from.type === 'list' && isArray(to) && !isArray(from)) statements.push(itemsFunction);
    const value = conversion(step.column, from, to);
    statements.push(`${alter} type ${columnType(to)}${collate} using ${value}`);
    if (recast) {
      const text = /^('(?:[^']|'')*')::[^']+$/.exec(recast)?.[1];
      statements.push(`${alter} set default ${text ?? `(${recast})::text::${columnType(to)}`}`);
    }
    if (serial && (to.type === 'int' || to.type === 'bigint'))
      statements.push(`alter sequence ${serial} as ${columnType(to)}`);
  }
  if (fill !== undefined)
    statements.push(
      `update ${table} set ${column} = ${constant(fill, to)} where ${column} is null`,
    );
  if (from.optional !== to.optional)
    statements.push(`${alter} ${to.optional ? 'drop' : 'set'} not null`);
  if (newDefault && defaultSql(to) !== undefined) statements.push(`${alter} ${setDefault(to)}`);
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
