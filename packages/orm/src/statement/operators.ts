import type { GeoValue } from '../values/geo/value.js';

/** An operator that compares two values. */
export type Comparison = 'eq' | 'ne' | 'lt' | 'lte' | 'gt' | 'gte';

/** The operators that reduce many rows to one value. */
export const aggregates = ['count', 'countDistinct', 'sum', 'avg', 'min', 'max'] as const;

/** The operators that every engine has. `and` and `or` take any number of operands, even none. */
export type Operator =
  | Comparison
  | (typeof aggregates)[number]
  | ('and' | 'or' | 'not' | 'isNull' | 'isNotNull' | 'coalesce' | 'listContains')
  | ('add' | 'sub' | 'mul' | 'div' | 'abs' | 'round' | 'random')
  | ('lower' | 'upper' | 'trim' | 'length' | 'replace' | 'concat' | 'substring')
  | ('year' | 'month' | 'day' | 'hour' | 'minutes' | 'seconds')
  /** An enum or a UUID as text; an enum's place among its labels; the label in a place. */
  | ('asText' | 'rank' | 'label')
  /** Whether a column is null, or is not, where `isNull` also takes what is only read as null. */
  | ('isStoredNull' | 'isNotStoredNull')
  /** The number of rows. */
  | 'countRows'
  /** The value of an operand that the rows are grouped by, which all rows of a group share. */
  | 'groupValue';

/** Each GIS operator, and the kind of value that it gives. */
export const geoResults = {
  stAsGeoJson: 'json',
  stAsText: 'text',
  stX: 'float',
  stY: 'float',
  stDistance: 'float',
  stSimplify: 'geo',
  stSimplifyPreserveTopology: 'geo',
  stContains: 'bool',
  stEquals: 'bool',
  stIntersects: 'bool',
  stOverlaps: 'bool',
  stTouches: 'bool',
  stWithin: 'bool',
  stDWithin: 'bool',
} as const;

/** A GIS operator with what it takes besides its operands. */
export interface GeoCall {
  readonly operator: keyof typeof geoResults;
  /** The other shape, unless that is a second operand. */
  readonly shape?: GeoValue;
  /** A distance or a tolerance. */
  readonly amount?: number;
}

/** Each JSON operator, and the kind of value that it gives. */
export const jsonResults = {
  jcontains: 'bool',
  jin: 'bool',
  jhas: 'bool',
  jget: 'json',
  jgetv: 'text',
  jpath: 'json',
  jpathv: 'text',
} as const;

/** A JSON operator with its key, path or document. */
export interface JsonCall {
  readonly operator: keyof typeof jsonResults;
  readonly argument: unknown;
  /** For `jhas`: whether all of the keys are wanted. */
  readonly all?: boolean;
}
