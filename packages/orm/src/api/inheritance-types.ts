import type { Declaration } from '../meta/fields/declaration.js';
import type {
  AnyModel,
  InstanceOf,
  Member,
  ModelClass,
  NamesWith,
  Shaped,
} from '../meta/models/types.js';
import type { ModelRecord } from './record.js';
import type { AnyRowSet, RowSet } from './set-types.js';
import type { ModelStatics } from './statics-types.js';

/** Fields and relations by name. */
export type Declarations = Record<string, Declaration>;

/** A model class that others can build on. */
export interface BaseModel extends AnyModel {
  readonly '~declared': unknown;
}

type Override<A, B> = [keyof A & keyof B] extends [never] ? A & B : Omit<A, keyof B> & B;

type DeclaredBy<Part> = '~declared' extends keyof Part ? Member<Part, '~declared'> : Part;

type MergedShape<Parts, S = unknown> = Parts extends readonly [infer Part, ...infer Rest]
  ? MergedShape<Rest, Override<S, DeclaredBy<Part>>>
  : S;

// A base's instance type is kept whole where possible, as Omit turns its methods into properties.
type Without<Instance, Names extends PropertyKey> = [Names & keyof Instance] extends [never]
  ? Instance
  : Omit<Instance, Names | keyof Shaped<unknown> | keyof ModelRecord>;

type Replaced<Base, Later, All> =
  | keyof MergedShape<Later>
  | ([NamesWith<All, 'key'>] extends [NamesWith<DeclaredBy<Base>, 'key'>] ? never : 'id');

type MergedInstance<Parts, All> = Parts extends readonly [infer Part, ...infer Rest]
  ? ('~declared' extends keyof Part
      ? Without<InstanceOf<Part>, Replaced<Part, Rest, All>>
      : unknown) &
      MergedInstance<Rest, All>
  : unknown;

/** The static members that every model has, or that configure one. */
export type ReservedStatic =
  | keyof ModelStatics
  | 'prototype'
  | 'name'
  | '~declared'
  | 'tableName'
  | 'indexes'
  | 'autoValidation'
  | 'setup';

/** The static members of a base; its scopes give sets of the model that they are called on. */
export type InheritedStatics<Base> = {
  [K in Exclude<keyof Base, ReservedStatic>]: Base[K] extends (...args: infer A) => AnyRowSet
    ? <M extends AnyModel>(this: M, ...args: A) => RowSet<M>
    : Base[K];
};

type MergedStatics<Parts> = Parts extends readonly [infer Part, ...infer Rest]
  ? ('~declared' extends keyof Part ? InheritedStatics<Part> : unknown) & MergedStatics<Rest>
  : unknown;

/** The class that `Model` makes from bases and declarations. */
export type MergedModel<Parts, S = MergedShape<Parts>> = ModelClass<S, MergedInstance<Parts, S>> &
  MergedStatics<Parts>;
