import type { ModelRecord } from '../../api/record.js';
import type { RowSet, UpdateValues } from '../../api/set-types.js';
import type { ModelStatics, WriteOptions } from '../../api/statics-types.js';
import type { FieldDeclaration } from '../fields/declaration.js';
import type { Untyped } from '../fields/options.js';
import type { ModelMeta } from './meta.js';

// Everything here reads a declaration's `~` members by name. Comparing a relation with an object
// type would resolve its target, which models that refer to each other cannot afford.

/** `T[K]` for a type that is not known to have that member. */
export type Member<T, K extends string> = T[K & keyof T];

/** The declarations behind a row type. */
export type ShapeOf<R> = '~shape' extends keyof R ? Member<R, '~shape'> : DynamicShape;

/** The declarations of a model whose fields are known only at run time. */
export type DynamicShape = Record<string, FieldDeclaration<string, unknown, unknown, 'optional'>>;

/** The records of a model class, or of a base that is not a class of its own. */
export type InstanceOf<M> = M extends new (internal: never) => infer R ? R : never;

/** The names of the declarations that have one of the traits. */
export type NamesWith<S, Trait> = {
  [K in keyof S]: [Trait & Member<S[K], '~traits'>] extends [never] ? never : K;
}[keyof S];

/** The declarations of `NoKey`: a key that no row has, which keeps the automatic `id` away. */
export interface NoKeyShape {
  readonly '~noKey': FieldDeclaration<'none', never, never, 'key' | 'unstored'>;
}

/** The declarations with the automatic `id`, unless they have a key. */
export type WithKey<S> = [NamesWith<S, 'key'> | ('id' & keyof S)] extends [never]
  ? { id: FieldDeclaration<'int', number, number, 'key'> } & S
  : S;

type KeyNames<S> = [NamesWith<S, 'key'>] extends [never] ? 'id' & keyof S : NamesWith<S, 'key'>;

type IfSole<Names, Then, Else, All = Names> = Names extends unknown
  ? [All] extends [Names]
    ? Then
    : Else
  : never;

type KeyMember<S, Name extends string, Part = Member<S[KeyNames<S>], Name>> = IfSole<
  KeyNames<S>,
  Part,
  readonly Part[]
>;

/** The primary key of a row type: an array when it is compound. */
export type KeyOf<R> = KeyMember<ShapeOf<R>, '~column'>;

/** What can stand for the primary key of a row type. */
export type KeyInput<R> = KeyMember<ShapeOf<R>, '~input'>;

type GeneratedName<S> =
  Member<S[KeyNames<S>], '~kind'> extends 'int' | 'bigint' | 'uuid'
    ? Exclude<IfSole<KeyNames<S>, KeyNames<S>, never>, NamesWith<S, 'uncounted'>>
    : never;

/** The names of a row type's stored fields. */
export type FieldName<R> = Exclude<keyof ShapeOf<R>, NamesWith<ShapeOf<R>, 'unstored'>> & string;

/** The names of a row type's relations. */
export type RelationName<R> = NamesWith<ShapeOf<R>, 'relation'> & string;

/** The names of the fields that a program can write. */
export type WritableName<R> = Exclude<FieldName<R>, NamesWith<ShapeOf<R>, 'generated'>>;

type RequiredName<R, S = ShapeOf<R>> = Exclude<
  WritableName<R>,
  NamesWith<S, 'optional' | 'default'> | GeneratedName<S>
>;

/** One `~` member of the declaration of the field `K`. */
export type FieldMember<R, K, Name extends string> = Member<ShapeOf<R>[K & keyof ShapeOf<R>], Name>;

/** Values for some of a row type's fields. */
export type ModelChanges<R> = { [K in WritableName<R>]?: FieldMember<R, K, '~input'> };

/** The values that make a new row. */
export type ModelInput<R> = ModelChanges<R> & {
  [K in RequiredName<R>]: FieldMember<R, K, '~input'>;
};

/** The stored fields of a row type as plain data, in which a reference is its key. */
export type ModelValues<R> = { [K in FieldName<R>]: FieldMember<R, K, '~column'> };

/** A message for each refused field, and under `_` one that concerns the whole row. */
export type ModelErrors<R, Message = string> = { [K in FieldName<R> | '_']?: Message };

/** The stored and the present value of each field that has changed. */
export type RecordChanges<R> = {
  [K in FieldName<R>]?: [before: FieldMember<R, K, '~column'>, now: FieldMember<R, K, '~column'>];
};

/** A record as plain data, which has its virtuals and included rows too, and no password. */
export type RecordDict<R> = Omit<ModelValues<R>, NamesWith<ShapeOf<R>, 'secret'>> &
  Record<string, unknown>;

// These members are typed by the declarations and not by `this`, which inside a model's own
// methods is a type parameter that the compiler cannot look into.
type Of<S> = { readonly '~shape': S };

/** The members of a record whose types depend on its declarations. */
export interface Shaped<S> {
  readonly '~shape': S;
  /** The stored and the present value of each changed field. */
  readonly changes: RecordChanges<Of<S>>;
  hasChangedValue(name: FieldName<Of<S>>): boolean;
  /** The stored and the present value of a field, or null when they are the same. */
  getValueChange<Name extends FieldName<Of<S>>>(
    name: Name,
  ): NonNullable<RecordChanges<Of<S>>[Name]> | null;
  /** Sets several fields without saving; a reference may be given as a key. */
  assign(values: ModelChanges<Of<S>>): this;
  /** The errors that would stop `save`. */
  validationErrors(): Promise<ModelErrors<Of<S>>>;
  /**
   * Writes these values without running the rules; null when no row was changed.
   * @example
   * ```ts
   * await post.updateRecord((p) => ({ views: p.views.add(1) }));
   * ```
   */
  updateRecord(values: UpdateValues<Of<S>>, options?: WriteOptions): Promise<this | null>;
  asDict(): RecordDict<Of<S>>;
}

/** Gives the key as `id` to a row that has no field of that name. */
export interface Keyed<S> {
  readonly id: KeyMember<S, '~column'>;
}

type Values<S> = { -readonly [K in keyof S]: Member<S[K], '~value'> };

type Properties<S, Fixed extends keyof S = NamesWith<S, 'generated'>> = [Fixed] extends [never]
  ? Values<S>
  : Values<Omit<S, Fixed>> & Readonly<Values<Pick<S, Fixed>>>;

/** A record with the given declarations. */
export type RecordOf<S> = ModelRecord &
  Properties<S> &
  Shaped<S> &
  ('id' extends keyof S ? unknown : Keyed<S>);

/** The class that `Model` makes from declarations and the instance members of bases. */
export interface ModelClass<S, Inherited = unknown> extends ModelStatics {
  /** Records come from `new`, `create` and queries, never from the constructor. */
  new (internal: never): RecordOf<WithKey<S>> & Inherited;
  // Typed, it would have the compiler compare each model with its base, member by member.
  readonly prototype: Untyped;
  readonly '~declared': S;
}

/** Any model class. */
export interface AnyModel {
  readonly prototype: object;
  readonly meta: ModelMeta;
}

/** A model whose fields are known only at run time. */
export interface DynamicModel extends ModelStatics {
  new (internal: never): DynamicRecord;
  readonly prototype: DynamicRecord;
  readonly name: string;
}

/** A record whose fields are known only at run time. */
export interface DynamicRecord extends ModelRecord, Shaped<DynamicShape> {
  [field: string]: unknown;
}

/** A set of rows of a model whose fields are known only at run time. */
export type DynamicSet = RowSet<DynamicModel>;
