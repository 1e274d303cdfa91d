import type { FieldMember, FieldName } from '../meta/models/types.js';
import type { Expression, ExpressionOf, Ordering } from './expression.js';
import type { Filter } from './filter-types.js';
import type { IncludePath } from './include-types.js';
import type { PagingOptions } from './paging.js';

/** A row type's fields as expressions; `Absent` is null for the far side of a left join. */
export type Columns<R, Absent = never> = {
  readonly [K in FieldName<R>]: Expression<
    FieldMember<R, K, '~column'> | Absent,
    FieldMember<R, K, '~input'>
  >;
};

/** A function of a row type's columns and those of the joined tables. */
export type OfColumns<R, Joined, Result> = (columns: Columns<R>, joined: Joined) => Result;

type OneOrMany<T> = T | readonly T[];

/** The options of `get`. */
export interface GetOptions<R, Path extends string> {
  /** Relations to load, such as `'author'` or `'posts.comments'`, at one query each. */
  include?: readonly IncludePath<R, Path>[];
  /** Keeps other writers off the rows until the transaction ends. */
  lock?: boolean;
}

/** The options that every selection has. */
export interface OrderOptions<R, Joined> extends PagingOptions {
  /** Field names, with `-` in front for a descending order, or expressions. */
  orderBy?:
    | OneOrMany<FieldName<R> | `-${FieldName<R>}`>
    | OfColumns<R, Joined, OneOrMany<ExpressionOf<unknown> | Ordering>>;
  /** Continues after this row, or after these values of the sorted fields and the key. */
  after?: object | null;
  /** A condition on each group, in which aggregates can be used. */
  having?: Filter<R> | OfColumns<R, Joined, ExpressionOf<boolean | null>>;
}

/** The options of a selection of whole rows. */
export interface SelectOptions<R, Path extends string = never, Joined = unknown>
  extends OrderOptions<R, Joined>,
    GetOptions<R, Path> {}

/** The options of a selection of chosen columns. */
export interface ColumnOptions<R, Joined> extends OrderOptions<R, Joined> {
  groupBy?: OneOrMany<FieldName<R>> | OfColumns<R, Joined, OneOrMany<ExpressionOf<unknown>>>;
  distinct?: boolean;
  lock?: boolean;
}

/** The row that a list of field names selects. */
export type PickedRow<R, Name extends PropertyKey> = { [K in Name]: FieldMember<R, K, '~column'> };

/** The row that named expressions select. */
export type ProjectedRow<Named> = {
  -readonly [K in keyof Named]: Named[K] extends ExpressionOf<infer T> ? T : never;
};
