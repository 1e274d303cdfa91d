import type {
  AnyModel,
  FieldMember,
  FieldName,
  KeyInput,
  ModelChanges,
  ModelErrors,
  RelationName,
  WritableName,
} from '../meta/models/types.js';
import type { ExpressionOf, Subquery } from '../read/expression.js';
import type { FilterGuard } from '../read/filter-guard.js';
import type { Filter } from '../read/filter-types.js';
import type { Included } from '../read/include-types.js';
import type { Rows } from '../read/rows.js';
import type {
  ColumnOptions,
  Columns,
  GetOptions,
  OfColumns,
  PickedRow,
  ProjectedRow,
  SelectOptions,
} from '../read/select-types.js';
import type { ReservedStatic } from './inheritance-types.js';
import type { WriteOptions } from './statics-types.js';

/** A set of the rows of any model. */
export interface AnyRowSet {
  readonly '~set': true;
}

type Truth = ExpressionOf<boolean | null>;
type Named = Record<string, ExpressionOf<unknown>>;
type Batched = { batchSize?: number };
type OneRow<R, Path extends string, Joined> = Pick<
  SelectOptions<R, Path, Joined>,
  'orderBy' | 'include' | 'lock'
>;

/** What narrows a set: a filter, a condition, another set, or a function of the columns. */
export type Where<R, Joined = unknown> =
  Filter<R> | OfColumns<R, Joined, Truth | Filter<R>> | Truth | AnyRowSet;

/** New values for some fields, or a function of the columns that may give expressions too. */
export type UpdateValues<R> =
  | ModelChanges<R>
  | ((columns: Columns<R>) => {
      [K in WritableName<R>]?:
        | FieldMember<R, K, '~input'>
        | ExpressionOf<FieldMember<R, K, '~column'> | FieldMember<R, K, '~input'>>;
    });

/** Reduces a field or an expression to one value of its type; null when there is none. */
export interface Aggregate<R, Joined> {
  <Name extends FieldName<R>>(field: Name): Promise<FieldMember<R, Name, '~column'> | null>;
  <T>(expression: OfColumns<R, Joined, ExpressionOf<T>>): Promise<T | null>;
}

/** What every set can do. */
export interface SetMethods<M extends AnyModel, Joined, R = M['prototype']> extends AnyRowSet {
  readonly model: M;
  /** The rows that also meet this condition. A guard makes a filter from outside safe. */
  where(condition: Where<R, Joined>, guard?: FilterGuard): RowSet<M, Joined>;
  /**
   * The rows that have a related row, whose columns later expressions can use.
   * @example
   * ```ts
   * await Post.all().join('author').select({ orderBy: (_, { author }) => author.name });
   * ```
   */
  join<Name extends RelationName<R>>(
    relation: Name,
  ): RowSet<M, Joined & Record<Name, Columns<FieldMember<R, Name, '~target'>>>>;
  /** Joins any model under a name, on a condition. */
  join<Name extends string, Other extends AnyModel>(
    name: Name,
    model: Other,
    on: (columns: Columns<R>, other: Columns<Other['prototype']>, joined: Joined) => Truth,
  ): RowSet<M, Joined & Record<Name, Columns<Other['prototype']>>>;
  /** Like `join`, but keeps the rows that have no related row. */
  leftJoin<Name extends RelationName<R>>(
    relation: Name,
  ): RowSet<M, Joined & Record<Name, Columns<FieldMember<R, Name, '~target'>, null>>>;
  leftJoin<Name extends string, Other extends AnyModel>(
    name: Name,
    model: Other,
    on: (columns: Columns<R>, other: Columns<Other['prototype']>, joined: Joined) => Truth,
  ): RowSet<M, Joined & Record<Name, Columns<Other['prototype'], null>>>;
  /**
   * Reads named expressions as plain objects.
   * @example
   * ```ts
   * await Post.all().select({
   *   columns: (p) => ({ author: p.author, views: p.views.sum() }),
   *   groupBy: 'author',
   * });
   * ```
   */
  select<Chosen extends Named>(
    options: ColumnOptions<R, Joined> & { columns: OfColumns<R, Joined, Chosen> },
  ): Promise<Rows<ProjectedRow<Chosen>>>;
  /** Reads some fields as plain objects. */
  select<Name extends FieldName<R>>(
    options: ColumnOptions<R, Joined> & { columns: readonly Name[] },
  ): Promise<Rows<PickedRow<R, Name>>>;
  /**
   * Reads the rows as records, each once.
   * @example
   * ```ts
   * await Post.all().select({ orderBy: '-createdAt', paginate: [1, 20], include: ['author'] });
   * ```
   */
  select<Path extends string = never>(
    options?: SelectOptions<R, Path, Joined>,
  ): Promise<Rows<Included<R, Path>>>;
  /**
   * Like `select`, but holds only a batch of rows (1,000) in memory at a time.
   * @example
   * ```ts
   * for await (const row of Post.all().iterate()) console.log(row.title);
   * ```
   */
  iterate<Chosen extends Named>(
    options: ColumnOptions<R, Joined> & Batched & { columns: OfColumns<R, Joined, Chosen> },
  ): AsyncGenerator<ProjectedRow<Chosen>, void, undefined>;
  iterate<Name extends FieldName<R>>(
    options: ColumnOptions<R, Joined> & Batched & { columns: readonly Name[] },
  ): AsyncGenerator<PickedRow<R, Name>, void, undefined>;
  iterate<Path extends string = never>(
    options?: Omit<SelectOptions<R, Path, Joined>, 'lock'> & Batched,
  ): AsyncGenerator<Included<R, Path>, void, undefined>;
  /** The row of the set that has this key, or the first that matches this filter, or null. */
  get<Path extends string = never>(
    key: KeyInput<R> | Filter<R>,
    options?: GetOptions<R, Path>,
  ): Promise<Included<R, Path> | null>;
  first<Path extends string = never>(
    options?: OneRow<R, Path, Joined>,
  ): Promise<Included<R, Path> | null>;
  last<Path extends string = never>(
    options?: OneRow<R, Path, Joined>,
  ): Promise<Included<R, Path> | null>;
  /** Up to `size` rows, chosen at random. */
  sample<Path extends string = never>(
    size: number,
    options?: Pick<GetOptions<R, Path>, 'include'>,
  ): Promise<Rows<Included<R, Path>>>;
  count(): Promise<number>;
  exists(): Promise<boolean>;
  readonly sum: Aggregate<R, Joined>;
  readonly min: Aggregate<R, Joined>;
  readonly max: Aggregate<R, Joined>;
  avg(of: FieldName<R> | OfColumns<R, Joined, ExpressionOf<unknown>>): Promise<number | null>;
  /**
   * One field or expression of the rows, for `belongs`.
   * @example
   * ```ts
   * Author.where((a) => a.id.belongs(Post.where({ published: true }).subquery('author')));
   * ```
   */
  subquery<Name extends FieldName<R>>(
    field: Name,
    options?: Omit<ColumnOptions<R, Joined>, 'lock'>,
  ): Subquery<FieldMember<R, Name, '~column'>>;
  subquery<T>(
    expression: OfColumns<R, Joined, ExpressionOf<T>>,
    options?: Omit<ColumnOptions<R, Joined>, 'lock'>,
  ): Subquery<T>;
  /**
   * Changes the rows without running the rules, and gives the number that matched.
   * @example
   * ```ts
   * await Post.where({ author }).update((p) => ({ views: p.views.add(1) }));
   * ```
   */
  update(values: UpdateValues<R>, options?: WriteOptions): Promise<number>;
  /** Changes the rows if the values pass the rules. */
  validateAndUpdate(
    values: ModelChanges<R>,
    options?: WriteOptions,
  ): Promise<{ updated: number; errors: ModelErrors<R> }>;
  /**
   * Deletes the rows, and gives their number.
   * @example
   * ```ts
   * await Post.where({ published: false }).delete();
   * ```
   */
  delete(options?: WriteOptions): Promise<number>;
}

/** The static methods of a model that return sets, as methods of its sets. */
export type Scopes<M extends AnyModel, Joined> = {
  [K in Exclude<keyof M, ReservedStatic | keyof SetMethods<AnyModel, unknown>>]: M[K] extends (
    ...args: infer A
  ) => AnyRowSet
    ? (...args: A) => RowSet<M, Joined>
    : never;
};

/** Some rows of a model, which are not read until a method asks for them. */
export type RowSet<M extends AnyModel, Joined = unknown> = SetMethods<M, Joined> &
  Scopes<M, Joined>;
