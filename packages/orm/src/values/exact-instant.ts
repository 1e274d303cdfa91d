import { isoInstant, isStorableInstant, storedInstant } from './time-text.js';

// A Date holds neither microseconds nor `infinity`. What it lacks is noted beside it, so that it
// stays a plain Date, and still goes back to the database or into JSON as the value that it was.

interface Detail {
  /** The time that the rest belongs to. A Date that has been set to another is an ordinary one. */
  readonly time: number;
  /** The digits after the milliseconds. */
  readonly finer: string;
  /** Whether it came from a database, rather than from text that someone sent. */
  readonly wasRead: boolean;
  /** How an engine spells a value that is no instant of the years 1 to 9999. */
  readonly unusual?: string;
}

/** The latest time that a Date can have. */
export const lastTime = 8.64e15;

const details = new WeakMap<Date, Detail>();

function detailOf(date: Date): Detail | undefined {
  const detail = details.get(date);
  return detail?.time === date.getTime() ? detail : undefined;
}

const jsonMethod: PropertyDescriptor = {
  value(this: Date): unknown {
    return detailOf(this) ? instantJson(this) : Date.prototype.toJSON.call(this);
  },
  configurable: true,
  writable: true,
};

function noted(date: Date, detail: Detail): Date {
  details.set(date, detail);
  return Object.defineProperty(date, 'toJSON', jsonMethod);
}

/** Has a new Date remember the digits that follow its milliseconds. */
export function withFinerDigits(date: Date, digits: string, wasRead: boolean): Date {
  let end = Math.min(digits.length, 6);
  while (digits[end - 1] === '0') end--;
  if (end === 0) return date;
  return noted(date, { time: date.getTime(), finer: digits.slice(0, end), wasRead });
}

/** The digits that follow the milliseconds in the text of an instant. */
export const finerDigitsIn = (text: string): string =>
  /:\d\d[.,]\d{3}(\d{1,6})/.exec(text)?.[1] ?? '';

/** The digits that follow a Date's milliseconds, if it remembers any. */
export const finerDigitsOf = (date: Date): string => detailOf(date)?.finer ?? '';

/** The Date nearest to a value such as `infinity`, which remembers how its engine spells it. */
export function unusualInstant(time: number, unusual: string): Date {
  const date = new Date(Math.min(Math.max(time, -lastTime), lastTime));
  return noted(date, { time: date.getTime(), finer: '', wasRead: true, unusual });
}

/** Text as it is, or the text that `unusualInstant` was given. */
export function unusualText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof Date && !isStorableInstant(value) ? detailOf(value)?.unusual : undefined;
}

/** A copy of a Date with all that it remembers. */
export function copyInstant(date: Date): Date {
  const detail = detailOf(date);
  return detail ? noted(new Date(date), detail) : new Date(date);
}

/** An instant in ISO 8601, with three decimals or all that it has. */
export function instantJson(date: Date): string {
  const detail = detailOf(date);
  if (!detail) return isoInstant(date);
  return detail.unusual ?? `${isoInstant(date).slice(0, -1)}${detail.finer.padEnd(3, '0')}Z`;
}

/**
 * An instant as it is stored, followed by `zone`, in a column that holds `scale` decimals. Where
 * that is not known, only a value that was read keeps more than milliseconds.
 */
export function exactInstant(date: Date, scale?: number, zone = ''): string {
  const detail = detailOf(date);
  if (!detail) return storedInstant(date) + zone;
  if (detail.unusual) return detail.unusual;
  const finer = detail.finer.slice(0, Math.max((scale ?? (detail.wasRead ? 9 : 3)) - 3, 0));
  return (finer ? storedInstant(date).padEnd(23, '.000') + finer : storedInstant(date)) + zone;
}
