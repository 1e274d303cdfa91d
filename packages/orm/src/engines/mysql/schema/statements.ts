import { sameType } from '../../../schema/conversions.js';
import {
  type ColumnDescription,
  columnOf,
  type ForeignKeyDescription,
  isText,
  type Table,
  tableOf,
} from '../../../schema/description.js';
import { indexName } from '../../../schema/names.js';
import type { SchemaChange } from '../../../schema/schema-dialect.js';
import type { SchemaStep, StepOf } from '../../../schema/steps.js';
import { createTableSql, foreignKeySql, primaryKeySql, quoteName } from '../../sql/schema/ddl.js';
import { standardStatement } from '../../sql/schema/standard-statements.js';
import { columnSql, constant } from './columns.js';
import { type DeclaredColumn, declare, printColumn, redeclare, translate } from './definition.js';
import { checkPrimaryKey, mysqlIndexes } from './indexes.js';

/** What the statements for a step depend on, read from the server. */
export interface MysqlCatalog {
  readonly collation: string;
  /** The column that the step alters. */
  readonly column?: DeclaredColumn;
  /** The table's columns that are stamped `on update`. */
  readonly stamped: readonly string[];
  hasIndex(name: string): boolean;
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
  const oldColumns = dropped.flatMap(([, index]) => index.hiddenColumns);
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

function alterColumn(
  step: StepOf<'alterColumn'>,
  from: ColumnDescription,
  indexes: readonly string[],
  { column: live = declare(from), stamped }: MysqlCatalog,
): string[] {
  const { definition: to, fill } = step;
  const [table, column] = [quoteName(step.table), quoteName(step.column)];
  // A column that is set to itself is not stamped.
  const unstamped = stamped
    .filter((it) => it.toLowerCase() !== step.column.toLowerCase())
    .map((it) => `, ${quoteName(it)} = ${quoteName(it)}`);
  const update = (value: string, where: string): string =>
    translate(`update ${table} set ${column} = ${value}${unstamped.join('')} where ${where}`);
  const wanted = redeclare(live, from, to);
  const modify = (declared: DeclaredColumn, more: readonly string[]): string =>
    [
      `${translate(`alter table ${table} modify column ${column}`)} ${printColumn(declared)}`,
      ...more.map(translate),
    ].join(', ');
  const text = `concat(${column})`;
  const statements: string[] = [];
  if (isText(from) && to.type === 'bool')
    statements.push(update(`if(${text} = 'true', '1', '0')`, `${text} in ('true', 'false')`));
  if (isText(from) && to.type === 'datetime')
    statements.push(update(`trim(trailing 'Z' from ${column})`, `${text} like '%Z'`));
  if (fill === undefined) statements.push(modify(wanted, indexes));
  else {
    if (!sameType(from, to)) statements.push(modify({ ...wanted, optional: true }, indexes));
    statements.push(update(constant(fill, to), `${column} is null`), modify(wanted, []));
  }
  if (from.type === 'time' && isText(to))
    statements.push(update(`replace(${column}, '.000', '')`, `${column} like '%.000'`));
  return statements;
}

function otherStatements(
  step: Exclude<SchemaStep, { kind: 'alterColumn' }>,
  { before, after }: SchemaChange,
  catalog: MysqlCatalog,
): string[] {
  const name = quoteName(step.table);
  if (step.kind === 'createTable') return [createTable(step, catalog)];
  if (step.kind === 'dropTable' || step.kind === 'renameTable') return [standardStatement(step)];
  const [old, next] = [tableOf(before, step.table), tableOf(after, step.table)];
  const alter = (clauses: readonly string[]): string[] =>
    clauses.length > 0 ? [`alter table ${name} ${clauses.join(', ')}`] : [];
  const indexes = indexClauses(old, next, catalog);
  checkPrimaryKey(next);
  switch (step.kind) {
    case 'addColumn': {
      const { column, definition, fill } = step;
      const filled = columnSql(column, { ...definition, default: fill ?? definition.default });
      return [
        ...alter([`add column ${filled}${definition.autoIncrement ? ' primary key' : ''}`]),
        ...alter(fill === undefined ? [] : [`modify column ${columnSql(column, definition)}`]),
      ];
    }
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
      return alter([
        `rename column ${quoteName(step.column)} to ${quoteName(step.to)}`,
        ...indexClauses(withHiddenColumns(old), withHiddenColumns(next), catalog),
      ]);
    }
    case 'setPrimaryKey':
      return alter([
        ...(old.primaryKey.length > 0 ? ['drop primary key'] : []),
        ...primaryKeySql(step.columns).map((key) => `add ${key}`),
      ]);
    case 'renameIndex': {
      const plain =
        mysqlIndexes(old).get(step.index)?.hiddenColumns.length === 0 &&
        catalog.hasIndex(step.index);
      return alter(
        plain ? [`rename index ${quoteName(step.index)} to ${quoteName(step.to)}`] : indexes,
      );
    }
    case 'addIndex':
    case 'dropIndex':
      return alter(indexes);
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
  const { step, before, after } = change;
  if (step.kind !== 'alterColumn') return otherStatements(step, change, catalog).map(translate);
  const [old, next] = [tableOf(before, step.table), tableOf(after, step.table)];
  checkPrimaryKey(next);
  return alterColumn(step, columnOf(old, step.column), indexClauses(old, next, catalog), catalog);
}
