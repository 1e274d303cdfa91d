import { sameType } from '../../../schema/conversions.js';
import {
  type ColumnDescription,
  columnOf,
  type ForeignKeyDescription,
  isText,
  type Table,
  tableOf,
} from '../../../schema/description.js';
import type { LabelCheck } from '../../../schema/label-checks.js';
import { changesLabels, checkedLabels, labelsToCheck } from '../../../schema/labels.js';
import { indexName } from '../../../schema/names.js';
import type { SchemaChange } from '../../../schema/schema-dialect.js';
import type { SchemaStep, StepOf } from '../../../schema/steps.js';
import {
  createTableSql,
  foreignKeySql,
  primaryKeySql,
  quoteName,
  quoteTable,
} from '../../sql/schema/ddl.js';
import { standardStatement } from '../../sql/schema/standard-statements.js';
import { columnSql, constant, defaultSql, withoutZeros } from './columns.js';
import { type DeclaredColumn, declare, printColumn, redeclare, translate } from './definition.js';
import { checkPrimaryKey, mysqlIndexes } from './indexes.js';
import { addCheck, dropChecks, newCheck, relabel, renameLabel } from './labels.js';

/** What the statements for a step depend on, read from the server. */
export interface MysqlCatalog {
  readonly collation: string;
  /** The column that the step alters. */
  readonly column?: DeclaredColumn;
  /** The table's columns that are stamped `on update`. */
  readonly stamped: readonly string[];
  /** The checks that hold the step's column to labels. */
  readonly labelChecks: readonly LabelCheck[];
  hasIndex(name: string): boolean;
  isIndexed(column: string): boolean;
  foreignKeysOn(columns: readonly string[]): string[];
  /** The names of all the database's foreign keys, in lower case. */
  readonly foreignKeyNames: readonly string[];
}

// MySQL's own names are too long for a long table name, and a name must be unique in the database,
// where a renamed table may still hold the obvious one.
function namedForeignKey(table: string, key: ForeignKeyDescription, catalog: MysqlCatalog): string {
  for (let attempt = 1; ; attempt++) {
    const name = indexName(table, [...key.columns, attempt > 1 ? `fkey${attempt}` : 'fkey']);
    if (!catalog.foreignKeyNames.includes(name.toLowerCase()))
      return `constraint ${quoteName(name)} ${foreignKeySql(key)}`;
  }
}

function createTable({ table, definition }: StepOf<'createTable'>, catalog: MysqlCatalog): string {
  checkPrimaryKey(definition);
  const indexes = [...mysqlIndexes(definition).values()];
  const items = [
    ...Object.entries(definition.columns).map(([name, column]) => columnSql(name, column)),
    ...indexes.flatMap((index) => index.hiddenColumns.map((column) => column.sql)),
    ...primaryKeySql(definition.primaryKey),
    ...indexes.map((index) => index.sql),
    ...Object.entries(definition.columns).flatMap(([name, column]) =>
      newCheck(table, name, checkedLabels(column, 'mysql')),
    ),
    ...definition.foreignKeys.map((key) => namedForeignKey(table, key, catalog)),
  ];
  return createTableSql(
    table,
    items,
    `engine = InnoDB character set utf8mb4 collate ${catalog.collation}`,
  );
}

function indexClauses(before: Table, after: Table, catalog: MysqlCatalog): string[] {
  const [old, next] = [mysqlIndexes(before), mysqlIndexes(after)];
  const dropped = [...old].filter(
    ([name, { sql }]) => next.get(name)?.sql !== sql && catalog.hasIndex(name),
  );
  const added = [...next].filter(([name, { sql }]) => old.get(name)?.sql !== sql);
  const oldColumns = dropped
    .flatMap(([, index]) => index.hiddenColumns)
    // An index that another tool made has none.
    .filter(({ name }) => catalog.isIndexed(name));
  const nextColumns = added.flatMap(([, index]) => index.hiddenColumns);
  return [
    ...dropped.map(([name]) => `drop index ${quoteName(name)}`),
    ...oldColumns
      .filter((it) => !nextColumns.some(({ name }) => name === it.name))
      .map((it) => `drop column ${quoteName(it.name)}`),
    ...nextColumns
      .filter((it) => !oldColumns.some(({ name }) => name === it.name))
      .map((it) => `add column ${it.sql}`),
    ...added.map(([, index]) => `add ${index.sql}`),
  ];
}

/** Writes the statements that change one column's rows and its definition. */
export interface ColumnStatements {
  update(value: string, where: string): string;
  modify(declared: DeclaredColumn, more: readonly string[]): string;
}

function columnStatements(
  step: { table: string; column: string },
  { stamped }: MysqlCatalog,
): ColumnStatements {
  const [table, column] = [quoteTable(step.table), quoteName(step.column)];
  // A column that is set to itself is not stamped.
  const unstamped = stamped
    .filter((it) => it.toLowerCase() !== step.column.toLowerCase())
    .map((it) => `, ${quoteName(it)} = ${quoteName(it)}`);
  const update = (value: string, where: string): string =>
    translate(`update ${table} set ${column} = ${value}${unstamped.join('')} where ${where}`);
  const modify = (declared: DeclaredColumn, more: readonly string[]): string =>
    [
      `${translate(`alter table ${table} modify column ${column}`)} ${printColumn(declared)}`,
      ...more.map(translate),
    ].join(', ');
  return { update, modify };
}

function alterColumn(
  step: StepOf<'alterColumn'>,
  from: ColumnDescription,
  indexes: readonly string[],
  catalog: MysqlCatalog,
): string[] {
  const { definition: to, fill } = step;
  const { update, modify } = columnStatements(step, catalog);
  const column = quoteName(step.column);
  const redeclared = redeclare(catalog.column ?? declare(from), from, to);
  const { declared: wanted, checks } = changesLabels(from, to)
    ? relabel(step, redeclared, from, to, catalog.labelChecks)
    : { declared: redeclared, checks: [] };
  const others = [...indexes, ...checks];
  const text = `concat(${column})`;
  const statements: string[] = [];
  if (isText(from) && to.type === 'uuid')
    statements.push(update(`lower(${text})`, `hex(${text}) <> hex(lower(${text}))`));
  if (isText(from) && to.type === 'bool')
    statements.push(update(`if(${text} = 'true', '1', '0')`, `${text} in ('true', 'false')`));
  if (isText(from) && to.type === 'datetime')
    statements.push(update(`trim(trailing 'Z' from ${column})`, `${text} like '%Z'`));
  if (fill === undefined) statements.push(modify(wanted, others));
  else {
    if (!sameType(from, to) || changesLabels(from, to))
      statements.push(modify({ ...wanted, optional: true }, others));
    statements.push(update(constant(fill, to), `${column} is null`), modify(wanted, []));
  }
  if (from.type === 'decimal' && from.precision === undefined && isText(to))
    statements.push(update(withoutZeros(column), `${column} like '%.%0'`));
  if (from.type === 'time' && isText(to))
    statements.push(update(`replace(${column}, '.000', '')`, `${column} like '%.000'`));
  return statements;
}

function addColumn(step: StepOf<'addColumn'>, catalog: MysqlCatalog): string[] {
  const { table, column, definition, fill } = step;
  const alter = `alter table ${quoteTable(table)}`;
  const check = addCheck(table, column, checkedLabels(definition, 'mysql'));
  const add = (first: ColumnDescription): string =>
    translate(
      [
        `${alter} add column ${columnSql(column, first)}${first.autoIncrement ? ' primary key' : ''}`,
        ...check,
      ].join(', '),
    );
  const finish = translate(`${alter} modify column ${columnSql(column, definition)}`);
  if (fill !== undefined) return [add({ ...definition, default: fill }), finish];
  const value = definition.dbDefault && defaultSql(definition);
  if (!value) return [add(definition)];
  // With a binary log, MySQL adds no column whose default could differ on a replica.
  return [
    add({ ...definition, optional: true, dbDefault: undefined }),
    columnStatements(step, catalog).update(value, `${quoteName(column)} is null`),
    finish,
  ];
}

function otherStatements(
  step: Exclude<SchemaStep, { kind: 'addColumn' | 'alterColumn' | 'renameLabel' }>,
  { before, after, liveIndexes }: SchemaChange,
  catalog: MysqlCatalog,
): string[] {
  const name = quoteTable(step.table);
  if (step.kind === 'createTable') return [createTable(step, catalog)];
  if (step.kind === 'dropTable' || step.kind === 'renameTable') return [standardStatement(step)];
  const [old, next] = [tableOf(before, step.table), tableOf(after, step.table)];
  const alter = (clauses: readonly string[]): string[] =>
    clauses.length > 0 ? [`alter table ${name} ${clauses.join(', ')}`] : [];
  const indexes = indexClauses(old, next, catalog);
  // The indexes that weppy would not have made, under that name or at all.
  const strangers = liveIndexes?.filter(({ name }) => !mysqlIndexes(old).has(name)) ?? [];
  switch (step.kind) {
    case 'dropColumn':
      return [standardStatement(step)];
    case 'renameColumn': {
      const withHiddenColumns = (table: Table): Table => {
        const held = mysqlIndexes(table);
        const entries = Object.entries(table.indexes).filter(
          ([it]) => held.get(it)?.hiddenColumns.length,
        );
        return { ...table, indexes: Object.fromEntries(entries) };
      };
      // MySQL renames no column that a check uses.
      const checks = catalog.labelChecks.filter((it) => it.name !== step.column);
      const column = columnOf(old, step.column);
      return alter([
        ...dropChecks(checks),
        `rename column ${quoteName(step.column)} to ${quoteName(step.to)}`,
        ...checks.flatMap((it) =>
          addCheck(step.table, step.to, labelsToCheck(column, column, it.labels, 'mysql'), it.name),
        ),
        ...indexClauses(withHiddenColumns(old), withHiddenColumns(next), catalog),
      ]);
    }
    case 'setPrimaryKey':
      return alter([
        ...(old.primaryKey.length > 0 ? ['drop primary key'] : []),
        ...primaryKeySql(step.columns).map((key) => `add ${key}`),
      ]);
    case 'renameIndex': {
      if (strangers[0])
        return alter([`rename index ${quoteName(strangers[0].name)} to ${quoteName(step.to)}`]);
      const plain =
        mysqlIndexes(old).get(step.index)?.hiddenColumns.length === 0 &&
        catalog.hasIndex(step.index);
      return alter(
        plain ? [`rename index ${quoteName(step.index)} to ${quoteName(step.to)}`] : indexes,
      );
    }
    case 'addIndex':
      return alter(indexes);
    case 'dropIndex':
      return alter([...indexes, ...strangers.map((it) => `drop index ${quoteName(it.name)}`)]);
    case 'addForeignKey':
      return alter([`add ${namedForeignKey(step.table, step.definition, catalog)}`]);
    case 'dropForeignKey':
      return alter(
        catalog.foreignKeysOn(step.columns).map((it) => `drop foreign key ${quoteName(it)}`),
      );
  }
}

/** The statements for a change: one wherever MySQL allows, as one is atomic. */
export function mysqlStatements(change: SchemaChange, catalog: MysqlCatalog): string[] {
  const { step, before, after, keySql } = change;
  if (keySql) return [`${translate(`alter table ${quoteTable(step.table)}`)} add ${keySql}`];
  if (step.kind === 'addColumn') return addColumn(step, catalog);
  if (step.kind === 'setPrimaryKey') checkPrimaryKey(tableOf(after, step.table));
  if (step.kind !== 'alterColumn' && step.kind !== 'renameLabel')
    return otherStatements(step, change, catalog).map(translate);
  const [old, next] = [tableOf(before, step.table), tableOf(after, step.table)];
  if (step.kind === 'renameLabel')
    return renameLabel(step, columnOf(old, step.column), catalog, columnStatements(step, catalog));
  const retyped = !sameType(columnOf(old, step.column), step.definition);
  if (retyped && next.primaryKey.includes(step.column)) checkPrimaryKey(next);
  return alterColumn(step, columnOf(old, step.column), indexClauses(old, next, catalog), catalog);
}
