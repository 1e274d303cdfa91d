import { isDeepStrictEqual } from 'node:util';
import type { DynamicRecord, FieldMeta } from '@weppy/orm';
import { holdsJson } from '../field-text.js';
import type { RestValues } from '../input/parser-options.js';
import { plainInstant } from '../wire-style.js';
import type { Resource } from './resource.js';

/** Whether a value is the JSON that a client was shown, or that JSON as a form's text. */
function wasShown(field: FieldMeta, json: unknown, value: unknown): boolean {
  if (isDeepStrictEqual(value, json)) return true;
  return typeof json !== 'object' && !holdsJson(field) && value === String(json);
}

/** Whether a field has a rule that may look at the row's other fields, and so must run when they change. */
function hasOwnCheck({ rules }: FieldMeta): boolean {
  const { custom, any, not, unique } = rules;
  if (custom || any || not || typeof unique === 'object') return true;
  return Object.values(rules).some((rule) => typeof rule === 'function');
}

/** Drops instants that were sent back as they were shown, which is without their milliseconds. */
export function dropUntouchedInstants(
  { model, shape }: Resource,
  row: DynamicRecord,
  values: RestValues,
): void {
  if (shape.style.datetimes !== 'plain') return;
  for (const field of model.fields.filter(({ type }) => type === 'datetime')) {
    const { name } = field;
    if (row[name] === undefined) continue;
    if (values[name] === plainInstant(field.toJson(row[name]))) delete values[name];
  }
}

/**
 * Gives the function that takes from an update what the row, as it is now, holds already. Writing
 * such a value could lose what its JSON does not show, and would fire the table's triggers.
 */
export function changesOnly(
  resource: Resource,
  row: DynamicRecord,
): (values: RestValues) => RestValues {
  // A field that is not shown is always written, or its sender could tell that they had guessed it.
  const shown = resource.model.fields
    .filter(({ name }) => resource.shows(name) && row[name] !== undefined)
    .map((field) => ({ field, json: structuredClone(field.toJson(row[field.name])) }));
  return (values) => {
    const same = shown.filter(({ field, json }) => wasShown(field, json, values[field.name]));
    if (same.length === Object.keys(values).length) return {};
    const changes = { ...values };
    for (const { field } of same) if (!hasOwnCheck(field)) delete changes[field.name];
    return changes;
  };
}
