import { isDeepStrictEqual } from 'node:util';
import type { CatalogueIndex } from '../../../schema/catalogue.js';
import { sameType } from '../../../schema/conversions.js';
import { type ColumnDescription, columnOf, tableOf } from '../../../schema/description.js';
import { tokenize } from '../../../schema/index-expressions.js';
import { changesLabels } from '../../../schema/labels.js';
import { sameNames } from '../../../schema/live-names.js';
import type { SchemaChange, SchemaSession } from '../../../schema/schema-dialect.js';
import type { StepOf } from '../../../schema/steps.js';
import { foreignKeySql, nameList, quoteName, quoteText } from '../../sql/schema/ddl.js';
import { writesDefault } from '../../sql/schema/live-default.js';
import { columnSql, constant, conversion, defaultSql } from './columns.js';
import {
  type DeclaredColumn,
  type DeclaredTable,
  parseColumn,
  parseTable,
  printTable,
} from './definition.js';
import { changeLabelCheck, renameLabel } from './labels.js';

const scratchName = 'weppy_rebuilt_table';

/** Whether SQLite's `alter table` cannot make a change, so that the table has to be copied. */
export function needsRebuild({ step, before, liveIndexes }: SchemaChange): boolean {
  if (step.kind === 'dropIndex') return liveIndexes?.some((it) => it.isConstraint) ?? false;
  if (step.kind === 'dropColumn')
    return tableOf(before, step.table).primaryKey.includes(step.column);
  if (step.kind !== 'addColumn')
    return [
      'alterColumn',
      'renameLabel',
      'setPrimaryKey',
      'addForeignKey',
      'dropForeignKey',
    ].includes(step.kind);
  const { definition, fill } = step;
  if (definition.dbDefault || definition.dbGenerated) return true;
  return fill !== undefined || (definition.default === undefined && !definition.optional);
}

function declared(table: DeclaredTable, name: string): DeclaredColumn {
  const column = table.columns.find((it) => it.name.toLowerCase() === name.toLowerCase());
  if (!column) throw new Error(`the table in the database has no column "${name}"`);
  return column;
}

/** The column that is another name for the rowid: an `integer` that is the whole key. */
function rowidColumn({ columns, constraints }: DeclaredTable): DeclaredColumn | undefined {
  const key = constraints.find((it) => it.kind === 'primary')?.columns;
  return columns.find(
    ({ name, type, clauses }) =>
      type.toLowerCase() === 'integer' &&
      (clauses.some((it) => it.kind === 'primary') || isDeepStrictEqual(key, [name.toLowerCase()])),
  );
}

function removePrimaryKey(table: DeclaredTable): void {
  table.constraints = table.constraints.filter((it) => it.kind !== 'primary');
  for (const column of table.columns)
    column.clauses = column.clauses.filter((it) => it.kind !== 'primary');
}

function setPrimaryKey(table: DeclaredTable, columns: readonly string[]): void {
  removePrimaryKey(table);
  if (columns.length > 0)
    table.constraints.unshift({
      kind: 'primary',
      sql: `primary key ${nameList(columns)}`,
      columns: columns.map((it) => it.toLowerCase()),
    });
}

function alterColumn(
  table: DeclaredTable,
  step: StepOf<'alterColumn'>,
  from: ColumnDescription,
): string {
  const { definition: to, fill } = step;
  const column = declared(table, step.column);
  const wanted = parseColumn(columnSql(step.column, to));
  const replace = (...kinds: string[]): void => {
    column.clauses = [
      ...wanted.clauses.filter((it) => kinds.includes(it.kind)),
      ...column.clauses.filter((it) => !kinds.includes(it.kind)),
    ];
  };
  // Under another type name a key would stop numbering new rows, which weppy's plain keys never need.
  const plainKey = table.constraints.some(
    (it) => it.sql === `primary key ${nameList([column.name])}`,
  );
  const staysRowid = to.type === 'bigint' && rowidColumn(table) === column && !plainKey;
  if ((!sameType(from, to) && !staysRowid) || from.autoIncrement !== to.autoIncrement)
    column.type = wanted.type;
  const live = column.clauses.find((it) => it.kind === 'default')?.sql.replace(/^default\s*/i, '');
  if (writesDefault(from, to, live, defaultSql(from))) replace('default');
  if (changesLabels(from, to)) changeLabelCheck(table, column, from, to);
  if (from.autoIncrement !== to.autoIncrement) {
    setPrimaryKey(table, to.autoIncrement ? [] : [step.column]);
    replace('primary');
  }
  if (from.optional !== to.optional) replace('not', 'null');
  const value = conversion(step.column, from, to);
  return fill === undefined ? value : `coalesce(${value}, ${constant(fill, to)})`;
}

/** A table's foreign key on some columns, as a table constraint. */
export function foreignKeyIn(table: DeclaredTable, columns: readonly string[]): string | undefined {
  const whole = table.constraints.find(
    (it) => it.kind === 'foreign' && sameNames(it.columns ?? [], columns),
  );
  const column = table.columns.find((it) => sameNames([it.name], columns));
  const onColumn = column?.clauses.find((it) => it.kind === 'references');
  const tokens = tokenize(onColumn?.sql ?? '');
  const at = tokens.findIndex((token) => token.toLowerCase() === 'references');
  return (
    whole?.sql ??
    (onColumn && tokens.toSpliced(at, 0, `foreign key ${nameList(columns)} `).join(''))
  );
}

function dropForeignKey(table: DeclaredTable, columns: readonly string[]): void {
  const names = columns.map((name) => name.toLowerCase());
  table.constraints = table.constraints.filter(
    (it) => it.kind !== 'foreign' || !isDeepStrictEqual(it.columns, names),
  );
  if (names.length > 1) return;
  const column = declared(table, names[0] ?? '');
  column.clauses = column.clauses.filter((it) => it.kind !== 'references');
}

function dropUnique(table: DeclaredTable, { parts }: CatalogueIndex): void {
  const names = parts.map(({ column = '' }) => column);
  table.constraints = table.constraints.filter(
    (it) => it.kind !== 'unique' || !sameNames(it.columns ?? [], names),
  );
  if (names.length > 1) return;
  const column = declared(table, names[0] ?? '');
  column.clauses = column.clauses.filter((it) => it.kind !== 'unique');
}

/** Edits a table's declaration, and gives the expression that fills each column of the copy. */
function edit(
  table: DeclaredTable,
  { step, before, liveIndexes = [], keySql }: SchemaChange,
): Map<string, string> {
  const stored = table.columns.filter(
    ({ clauses }) => !clauses.some((it) => it.kind === 'generated' || it.kind === 'as'),
  );
  const values = new Map(stored.map(({ name }) => [name, quoteName(name)]));
  if (step.kind === 'addColumn') {
    table.columns.push(parseColumn(columnSql(step.column, step.definition)));
    if (step.fill !== undefined) values.set(step.column, constant(step.fill, step.definition));
  } else if (step.kind === 'alterColumn') {
    const from = columnOf(tableOf(before, step.table), step.column);
    const [{ name }, value] = [declared(table, step.column), alterColumn(table, step, from)];
    if (values.has(name)) values.set(name, value);
  } else if (step.kind === 'renameLabel') {
    const column = declared(table, step.column);
    const from = columnOf(tableOf(before, step.table), step.column);
    const value = renameLabel(table, column, from, step);
    if (values.has(column.name)) values.set(column.name, value);
  } else if (step.kind === 'dropIndex') {
    for (const index of liveIndexes) if (index.isConstraint) dropUnique(table, index);
  } else if (step.kind === 'dropColumn') {
    const column = declared(table, step.column);
    removePrimaryKey(table);
    table.columns = table.columns.filter((it) => it !== column);
    values.delete(column.name);
  } else if (step.kind === 'setPrimaryKey') setPrimaryKey(table, step.columns);
  else if (step.kind === 'dropForeignKey') dropForeignKey(table, step.columns);
  else if (step.kind === 'addForeignKey')
    table.constraints.push({ kind: 'foreign', sql: keySql ?? foreignKeySql(step.definition) });
  // Full-text indexes, among others, know rows by their rowid.
  const named = table.columns.some((it) => it.name.toLowerCase() === '_rowid_');
  if (!named && !rowidColumn(table) && !/\bwithout\b/i.test(table.options))
    values.set('_rowid_', '_rowid_');
  return values;
}

/**
 * Makes a change by copying the table, starting from the statement in the database so that what
 * was added by hand survives. Foreign keys must be off, or dropping the old table would cascade.
 */
export async function rebuildTable(session: SchemaSession, change: SchemaChange): Promise<void> {
  const objects = await session.query<{ type: string; name: string; sql: string }>(
    `select type, name, sql from sqlite_master
     where tbl_name = ${quoteText(change.step.table)} collate nocase and sql is not null order by rowid`,
  );
  const original = objects.find((object) => object.type === 'table');
  if (!original) throw new Error(`the database has no table "${change.step.table}"`);
  const table = parseTable(original.sql);
  const counted = (): boolean =>
    [...table.columns.flatMap((it) => it.clauses), ...table.constraints].some(
      (it) => it.kind === 'primary' && /\bautoincrement\b/i.test(it.sql),
    );
  const wasCounted = counted();
  const values = edit(table, change);
  const [name, scratch] = [quoteName(original.name), quoteName(scratchName)];

  await session.execute(printTable(scratchName, table));
  if (wasCounted && counted()) {
    await session.execute(
      `insert into sqlite_sequence (name, seq) select '${scratchName}', seq from sqlite_sequence where name = ${quoteText(original.name)}`,
    );
  }
  // `or abort` overrides a column's own `on conflict ignore`, which would skip rows.
  await session.execute(
    `insert or abort into ${scratch} ${nameList([...values.keys()])} select ${[...values.values()].join(', ')} from ${name}`,
  );
  await session.execute(`drop table ${name}`);
  // Otherwise the rename is refused while views and triggers name the table that was just dropped.
  await session.execute('pragma legacy_alter_table = on');
  try {
    await session.execute(`alter table ${scratch} rename to ${name}`);
  } finally {
    await session.execute('pragma legacy_alter_table = off');
  }
  const dropped = change.liveIndexes?.map((index) => index.name) ?? [];
  for (const object of objects)
    if (object !== original && !dropped.includes(object.name)) await session.execute(object.sql);
}
