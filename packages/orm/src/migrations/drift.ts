import { readCatalogue } from '../engines/sql/catalogue/read.js';
import type { SchemaAccess } from '../engines/sql/schema/access.js';
import type { ModelMeta } from '../meta/models/meta.js';
import type { CatalogueTable } from '../schema/catalogue.js';
import { columnDrift } from '../schema/drift/columns.js';
import { keyDrift } from '../schema/drift/keys.js';
import { tableNameOf } from '../schema/from-models.js';
import { tableLabel } from '../schema/table-names.js';

async function liveTables(
  { connection, editor }: SchemaAccess,
  models: readonly ModelMeta[],
): Promise<Map<ModelMeta, CatalogueTable>> {
  const { tables } = await readCatalogue(
    connection,
    [...new Set(models.map((model) => model.tableSchema))],
    models.map((model) => model.tableName),
  );
  const found = new Map<ModelMeta, CatalogueTable>();
  for (const model of models) {
    const { tableName, tableSchema } = model;
    const listed = tables.find(
      (it) =>
        it.name === tableName && (tableSchema ? it.schema === tableSchema : it.inDefaultSchema),
    );
    // A query also finds a table later in the search path, or in another letter case.
    const table = listed ?? (await editor.liveTable?.(tableNameOf(model)));
    if (table) found.set(model, table);
  }
  return found;
}

/** How the tables in the database differ from the models, in sentences. */
export async function findDrift(
  access: SchemaAccess,
  models: readonly ModelMeta[],
): Promise<string[]> {
  const tables = await liveTables(access, models);
  const joinable = new Map<ModelMeta, CatalogueTable>();
  for (const [model, table] of tables) {
    if (!table.isView && !(await access.editor.takesNoForeignKeys?.(tableNameOf(model))))
      joinable.set(model, table);
  }
  const sentences: string[] = [];
  for (const model of models) {
    const [table, label] = [tables.get(model), tableLabel(tableNameOf(model))];
    if (!table) sentences.push(`The table ${label} of ${model.name} does not exist.`);
    else if (table.unreadable) sentences.push(`${label} cannot be read: ${table.unreadable}.`);
    else
      sentences.push(
        ...(await columnDrift(model, table, access.editor)),
        ...keyDrift(model, table, joinable),
      );
  }
  return sentences;
}
