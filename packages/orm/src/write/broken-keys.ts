import type { RawRow } from '../connection/driver.js';
import type { ConstraintError } from '../errors.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { Values } from '../meta/records/given-values.js';
import { referencesExist } from './database-rules.js';
import type { Write } from './write.js';

/** The fields whose values broke a foreign key, whether or not the model declares it. */
export async function brokenKeyFields(
  write: Write,
  error: ConstraintError,
  values: Values,
  stored: RawRow | null | undefined,
): Promise<ModelField[]> {
  const { model } = write;
  // When a key that other rows refer to is changed, the engine names their table.
  const own = error.table?.toLowerCase() === model.tableName.toLowerCase();
  const named = own ? error.columns.map((column) => column.toLowerCase()) : [];
  // An update may change only one part of a compound key.
  const whole = { ...values };
  for (const field of model.fields) {
    if (stored && !(field.name in whole))
      whole[field.name] = field.plain(write.table.decode(field, stored));
  }
  const tried = await write.store.engine.brokenReferences(model, whole);
  const broken = tried.filter((field) => field.name in values);
  for (const field of model.fields) {
    const value = values[field.name] ?? null;
    if (value === null) continue;
    if (named.includes(field.column.toLowerCase())) broken.push(field);
    else if (field.type === 'reference' && !(await referencesExist(field, value)))
      broken.push(field);
  }
  return broken;
}
