// The values that a database makes itself: defaults that are SQL, and generated columns.
import { type ColumnDescription, type ColumnType, type EngineSql, own } from './description.js';
import { newColumns, type SchemaStep } from './steps.js';
import { tableLabel } from './table-names.js';

/** Whether `dbDefault: true` is enough for a new column: the present moment, or a random uuid. */
export function hasUsualDefault({ type }: ColumnDescription): boolean {
  return ['datetime', 'date', 'time', 'uuid'].includes(type);
}

/** One engine's expression: null where it is said to have none, and undefined where none is given. */
export function sqlFor(
  given: true | EngineSql | undefined,
  engine: string,
): string | null | undefined {
  if (given === true || given === undefined) return undefined;
  return typeof given === 'string' ? given : own(given, engine);
}

/** The option whose SQL is needed to make a column, and is not given for the engine (or for any). */
export function optionLackingSql(
  column: ColumnDescription,
  engine = '',
): 'dbDefault' | 'dbGenerated' | undefined {
  const lacks = (given: true | EngineSql | undefined): boolean =>
    engine ? given !== undefined && sqlFor(given, engine) === undefined : given === true;
  if (lacks(column.dbGenerated)) return 'dbGenerated';
  return lacks(column.dbDefault) && !hasUsualDefault(column) ? 'dbDefault' : undefined;
}

/** Says how to give the SQL of `dbDefault` or `dbGenerated`. */
export function howToGiveSql(column: string, option: 'dbDefault' | 'dbGenerated'): string {
  const example = option === 'dbDefault' ? `"upper('new')"` : `'"price" * 2'`;
  return `${column} has ${option}, and weppy cannot know its SQL. Make the column with a migration, and in that file write ${option}: ${example}, or { sqlite, postgres, mysql } with each engine's SQL (null where a trigger sets the value)`;
}

/** Whether the database gives a new column a value in the rows that exist. */
export function fillsItself(column: ColumnDescription): boolean {
  const { autoIncrement, dbDefault, dbGenerated } = column;
  return Boolean(autoIncrement || dbDefault || dbGenerated) || column.default !== undefined;
}

/** A default in an engine's SQL, given how the engine spells constants and the usual defaults. */
export function defaultSqlFor(
  engine: string,
  constant: (value: unknown, column: ColumnDescription) => string,
  usual: Partial<Record<ColumnType, string>>,
): (column: ColumnDescription) => string | undefined {
  return (column) => {
    if (column.default !== undefined) return constant(column.default, column);
    const sql = sqlFor(column.dbDefault, engine);
    if (sql === undefined) return column.dbDefault && usual[column.type];
    return sql === null ? undefined : `(${sql})`;
  };
}

/** The clause that makes a column generated, if it is. */
export function generatedSql(column: ColumnDescription, engine: string): string | undefined {
  const sql = sqlFor(column.dbGenerated, engine);
  return sql ? `generated always as (${sql}) stored` : undefined;
}

/** Throws if a step makes a column without saying how the database works out its value. */
export function checkSqlIsGiven(step: SchemaStep, engine: string): void {
  for (const [name, column] of newColumns(step)) {
    const option = optionLackingSql(column, engine);
    if (option) throw new Error(howToGiveSql(`${tableLabel(step.table)}.${name}`, option));
  }
}
