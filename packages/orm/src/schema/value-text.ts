import { decimalText } from '../values/decimal-text.js';
import { dashedUuid } from '../values/uuid-codec.js';
import { type ColumnDescription, isJson, isSpatial, isText } from './description.js';

/** A number as `digits` times ten to the `exponent`, with no zero at either end of the digits. */
interface Digits {
  readonly digits: string;
  readonly exponent: number;
}

function parseNumber(text: string): Digits | undefined {
  const match =
    text.length <= 1100 && /^-?(0|[1-9]\d*)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/.exec(text);
  if (!match) return undefined;
  const [, whole = '', fraction = '', power = '0'] = match;
  const padded = (whole + fraction).replace(/^0+/, '');
  const digits = padded.replace(/0+$/, '');
  if (digits === '') return { digits, exponent: 0 };
  return { digits, exponent: Number(power) - fraction.length + padded.length - digits.length };
}

function numberFits(
  text: string,
  from: ColumnDescription,
  to: ColumnDescription,
  exactDigits: number,
): boolean {
  const parsed = parseNumber(text);
  if (!parsed) return false;
  const { digits, exponent } = parsed;
  if (to.type === 'decimal') {
    const { precision, scale = 0 } = to;
    if (precision === undefined) return digits.length <= exactDigits;
    return (
      -exponent <= scale &&
      digits.length + exponent <= precision - scale &&
      digits.length <= exactDigits
    );
  }
  if (to.type === 'float') {
    if (from.type === 'bigint') return Number.isSafeInteger(Number(text));
    const stored = parseNumber(String(Number(text)));
    return stored?.digits === digits && stored.exponent === exponent;
  }
  if (exponent < 0 || (isText(from) && !/^(0|-?[1-9]\d*)$/.test(text))) return false;
  if (from.type === 'float' && !Number.isSafeInteger(Number(text))) return false;
  const whole = BigInt(digits || 0) * 10n ** BigInt(exponent) * (text.startsWith('-') ? -1n : 1n);
  if (to.type === 'bool') return whole === 0n || whole === 1n;
  return BigInt.asIntN(to.type === 'int' ? 32 : 64, whole) === whole;
}

function isCalendarDay(text: string): boolean {
  if (!/^(?!0000)\d{4}-\d\d-\d\d$/.test(text)) return false;
  return new Date(`${text}T00:00:00Z`).toJSON()?.startsWith(text) === true;
}

function jsonFits(text: string, to: ColumnDescription): boolean {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return false;
  }
  if (to.type !== 'list') return true;
  if (!Array.isArray(value)) return false;
  const { item: type, labels } = to;
  return type === undefined || value.every((item) => listItemFits(item, { type, labels }));
}

function listItemFits(item: unknown, column: ColumnDescription): boolean {
  if (isJson(column)) return true;
  if (column.type === 'int') return Number.isSafeInteger(item);
  if (column.type === 'float') return typeof item === 'number';
  if (column.type === 'bool') return typeof item === 'boolean';
  if (typeof item !== 'string') return false;
  if (column.type === 'decimal') return parseNumber(item) !== undefined;
  // A column's uuids are put in lower case as they are converted, but not those inside a list.
  if (column.type === 'uuid' && item !== item.toLowerCase()) return false;
  return textFits(item, { type: 'text' }, column);
}

/** Whether a value, given as the text of its `from` type, is held exactly by the `to` type. */
export function textFits(
  text: string,
  from: ColumnDescription,
  to: ColumnDescription,
  exactDigits = Number.POSITIVE_INFINITY,
): boolean {
  if (isJson(to)) return jsonFits(text, to);
  if (isSpatial(to)) return /^[A-Za-z]/.test(text);
  switch (to.type) {
    case 'string':
    case 'text':
      return to.length === undefined || text.length <= to.length || [...text].length <= to.length;
    case 'enum':
      return to.labels?.includes(text) ?? false;
    case 'uuid':
      return dashedUuid.test(text);
    case 'blob':
      return text.length % 2 === 0 && !/[^0-9a-f]/i.test(text);
    case 'date':
      return isCalendarDay(from.type === 'datetime' ? text.replace(' 00:00:00.000', '') : text);
    case 'time':
      return /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{3})?$/.test(text);
    case 'datetime':
      return (
        isCalendarDay(text.slice(0, 10)) &&
        /^([ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,3})?Z?)?$/.test(text.slice(10))
      );
    case 'bool':
      return text === 'true' || text === 'false' || numberFits(text, from, to, exactDigits);
    default:
      return numberFits(text, from, to, exactDigits);
  }
}

/** A constant as a migration file spells it: plain JSON, with dates, bigints and bytes as text. */
export function plainValue(value: unknown, column: ColumnDescription): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (isSpatial(column)) return String(value);
  if (column.type === 'decimal' && /^-?\d+(\.\d+)?$/.test(String(value)))
    return decimalText(String(value), column.scale ?? 0);
  const text = JSON.stringify(value, (_, it) => (typeof it === 'bigint' ? String(it) : it));
  return text === undefined ? undefined : JSON.parse(text);
}

/** The text from which engines write a constant's literal; throws if the column cannot hold it. */
export function valueText(value: unknown, column: ColumnDescription): string {
  const plain = plainValue(value, column);
  const text = isJson(column) ? JSON.stringify(plain) : String(plain);
  const wellFormed =
    isJson(column) || (isText(column) ? typeof plain === 'string' : typeof plain !== 'object');
  if (
    !wellFormed ||
    text === undefined ||
    text.includes('\0') ||
    !textFits(text, { type: 'text' }, column)
  ) {
    throw new Error(`a ${column.type} column like this one cannot hold ${JSON.stringify(plain)}`);
  }
  if (column.type === 'bool') return text === 'true' || text === '1' ? '1' : '0';
  if (column.type === 'uuid') return text.toLowerCase();
  if (column.type !== 'datetime') return text;
  const instant = new Date(text.length === 10 ? text : text.replace(' ', 'T').replace(/Z?$/, 'Z'));
  return instant.toISOString().slice(0, -1).replace('T', ' ');
}
