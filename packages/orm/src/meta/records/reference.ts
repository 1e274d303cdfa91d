import type { Actor } from '../../read/actor.js';
import type { ModelDefinition } from '../models/definition.js';
import type { DynamicRecord, Member } from '../models/types.js';

/** The value of a `belongsTo` field: the key of a row that has not been read. */
export interface Reference<R> {
  readonly id: Member<R, 'id'>;
  /** Reads the row; rejects when it is gone. */
  load(): Promise<R>;
}

/** A reference as it is at run time. */
export class RowReference implements Reference<DynamicRecord> {
  readonly #target: ModelDefinition;
  #actor: Actor | undefined;
  readonly id: unknown;

  constructor(target: ModelDefinition, id: unknown) {
    this.#target = target;
    this.id = id;
  }

  static targetOf(reference: RowReference): ModelDefinition {
    return reference.#target;
  }

  /** Has a reference load its row as a user. */
  static bind(reference: RowReference, actor: Actor): void {
    reference.#actor = actor;
  }

  async load(): Promise<DynamicRecord> {
    const target = this.#target;
    const rows = this.#actor && target.queries.rowsFor(target, this.#actor);
    const row = await (rows ? rows.get(this.id) : target.model.get(this.id));
    if (row) return row;
    throw new Error(`The ${this.#target.name} that this reference points at does not exist.`);
  }

  toJSON(): unknown {
    return this.#target.soleKey.toJson(this.id);
  }

  toString(): string {
    return this.#target.soleKey.toText(this.id);
  }
}
