import { isDeepStrictEqual } from 'node:util';
import type { RawRow } from '../../connection/driver.js';
import { finerDigitsOf } from '../../values/exact-instant.js';
import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from '../models/definition.js';
import type { DynamicRecord } from '../models/types.js';
import { givenValues, type Values } from './given-values.js';
import { noteLeftOut } from './left-out.js';
import { isLooseMatch } from './loose-matches.js';
import { bindReferences, isWithheld } from './restriction.js';
import { StoredRecord } from './state.js';

const HIDDEN = '[hidden]';

/** A field's present value; unlike the property, it tells a new password from a hash. */
export function presentValue(record: StoredRecord, field: ModelField): unknown {
  const assigned = field.type === 'password' ? StoredRecord.peek(record, field.name) : undefined;
  if (assigned === undefined && isWithheld(record, field)) return storedValue(record, field);
  return assigned ?? Reflect.get(record, field.name) ?? null;
}

/** A field's value when the record was last read or written; null for a new record. */
export function storedValue(record: StoredRecord, field: ModelField): unknown {
  const stored = StoredRecord.stored(record);
  return stored && field.model.table.decode(field, stored);
}

/** Whether `value`, in any of its spellings, is the value that a field has in `known`. */
export function isSameValue(field: ModelField, known: unknown, value: unknown): boolean {
  if (known === value) return true;
  if (known === null || value === null) return false;
  if (typeof known === 'number' && typeof value === 'number') return Object.is(known, value);
  if (field.type === 'password') return String(known) === String(value);
  if (field.isReference && isLooseMatch(value, field.plain(known))) return true;
  const parsed = field.codec.parse(value);
  const json = field.toJson(known);
  // A value that other software stored may be one that the field refuses.
  if (parsed.error) return isDeepStrictEqual(known, value) || isDeepStrictEqual(json, value);
  // A client that has only milliseconds sends an instant back without the rest.
  if (known instanceof Date && parsed.value instanceof Date && !finerDigitsOf(parsed.value)) {
    return known.getTime() === parsed.value.getTime();
  }
  const fitted = field.codec.fit?.(parsed.value) ?? parsed;
  return isDeepStrictEqual(json, field.toJson(fitted.error ? parsed.value : fitted.value));
}

/** The present value of each field that differs from the stored row. */
export function changedValues(record: StoredRecord): Values {
  const changed: Values = {};
  for (const field of StoredRecord.modelOf(record).fields) {
    const value = presentValue(record, field);
    // A hidden value that is assigned is a change, or its user could tell that they had guessed it.
    const isGuess =
      StoredRecord.restriction(record)?.hidden.includes(field) && !isWithheld(record, field);
    if (isGuess || !isSameValue(field, storedValue(record, field), value))
      changed[field.name] = value;
  }
  return changed;
}

/** The stored and the present value of each changed field, with references as keys and no password. */
export function changesOf(record: StoredRecord): Record<string, [unknown, unknown]> {
  const model = StoredRecord.modelOf(record);
  const entries = Object.keys(changedValues(record)).map((name) => {
    const field = model.requireField(name);
    const isHidden = StoredRecord.restriction(record)?.hidden.includes(field);
    const pair = [
      isHidden ? HIDDEN : storedValue(record, field),
      Reflect.get(record, name) ?? null,
    ];
    const isSecret = field.type === 'password' || field.rules.crypt;
    return [name, pair.map((value) => (isSecret && value !== null ? HIDDEN : field.plain(value)))];
  });
  return Object.fromEntries(entries);
}

function asProperty(field: ModelField, value: unknown): unknown {
  if (!field.isReference || value === null || value instanceof StoredRecord) return value;
  if (field.item) {
    const { item } = field;
    return Array.isArray(value) ? value.map((one) => asProperty(item, one)) : value;
  }
  const key = field.codec.parse(value);
  return key.error ? value : field.reference(key.value);
}

/** Sets fields of a record, turning keys into references. */
export function assignValues(record: StoredRecord, values: Values): void {
  const model = StoredRecord.modelOf(record);
  for (const [name, value] of Object.entries(givenValues(model, values))) {
    const field = model.requireField(name);
    const present = Reflect.get(record, name) ?? null;
    const keepsRow = present instanceof StoredRecord && typeof value !== 'object';
    if (keepsRow && isSameValue(field, present, value)) continue;
    const property = asProperty(field, value);
    const actor = StoredRecord.restriction(record)?.actor;
    if (actor) bindReferences(property, actor);
    Reflect.set(record, name, property);
  }
}

/** A record that is not stored yet, with the given values and the defaults of the others. */
export function newRecord(model: ModelDefinition, input: Values): DynamicRecord {
  const given = givenValues(model, input);
  const record = new model.model(null as never);
  for (const field of model.fields) {
    const isGiven = field.name in given;
    record[field.name] = asProperty(field, isGiven ? given[field.name] : field.defaultValue());
    if (isGiven || field.generated || field.options.default !== undefined) continue;
    noteLeftOut(record, field, record[field.name]);
  }
  return record;
}

/** Makes `stored` the record's row, and gives those fields their values from it. */
export function adoptRow(
  record: StoredRecord,
  stored: RawRow,
  fields: readonly ModelField[],
): void {
  StoredRecord.setStored(record, stored);
  const restriction = StoredRecord.restriction(record);
  for (const field of fields) {
    if (field.type === 'password') {
      StoredRecord.hidden(record).delete(field.name);
      continue;
    }
    if (restriction?.hidden.includes(field)) {
      Reflect.deleteProperty(record, field.name);
      continue;
    }
    const value = storedValue(record, field);
    if (restriction) bindReferences(value, restriction.actor);
    const present = Reflect.get(record, field.name);
    const isObject = typeof present === 'object';
    // A row that was included stays in place of its reference.
    if (field.isReference && isObject && isSameValue(field, value, present)) continue;
    Reflect.set(record, field.name, value);
  }
}

/** Does the same after an update, also for the fields that the database has changed by itself. */
export function adoptUpdatedRow(
  record: StoredRecord,
  stored: RawRow,
  isWritten: (field: ModelField) => boolean,
): void {
  const before = StoredRecord.stored(record) as RawRow;
  const fields = StoredRecord.modelOf(record).fields.filter((field) => {
    if (isWritten(field)) return true;
    const [old, raw] = [before[field.position], stored[field.position]];
    if (old === raw || isDeepStrictEqual(old, raw)) return false;
    // A change that has not been saved stays.
    return isSameValue(field, storedValue(record, field), presentValue(record, field));
  });
  adoptRow(record, stored, fields);
}
