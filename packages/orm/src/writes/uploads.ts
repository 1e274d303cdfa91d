import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from '../model/definition.js';
import { isIn } from '../query/conditions.js';
import { type Plan, tablePlan } from '../query/plan.js';
import { selectNode } from '../query/select-node.js';
import { decoderOf, write as runWrite } from '../query/statement.js';
import type { Values } from './values.js';
import type { Write } from './write.js';

/** Puts each file among the values in storage, until a rollback, and its name in its place. */
export async function storeFiles({ table, store }: Write, values: Values): Promise<string[]> {
  const names: string[] = [];
  for (const { name } of table.uploads) {
    const file = values[name];
    if (!(file instanceof File)) continue;
    const stored = await store.uploads.put(file);
    store.connection.afterRollback(() => store.uploads.delete(stored));
    values[name] = stored;
    names.push(stored);
  }
  return names;
}

/** Once the transaction commits, removes the files that the rows have now and no row has then. */
export async function releaseFiles(plan: Plan, fields: readonly ModelField[]): Promise<void> {
  const { model } = plan;
  const { store } = model;
  for (const field of fields) {
    const query = selectNode(plan, { columns: [field.node], lock: true });
    const names = new Set((await runWrite(store, query)).rows.map(([name]) => name));
    for (const kept of [null, '', field.default]) names.delete(kept);
    if (names.size === 0) continue;
    await store.connection.afterCommit(async () => {
      // An update of several rows gives them all one file, which must outlive all but the last.
      const all = [...names] as string[];
      for (let start = 0; start < all.length; start += 1000) {
        const batch = all.slice(start, start + 1000);
        const inUse = model.model.where({ [field.name]: { $in: batch } });
        const used = (await inUse.select({ columns: [field.name] })).column(field.name);
        for (const name of batch) if (!used.includes(name)) await store.uploads.delete(name);
      }
    });
  }
}

const cascadesFrom = (model: ModelDefinition): ModelField[] =>
  model.store.models
    .flatMap((other) => other.fields)
    .filter((field) => field.onDelete === 'cascade' && field.target === model);

/** Whether deleting a row of the model can delete one that has files. */
export function holdsFiles(model: ModelDefinition, seen = new Set<ModelDefinition>()): boolean {
  if (seen.has(model)) return false;
  seen.add(model);
  if (model.table.uploads.length > 0) return true;
  return cascadesFrom(model).some((field) => holdsFiles(field.model, seen));
}

/** Releases the files of rows that are about to be deleted, and of those that go with them. */
export async function releaseAllFiles(plan: Plan, seen = new Set<string>()): Promise<void> {
  const { model } = plan;
  await releaseFiles(plan, model.table.uploads);
  const children = cascadesFrom(model).filter((field) => holdsFiles(field.model));
  if (children.length === 0) return;
  const { store, soleKey } = model;
  const decode = decoderOf(store, soleKey.codec) ?? String;
  const { rows } = await runWrite(store, selectNode(plan, { columns: [soleKey.node], lock: true }));
  const keys = rows
    .map(([raw]) => decode(raw))
    .filter((key) => seen.size < seen.add(`${model.serial} ${soleKey.toText(key)}`).size);
  for (let start = 0; start < keys.length; start += 1000) {
    for (const field of children) {
      const where = isIn(field.node, keys.slice(start, start + 1000));
      await releaseAllFiles(tablePlan(field.model, where), seen);
    }
  }
}
