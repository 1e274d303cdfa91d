import type { Member, ShapeOf } from '../meta/models/types.js';
import type { GeoInput } from '../values/geo/value.js';

/** The operators that every field has. */
export interface ComparisonFilter<T> {
  $eq?: T | null;
  $ne?: T | null;
  $lt?: T;
  $lte?: T;
  $le?: T;
  $gt?: T;
  $gte?: T;
  $ge?: T;
  $between?: readonly [low: T, high: T];
  $in?: readonly (T | null)[];
  $nin?: readonly (T | null)[];
  $exists?: boolean;
  $not?: FieldFilter<T>;
}

type TextOperator =
  `$${'' | 'i'}${'like' | 'contains' | 'startsWith' | 'endsWith' | 'regex' | 'matches'}`;
type GeoOperator =
  `$geo.${'contains' | 'equals' | 'intersects' | 'overlaps' | 'touches' | 'within'}`;

type TextFilter = { [K in TextOperator]?: string };
type GeoFilter = { [K in GeoOperator]?: GeoInput } & {
  '$geo.dwithin'?: { geometry: GeoInput; distance: number };
};

type TypedFilter<T> = [GeoInput] extends [T]
  ? GeoFilter
  : [T] extends [readonly (infer Item)[]]
    ? { $contains?: Item }
    : [T] extends [string | File]
      ? TextFilter
      : unknown;

/** What a filter can say of a field that takes a `T`: a value, or operators. */
export type FieldFilter<T> = T | null | (ComparisonFilter<T> & TypedFilter<T>);

/** The operators that combine filters. */
export interface FilterLogic<R> {
  $and?: readonly Filter<R>[];
  $or?: readonly Filter<R>[];
  $not?: Filter<R>;
}

/** A condition as plain data, in which sibling keys must all hold. */
export type Filter<R> = string extends keyof ShapeOf<R>
  ? Record<string, unknown>
  : { [K in keyof ShapeOf<R>]?: Member<ShapeOf<R>[K], '~filter'> } & FilterLogic<R>;
