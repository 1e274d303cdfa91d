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
  readonly id: unknown;

  constructor(target: ModelDefinition, id: unknown) {
    this.#target = target;
    this.id = id;
  }

  static targetOf(reference: RowReference): ModelDefinition {
    return reference.#target;
  }

  async load(): Promise<DynamicRecord> {
    const row = await this.#target.model.get(this.id);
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
