import type { Actor } from '../../read/actor.js';
import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from '../models/definition.js';
import type { DynamicRecord } from '../models/types.js';
import type { Values } from './given-values.js';
import { RowReference } from './reference.js';
import { StoredRecord } from './state.js';

/** What sets apart a record that was reached through `for(user)`. */
export interface Restriction {
  readonly actor: Actor;
  /** The fields that the user may not read, which the record lacks as properties. */
  readonly hidden: readonly ModelField[];
  /** For a record that is not stored: the defaults that it began with. */
  readonly defaults?: Values;
}

/** Has a reference, or a list of them, load its row as the actor. */
export function bindReferences(value: unknown, actor: Actor): void {
  if (value instanceof RowReference) RowReference.bind(value, actor);
  else if (Array.isArray(value)) for (const item of value) bindReferences(item, actor);
}

/** Makes a record act for a user, and takes from it what they may not read. */
export function restrict(
  record: DynamicRecord,
  model: ModelDefinition,
  restriction: Restriction,
): DynamicRecord {
  StoredRecord.setRestriction(record, restriction);
  for (const { name } of restriction.hidden) delete record[name];
  for (const { name } of model.table.references) bindReferences(record[name], restriction.actor);
  return record;
}

/** Whether a record lacks a field because its user may not read it. One that was assigned is there. */
export function isWithheld(record: StoredRecord, field: ModelField): boolean {
  const hidden = StoredRecord.restriction(record)?.hidden;
  return hidden?.includes(field) === true && !Object.hasOwn(record, field.name);
}
