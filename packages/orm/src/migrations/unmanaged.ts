import type { ModelMeta } from '../meta/models/meta.js';
import { applyStep } from '../schema/apply-step.js';
import type { Schema } from '../schema/description.js';
import { tableNameOf } from '../schema/from-models.js';
import { describeSchemaStep, type SchemaStep } from '../schema/steps.js';
import { MigrationError, reasonOf } from './errors.js';

/** A schema without the tables whose models have become unmanaged, so that no step touches them. */
export function managedPart(schema: Schema, models: readonly ModelMeta[]): Schema {
  const unmanaged = models.filter((model) => !model.managed).map(tableNameOf);
  const managed = new Map([...schema].filter(([name]) => !unmanaged.includes(name)));
  for (const [name, table] of managed) {
    const foreignKeys = table.foreignKeys.map(({ unmanaged: _, ...key }) =>
      managed.has(key.table) ? key : { ...key, unmanaged: true },
    );
    managed.set(name, { ...table, foreignKeys });
  }
  return managed;
}

/** Throws if steps would take away something that a table left out of `managedPart` refers to. */
export function checkUnmanaged(whole: Schema, steps: readonly SchemaStep[]): void {
  let schema = whole;
  for (const step of steps) {
    try {
      schema = applyStep(schema, step);
    } catch (cause) {
      throw new MigrationError(
        `Cannot ${describeSchemaStep(step)} without altering an unmanaged table: ${reasonOf(cause)}.`,
        { cause },
      );
    }
  }
}
