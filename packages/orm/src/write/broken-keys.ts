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
): Promise<ModelField[]> {
  const { model } = write;
  // When a key that other rows refer to is changed, the engine names their table.
  const own = error.table?.toLowerCase() === model.tableName.toLowerCase();
  const named = own ? error.columns.map((column) => column.toLowerCase()) : [];
  const broken = await write.store.engine.brokenReferences(model, values);
  for (const field of model.fields) {
    const value = values[field.name] ?? null;
    if (value === null) continue;
    if (named.includes(field.column.toLowerCase())) broken.push(field);
    else if (field.type === 'reference' && !(await referencesExist(field, value)))
      broken.push(field);
  }
  return broken;
}
