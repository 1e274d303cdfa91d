import type { RawRow } from '../connection/driver.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { assignValues } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { TermHolder } from '../statement/term.js';
import { convertValues } from './values.js';
import type { Write } from './write.js';

/** The computed fields that a write of the named fields affects, directly or through others. */
export function affectedFields({ table }: Write, written: readonly string[]): ModelField[] {
  const names = new Set(written);
  return table.computed.filter(({ name, options: { watch } }) => {
    const affected = names.has(name) || (watch?.some((one) => names.has(one)) ?? names.size > 0);
    if (affected) names.add(name);
    return affected;
  });
}

/** Whether the values alone decide the computed fields, whatever else a row holds. */
export function decides(values: Values, fields: readonly ModelField[]): boolean {
  const known = (name: string): boolean =>
    fields.some((field) => field.name === name) ||
    (name in values && !TermHolder.termOf(values[name]));
  return fields.every(({ options }) => options.watch?.every(known));
}

/** Adds computed fields to values, from a record that has them laid over the stored row. */
export function compute(
  write: Write,
  fields: readonly ModelField[],
  values: Values,
  stored: RawRow | null,
): void {
  if (fields.length === 0) return;
  const { model, table } = write;
  const row: DynamicRecord = stored ? table.hydrate(stored) : new model.model(null as never);
  assignValues(row, values);
  for (const { name, options } of fields) {
    const computed = convertValues(write, { [name]: options.compute?.(row) ?? null });
    Object.assign(values, computed);
    assignValues(row, computed);
  }
}
