import { type RawBuilder, sql } from 'kysely';
import type { CatalogueType } from '../../schema/catalogue.js';
import type { Codec } from '../../values/codec.js';
import { unusualText } from '../../values/exact-instant.js';
import { decodeGeo } from '../../values/geo/column.js';
import { readDecimal, readFloat } from '../../values/stored-readers.js';
import { dashedUuid } from '../../values/uuid-codec.js';
import {
  type ColumnClues,
  type ColumnForm,
  isInRange,
  isTextKind,
  singleFloatForm,
  textWithNul,
} from '../sql/column-form.js';
import type { Sql } from '../sql/dialect.js';
import type { ResolvedDialect } from '../sql/resolve-dialect.js';
import { spelledUuidForm } from '../sql/uuid-forms.js';
import { labelledForm, labelsAsForm, setAsList } from './label-forms.js';
import { calendarForm, timeForm } from './time-forms.js';

const isParsed = ({ base }: CatalogueType): boolean => /^(?:uuid|inet[46])$/.test(base);

const castTo =
  (type: string) =>
  (parameter: Sql): Sql =>
    sql`cast(${parameter} as ${sql.raw(type)})`;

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

/** A shape is stored as its SRID in four bytes, and then its WKB. */
const readShape = (raw: unknown): unknown =>
  decodeGeo(raw instanceof Uint8Array ? raw.subarray(4) : raw);

/** Text that a column's character set lacks cannot even be compared with it. */
function charsetForm({ charset }: CatalogueType): ColumnForm {
  if (!charset) return {};
  const held = /^utf8/.test(charset) ? /^[^\u{10000}-\u{10ffff}]*$/u : /^\p{ASCII}*$/u;
  return { isValid: (value) => held.test(String(value)) };
}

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
  if (type?.kind === 'enum' && (kind === 'bool' || kind === 'int'))
    return labelsAsForm(kind, type.labels ?? []);
  if (kind === 'int' || kind === 'bigint') return wholeNumberForm(kind, type);
  if (!type) return kind === 'string' ? { recognize: textWithNul } : {};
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
  if (kind === 'geo' && type.shape) return { selected: asBytes, decode: readShape };
  if (kind === 'list' && base === 'set')
    return { ...labelledForm(labels ?? [], true), ...setAsList };
  if (!isTextKind(kind)) return {};
  if (base === 'json') return { comparable: (column) => sql`concat(${column})` };
  if (isParsed(type))
    return { isValid: (value) => base === 'uuid' && dashedUuid.test(String(value)) };
  if (kind === 'uuid') return spelledUuidForm(clues, dialect);
  return {
    recognize: textWithNul,
    ...charsetForm(type),
    ...(labels && labelledForm(labels, base === 'set')),
  };
}
