import type { SchemaAccess } from '../engines/sql/schema/access.js';
import type { ModelMeta } from '../meta/models/meta.js';
import { diffSchemas } from '../schema/diff.js';
import { describeModels, tableNameOf } from '../schema/from-models.js';
import { describeSchemaStep } from '../schema/steps.js';
import { tableLabel } from '../schema/table-names.js';
import { MigrationError } from './errors.js';
import type { GeneratedMigration } from './options.js';
import { printBaseline } from './print-file.js';

/** A migration that makes the models' tables as the database has them, and describes them as the models do. */
export async function baselineOf(
  { editor, connection: { engine } }: SchemaAccess,
  models: readonly ModelMeta[],
  message: string,
): Promise<Omit<GeneratedMigration, 'name' | 'path'>> {
  if (!editor.dump) throw new MigrationError(`weppy cannot write a baseline for "${engine}".`);
  const schema = describeModels(models);
  if (schema.size === 0) throw new MigrationError('A baseline needs at least one managed model.');
  for (const table of schema.keys()) {
    const live = await editor.liveColumns?.(table);
    if (live && !live.isView) continue;
    throw new MigrationError(
      live
        ? `${tableLabel(table)} is a view, so its model needs \`static managed = false\`.`
        : `The database has no table ${tableLabel(table)}. Add its model after the baseline.`,
    );
  }
  const dump = await editor.dump([...schema.keys()]);
  const up = { statements: dump.up, steps: diffSchemas(new Map(), schema) };
  const down = { statements: dump.down, steps: diffSchemas(schema, new Map()) };
  const unmanaged = models.filter((it) => !it.managed).map((it) => tableLabel(tableNameOf(it)));
  const omitted = [
    ...(unmanaged.length > 0 ? [`what is unmanaged: ${unmanaged.join(', ')}`] : []),
    ...dump.omitted,
  ];
  return {
    source: printBaseline(message, engine, up, down),
    steps: up.steps.map(describeSchemaStep),
    warnings: omitted.map((it) => `The baseline does not make ${it}.`),
  };
}
