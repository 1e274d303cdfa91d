import type { HasManySet, HasOneSet } from '../../api/related-types.js';
import type { AnyRowSet } from '../../api/set-types.js';
import { checkOptions } from '../../known-options.js';
import type { ComparisonFilter, FieldFilter, Filter } from '../../read/filter-types.js';
import { DeclaredField, type NullIf, type TraitsOf } from '../fields/declaration.js';
import type { NoOptions } from '../fields/field.js';
import type { FieldOptions, OnDelete, Untyped } from '../fields/options.js';
import type { AnyModel, FieldMember, KeyInput, KeyOf } from '../models/types.js';
import type { Reference, ReferenceBy } from '../records/reference.js';

// The type of a target is left unconstrained and is unwrapped only inside members, which the
// compiler resolves on demand. That is what lets two classes name each other.

type ModelOf<Thunk> = Thunk extends (() => infer M extends AnyModel) ? M : never;
type RowOf<Thunk> = ModelOf<Thunk>['prototype'];
type SetOf<Thunk> = AnyRowSet & { readonly model: { readonly prototype: RowOf<Thunk> } };
type Held<Thunk, By> = [By] extends [never]
  ? Reference<RowOf<Thunk>>
  : ReferenceBy<RowOf<Thunk>, By>;
type Stored<Thunk, By> = [By] extends [never]
  ? KeyOf<RowOf<Thunk>>
  : NonNullable<FieldMember<RowOf<Thunk>, By, '~column'>>;
type Pointer<Thunk, By = never> =
  | ([By] extends [never]
      ? KeyInput<RowOf<Thunk>>
      : NonNullable<FieldMember<RowOf<Thunk>, By, '~input'>>)
  | Held<Thunk, By>;

/**
 * A declared reference; `By` is the field that `references` names. The members that start with `~`
 * exist for the compiler alone.
 */
export interface BelongsTo<Thunk, Traits = never, By = never> {
  readonly '~kind': 'reference';
  readonly '~traits': Traits | 'relation';
  readonly '~thunk': Thunk;
  readonly '~target': RowOf<Thunk>;
  readonly '~value': Held<Thunk, By> | NullIf<Traits>;
  readonly '~column': Stored<Thunk, By> | NullIf<Traits>;
  readonly '~input': Pointer<Thunk, By> | NullIf<Traits>;
  readonly '~filter':
    | Pointer<Thunk, By>
    | null
    | ComparisonFilter<Pointer<Thunk, By>>
    | Filter<RowOf<Thunk>>
    | SetOf<Thunk>;
}

/** A declared list of references. */
export interface ReferenceList<Thunk, Traits = never> {
  readonly '~kind': 'list';
  readonly '~traits': Traits | 'relation';
  readonly '~target': RowOf<Thunk>;
  readonly '~value': Reference<RowOf<Thunk>>[] | NullIf<Traits>;
  readonly '~column': KeyOf<RowOf<Thunk>>[] | NullIf<Traits>;
  readonly '~input': readonly Pointer<Thunk>[] | NullIf<Traits>;
  readonly '~filter': FieldFilter<readonly Pointer<Thunk>[]>;
}

/** A declared `hasMany`; `Fills` is true when its options may supply values for new rows. */
export interface HasMany<Thunk, Fills = false> {
  readonly '~kind': 'hasMany';
  readonly '~traits': 'relation' | 'unstored';
  readonly '~target': RowOf<Thunk>;
  readonly '~value': HasManySet<ModelOf<Thunk>, Fills>;
  readonly '~filter': (Filter<RowOf<Thunk>> & { $exists?: boolean }) | SetOf<Thunk>;
}

/** A declared `hasOne`. */
export interface HasOne<Thunk, Fills = false> {
  readonly '~kind': 'hasOne';
  readonly '~traits': 'relation' | 'unstored';
  readonly '~target': RowOf<Thunk>;
  readonly '~value': HasOneSet<ModelOf<Thunk>, Fills>;
  readonly '~filter': (Filter<RowOf<Thunk>> & { $exists?: boolean }) | SetOf<Thunk>;
}

/** The options of `belongsTo`. */
export interface BelongsToOptions extends FieldOptions {
  /** By default `cascade`, or `nullify` for an optional reference. */
  onDelete?: OnDelete;
  /** The unique field of the target whose value is stored, in place of its key. */
  references?: string;
}

/** The options of `hasMany` and `hasOne`. */
export interface RelationOptions {
  /** The target's field that holds this model's key, when it has several or no `belongsTo` for it. */
  field?: string;
  /** Another relation of this model to go through, and optionally the next, as in `'tags.post'`. */
  via?: string;
  /** A filter on the related rows, or a function of their columns. */
  where?: Record<string, unknown> | ((columns: Untyped) => unknown);
  /** Scopes of the target that take no arguments. */
  scope?: string | readonly string[];
  /** The order of the related rows; by default, their key. */
  orderBy?: string | readonly string[];
}

/** A declared `hasMany` or `hasOne` as it is at run time. */
export class DeclaredRelation {
  readonly '~kind': 'hasMany' | 'hasOne';

  constructor(
    kind: 'hasMany' | 'hasOne',
    readonly target: () => unknown,
    readonly options: RelationOptions = {},
  ) {
    checkOptions(kind, options, ['field', 'via', 'where', 'scope', 'orderBy']);
    if (options.field && options.via) {
      throw new TypeError(`${kind} takes field or via. Write via: 'relation.field' to give both.`);
    }
    this['~kind'] = kind;
  }
}

function thunkOf(owner: string, target: unknown): () => unknown {
  if (typeof target === 'function' && !('meta' in target)) return target as () => unknown;
  throw new TypeError(
    `${owner} takes a function that gives the model, as in ${owner}(() => Post).`,
  );
}

type Fills<O> = [keyof O & ('field' | 'where' | 'scope')] extends [never] ? false : true;

/**
 * Declares a field that holds the key of a row of another model, or of this one.
 * @example
 * ```ts
 * class Comment extends Model({ post: belongsTo(() => Post) }) {}
 * ```
 */
export function belongsTo<Thunk, O extends BelongsToOptions = NoOptions, By extends string = never>(
  target: Thunk,
  options?: O & BelongsToOptions & { references?: By },
): BelongsTo<Thunk, TraitsOf<O>, NoInfer<By>> {
  const extra = { options: ['onDelete', 'references'], target: thunkOf('belongsTo', target) };
  const field = new DeclaredField('reference', options, extra);
  if (!['cascade', 'nullify', 'restrict', 'nothing'].includes(options?.onDelete ?? 'cascade')) {
    throw new TypeError("onDelete is one of 'cascade', 'nullify', 'restrict' and 'nothing'.");
  }
  return field as never;
}

/**
 * Declares the rows of another model that refer to this one.
 * @example
 * ```ts
 * class Team extends Model({ players: hasMany(() => Player, { orderBy: 'id' }) }) {}
 * class Player extends Model({ team: belongsTo(() => Team) }) {}
 * ```
 */
export function hasMany<Thunk, O extends RelationOptions = NoOptions>(
  target: Thunk,
  options?: O & RelationOptions,
): HasMany<Thunk, Fills<O>> {
  return new DeclaredRelation('hasMany', thunkOf('hasMany', target), options) as never;
}

/**
 * Declares the one row of another model that refers to this one.
 * @example
 * ```ts
 * class Car extends Model({ plate: hasOne(() => Plate) }) {}
 * class Plate extends Model({ car: belongsTo(() => Car, { unique: true }) }) {}
 * ```
 */
export function hasOne<Thunk, O extends RelationOptions = NoOptions>(
  target: Thunk,
  options?: O & RelationOptions,
): HasOne<Thunk, Fills<O>> {
  return new DeclaredRelation('hasOne', thunkOf('hasOne', target), options) as never;
}
