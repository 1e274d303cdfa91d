import { sql } from 'kysely';
import type { CatalogueType } from '../../schema/catalogue.js';
import type { Codec } from '../../values/codec.js';
import { exactInstant } from '../../values/exact-instant.js';
import { readDate, readDatetime } from '../../values/stored-readers.js';
import { dashedUuid } from '../../values/uuid-codec.js';
import {
  type ColumnClues,
  type ColumnForm,
  isInRange,
  isTextKind,
  singleFloatForm,
} from '../sql/column-form.js';
import type { Sql } from '../sql/dialect.js';
import type { ResolvedDialect } from '../sql/resolve-dialect.js';
import { wordAsBool } from '../sql/standard-operators.js';
import { spelledUuidForm } from '../sql/uuid-forms.js';
import { arrayText, parseArray } from './array-text.js';
import { unusualDate, unusualDatetime } from './unusual-times.js';

const LONG_DECIMAL = /^-?(?=.{71})\d{1,131072}(?:\.\d{1,16383})?$/;
const notFinite: readonly unknown[] = ['NaN', 'Infinity', '-Infinity'];
/** These have no equality or no order of their own. */
const comparedAsText =
  /^(?:json|jsonpath|xml|point|line|lseg|box|path|polygon|circle|xid|(?:txid|pg)_snapshot)$/;

const isText = (type: CatalogueType): boolean =>
  !type.foreign && (type.kind === 'string' || type.kind === 'text');

/** Whether PostgreSQL surely takes a value for a type. */
function isValid(type: CatalogueType, value: unknown): boolean {
  const { item, labels, range, kind } = type;
  if (item) return Array.isArray(value) && value.every((one) => isValid(item, one));
  if (labels) return labels.includes(value as string);
  if (kind === 'uuid') return dashedUuid.test(String(value));
  if (range) return /^-?\d{1,19}$/.test(String(value)) && isInRange(type, BigInt(value as string));
  return isText(type) || kind === 'bool';
}

/** A field of text over a type that is not text, such as uuid, an enum or inet. */
function textForm(codec: Codec, type: CatalogueType): ColumnForm {
  const asText = (column: Sql): Sql =>
    type.base === 'inet' ? sql`abbrev(${column})` : sql`${column}::text`;
  // The driver would turn arrays, points and circles into objects.
  if (type.item || comparedAsText.test(type.base)) return { selected: asText, comparable: asText };
  if (codec.kind === 'uuid' && type.kind === 'uuid') return { asText };
  const form = { asText, isValid: (value: unknown): boolean => isValid(type, value) };
  if (type.base !== 'hstore') return form;
  // It has no `<` or `>`, and many spellings of one value.
  const comparableValue = (parameter: Sql): Sql => asText(sql`${parameter}::${sql.raw(type.sql)}`);
  return { ...form, comparable: asText, comparableValue };
}

function arrayForm(item: Codec, type: CatalogueType, dialect: ResolvedDialect): ColumnForm {
  const own = postgresColumnForm(item, { type: type.item, samples: [] }, dialect);
  const { encode, decode } = { ...dialect.stored[item.kind], ...own };
  const each = (items: unknown, convert: typeof encode): unknown => {
    if (Array.isArray(items)) return items.map((one) => each(one, convert));
    return items === null || !convert ? items : convert(items, item);
  };
  return {
    encode: (value) => arrayText(each(value, encode) as unknown[]),
    decode: (raw) => each(typeof raw === 'string' ? parseArray(raw) : raw, decode),
    isValid: (value) => isValid(type, value),
    // The driver would turn the items of some types into objects.
    ...(item.kind === 'string' && { selected: (column: Sql): Sql => sql`${column}::text` }),
    listContains: (column, list) => sql`(${column} @> ${list})`,
  };
}

function boolForm(type: CatalogueType): ColumnForm {
  if (type.kind === 'bool') return { hasKnownSpelling: true };
  const comparable = (column: Sql): Sql =>
    type.range ? sql`(${column} <> 0)` : wordAsBool(column);
  const takesDigits =
    type.range || type.base === 'bit' || type.kind === 'decimal' || type.length === 1;
  return { hasKnownSpelling: true, comparable, ...(takesDigits && { encode: Number }) };
}

const asNumeric = (column: Sql): Sql => sql`${column}::numeric`;

function numberForm(kind: 'float' | 'decimal', type: CatalogueType | undefined): ColumnForm {
  const recognize = (input: unknown): unknown => {
    const isNumber = typeof input === 'number' && kind === 'float';
    if (notFinite.includes(isNumber && !Number.isFinite(input) ? String(input) : input)) {
      return kind === 'float' ? Number(input) : input;
    }
    const isLong = kind === 'decimal' && typeof input === 'string' && LONG_DECIMAL.test(input);
    return isLong && (type?.precision ?? Infinity) > 65 ? input : undefined;
  };
  if (type?.base === 'money') return { selected: asNumeric, comparable: asNumeric };
  return { recognize, ...(type?.single && singleFloatForm(kind)) };
}

/** How a field's values travel to and from a PostgreSQL column. */
export function postgresColumnForm(
  codec: Codec,
  clues: ColumnClues,
  dialect: ResolvedDialect,
): ColumnForm {
  const { kind, item } = codec;
  const { type } = clues;
  if (kind === 'float' || kind === 'decimal') return numberForm(kind, type);
  if (kind === 'datetime') {
    return {
      encode: (value) => exactInstant(value as Date, type && (type.scale ?? 3), '+00'),
      decode: (raw) => unusualDatetime(raw) ?? readDatetime(raw),
      recognize: unusualDatetime,
      holds: (value) => unusualDatetime(value) !== undefined,
    };
  }
  if (kind === 'date') {
    return {
      decode: (raw) => unusualDate(raw) ?? readDate(raw),
      recognize: unusualDate,
      holds: (value) => unusualDate(value) !== undefined,
    };
  }
  if (kind === 'time' && type?.scale !== 3) {
    return {
      recognize: (input) => (input === '24:00:00' ? input : undefined),
      holds: () => (type?.scale ?? 0) > 3,
    };
  }
  if (!type) return {};
  if (kind === 'int') return { holds: (value) => isInRange(type, value) };
  if (kind === 'bool') return boolForm(type);
  if (item && type.item) return arrayForm(item, type, dialect);
  if (kind === 'uuid' && (isText(type) || type.kind === 'blob'))
    return spelledUuidForm(clues, dialect);
  return isTextKind(kind) && !isText(type) && type.kind !== 'blob' ? textForm(codec, type) : {};
}
