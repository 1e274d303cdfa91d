import { valueParsers } from '@weppy/validation';
import { decimalText } from './decimal-text.js';
import { finerDigitsIn, withFinerDigits } from './exact-instant.js';
import { readInstant, readTime } from './time-text.js';

// A table that was made elsewhere can hold anything. Each reader takes the spellings that have one
// meaning, gives null for a blank, and throws a RangeError that does not quote the value.

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,2})?$/i;
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const DAY = /^\d{4}-\d\d-\d\d$/;
const MIDNIGHT = /^[ T]00:00(?::00(?:\.0+)?)?(?:Z|\+00(?::?00)?)?$/;
const CLOCK = /^\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;
const NOT_FINITE = /^(?:NaN|-?Infinity)$/;
/** A smaller number could count seconds as well as milliseconds. */
const FIRST_MILLISECOND = 1e11;
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The texts that a bool column holds for true, in lower case. */
export const trueWords: readonly string[] = ['1', '-1', 't', 'true', 'y', 'yes', 'on'];

/** The texts that a bool column holds for false, in lower case. */
export const falseWords: readonly string[] = ['0', 'f', 'false', 'n', 'no', 'off'];

function unreadable(reason: string): never {
  throw new RangeError(`A stored ${reason}`);
}

function numeral(raw: unknown): string | null {
  const text = String(raw).trim();
  if (typeof raw !== 'object' && (text === '' || NUMERAL.test(text))) return text || null;
  return unreadable('number is not in the form 1234.5.');
}

function wholeNumeral(raw: unknown): string | null {
  const text = numeral(raw)?.replace(/\.0*$/, '') ?? null;
  if (text === null || /^[+-]?\d+$/.test(text)) return text;
  return unreadable('number is not whole. Declare it as Field.float() or Field.decimal().');
}

/** MySQL spells a missing date with zeros. */
const isNoDate = (raw: unknown): boolean =>
  typeof raw === 'string' && (raw === '' || (raw[3] === '0' && raw.startsWith('0000-00-00')));

/** Reads text, which a column of another type gives as a number or as bytes. */
export function readText(raw: unknown): string {
  if (typeof raw !== 'object') return String(raw);
  return raw instanceof Uint8Array ? utf8.decode(raw) : unreadable('value is not text.');
}

/** Reads a whole number that a `number` holds exactly. */
export function readInteger(raw: unknown): number | null {
  if (Number.isInteger(raw)) return raw as number;
  const text = wholeNumeral(raw);
  if (text === null) return null;
  if (Number.isSafeInteger(Number(text))) return Number(text);
  return unreadable('value does not fit an int field. Declare it as Field.bigint().');
}

/** Reads a whole number of any size. */
export function readBigint(raw: unknown): bigint | null {
  if (typeof raw === 'bigint' || Number.isInteger(raw)) return BigInt(raw as number);
  const text = wholeNumeral(raw);
  return text === null ? null : BigInt(text);
}

/** Reads a floating-point number. */
export function readFloat(raw: unknown): number | null {
  if (typeof raw === 'number' || NOT_FINITE.test(String(raw))) return Number(raw);
  const text = numeral(raw);
  return text === null ? null : Number(text);
}

/** Reads a decimal with every digit that it has, and at least `scale` after the point. */
export function readDecimal(raw: unknown, scale: number): string | null {
  if (Number.isFinite(raw) || (typeof raw === 'string' && PLAIN_DECIMAL.test(raw))) {
    return decimalText(raw as string, scale);
  }
  if (NOT_FINITE.test(String(raw))) return String(raw);
  const text = numeral(raw);
  if (text === null) return null;
  const { value, error } = valueParsers.decimal(text);
  return decimalText(error ? Number(text) : value, scale);
}

/** Reads a boolean, a number, a bit, or a word such as `T` or `false`. */
export function readBool(raw: unknown): boolean | null {
  if (typeof raw !== 'string' && typeof raw !== 'object') return Boolean(raw);
  if (raw instanceof Uint8Array && raw.length === 1 && (raw[0] as number) < 2) return raw[0] === 1;
  const word = readText(raw).trim().toLowerCase();
  if (word === '') return null;
  if (trueWords.includes(word)) return true;
  return falseWords.includes(word) ? false : unreadable('bool is neither true nor false.');
}

/** Reads a day, which may be followed by midnight. */
export function readDate(raw: unknown): string | null {
  if (isNoDate(raw)) return null;
  const text = String(raw);
  const day = text.slice(0, 10);
  if (!DAY.test(day)) return unreadable('date is not in the form YYYY-MM-DD.');
  if (text.length === 10 || MIDNIGHT.test(text.slice(10))) return day;
  return unreadable('date has a time of day. Declare it as Field.datetime().');
}

/** Reads a time of day, which may lack its seconds. */
export function readClock(raw: unknown): string | null {
  if (raw === '') return null;
  const text = String(raw);
  if (!CLOCK.test(text)) return unreadable('time is not in the form HH:MM:SS.');
  return text.length === 5 ? `${text}:00` : readTime(text);
}

/** Whether a stored value is read as milliseconds since 1970. */
export function isMillisecondCount(raw: unknown): boolean {
  const time = typeof raw === 'number' || typeof raw === 'bigint' ? Math.abs(Number(raw)) : 0;
  return time >= FIRST_MILLISECOND && time < 2.5e14;
}

/** Reads an instant in any ISO 8601 spelling, or as milliseconds since 1970. */
export function readDatetime(raw: unknown): Date | null {
  if (typeof raw !== 'string') {
    return isMillisecondCount(raw) ? new Date(Number(raw)) : readInstant(raw);
  }
  if (isNoDate(raw)) return null;
  const next = raw.charCodeAt(23);
  const finer = next >= 48 && next <= 57 ? finerDigitsIn(raw) : '';
  if (!finer) return readInstant(raw);
  return withFinerDigits(readInstant(raw.replace(/(\.\d{3})\d+/, '$1')), finer, true);
}

/** Reads a copy of a JSON value, so that changes made in it can be noticed. */
export function readJson(raw: unknown): unknown {
  return typeof raw === 'string' || raw instanceof String
    ? JSON.parse(String(raw))
    : structuredClone(raw);
}

/** Reads the items of a list in their JSON forms. */
export function readItems(raw: unknown): unknown[] {
  const items = readJson(raw);
  return Array.isArray(items) ? items : unreadable('list is not a JSON array.');
}

/** Reads a copy of bytes. */
export function readBytes(raw: unknown): Uint8Array {
  if (raw instanceof Uint8Array) return new Uint8Array(raw);
  if (raw instanceof ArrayBuffer) return new Uint8Array(raw.slice(0));
  return unreadable('value is not bytes. Declare text as Field.text().');
}

/** The message for a reader's failure. A parser's own message may quote the value, so it is left out. */
export function unreadableField(field: string, type: string, failure: unknown): string {
  const hint = failure instanceof RangeError ? ` ${failure.message}` : '';
  return `${field} holds a value that cannot be read as ${type}.${hint}`;
}
