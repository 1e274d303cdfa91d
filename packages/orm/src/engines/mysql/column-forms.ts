import { type RawBuilder, sql } from 'kysely';
import type { CatalogueType } from '../../schema/catalogue.js';
import type { Codec } from '../../values/codec.js';
import { exactInstant, lastTime, unusualInstant, unusualText } from '../../values/exact-instant.js';
import {
  readDate,
  readDatetime,
  readDecimal,
  readFloat,
  readText,
} from '../../values/stored-readers.js';
import { isDay, readTime } from '../../values/time-text.js';
import {
  type ColumnClues,
  type ColumnForm,
  isInRange,
  isTextKind,
  singleFloatForm,
} from '../sql/column-form.js';
import type { Sql } from '../sql/dialect.js';
import type { ResolvedDialect } from '../sql/resolve-dialect.js';
import { spelledUuidForm } from '../sql/uuid-forms.js';

const MOMENT = /^(\d{4})-(0\d|1[0-2])-([0-2]\d|3[01])(?: \d\d:\d\d:\d\d(?:\.\d{1,6})?)?$/;
const LONG_TIME = /^(?:-\d\d|-?[1-7]\d\d|-?8[0-3]\d|2[4-9]|[3-9]\d)(?::[0-5]\d){2}(?:\.\d{1,6})?$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const isParsed = ({ base }: CatalogueType): boolean => /^(?:uuid|inet[46])$/.test(base);

const castTo =
  (type: string) =>
  (parameter: Sql): Sql =>
    sql`cast(${parameter} as ${sql.raw(type)})`;

/** The text of a date that is on no calendar, such as `0000-00-00` or `2020-02-31`. */
function impossibleDay(input: unknown): string | undefined {
  const text = unusualText(input);
  if (text === undefined || (text[0] !== '0' && /^.{5}(?!00)..-(?!00|29|3)/.test(text))) return;
  const [found, year, month, day] = MOMENT.exec(text) ?? [];
  return found && !isDay(Number(year), Number(month), Number(day)) ? text : undefined;
}

/** The session refuses impossible dates as values, but finds them as numbers. */
function calendarForm(kind: 'date' | 'datetime', type: CatalogueType | undefined): ColumnForm {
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

function timeForm(type: CatalogueType | undefined): ColumnForm {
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

function wholeNumberForm(kind: 'int' | 'bigint', type: CatalogueType | undefined): ColumnForm {
  const form: ColumnForm = type ? { holds: (value) => isInRange(type, value) } : {};
  if (type?.base === 'bit') {
    const whole = kind === 'int' ? Number : BigInt;
    const numeral = (raw: unknown): string =>
      raw instanceof Uint8Array ? `0x${Buffer.from(raw).toString('hex')}` : String(raw);
    return { decode: (raw) => whole(numeral(raw)) };
  }
  if (kind === 'int') return form;
  // A filter that was made before the column was known may have a value that a cast would wrap round.
  if (type && !(type.base === 'bigint' && type.unsigned)) {
    return { encode: (value) => ((value as bigint) < 2n ** 63n ? value : null) };
  }
  return {
    ...form,
    bind: castTo('decimal(20, 0)'),
    recognize(input): bigint | undefined {
      const isWhole = typeof input === 'bigint' || /^\d{19,20}$/.test(unusualText(input) ?? '');
      const value = isWhole ? BigInt(input as string) : 0n;
      return value >= 2n ** 63n && value < 2n ** 64n ? value : undefined;
    },
  };
}

/** The shortest number that rounds to the same 4-byte float, which is how PostgreSQL spells one. */
function shortest(raw: unknown): unknown {
  if (typeof raw !== 'number' || Math.fround(raw) !== raw) return raw;
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(raw.toPrecision(digits));
    if (Math.fround(short) === raw) return short;
  }
  return raw;
}

function singleForm({ kind, scale = 0 }: Codec): ColumnForm {
  return {
    ...singleFloatForm(kind),
    // Sent as text, a 4-byte float has only six of its digits.
    selected: (column) => sql`(${column} + 0e0)`,
    decode: (raw) =>
      kind === 'float' ? readFloat(shortest(raw)) : readDecimal(shortest(raw), scale),
  };
}

/** The driver would turn a shape into objects that lack its kind and its SRID. */
const asBytes = castTo('binary');

/** MySQL sorts an enum and a set by their numbers, yet compares them as text. */
function labelledForm(labels: readonly string[], isSet: boolean): ColumnForm {
  const numberOf = (text: string): bigint | undefined => {
    const parts = isSet ? text.split(',').filter(Boolean) : [text];
    const places = parts.map((part) => labels.indexOf(part));
    if (places.includes(-1)) return text === '' ? 0n : undefined;
    return places.reduce((sum, at) => sum | (isSet ? 1n << BigInt(at) : BigInt(at + 1)), 0n);
  };
  return {
    // A lax session stores a blank in place of a label that an enum lacks.
    recognize: (input) => (input === '' && !isSet && !labels.includes('') ? input : undefined),
    asNumber: (value, byOrder) => (byOrder ? numberOf(String(value))?.toString() : undefined),
  };
}

/** Text that a column's character set lacks cannot even be compared with it. */
function charsetForm({ charset }: CatalogueType): ColumnForm {
  if (!charset) return {};
  const held = /^utf8/.test(charset) ? /^[^\u{10000}-\u{10ffff}]*$/u : /^\p{ASCII}*$/u;
  return { isValid: (value) => held.test(String(value)) };
}

const setAsList: ColumnForm = {
  // A comma would make two members of one, so it is sent as something that no set has.
  encode: (value) => (value as unknown[]).map((one) => String(one).replaceAll(',', '\0')).join(),
  decode: (raw) => readText(raw).split(',').filter(Boolean),
  listContains: (column, list) => sql`(find_in_set(${list}, ${column}) > 0)`,
};

/** SQL that is null, or fails, unless the engine takes a value for a column of this type. */
export function tryMysqlValue(
  value: unknown,
  type: CatalogueType,
): RawBuilder<unknown> | undefined {
  if (isParsed(type)) return sql`cast(${value} as ${sql.raw(type.base)})`;
  if (!type.charset || typeof value !== 'string') return undefined;
  const back = sql`convert(convert(${value} using ${sql.id(type.charset)}) using utf8mb4)`;
  return sql`nullif(hex(${back}) = hex(${value}), 0)`;
}

/** How a field's values travel to and from a MySQL column. */
export function mysqlColumnForm(
  codec: Codec,
  clues: ColumnClues,
  dialect: ResolvedDialect,
): ColumnForm {
  const { kind } = codec;
  const { type } = clues;
  if (kind === 'date' || kind === 'datetime') return calendarForm(kind, type);
  if (kind === 'time') return timeForm(type);
  if (kind === 'int' || kind === 'bigint') return wholeNumberForm(kind, type);
  if (!type) return {};
  const { base, labels, precision = 0, scale = 0 } = type;
  if (type.single && (kind === 'float' || kind === 'decimal')) return singleForm(codec);
  if (kind === 'decimal' && precision - scale > 35)
    return { bind: castTo(`decimal(65, ${scale})`) };
  if (kind === 'bool' && base === 'bit') return { hasKnownSpelling: true };
  if (kind === 'blob' && base === 'bit') {
    return {
      asNumber: (value) => String(BigInt(`0x0${Buffer.from(value as Uint8Array).toString('hex')}`)),
    };
  }
  if (kind === 'blob' && type.shape) return { selected: asBytes, comparable: asBytes };
  if (kind === 'list' && base === 'set')
    return { ...labelledForm(labels ?? [], true), ...setAsList };
  if (!isTextKind(kind)) return {};
  if (isParsed(type)) return { isValid: (value) => base === 'uuid' && UUID.test(String(value)) };
  if (kind === 'uuid') return spelledUuidForm(clues, dialect);
  return { ...charsetForm(type), ...(labels && labelledForm(labels, base === 'set')) };
}
