import { sameType } from '../../../schema/conversions.js';
import {
  type ColumnDescription,
  type ColumnType,
  isNumeric,
  isText,
} from '../../../schema/description.js';
import { valueText } from '../../../schema/value-text.js';
import { clauses, quoteName, quoteText } from '../../sql/schema/ddl.js';

const declaredTypes: Partial<Record<ColumnType, string>> = {
  int: 'integer',
  bigint: 'bigint',
  float: 'real',
  bool: 'boolean',
  blob: 'blob',
};

/** SQLite's type for a column, chosen for its affinity. */
export function columnType(column: ColumnDescription): string {
  if (column.autoIncrement) return 'integer';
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

/** A column's definition. */
export function columnSql(name: string, column: ColumnDescription): string {
  return clauses(
    `${quoteName(name)} ${columnType(column)}`,
    !column.optional && 'not null',
    column.autoIncrement && 'primary key autoincrement',
    column.default !== undefined && `default ${constant(column.default, column)}`,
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
