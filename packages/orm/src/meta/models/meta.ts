import type { PolicySet } from '../../api/policy-types.js';
import type { FieldMeta } from '../fields/field-meta.js';
import type { MergedPolicy } from './policy.js';
import type { DynamicModel } from './types.js';

/** What a model knows of one of its relations. */
export interface RelationMeta {
  readonly name: string;
  readonly kind: 'belongsTo' | 'hasMany' | 'hasOne' | 'referenceList';
  readonly model: ModelMeta;
  readonly target: ModelMeta;
  readonly via: string | undefined;
}

/** An entry of a model's `static indexes`. */
export interface IndexOptions {
  /** The index's name in the database, in place of one made from the table's and the entry's. */
  name?: string;
  fields?: readonly string[];
  /** SQL expressions, with identifiers in double quotes on every engine. */
  expressions?: readonly string[];
  unique?: boolean;
  /** The SQL condition of a partial index. */
  where?: string;
}

/** A named index of a model. */
export interface IndexMeta {
  readonly name: string;
  /** The name in the database, if the declaration gives it. */
  readonly exactName: string | undefined;
  readonly fields: readonly FieldMeta[];
  readonly expressions: readonly string[];
  readonly unique: boolean;
  readonly where: string | undefined;
}

/** What a model knows of itself, for code that works with any model. */
export interface ModelMeta {
  /** The model class, typed loosely. */
  readonly model: DynamicModel;
  readonly name: string;
  readonly tableName: string;
  /** The schema that the table is in; undefined for the connection's own. */
  readonly tableSchema: string | undefined;
  /** Whether migrations and `createTables` make and change the table. */
  readonly managed: boolean;
  /** Whether every write is refused. */
  readonly readOnly: boolean;
  /** Whether each reference gets an index without asking. */
  readonly indexReferences: boolean;
  /** The stored fields, in order. */
  readonly fields: readonly FieldMeta[];
  /** The fields of the primary key; none for a model that is built on `NoKey`. */
  readonly key: readonly FieldMeta[];
  readonly relations: readonly RelationMeta[];
  /** The names of the getters that the class and its bases define. */
  readonly virtuals: readonly string[];
  readonly indexes: readonly IndexMeta[];
  /** The model's rules, merged with those of its bases; undefined if it has no policy. */
  readonly policy: MergedPolicy | undefined;
  /**
   * `Model.for(user)`, whatever statics the class has of its own. For as long as the object
   * `request` lives, each rule runs only once for that user.
   */
  for(user: object | null, request?: object): PolicySet<DynamicModel>;
  field(name: string): FieldMeta | undefined;
  relation(name: string): RelationMeta | undefined;
  /** A row's name for people: its own `toString`, or its first string field, or its key. */
  labelOf(row: object): string;
  /** Compiles a function that gives the JSON form of those fields and virtuals (by default, all). */
  serializer(names?: readonly string[]): (row: object) => Record<string, unknown>;
}
