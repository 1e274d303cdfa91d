import { sameType } from '../../../schema/conversions.js';
import { defaultSqlFor, generatedSql } from '../../../schema/database-values.js';
import {
  type ColumnDescription,
  type ColumnType,
  isNumeric,
  isText,
  ownType,
} from '../../../schema/description.js';
import { checkedLabels, longestLabel } from '../../../schema/labels.js';
import { valueText } from '../../../schema/value-text.js';
import { clauses, labelCheckSql, quoteName, quoteText } from '../../sql/schema/ddl.js';

const declaredTypes: Partial<Record<ColumnType, string>> = {
  int: 'integer',
  bigint: 'bigint',
  float: 'real',
  bool: 'boolean',
  blob: 'blob',
  enum: `varchar(${longestLabel})`,
};

const now = (format: string): string => `(replace(strftime('${format}', 'now'), '.000', ''))`;
const randomHex = (digits: number): string => `substr(hex(randomblob(6)), 1, ${digits})`;

const usualDefaults: Partial<Record<ColumnType, string>> = {
  datetime: now('%Y-%m-%d %H:%M:%f'),
  date: "(date('now'))",
  time: now('%H:%M:%f'),
  uuid: `(lower(${randomHex(8)} || '-' || ${randomHex(4)} || '-4' || ${randomHex(3)} || '-' || substr('89ab', 1 + (random() & 3), 1) || ${randomHex(3)} || '-' || ${randomHex(12)}))`,
};

/** SQLite's type for a column, chosen for its affinity. */
export function columnType(column: ColumnDescription): string {
  if (column.autoIncrement) return 'integer';
  const given = ownType(column, 'sqlite');
  if (given) return given;
  if (column.type === 'decimal' && column.precision === undefined) return 'decimal';
  if (column.type === 'string') return `varchar(${column.length})`;
  if (column.type === 'decimal') return `decimal(${column.precision}, ${column.scale})`;
  return declaredTypes[column.type] ?? 'text';
}

/** The literal for a value given as text. */
export function literal(text: string, column: ColumnDescription): string {
  if (column.type === 'blob') return `x${quoteText(text)}`;
  if (column.type === 'datetime' || column.type === 'time')
    return quoteText(text.replace('.000', ''));
  return isNumeric(column) && /^-?\d[\d.e+-]*$/.test(text) ? text : quoteText(text);
}

/** The literal for a default or a fill. */
export function constant(value: unknown, column: ColumnDescription): string {
  return literal(valueText(value, column), column);
}

/** A column's default, if it has one that can be written. */
export const defaultSql = defaultSqlFor('sqlite', constant, usualDefaults);

/** A column's definition. */
export function columnSql(name: string, column: ColumnDescription): string {
  const value = defaultSql(column);
  const labels = checkedLabels(column, 'sqlite');
  return clauses(
    `${quoteName(name)} ${columnType(column)}`,
    !column.optional && 'not null',
    column.autoIncrement && 'primary key autoincrement',
    value && `default ${value}`,
    generatedSql(column, 'sqlite'),
    labels && labelCheckSql(name, labels),
  );
}

function decimalText(value: string, scale: number): string {
  const padded = `printf('%.${scale}f', ${value})`;
  const zeros = scale > 0 ? `.${'0'.repeat(scale)}` : '';
  return `case when typeof(${value}) = 'integer' then ${value} || '${zeros}' when cast(${padded} as real) = ${value} then ${padded} else cast(${value} as text) end`;
}

// SQLite's own cast writes 1.0 for 1, and 17 digits where the other engines need only 16.
function floatText(value: string): string {
  const shortest = [15, 16]
    .map((digits) => `printf('%.${digits}g', ${value})`)
    .map((text) => `when cast(${text} as real) = ${value} then ${text}`);
  return `case ${shortest.join(' ')} else cast(${value} as text) end`;
}

/** An expression that reads a column as text; a value of the wrong kind is read as it is. */
export function asText(name: string, column: ColumnDescription): string {
  const value = quoteName(name);
  if (column.type === 'blob') return `hex(${value})`;
  if (column.type === 'decimal' && column.precision === undefined)
    return `case when typeof(${value}) = 'real' then ${floatText(value)} else cast(${value} as text) end`;
  if (column.type === 'decimal') return decimalText(value, column.scale ?? 0);
  // strftime() would round what is finer than a millisecond.
  if (column.type === 'datetime')
    return `coalesce(case when ${value} not glob '*:*.[0-9][0-9][0-9][0-9]*' then strftime('%Y-%m-%d %H:%M:%f', ${value}) end, ${value})`;
  return column.type === 'float' ? floatText(value) : `cast(${value} as text)`;
}

/** An expression that gives a column's values in another type, once they are known to fit. */
export function conversion(name: string, from: ColumnDescription, to: ColumnDescription): string {
  const value = quoteName(name);
  if (sameType(from, to) || (isText(from) && isText(to))) return value;
  if (isText(to)) return from.type === 'blob' ? value : asText(name, from);
  switch (to.type) {
    case 'bool':
      return `case ${value} when 'true' then 1 when 'false' then 0 else ${value} end`;
    case 'uuid':
      return `lower(${value})`;
    case 'date':
      return `substr(${value}, 1, 10)`;
    case 'time':
      return `replace(${value}, '.000', '')`;
    case 'datetime':
      return `replace(${asText(name, to)}, '.000', '')`;
    default:
      // The new column's affinity converts numbers, and only where nothing is lost.
      return value;
  }
}
