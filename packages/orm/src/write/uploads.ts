import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { Values } from '../meta/records/given-values.js';
import type { Store } from '../meta/store.js';
import { runWrite } from '../read/run.js';
import { isIn } from '../statement/conditions.js';
import { type Query, tableQuery } from '../statement/query.js';
import { selectTerm } from '../statement/select.js';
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

/** Removes those of the files that no upload field of any model names, or has as its default. */
async function removeUnused(
  { models, engine, uploads }: Store,
  names: Set<unknown>,
): Promise<void> {
  const fields = models.flatMap((model) => model.table.uploads);
  for (const kept of [null, '', ...fields.map((field) => field.default)]) names.delete(kept);
  for (const { model, term } of fields) {
    const naming = tableQuery(model, isIn(term, [...names]));
    const used = await engine.read(selectTerm(naming, { columns: [term], distinct: true }));
    for (const [name] of used) names.delete(name);
  }
  for (const name of names) await uploads.delete(name as string);
}

/** Once the transaction commits, removes the files that the rows have now and no row has then. */
export async function releaseFiles(query: Query, fields: readonly ModelField[]): Promise<void> {
  if (fields.length === 0) return;
  const { store } = query.model;
  const columns = fields.map((field) => field.term);
  const { rows } = await runWrite(query.model, selectTerm(query, { columns, lock: 'update' }));
  const names = rows.flat().filter(Boolean);
  if (names.length === 0) return;
  await store.connection.afterCommit(async () => {
    for (let start = 0; start < names.length; start += 1000) {
      await removeUnused(store, new Set(names.slice(start, start + 1000)));
    }
  });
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
export async function releaseAllFiles(query: Query, seen = new Set<string>()): Promise<void> {
  const { model } = query;
  await releaseFiles(query, model.table.uploads);
  const children = cascadesFrom(model).filter((field) => holdsFiles(field.model));
  for (const key of new Set(children.map((field) => field.targetField as ModelField))) {
    const decode = model.store.engine.decoder(key.codec) ?? String;
    const { rows } = await runWrite(
      model,
      selectTerm(query, { columns: [key.term], lock: 'delete' }),
    );
    const keys = rows
      .flatMap(([raw]) => (raw === null ? [] : [decode(raw)]))
      .filter((one) => seen.size < seen.add(`${model.serial} ${key.name} ${key.toText(one)}`).size);
    for (let start = 0; start < keys.length; start += 1000) {
      for (const field of children.filter((child) => child.targetField === key)) {
        const where = isIn(field.term, keys.slice(start, start + 1000));
        await releaseAllFiles(tableQuery(field.model, where), seen);
      }
    }
  }
}
