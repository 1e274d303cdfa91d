import type { WriteOptions } from '../api/statics-types.js';
import { checkOptions } from '../known-options.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import { givenValues, type Values } from '../meta/records/given-values.js';
import { withColumns } from '../read/columns.js';
import { queryOf, tableQuery } from '../statement/query.js';
import { compute } from './computations.js';
import { deleteRows } from './delete.js';
import { insertValues, keyOfRow } from './insert.js';
import { changeableRows } from './policy-rows.js';
import { checkValues } from './policy-values.js';
import { cancelled } from './refusal.js';
import { updateValues } from './update.js';
import { holdsFiles } from './uploads.js';
import { addDefaults, addUpdateValues, convertValues, hashPasswords } from './values.js';
import { learnTable, Write } from './write.js';

/** The keys of `WriteOptions`. */
export const writeOptionNames: readonly string[] = ['skipCallbacks'];

/** The values of an insert with the defaults added, converted and computed. */
export function finishNewRow(write: Write, input: unknown): Values {
  const { model, table } = write;
  const values = convertValues(write, addDefaults(model, givenValues(model, input)));
  compute(write, table.computed, values, null);
  return values;
}

/** The values of an update with the `update` values added, converted and hashed. */
export async function finishChanges(write: Write, values: Values): Promise<Values> {
  if (Object.keys(values).length === 0) return values;
  const learning = learnTable(write.model);
  if (learning) await learning;
  await hashPasswords(write, convertValues(write, addUpdateValues(write.model, values)));
  return values;
}

/** The values that an update was given, as an object or by a function of the columns. */
export function givenChanges(model: ModelDefinition, input: unknown): Values {
  return givenValues(model, withColumns(tableQuery(model), input));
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
  const learning = learnTable(model);
  if (learning) await learning;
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
  const write = new Write(queryOf(set).model, options, false, queryOf(set).actor);
  const { model, actor } = write;
  const given = givenChanges(model, input);
  if (actor) await checkValues(actor, model, given);
  const values = await finishChanges(write, given);
  const rows = actor ? await changeableRows(set, actor, 'update') : set;
  return (await write.atomically(() => updateValues(write, rows, values))) ?? 0;
}

/** Deletes the rows of a set, and gives their number. */
export async function deleteSet(set: object, options: WriteOptions = {}): Promise<number> {
  checkOptions('delete', options, writeOptionNames);
  const write = new Write(queryOf(set).model, options, false, queryOf(set).actor);
  const files = holdsFiles(write.model);
  const rows = write.actor ? await changeableRows(set, write.actor, 'delete') : set;
  return (await write.atomically(() => deleteRows(write, rows, files), files)) ?? 0;
}
