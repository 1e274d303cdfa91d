import { geoColumn } from '../../values/geo/column.js';
import type { GeoInput, GeoValue } from '../../values/geo/value.js';
import type { PasswordHash } from '../../values/password-hash.js';
import { parseText } from '../../values/scalar-codecs.js';
import type { BelongsTo, ReferenceList } from '../relations/declaration.js';
import {
  DeclaredField,
  type FieldDeclaration,
  type FieldType,
  type TraitsOf,
} from './declaration.js';
import type { FieldOptions, TypeOptions } from './options.js';

/** The options of a field that was given none. */
export type NoOptions = Record<never, never>;

/** Declares a field of one type. */
export type FieldBuilder<Kind, Value, Input = Value, Extra = unknown, Traits = never> = <
  O extends FieldOptions<Input> & Extra = NoOptions & Extra,
>(
  options?: O & FieldOptions<Input>,
) => FieldDeclaration<Kind, Value, Input, TraitsOf<O> | Traits>;

type Length = Pick<TypeOptions, 'length'>;
type Counted = Pick<TypeOptions, 'autoIncrement'>;
type Spatial = Pick<TypeOptions, 'type' | 'srid' | 'dimension'>;
type DecimalOptions = FieldOptions<string | number> &
  ({ precision: number; scale: number } | { precision?: undefined; scale?: undefined });

/** The field types. */
export interface FieldBuilders {
  /** Short text, blank by default, in a column of `length` characters (255). */
  string: FieldBuilder<'string', string, string, Length, 'default'>;
  /** Long text, blank by default. */
  text: FieldBuilder<'text', string, string, Length, 'default'>;
  /** A whole number of 32 bits. */
  int: FieldBuilder<'int', number, number, Counted>;
  /** A whole number of 64 bits. */
  bigint: FieldBuilder<'bigint', bigint, bigint | number, Counted>;
  float: FieldBuilder<'float', number>;
  bool: FieldBuilder<'bool', boolean>;
  /** An exact number, read as text with `scale` decimals; with no `precision`, of any size. */
  decimal<O extends DecimalOptions = NoOptions>(
    options?: O,
  ): FieldDeclaration<'decimal', string, string | number, TraitsOf<O>>;
  /** A calendar date such as `'2020-01-31'`. */
  date: FieldBuilder<'date', string>;
  /** A time of day such as `'15:23:00'`. */
  time: FieldBuilder<'time', string>;
  /** An instant. */
  datetime: FieldBuilder<'datetime', Date>;
  /** A UUID in lower case with dashes. As the key, it is made when none is given. */
  uuid: FieldBuilder<'uuid', string>;
  /** One of these labels, which sort in this order. */
  enum<const Label extends string, O extends FieldOptions<Label> = NoOptions>(
    labels: readonly Label[],
    options?: O & FieldOptions<NoInfer<Label>>,
  ): FieldDeclaration<'enum', Label, Label, TraitsOf<O>>;
  json: FieldBuilder<'json', unknown>;
  /** JSON that PostgreSQL stores as `jsonb`. */
  jsonb: FieldBuilder<'jsonb', unknown>;
  blob: FieldBuilder<'blob', Uint8Array>;
  /** Takes plain text, stores its argon2id hash, and is never serialised. */
  password: FieldBuilder<'password', string, string | PasswordHash, Length, 'secret'>;
  /** Takes a `File`, and stores the name under which `db.uploads` keeps it. */
  upload: FieldBuilder<'upload', string, string | File, Length>;
  geometry: FieldBuilder<'geometry', GeoValue, GeoInput, Spatial>;
  geography: FieldBuilder<'geography', GeoValue, GeoInput, Spatial>;
  /** An array of plain values, or of references when the item is a `belongsTo`. */
  list<Item extends { '~kind': ItemType }, O extends FieldOptions<readonly unknown[]> = NoOptions>(
    item: Item,
    options?: O & FieldOptions<readonly unknown[]>,
  ): ListOf<Item, TraitsOf<O>>;
}

type ListOf<Item, Traits> = Item extends { '~kind': 'reference' }
  ? ReferenceList<Item['~thunk' & keyof Item & keyof BelongsTo<unknown>], Traits>
  : FieldDeclaration<
      'list',
      Item['~value' & keyof Item][],
      readonly Item['~input' & keyof Item][],
      Traits
    >;

const itemTypes = [
  'string',
  'text',
  'int',
  'bigint',
  'float',
  'decimal',
  'bool',
  'date',
  'time',
  'datetime',
  'uuid',
  'enum',
  'reference',
] as const;

type ItemType = (typeof itemTypes)[number];
type Options = FieldOptions & TypeOptions;

const plain =
  (type: FieldType, ...extra: string[]) =>
  (options?: Options): DeclaredField =>
    new DeclaredField(type, options, { options: extra });

const spatial =
  (kind: 'geometry' | 'geography') =>
  (options?: Options): DeclaredField => {
    const field = new DeclaredField(kind, options, { options: ['type', 'srid', 'dimension'] });
    const { type, srid, dimension } = field.options;
    geoColumn(kind, { type, srid, dimension });
    return field;
  };

function decimal(options?: Options): DeclaredField {
  const field = new DeclaredField('decimal', options, { options: ['precision', 'scale'] });
  if ((field.options.precision ?? field.options.scale) === undefined) return field;
  const { precision = Number.NaN, scale = Number.NaN } = field.options;
  const whole = Number.isInteger(precision) && Number.isInteger(scale);
  if (
    whole &&
    precision >= 1 &&
    precision <= 65 &&
    scale >= 0 &&
    scale <= Math.min(precision, 30)
  ) {
    return field;
  }
  throw new TypeError(
    'Field.decimal needs a precision from 1 to 65 and a scale from 0 to 30 that does not exceed it, as in { precision: 10, scale: 2 }. For a number of any size, give neither.',
  );
}

function enumOf(labels: unknown, options?: Options): DeclaredField {
  const isLabel = (label: unknown): boolean => parseText(label).error === null;
  if (!Array.isArray(labels) || labels.length === 0 || !Array.from(labels).every(isLabel)) {
    throw new TypeError("Field.enum takes its labels first, as in Field.enum(['draft', 'sent']).");
  }
  if (labels.some((label) => [...label].length > 255)) {
    throw new TypeError('A label of Field.enum can have at most 255 characters.');
  }
  const twin = labels.find((label, at) => labels.indexOf(label) !== at);
  if (twin !== undefined) throw new TypeError(`Field.enum has the label "${twin}" twice.`);
  return new DeclaredField('enum', options, { labels: Object.freeze([...labels]) });
}

function list(item: unknown, options?: Options): DeclaredField {
  if (!(item instanceof DeclaredField && itemTypes.some((type) => type === item['~kind']))) {
    throw new TypeError(
      `Field.list takes the field of one item first, as in Field.list(Field.int()). Its type is one of: ${itemTypes.join(', ')}.`,
    );
  }
  if (item.options.references !== undefined) {
    throw new TypeError('A list of references holds keys, so its item cannot have "references".');
  }
  const allowed = ['validation', 'length', 'precision', 'scale'];
  const misplaced = Object.keys(item.options).find((key) => !allowed.includes(key));
  if (misplaced) throw new TypeError(`Give "${misplaced}" to Field.list, not to its item.`);
  return new DeclaredField('list', options, { item });
}

/**
 * Declares the fields of a model.
 * @example
 * ```ts
 * class Product extends Model({
 *   name: Field.string({ unique: true, validation: { presence: true } }),
 *   price: Field.decimal({ precision: 10, scale: 2 }),
 * }) {}
 * ```
 */
export const Field = {
  string: plain('string', 'length'),
  text: plain('text', 'length'),
  int: plain('int', 'autoIncrement'),
  bigint: plain('bigint', 'autoIncrement'),
  float: plain('float'),
  bool: plain('bool'),
  decimal,
  date: plain('date'),
  time: plain('time'),
  datetime: plain('datetime'),
  uuid: plain('uuid'),
  enum: enumOf,
  json: plain('json'),
  jsonb: plain('jsonb'),
  blob: plain('blob'),
  password: plain('password', 'length'),
  upload: plain('upload', 'length'),
  geometry: spatial('geometry'),
  geography: spatial('geography'),
  list,
} satisfies Record<keyof FieldBuilders, unknown> as unknown as FieldBuilders;
