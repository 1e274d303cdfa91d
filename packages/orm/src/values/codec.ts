import { RuleMessage, type RuleOutcome, type RuleText } from '@weppy/validation';
import type { ModelField } from '../meta/fields/model-field.js';
import type { GeoColumn } from './geo/column.js';

/** The kinds of value that reach an engine; `pattern` is the right side of LIKE. */
export type StoredKind =
  | 'string'
  | 'pattern'
  | 'int'
  | 'bigint'
  | 'float'
  | 'bool'
  | 'decimal'
  | 'date'
  | 'time'
  | 'datetime'
  | 'uuid'
  | 'enum'
  | 'json'
  | 'list'
  | 'blob'
  | 'password'
  | 'geo';

/** What a stored form may need to know of a value. */
export interface StoredType {
  readonly kind: StoredKind;
  /** Absent for a decimal that takes any number of digits. */
  readonly scale?: number;
  /** An enum's labels, in their order. */
  readonly labels?: readonly string[];
  readonly item?: StoredType;
  readonly geo?: GeoColumn;
}

/** The conversions of one type of value that are the same on every engine. Null is not passed. */
export interface Codec extends StoredType {
  readonly item?: Codec;
  /** The field whose column the values are for, which may store them in a way of its own. */
  readonly field?: ModelField;
  /** Accepts a value or its text or JSON form, whether or not a column could hold it. */
  parse(input: unknown): RuleOutcome;
  /** Accepts a parsed value if the column can hold it exactly. */
  fit?(value: unknown): RuleOutcome;
  /** Absent when the value is its own JSON form. */
  toJson?(value: unknown): unknown;
}

/** The outcome of an accepted value. */
export function accept(value: unknown): RuleOutcome {
  return { value, error: null };
}

/** The outcome of a refused value. */
export function refuse(
  value: unknown,
  text: RuleText,
  params?: Record<string, unknown>,
): RuleOutcome {
  return { value, error: new RuleMessage(text, params) };
}
