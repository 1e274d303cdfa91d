import { UniqueViolationError } from '../errors.js';
import { checkOptions } from '../known-options.js';
import type { ModelDefinition } from '../model/definition.js';
import type { UpsertOptions, WriteOptions } from '../model/statics-types.js';
import type { DynamicRecord } from '../model/types.js';
import { columnsOf } from '../query/columns.js';
import { planOf } from '../query/plan.js';
import { compute } from './computations.js';
import { deleteRows } from './delete.js';
import { insertValues, keyOfRow } from './insert.js';
import { cancelled } from './refusal.js';
import { updateValues } from './update.js';
import { holdsFiles } from './uploads.js';
import {
  addDefaults,
  addUpdateValues,
  convertValues,
  givenValues,
  hashPasswords,
  type Values,
} from './values.js';
import { Write } from './write.js';

/** The keys of `WriteOptions`. */
export const writeOptionNames: readonly string[] = ['skipCallbacks'];

function finishNewRow(write: Write, input: unknown): Values {
  const { model, table } = write;
  const values = convertValues(write, addDefaults(model, givenValues(model, input)));
  compute(write, table.computed, values, null);
  return values;
}

/** The values of an update with the `update` values added, converted and hashed. */
export async function finishChanges(write: Write, input: unknown): Promise<Values> {
  const { model } = write;
  const values = givenValues(model, typeof input === 'function' ? input(columnsOf(model)) : input);
  if (Object.keys(values).length === 0) return values;
  await hashPasswords(write, convertValues(write, addUpdateValues(model, values)));
  return values;
}

/** Inserts rows without validation, all or none, and gives the keys of those not cancelled. */
export async function insertRows(
  model: ModelDefinition,
  inputs: readonly unknown[],
  options: WriteOptions = {},
): Promise<unknown[]> {
  checkOptions('insert', options, writeOptionNames);
  if (!Array.isArray(inputs)) throw new TypeError('insertMany takes a list of rows.');
  const write = new Write(model, options);
  const list = Array.from(inputs, (input) => finishNewRow(write, input));
  if (write.table.passwords.length > 0)
    for (const values of list) await hashPasswords(write, values);
  const rows = await write.atomically(() => insertValues(write, list), list.length > 1);
  return rows.filter((row) => row !== null).map((row) => keyOfRow(write, row));
}

/** Inserts a row without validation, and gives its key. */
export async function insertRow(
  model: ModelDefinition,
  input: unknown,
  options?: WriteOptions,
): Promise<unknown> {
  const keys = await insertRows(model, [input], options);
  return keys.length > 0 ? keys[0] : new Write(model, {}).refuse({ _: cancelled });
}

/** Updates a set without validation, and gives the number of rows matched. */
export async function updateSet(
  set: object,
  input: unknown,
  options: WriteOptions = {},
): Promise<number> {
  checkOptions('update', options, writeOptionNames);
  const write = new Write(planOf(set).model, options);
  const values = await finishChanges(write, input);
  return (await write.atomically(() => updateValues(write, set, values))) ?? 0;
}

/** Deletes the rows of a set, and gives their number. */
export async function deleteSet(set: object, options: WriteOptions = {}): Promise<number> {
  checkOptions('delete', options, writeOptionNames);
  const write = new Write(planOf(set).model, options);
  const files = holdsFiles(write.model);
  return (await write.atomically(() => deleteRows(write, set, files), files)) ?? 0;
}

function checkUnique(model: ModelDefinition, names: readonly string[]): void {
  const fields = names.map((name) => model.requireField(name));
  const uniques = [
    model.key,
    ...model.fields.filter((field) => field.unique).map((field) => [field]),
    ...model.indexes.filter((index) => index.unique && !index.where).map((index) => index.fields),
  ];
  const covered = (unique: readonly unknown[]): boolean =>
    unique.length > 0 && unique.every((field) => fields.some((given) => given === field));
  if (uniques.some(covered)) return;
  throw new TypeError(
    `upsert needs a key or a unique index on ${model.name} (${names.join(', ')}).`,
  );
}

/**
 * Updates the row that has the same unique values, or inserts one. It is not one statement: that
 * would hide from the callbacks which of the two happened, and MySQL's cannot name its index.
 */
export async function upsertRow(
  model: ModelDefinition,
  input: unknown,
  options: UpsertOptions<DynamicRecord> = {},
): Promise<DynamicRecord> {
  checkOptions('upsert', options, [...writeOptionNames, 'on', 'update']);
  const { on = model.key.map((field) => field.name) } = options;
  checkUnique(model, on);
  const write = new Write(model, options);
  const given = givenValues(model, input);
  const values = finishNewRow(write, given);
  const lacking = on.find((name) => (values[name] ?? null) === null);
  if (lacking) throw new TypeError(`upsert needs a value for ${model.name}.${lacking}.`);
  await hashPasswords(write, values);
  const names = options.update ?? Object.keys(given).filter((name) => !on.includes(name));
  const chosen = Object.fromEntries(names.map((name) => [name, values[name]]));
  const changes = await finishChanges(write, chosen);
  const set = model.model.where(
    Object.fromEntries(on.map((name) => [name, { $eq: values[name] }])),
  );
  const { connection } = write.store;
  const update = async (): Promise<DynamicRecord | null> => {
    if (!(await set.first({ lock: true }))) return null;
    await updateValues(write, set, changes);
    return set.first();
  };
  const insert = async (): Promise<DynamicRecord | null> => {
    const [row] = await insertValues(write, [values], true);
    return row ? write.table.hydrate(row) : null;
  };
  const row = await connection.transaction(async () => {
    const updated = await update();
    if (updated) return updated;
    try {
      return await write.atomically(insert);
    } catch (error) {
      // Another writer may have inserted the row in the meantime.
      const raced = error instanceof UniqueViolationError ? await update() : null;
      if (raced) return raced;
      throw error;
    }
  });
  return row ?? write.refuse({ _: cancelled });
}
