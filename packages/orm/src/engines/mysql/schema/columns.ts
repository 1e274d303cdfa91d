import { defaultSqlFor, generatedSql } from '../../../schema/database-values.js';
import {
  type ColumnDescription,
  type ColumnType,
  isNumeric,
  ownType,
} from '../../../schema/description.js';
import { longestLabel } from '../../../schema/labels.js';
import { valueText } from '../../../schema/value-text.js';
import { clauses, quoteName, quoteText, textList } from '../../sql/schema/ddl.js';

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
  uuid: 'char(36)',
  enum: `varchar(${longestLabel})`,
};

const usualDefaults: Partial<Record<ColumnType, string>> = {
  datetime: '(utc_timestamp(3))',
  date: '(utc_date())',
  time: '(utc_time(3))',
  uuid: '(uuid())',
};

/** The most digits that a decimal has, and the most of them after the point. */
export const widestDecimal = { precision: 65, scale: 30 };

/** MySQL's type for a column. */
export function columnType(column: ColumnDescription): string {
  const {
    type,
    length = 0,
    precision = widestDecimal.precision,
    scale = widestDecimal.scale,
  } = column;
  const given = ownType(column, 'mysql');
  const native = /^(enum|set)\b/i.exec(given ?? '')?.[0];
  if (given) return native && column.labels ? `${native}${textList(column.labels)}` : given;
  if (type === 'string') return length > longestVarchar ? 'longtext' : `varchar(${length})`;
  if (type !== 'decimal') return renamedTypes[type] ?? type;
  if (precision > widestDecimal.precision || scale > widestDecimal.scale)
    throw new Error('MySQL holds decimals of up to 65 digits, 30 of them after the point');
  return `decimal(${precision}, ${scale})`;
}

/** Whether a column is stored outside the row, so that it can be no key and has no plain default. */
export function isLarge(column: ColumnDescription): boolean {
  return /^(\w*text|\w*blob|json)\b/i.test(columnType(column));
}

/** The literal, in standard quoting, for a value given as text. */
export function literal(text: string, column: ColumnDescription): string {
  if (column.type === 'blob') return `unhex(${quoteText(text)})`;
  return isNumeric(column) ? text : quoteText(text);
}

/** The literal for a default or a fill. */
export function constant(value: unknown, column: ColumnDescription): string {
  const text = valueText(value, column);
  if (column.type === 'list' && /^set\b/i.test(columnType(column)))
    return quoteText(JSON.parse(text).join(','));
  const sql = literal(text, column);
  return isLarge(column) ? `(${sql})` : sql;
}

/** A column's default, if it has one that can be written. */
export const defaultSql = defaultSqlFor('mysql', constant, usualDefaults);

/** A column's definition. */
export function columnSql(name: string, column: ColumnDescription): string {
  const value = defaultSql(column);
  return clauses(
    `${quoteName(name)} ${columnType(column)}`,
    // MariaDB lets a generated column say nothing about nulls.
    generatedSql(column, 'mysql') ?? (column.optional ? 'null' : 'not null'),
    column.autoIncrement && 'auto_increment',
    value && `default ${value}`,
  );
}

/** The text of a decimal without the zeros that end its fraction. */
export function withoutZeros(text: string): string {
  return `if(${text} like '%.%', trim(trailing '.' from trim(trailing '0' from ${text})), ${text})`;
}

/** An expression that reads a column as text. */
export function asText(name: string, column: ColumnDescription): string {
  const value = quoteName(name);
  if (column.type === 'blob') return `hex(${value})`;
  const text = `cast(${value} as char character set utf8mb4)`;
  if (column.type === 'decimal' && column.precision === undefined) return withoutZeros(text);
  return column.type === 'time' ? `replace(${text}, '.000', '')` : text;
}
