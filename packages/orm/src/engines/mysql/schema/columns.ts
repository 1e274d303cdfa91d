import { type ColumnDescription, type ColumnType, isNumeric } from '../../../schema/description.js';
import { valueText } from '../../../schema/value-text.js';
import { clauses, quoteName, quoteText } from '../../sql/schema/ddl.js';

// The most utf8mb4 characters that fit in InnoDB's 3,072-byte key.
const longestVarchar = 768;

const renamedTypes: Partial<Record<ColumnType, string>> = {
  text: 'longtext',
  float: 'double',
  bool: 'tinyint(1)',
  time: 'time(3)',
  datetime: 'datetime(3)',
  jsonb: 'json',
  list: 'json',
  blob: 'longblob',
  geometry: 'longtext',
  geography: 'longtext',
};

/** MySQL's type for a column. */
export function columnType(column: ColumnDescription): string {
  const { type, length = 0, precision = 0, scale = 0 } = column;
  if (type === 'string') return length > longestVarchar ? 'longtext' : `varchar(${length})`;
  if (type !== 'decimal') return renamedTypes[type] ?? type;
  if (precision > 65 || scale > 30)
    throw new Error('MySQL holds decimals of up to 65 digits, 30 of them after the point');
  return `decimal(${precision}, ${scale})`;
}

/** Whether a column is stored outside the row, so that it can be no key and has no plain default. */
export function isLarge(column: ColumnDescription): boolean {
  return ['longtext', 'longblob', 'json'].includes(columnType(column));
}

/** The literal, in standard quoting, for a value given as text. */
export function literal(text: string, column: ColumnDescription): string {
  if (column.type === 'blob') return `unhex(${quoteText(text)})`;
  return isNumeric(column) ? text : quoteText(text);
}

/** The literal for a default or a fill. */
export function constant(value: unknown, column: ColumnDescription): string {
  const sql = literal(valueText(value, column), column);
  return isLarge(column) ? `(${sql})` : sql;
}

/** A column's definition. */
export function columnSql(name: string, column: ColumnDescription): string {
  return clauses(
    `${quoteName(name)} ${columnType(column)}`,
    column.optional ? 'null' : 'not null',
    column.autoIncrement && 'auto_increment',
    column.default !== undefined && `default ${constant(column.default, column)}`,
  );
}

/** An expression that reads a column as text. */
export function asText(name: string, column: ColumnDescription): string {
  const value = quoteName(name);
  if (column.type === 'blob') return `hex(${value})`;
  const text = `cast(${value} as char character set utf8mb4)`;
  return column.type === 'time' ? `replace(${text}, '.000', '')` : text;
}
