import type { ForeignKeyDescription, IndexDescription } from '../../../schema/description.js';
import { quoteName } from '../../../schema/index-expressions.js';
import { quoteTable } from '../../../schema/table-names.js';

export { quoteName, quoteTable };

/** Quotes a string as standard SQL does. */
export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The parts that apply, with spaces between them. */
export function clauses(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** A bracketed list of quoted names. */
export function nameList(names: readonly string[]): string {
  return `(${names.map(quoteName).join(', ')})`;
}

/** A primary key as a table constraint, or none for no columns. */
export function primaryKeySql(columns: readonly string[]): string[] {
  return columns.length > 0 ? [`primary key ${nameList(columns)}`] : [];
}

/** A foreign key as a table constraint. */
export function foreignKeySql(key: ForeignKeyDescription): string {
  const action = key.onDelete ? ` on delete ${key.onDelete}` : '';
  return `foreign key ${nameList(key.columns)} references ${quoteTable(key.table)} ${nameList(key.references)}${action}`;
}

/** A bracketed list of quoted strings. */
export function textList(texts: readonly string[]): string {
  return `(${texts.map(quoteText).join(', ')})`;
}

/** The check that holds a column to some labels. */
export function labelCheckSql(column: string, labels: readonly string[], name?: string): string {
  const check = `check (${quoteName(column)} in ${textList(labels)})`;
  return name === undefined ? check : `constraint ${quoteName(name)} ${check}`;
}

/** A `create table` statement with one column or constraint a line. */
export function createTableSql(table: string, items: readonly string[], options = ''): string {
  return `create table ${quoteTable(table)} (\n  ${items.join(',\n  ')}\n)${options && ` ${options}`}`;
}

/** A `create index` statement, for engines with partial and expression indexes. */
export function createIndexSql(
  table: string,
  name: string,
  index: IndexDescription,
  method = '',
): string {
  const { columns = [], expressions = [], unique, where } = index;
  const parts = [...columns.map(quoteName), ...expressions.map((sql) => `(${sql})`)];
  return clauses(
    `create ${unique ? 'unique ' : ''}index ${quoteName(name)} on ${quoteTable(table)}`,
    method && `using ${method}`,
    `(${parts.join(', ')})`,
    where && `where ${where}`,
  );
}
