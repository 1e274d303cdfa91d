import { lastTime, unusualInstant, unusualText } from '../../values/exact-instant.js';

const MOMENT =
  /^(\d{4,7})-(\d\d)-(\d\d)(?: ([01]\d|2[0-3]):([0-5]\d):([0-5]\d(?:\.\d{1,6})?)(?:\+00)?)?( BC)?$/;
const FOUR_CENTURIES = 146_097 * 86_400_000;

/** The time of `infinity`, or of a day before the year 1 or after 9999, up to `lastYear`. */
function unusualTime(text: string | undefined, lastYear: number): number | undefined {
  if (text === 'infinity' || text === '-infinity')
    return text === 'infinity' ? lastTime : -lastTime;
  if (text === undefined || (text[4] === '-' && !text.endsWith('BC'))) return undefined;
  const [, digits, month, day, hour = 0, minute = 0, second = 0, era] = MOMENT.exec(text) ?? [];
  const counted = Number(digits);
  if (!(era ? counted >= 1 && counted <= 4713 : counted > 9999 && counted <= lastYear)) {
    return undefined;
  }
  // The calendar repeats every 400 years, and Date knows fewer years than PostgreSQL.
  const year = era ? 1 - counted : counted;
  const cycles = Math.floor(year / 400) - 5;
  const date = new Date(Date.UTC(year - cycles * 400, Number(month) - 1, Number(day)));
  if (date.getUTCMonth() !== Number(month) - 1) return undefined;
  const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  return date.getTime() + cycles * FOUR_CENTURIES + Math.floor(seconds * 1000);
}

/** The Date for a timestamp that only PostgreSQL has. */
export function unusualDatetime(input: unknown): Date | undefined {
  const text = unusualText(input);
  const time = unusualTime(text, 294_276);
  return time === undefined ? undefined : unusualInstant(time, text as string);
}

/** A date that only PostgreSQL has. */
export function unusualDate(input: unknown): string | undefined {
  if (typeof input !== 'string' || input.includes(':')) return undefined;
  return unusualTime(input, 5_874_897) === undefined ? undefined : input;
}
