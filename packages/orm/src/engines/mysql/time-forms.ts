import { sql } from 'kysely';
import type { CatalogueType } from '../../schema/catalogue.js';
import { exactInstant, lastTime, unusualInstant, unusualText } from '../../values/exact-instant.js';
import { readDate, readDatetime } from '../../values/stored-readers.js';
import { isDay, readTime } from '../../values/time-text.js';
import type { ColumnForm } from '../sql/column-form.js';

const MOMENT = /^(\d{4})-(0\d|1[0-2])-([0-2]\d|3[01])(?: \d\d:\d\d:\d\d(?:\.\d{1,6})?)?$/;
const LONG_TIME = /^(?:-\d\d|-?[1-7]\d\d|-?8[0-3]\d|2[4-9]|[3-9]\d)(?::[0-5]\d){2}(?:\.\d{1,6})?$/;

/** The text of a date that is on no calendar, such as `0000-00-00` or `2020-02-31`. */
function impossibleDay(input: unknown): string | undefined {
  const text = unusualText(input);
  if (text === undefined || (text[0] !== '0' && /^.{5}(?!00)..-(?!00|29|3)/.test(text))) return;
  const [found, year, month, day] = MOMENT.exec(text) ?? [];
  return found && !isDay(Number(year), Number(month), Number(day)) ? text : undefined;
}

/** The session refuses impossible dates as values, but finds them as numbers. */
export function calendarForm(
  kind: 'date' | 'datetime',
  type: CatalogueType | undefined,
): ColumnForm {
  const encode = (value: unknown): string => exactInstant(value as Date, type && (type.scale ?? 3));
  if (type && type.kind !== 'date' && type.kind !== 'datetime') return {};
  const form: ColumnForm = {
    recognize(input): unknown {
      const text = impossibleDay(input);
      return text && kind === 'datetime' ? unusualInstant(-lastTime, text) : text;
    },
    asNumber(value): string | undefined {
      const digits = impossibleDay(value)?.replace(/[-: ]/g, '');
      return type?.kind === 'date' ? digits?.slice(0, 8) : digits?.padEnd(14, '0');
    },
    // Columns like weppy's own are spared the second test, which keeps an index from giving an order.
    readsAsNull: (column) =>
      type?.scale === 3
        ? sql`(${column} is null)`
        : sql`(${column} is null or ${column} < '0000-01-01')`,
  };
  if (kind === 'date') return { ...form, decode: readDate };
  return { ...form, encode, decode: (raw) => (impossibleDay(raw) ? null : readDatetime(raw)) };
}

/** A time column also holds spans of up to 838 hours, either way. */
export function timeForm(type: CatalogueType | undefined): ColumnForm {
  const recognize = (input: unknown): string | undefined => {
    if (typeof input !== 'string' || !LONG_TIME.test(input)) return undefined;
    const lead = input.indexOf(':') - 2;
    return input.slice(0, lead) + readTime(input.slice(lead));
  };
  if (type && type.kind !== 'time') return {};
  const decode = (raw: unknown): unknown => recognize(raw) ?? readTime(String(raw));
  if (type?.scale === 3) return { decode };
  const holds = (value: unknown): boolean => (type?.scale ?? 0) > 3 || !!recognize(value);
  return { recognize, ...(type && { decode, holds }) };
}
