import type { ModelMeta } from '../meta/models/meta.js';
import { applyStep } from './apply-step.js';
import type { Schema, Table } from './description.js';
import { diffSchemas } from './diff.js';
import { describeModels } from './from-models.js';
import type { SchemaChange, SchemaEditor } from './schema-dialect.js';
import { editSchema, type SchemaStore } from './session.js';

async function existingPart(editor: SchemaEditor, schema: Schema): Promise<Schema> {
  const existing = new Map<string, Table>();
  for (const [name, table] of schema) if (await editor.hasTable(name)) existing.set(name, table);
  for (const [name, table] of existing) {
    existing.set(name, {
      ...table,
      foreignKeys: table.foreignKeys.filter((key) => existing.has(key.table)),
    });
  }
  return existing;
}

function changesBetween(from: Schema, to: Schema): SchemaChange[] {
  let after = from;
  return diffSchemas(from, to).map((step) => {
    const before = after;
    after = applyStep(before, step);
    return { step, before, after };
  });
}

function reshape(
  store: SchemaStore,
  wanted: Schema,
  target: (existing: Schema) => Schema,
): Promise<void> {
  return editSchema(store, {}, async ({ editor }) => {
    const plan = async (): Promise<SchemaChange[]> => {
      const existing = await existingPart(editor, wanted);
      return changesBetween(existing, target(existing));
    };
    const applyAll = async (changes: readonly SchemaChange[]): Promise<void> => {
      for (const change of changes) await editor.apply(change, async () => {});
    };
    const changes = await plan();
    if (changes.length === 0 || !editor.atomic) return applyAll(changes);
    // Planned again because only the transaction keeps other processes out.
    return editor.transaction(changes, async () => applyAll(await plan()));
  });
}

/** Creates the models' tables that are missing, and leaves the others as they are. */
export async function createTables(
  store: SchemaStore,
  models: readonly ModelMeta[],
): Promise<void> {
  const wanted = describeModels(models);
  await reshape(store, wanted, (existing) => new Map([...wanted, ...existing]));
}

/** Drops the models' tables that exist. */
export async function dropTables(store: SchemaStore, models: readonly ModelMeta[]): Promise<void> {
  await reshape(store, describeModels(models), () => new Map());
}
