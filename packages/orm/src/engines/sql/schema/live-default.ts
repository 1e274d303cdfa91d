import { isDeepStrictEqual } from 'node:util';
import { sameType } from '../../../schema/conversions.js';
import { type ColumnDescription, isNumeric, isText } from '../../../schema/description.js';
import { valueText } from '../../../schema/value-text.js';

// Engines print a constant with casts, brackets and escapes of their own, and `?` past U+FFFF.
const bare = (text: string): string =>
  text.replace(/[\\']/g, '').replace(/[?\u{10000}-\u{10ffff}]+/gu, '?');

/** Whether a default, as the engine prints it, is the one that a description has. */
export function isDescribedDefault(sql: string | undefined, column: ColumnDescription): boolean {
  if (sql === undefined || column.default === undefined) return false;
  const constant = sql.replace(/::[\w ]+$/, '').replace(/^\((?:_\w+)?(.*)\)$/s, '$1');
  return bare(constant) === bare(valueText(column.default, column));
}

const letters = (sql = ''): string => sql.toLowerCase().replace(/[^a-z\d]/g, '');

/**
 * Whether altering a column writes its default; otherwise the database's own (`live`) stays.
 * `written` is the default that weppy would have given the column as it was.
 */
export function writesDefault(
  from: ColumnDescription,
  to: ColumnDescription,
  live: string | undefined,
  written: string | undefined,
): boolean {
  if (!isDeepStrictEqual(from.dbDefault, to.dbDefault) && to.default === undefined) {
    // A bare `dbDefault: true` only says that there is a default, so one that others wrote stays.
    if (to.dbDefault === true) return live === undefined || isDescribedDefault(live, from);
    return (
      to.dbDefault !== undefined || from.dbDefault !== true || letters(live) === letters(written)
    );
  }
  if (!isDeepStrictEqual(from.default, to.default)) return true;
  if (sameType(from, to)) return false;
  if (to.default === undefined)
    return to.dbDefault === true && !!live && letters(live) === letters(written);
  // Each engine spells a constant of the other types in its own way, which a new type would keep.
  const spelledByEngine = !isText(from) && !isNumeric(from) && /^(\(_\w+|\()?'/.test(live ?? '');
  return spelledByEngine || isDescribedDefault(live, from);
}
