import type { RawRow } from '../connection/driver.js';
import type { ModelField } from '../meta/fields/model-field.js';
import { isSameValue } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { TermHolder } from '../statement/term.js';
import { Verbatim } from './assignments.js';
import { convert } from './values.js';

// What is read can be less than what is stored: a zero date is null, `T` is true, and a large number
// in JSON is rounded. So a value that has not changed goes back as it was stored, or not at all.

/** Whether a value is the one that a field has in a stored row. */
export function isUnchanged(field: ModelField, stored: RawRow, value: unknown): boolean {
  if (field.type === 'password' || TermHolder.termOf(value)) return false;
  return isSameValue(field, field.model.table.decode(field, stored), value);
}

/** Whether a stored row already has all of the values. */
export function hasValues(fields: readonly ModelField[], stored: RawRow, values: Values): boolean {
  return fields.every((one) => !(one.name in values) || isUnchanged(one, stored, values[one.name]));
}

/** Whether a row has a value that could be read, but that its field would not let anyone write. */
export function isIrregular(field: ModelField, stored: RawRow): boolean {
  if ((stored[field.position] ?? null) === null) return false;
  const value = field.plain(field.model.table.decode(field, stored));
  if (value === null || convert(field, value).error) return true;
  return field.model.store.engine.recognize(field, value) !== undefined;
}

/** The values of an update of one row, in which each that has not changed is the stored one. */
export function asStored(fields: readonly ModelField[], stored: RawRow, values: Values): Values {
  const assigned = { ...values };
  for (const field of fields) {
    const { name, position } = field;
    const raw = stored[position] ?? null;
    if (raw === null || !(name in values) || !isUnchanged(field, stored, values[name])) continue;
    const isBindable = typeof raw !== 'object' || raw instanceof Uint8Array;
    if (isIrregular(field, stored)) delete assigned[name];
    else if (isBindable && raw !== field.model.table.encode(field, values[name])) {
      assigned[name] = new Verbatim(raw);
    }
  }
  return assigned;
}
