import type {
  AnyModel,
  KeyInput,
  ModelChanges,
  ModelInput,
  RelationName,
} from '../meta/models/types.js';
import type { Reference } from '../meta/records/reference.js';
import type { Rows } from '../read/rows.js';
import type { RowSet } from './set-types.js';
import type { CreateResult } from './statics-types.js';

type RelatedInput<R, Fills> = Fills extends true
  ? ModelChanges<R>
  : ModelChanges<R> & Omit<ModelInput<R>, RelationName<R>>;

/** What the set of a relation can do beyond any other set. */
export interface RelationMethods<R, Fills, Loaded> {
  /** What was included, or else the result of a query. */
  load(options?: { reload?: boolean }): Promise<Loaded>;
  /** Makes an unsaved record that belongs to the relation. */
  'new'(values?: ModelChanges<R>): R;
  /**
   * Validates and stores a row that belongs to the relation.
   * @example
   * ```ts
   * await author.posts.create({ title: 'Hello' });
   * ```
   */
  create(values: RelatedInput<R, Fills>): Promise<CreateResult<R>>;
  /**
   * Points a row at the owner, or makes the join row; `values` go into the row that is written.
   * @example
   * ```ts
   * const { errors } = await author.posts.add(post);
   * ```
   */
  add(
    row: KeyInput<R> | Reference<R>,
    values?: Record<string, unknown>,
  ): Promise<{ errors: Record<string, string> }>;
  /** Deletes the join row, or clears an optional reference, or else deletes the row; gives the count. */
  remove(row: KeyInput<R> | Reference<R>): Promise<number>;
}

/** The value of a `hasMany`. */
export type HasManySet<M extends AnyModel, Fills = false> = RowSet<M> &
  RelationMethods<M['prototype'], Fills, Rows<M['prototype']>>;

/** The value of a `hasOne`. */
export type HasOneSet<M extends AnyModel, Fills = false> = RowSet<M> &
  RelationMethods<M['prototype'], Fills, M['prototype'] | null>;
