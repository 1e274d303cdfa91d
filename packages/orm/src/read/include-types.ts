import type { NullIf } from '../meta/fields/declaration.js';
import type { FieldMember, RelationName, ShapeOf } from '../meta/models/types.js';
import type { Rows } from './rows.js';

/** `Path` if each of its steps is a relation, and otherwise what could stand in its place. */
export type IncludePath<R, Path extends string> = string extends keyof ShapeOf<R>
  ? Path
  : Path extends `${infer Head}.${infer Rest}`
    ? Head extends RelationName<R>
      ? `${Head}.${IncludePath<FieldMember<R, Head, '~target'>, Rest>}`
      : RelationName<R>
    : Path extends RelationName<R>
      ? Path
      : RelationName<R>;

type Head<Path> = Path extends `${infer First}.${string}` ? First : Path;
type Tail<Path, Name extends string> = Path extends `${Name}.${infer Rest}` ? Rest : never;

interface Loaded<Row, Absent> {
  reference: Row | Absent;
  list: Row[] | Absent;
  hasMany: { readonly rows: Rows<Row> };
  hasOne: { readonly row: Row | null };
}

/** A row type after the relations in `Path` have been included. */
export type Included<R, Path extends string> = [Path] extends [never]
  ? R
  : string extends keyof ShapeOf<R>
    ? R
    : {
        [K in Head<Path> & string]: Loaded<
          Included<FieldMember<R, K, '~target'>, Tail<Path, K>>,
          NullIf<FieldMember<R, K, '~traits'>>
        >[FieldMember<R, K, '~kind'> & keyof Loaded<unknown, unknown>];
      } & R;
