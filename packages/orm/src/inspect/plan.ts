import type { FieldType } from '../meta/fields/declaration.js';
import type { IndexOptions } from '../meta/models/meta.js';

/** Stands in a field's options for the default `() => new Date()`. */
export const presentTime = (): Date => new Date();

/** A call of `Field` or of `belongsTo`, as plain data. */
export interface TypePlan {
  readonly type: FieldType;
  readonly labels?: readonly string[];
  readonly item?: TypePlan;
  /** The model that a reference points at. */
  readonly target?: string;
  readonly options: Readonly<Record<string, unknown>>;
}

/** A field of a planned model. */
export interface FieldPlan extends TypePlan {
  readonly name: string;
  readonly column: string;
  /** The column's comment in the database. */
  readonly description: string | undefined;
  /** What a reader should know that the declaration cannot say. */
  readonly notes: readonly string[];
}

/** A `hasMany` or a `hasOne` of a planned model. */
export interface RelationPlan {
  readonly name: string;
  readonly kind: 'hasMany' | 'hasOne';
  readonly target: string;
  readonly options: { readonly field?: string; readonly via?: string };
}

/** The model for one table or view. */
export interface ModelPlan {
  readonly name: string;
  readonly description: string | undefined;
  readonly hasKey: boolean;
  readonly fields: readonly FieldPlan[];
  readonly relations: readonly RelationPlan[];
  readonly statics: {
    readonly tableName: string;
    readonly tableSchema?: string;
    readonly managed?: boolean;
    readonly indexReferences?: boolean;
    readonly indexes?: Readonly<Record<string, IndexOptions>>;
  };
  readonly notes: readonly string[];
}
