// Instants are written and read piece by piece: toISOString takes about twice as long, and Date's
// parser four times, which shows in every row that has a datetime.

const DAY = 86_400_000;
const DASH = 45;
const DOT = 46;
const COLON = 58;
const LETTERS = 65;
const twoDigits = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'));

function spell(date: Date, separator: string): string {
  const year = date.getUTCFullYear();
  const day = `${twoDigits[(year / 100) | 0]}${twoDigits[year % 100]}-${twoDigits[date.getUTCMonth() + 1]}-${twoDigits[date.getUTCDate()]}`;
  return `${day}${separator}${twoDigits[date.getUTCHours()]}:${twoDigits[date.getUTCMinutes()]}:${twoDigits[date.getUTCSeconds()]}`;
}

function fraction(date: Date): string {
  const milliseconds = date.getUTCMilliseconds();
  return `.${(milliseconds / 100) | 0}${twoDigits[milliseconds % 100]}`;
}

/** Whether a date lies in the years 1 to 9999, which every engine can hold. */
export function isStorableInstant(date: Date): boolean {
  const time = date.getTime();
  return time >= -62_135_596_800_000 && time <= 253_402_300_799_999;
}

/** An instant as `YYYY-MM-DD HH:MM:SS` in UTC, with `.SSS` only when that is not zero. */
export function storedInstant(date: Date): string {
  return date.getTime() % 1000 === 0 ? spell(date, ' ') : spell(date, ' ') + fraction(date);
}

/** An instant as `toISOString` spells it. */
export function isoInstant(date: Date): string {
  return isStorableInstant(date) ? `${spell(date, 'T')}${fraction(date)}Z` : date.toISOString();
}

function pair(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

function readUnusualInstant(text: string): Date {
  const match = /^(\d{4}-\d\d-\d\d)(?:[ T]([\d:.]+) ?(Z|[+-]\d\d)?:?(\d\d)?)?$/.exec(text);
  const [, day, clock = '00:00', zone = 'Z', minutes = '00'] = match ?? [];
  const date = new Date(`${day}T${clock}${zone === 'Z' ? zone : `${zone}:${minutes}`}`);
  const isReal = match && isDay(pair(text, 0) * 100 + pair(text, 2), pair(text, 5), pair(text, 8));
  if (isReal && !Number.isNaN(date.getTime())) return date;
  throw new RangeError('A stored datetime is not in the form YYYY-MM-DD HH:MM:SS.');
}

function daysSinceEpoch(year: number, month: number, day: number): number {
  const since = month <= 2 ? year - 1 : year;
  const leaps = (since >> 2) - ((since / 100) | 0) + ((since / 400) | 0);
  const dayOfYear = (((153 * (month <= 2 ? month + 9 : month - 3) + 2) / 5) | 0) + day - 1;
  return since * 365 + leaps + dayOfYear - 719_468;
}

/** Whether a day is on the calendar of the years 1 to 9999. */
export function isDay(year: number, month: number, day: number): boolean {
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || daysSinceEpoch(year, month, day) < daysSinceEpoch(year, month + 1, 1);
}

/** Reads a stored instant; one without an offset is in UTC. */
export function readInstant(raw: unknown): Date {
  if (typeof raw !== 'string')
    return raw instanceof Date ? new Date(raw) : readUnusualInstant(String(raw));
  const length =
    raw.length > 19 && raw.length !== 23 && raw.endsWith('+00') ? raw.length - 3 : raw.length;
  const precise = length === 23 && raw.charCodeAt(19) === DOT && raw.charCodeAt(22) < LETTERS;
  if (!(precise || length === 19) || raw.charCodeAt(16) !== COLON) return readUnusualInstant(raw);
  const year = pair(raw, 0) * 100 + pair(raw, 2);
  const month = pair(raw, 5);
  const day = pair(raw, 8);
  const minute = pair(raw, 14);
  const second = pair(raw, 17);
  const seconds = pair(raw, 11) * 3600 + minute * 60 + second;
  const isClock = seconds >= 0 && seconds < 86_400 && minute < 60 && second < 60;
  if (raw.charCodeAt(4) !== DASH || !isClock || !isDay(year, month, day)) {
    return readUnusualInstant(raw);
  }
  const milliseconds = precise ? pair(raw, 20) * 10 + raw.charCodeAt(22) - 48 : 0;
  return new Date(daysSinceEpoch(year, month, day) * DAY + seconds * 1000 + milliseconds);
}

/** A time of day as `HH:MM:SS`, with at least three decimals when they are not all zero. */
export function readTime(text: string): string {
  if (text.length <= 8) return text;
  const decimals = text.slice(9, 18).replace(/0+$/, '');
  return decimals ? `${text.slice(0, 9)}${decimals.padEnd(3, '0')}` : text.slice(0, 8);
}
