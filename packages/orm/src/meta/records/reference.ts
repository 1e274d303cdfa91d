import type { Actor } from '../../read/actor.js';
import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from '../models/definition.js';
import type { DynamicRecord, Member } from '../models/types.js';

/** The value of a `belongsTo` field: the key of a row that has not been read. */
export interface Reference<R> {
  readonly id: Member<R, 'id'>;
  /** Reads the row; rejects when it is gone. */
  load(): Promise<R>;
}

/** The value of a `belongsTo` with `references`: that one field of a row that has not been read. */
export type ReferenceBy<R, Name> = Readonly<Pick<R, Name & keyof R>> & Pick<Reference<R>, 'load'>;

/** A reference as it is at run time. Its `id` is the value of the field that it points at. */
export class RowReference implements Reference<DynamicRecord> {
  readonly #field: ModelField;
  #actor: Actor | undefined;
  readonly id: unknown;

  constructor(field: ModelField, id: unknown) {
    this.#field = field;
    this.id = id;
  }

  static targetOf(reference: RowReference): ModelDefinition {
    return reference.#field.model;
  }

  static fieldOf(reference: RowReference): ModelField {
    return reference.#field;
  }

  /** What `get` finds the row by: its key, or a filter on the field that is pointed at. */
  static selector(reference: RowReference): unknown {
    const field = reference.#field;
    return field.model.isKey(field) ? reference.id : { [field.name]: { $eq: reference.id } };
  }

  /** Has a reference load its row as a user. */
  static bind(reference: RowReference, actor: Actor): void {
    reference.#actor = actor;
  }

  async load(): Promise<DynamicRecord> {
    const target = this.#field.model;
    const key = RowReference.selector(this);
    const rows = this.#actor && target.queries.rowsFor(target, this.#actor);
    const row = await (rows ? rows.get(key) : target.model.get(key));
    if (row) return row;
    throw new Error(`The ${target.name} that this reference points at does not exist.`);
  }

  toJSON(): unknown {
    return this.#field.toJson(this.id);
  }

  toString(): string {
    return this.#field.toText(this.id);
  }
}
