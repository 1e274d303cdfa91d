import { ruleMessages } from '../messages/catalogue.js';
import { RuleMessage } from '../messages/message.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { isWritable, writeDay } from './calendar.js';
import { conventionsOf, monthNumber } from './locale.js';
import { compileFormat, readFormatted } from './strftime.js';
import { foldTyped } from './typed-text.js';

/** Declares how dates are written. */
export interface DateOptions {
  /** A strftime pattern; ISO 8601 is accepted beside it. */
  format?: string;
  order?: 'dmy' | 'mdy';
  locale?: string;
}

type Day = string | RuleMessage | undefined;

const ISO = /^(\d{4})-(\d\d)-(\d\d)$/;
const YEAR_FIRST = /^(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)[.日일]?$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)(?:[-/.] ?| )(\d\d?)(?:[-/.] ?| )(\d\d|\d{4})\.?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? /i;
const FILLERS = new Set(['st', 'nd', 'rd', 'th', 'of', 'de', 'del', 'er', 'г']);
const UTC_MIDNIGHT = /T00:00(?::00(?:\.0+)?)?Z?$/;

function readYearLast(parts: RegExpExecArray, options: DateOptions): Day {
  const [, first, second, year = ''] = parts;
  if (year.length < 4) return new RuleMessage(ruleMessages.dateYear);
  const dmy = writeDay(Number(year), Number(second), Number(first));
  const mdy = writeDay(Number(year), Number(first), Number(second));
  const order = options.order ?? (options.locale ? conventionsOf(options.locale).order : undefined);
  if (order) return order === 'dmy' ? dmy : mdy;
  return dmy && mdy && dmy !== mdy ? new RuleMessage(ruleMessages.dateAmbiguous) : (dmy ?? mdy);
}

function readMonthName(text: string, locale: string | undefined): Day {
  if (/[^\p{L}\p{M}\d ,./-]/u.test(text)) return undefined;
  const words = (text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []).filter((w) => !FILLERS.has(w));
  const [word = ''] = words;
  const month = monthNumber(word, locale);
  if (month === undefined || words.length > 1) {
    return WEEKDAY.test(text) ? readMonthName(text.replace(WEEKDAY, ''), locale) : undefined;
  }
  const [first = '', second = '', surplus] = text.match(/\d+/g) ?? [];
  const [year, day] = first.length === 4 ? [first, second] : [second, first];
  if (surplus || day.length > 2) return undefined;
  if (year.length === 2) return new RuleMessage(ruleMessages.dateYear);
  return year.length === 4 ? writeDay(Number(year), month, Number(day)) : undefined;
}

/** Reads a day in any spelling; gives a message if it is ambiguous and undefined if it is none. */
export function readDay(text: string, options: DateOptions): Day {
  const parts = options.format ? ISO.exec(text) : (YEAR_FIRST.exec(text) ?? COMPACT.exec(text));
  if (parts) return writeDay(Number(parts[1]), Number(parts[2]), Number(parts[3]));
  if (options.format) return undefined;
  const yearLast = YEAR_LAST.exec(text);
  return yearLast ? readYearLast(yearLast, options) : readMonthName(text, options.locale);
}

/** Reads a calendar day as `YYYY-MM-DD`. */
export function parseDate(input: unknown, options: DateOptions = {}): RuleOutcome<string> {
  if (input instanceof Date && isWritable(input)) {
    // Any other instant falls on different days in different zones.
    return input.getTime() % 86_400_000 === 0
      ? accept(input.toISOString().slice(0, 10))
      : refuse(input, ruleMessages.dateWithTime);
  }
  const { format, locale } = options;
  const text = foldTyped(input, 80);
  const reading = format ? readFormatted(text, format, locale) : undefined;
  const day =
    reading === undefined ? readDay(text.replace(UTC_MIDNIGHT, ''), options) : reading?.day;
  if (typeof day === 'string') return accept(day);
  if (day) return { value: input, error: day };
  const example = format ? compileFormat(format).example : '2020-01-31';
  return refuse(input, ruleMessages.date, { example });
}
