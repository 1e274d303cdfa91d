import type { ModelField } from '../fields/model-field.js';
import { StoredRecord } from './state.js';

// A new record shows a field that was not given as null or blank. Whether its column has a default
// is known only when the record is saved.

const placeholders = new WeakMap<StoredRecord, Map<ModelField, unknown>>();

/** Notes that a field of a new record was not given and declares no default, and what it shows. */
export function noteLeftOut(record: StoredRecord, field: ModelField, shown: unknown): void {
  placeholders.set(record, (placeholders.get(record) ?? new Map()).set(field, shown ?? null));
}

/** Whether a new record still has no value of its own for a field that the database fills. */
export function isLeftToDatabase(record: StoredRecord, field: ModelField): boolean {
  const shown = StoredRecord.stored(record) ? undefined : placeholders.get(record)?.get(field);
  if (shown !== (Reflect.get(record, field.name) ?? null)) return false;
  return field.model.currentStore?.engine.facts(field.model).filled.has(field) === true;
}
