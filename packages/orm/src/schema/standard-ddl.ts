import type { ForeignKeyDescription, IndexDescription } from './description.js';
import { quoteName } from './sql-text.js';

/** A bracketed list of quoted names. */
export function nameList(names: readonly string[]): string {
  return `(${names.map(quoteName).join(', ')})`;
}

/** A foreign key as a table constraint. */
export function foreignKeySql(key: ForeignKeyDescription): string {
  const action = key.onDelete ? ` on delete ${key.onDelete}` : '';
  return `foreign key ${nameList(key.columns)} references ${quoteName(key.table)} ${nameList(key.references)}${action}`;
}

/** A `create table` statement with one column or constraint a line. */
export function createTableSql(table: string, items: readonly string[], options = ''): string {
  return `create table ${quoteName(table)} (\n  ${items.join(',\n  ')}\n)${options && ` ${options}`}`;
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
  return [
    `create ${unique ? 'unique ' : ''}index ${quoteName(name)} on ${quoteName(table)}`,
    method && `using ${method}`,
    `(${parts.join(', ')})`,
    where && `where ${where}`,
  ]
    .filter(Boolean)
    .join(' ');
}
