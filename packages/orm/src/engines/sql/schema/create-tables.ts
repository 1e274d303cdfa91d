import type { ModelMeta } from '../../../meta/models/meta.js';
import { changesFrom } from '../../../schema/apply-step.js';
import { checkSqlIsGiven } from '../../../schema/database-values.js';
import type { Schema, Table } from '../../../schema/description.js';
import { diffSchemas } from '../../../schema/diff.js';
import { describeModels } from '../../../schema/from-models.js';
import type { SchemaChange, SchemaEditor } from '../../../schema/schema-dialect.js';
import type { SqlConnection } from '../sql-connection.js';
import { editSchema } from './access.js';

async function existingPart(editor: SchemaEditor, schema: Schema): Promise<Schema> {
  const existing = new Map<string, Table>();
  for (const [name, table] of schema) if (await editor.hasTable(name)) existing.set(name, table);
  for (const [name, table] of existing) {
    existing.set(name, {
      ...table,
      foreignKeys: table.foreignKeys.filter((key) => key.unmanaged || existing.has(key.table)),
    });
  }
  return existing;
}

function changeTables(
  connection: SqlConnection,
  wanted: Schema,
  target: (existing: Schema) => Schema,
): Promise<void> {
  return editSchema(connection, {}, async (access) => {
    const { editor } = access;
    const findChanges = async (): Promise<SchemaChange[]> => {
      const existing = await existingPart(editor, wanted);
      return changesFrom(existing, diffSchemas(existing, target(existing)));
    };
    const applyAll = async (changes: readonly SchemaChange[]): Promise<void> => {
      for (const change of changes) await access.apply(change);
    };
    const changes = await findChanges();
    for (const { step } of changes) checkSqlIsGiven(step, connection.engine);
    if (changes.length === 0 || !editor.atomic) return applyAll(changes);
    // Found again because only the transaction keeps other processes out.
    return editor.transaction(changes, async () => applyAll(await findChanges()));
  });
}

/** Creates the models' tables that are missing, and leaves the others as they are. */
export async function createTables(
  connection: SqlConnection,
  models: readonly ModelMeta[],
): Promise<void> {
  const wanted = describeModels(models);
  await changeTables(connection, wanted, (existing) => new Map([...wanted, ...existing]));
}

/** Drops the models' tables that exist. */
export async function dropTables(
  connection: SqlConnection,
  models: readonly ModelMeta[],
): Promise<void> {
  await changeTables(connection, describeModels(models), () => new Map());
}
