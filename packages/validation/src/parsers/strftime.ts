import { mistake } from '../mistakes.js';
import { writeDay } from './calendar.js';
import { monthNumber } from './locale.js';
import { memoize } from './memoize.js';
import { readTime } from './time.js';

/** A date and time as written, before any time zone is applied. */
export interface Reading {
  day: string;
  time?: string;
  offset?: string;
}

const WORD = '[\\p{L}\\p{M}]+';

/** For each directive: the part that it gives, what it matches, and an example. */
const DIRECTIVES: Readonly<Record<string, [part: string, pattern: string, example: string]>> = {
  Y: ['year', '\\d{4}', '2020'],
  y: ['year', '\\d\\d', '20'],
  m: ['month', '\\d\\d?', '01'],
  b: ['month', WORD, 'Jan'],
  B: ['month', WORD, 'January'],
  d: ['day', '\\d\\d?', '31'],
  a: ['weekday', WORD, 'Fri'],
  A: ['weekday', WORD, 'Friday'],
  H: ['hour', '\\d\\d?', '15'],
  I: ['hour', '\\d\\d?', '03'],
  p: ['half', '[ap]m', 'PM'],
  M: ['minute', '\\d\\d', '30'],
  S: ['second', '\\d\\d', '00'],
  f: ['fraction', '\\d{1,6}', '000'],
  z: ['offset', 'Z|[+-]\\d\\d:?\\d\\d', '+0000'],
};

/** Compiles a strftime pattern, and throws if it could not describe a day. */
export const compileFormat: (format: string) => { expression: RegExp; example: string } = memoize(
  (format) => {
    const parts = new Set<string>();
    const source = format.replace(/%(.?)|[$()*+.?[\\\]^{|}]/g, (whole, letter?: string) => {
      if (letter === undefined) return `\\${whole}`;
      if (letter === '%') return '%';
      const known = Object.keys(DIRECTIVES).join(' %');
      const [part, pattern] =
        DIRECTIVES[letter] ?? mistake(`format "${format}" has ${whole}. Use %${known} or %%.`);
      if (parts.has(part)) mistake(`format "${format}" gives the ${part} twice.`);
      parts.add(part);
      return `(?<${part}>${pattern})`;
    });
    if (!parts.has('year') || !parts.has('month') || !parts.has('day')) {
      mistake(`format "${format}" needs a year, a month and a day, as in "%d/%m/%Y".`);
    }
    if (format.includes('%I') !== parts.has('half')) {
      mistake(`format "${format}" needs %I and %p together, or %H alone.`);
    }
    return {
      expression: new RegExp(`^${source.trim().replace(/\s+/g, ' ')}$`, 'iu'),
      example: format.replace(/%(.)/g, (_, letter: string) => DIRECTIVES[letter]?.[2] ?? '%'),
    };
  },
);

/** Reads text by a pattern: undefined if it has another shape, null if there is no such moment. */
export function readFormatted(
  text: string,
  format: string,
  locale: string | undefined,
): Reading | null | undefined {
  const parts = compileFormat(format).expression.exec(text)?.groups;
  if (!parts) return undefined;
  const { year = '', month = '', hour, minute = '00', second = '00', fraction = '0' } = parts;
  // POSIX puts 69 to 99 in the twentieth century.
  const century = year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900;
  const monthIndex = monthNumber(month, locale) ?? Number(month);
  const day = writeDay(century + Number(year), monthIndex, Number(parts.day));
  const time = readTime(`${hour ?? 0}:${minute}:${second}.${fraction}${parts.half ?? ''}`);
  return day && time ? { day, time, offset: parts.offset } : null;
}
