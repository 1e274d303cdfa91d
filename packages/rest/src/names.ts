import type { FieldName, ModelRecord, RelationName } from '@weppy/orm';

type Member<T, Key> = T[Key & keyof T];

type Declared<R> = Member<R, '~shape'>;

/** `Names`, or any string for a row whose fields are known only at run time. */
type Known<R, Names> = string extends keyof R ? string : Names & string;

type OfKind<R, Kind> = {
  [Name in FieldName<R>]: Member<Member<Declared<R>, Name>, '~kind'> extends Kind ? Name : never;
}[FieldName<R>];

type Getter<R> = {
  [Name in Exclude<
    keyof R,
    keyof Declared<R> | keyof ModelRecord | '~shape' | 'id'
  >]: R[Name] extends (...args: never[]) => unknown ? never : Name;
}[Exclude<keyof R, keyof Declared<R> | keyof ModelRecord | '~shape' | 'id'>];

type Unordered = 'password' | 'json' | 'jsonb' | 'list' | 'blob' | 'geometry' | 'geography';

type Measurable = 'int' | 'bigint' | 'float' | 'decimal' | 'date' | 'time' | 'datetime';

/** The name of a stored field. */
export type StoredName<R> = Known<R, FieldName<R>>;

/** The name of a field that a response can show. */
export type ShownName<R> = Known<R, Exclude<FieldName<R>, OfKind<R, 'password'>>>;

/** The name of a field or a getter that a response can show. */
export type AttributeName<R> = ShownName<R> | Known<R, Getter<R>>;

/** The name of a field whose values can be sorted and grouped. */
export type OrderedName<R> = Known<R, Exclude<FieldName<R>, OfKind<R, Unordered>>>;

/** The name of a field that has a minimum and a maximum. */
export type MeasurableName<R> = Known<R, OfKind<R, Measurable>>;

type Target<R, Name> = Member<Member<Declared<R>, Name>, '~target'>;

// The compiler checks two steps of a path; the rest is checked when the app starts.
type Onward<R> = RelationName<R> | `${RelationName<R>}.${string}`;

/** A relation, or a dotted path of relations. */
export type RelationPath<R> = Known<
  R,
  { [Name in RelationName<R>]: Name | `${Name}.${Onward<Target<R, Name>>}` }[RelationName<R>]
>;

/** A field or a relation that can be filtered by, or a dotted path to one. */
export type FilterPath<R> =
  | ShownName<R>
  | RelationPath<R>
  | Known<
      R,
      { [Name in RelationName<R>]: `${Name}.${ShownName<Target<R, Name>>}` }[RelationName<R>]
    >;

/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;
