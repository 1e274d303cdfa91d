import type { WriteOptions } from '../api/statics-types.js';
import type { RawRow } from '../connection/driver.js';
import { checkOptions } from '../known-options.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicSet } from '../meta/models/types.js';
import { adoptRow, storedValue } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { keyCondition, StoredRecord } from '../meta/records/state.js';
import { tableQuery } from '../statement/query.js';
import { selectTerm } from '../statement/select.js';
import { type Term, TermHolder } from '../statement/term.js';
import { deleteRows } from './delete.js';
import { cancelled, type Messages, rowIsGone } from './refusal.js';
import { deleteSet, finishChanges, writeOptionNames } from './unvalidated.js';
import { byKeys, keyAfter, updateValues } from './update.js';
import { holdsFiles } from './uploads.js';
import { Write } from './write.js';

/** The set that has a record's row and no other. */
export function setOf(record: StoredRecord): DynamicSet {
  const model = StoredRecord.modelOf(record);
  return model.model.where(keyCondition(model, record) as never);
}

async function readRow(model: ModelDefinition, where: Term): Promise<RawRow | undefined> {
  return (await model.store.engine.read(selectTerm(tableQuery(model, where))))[0];
}

/** Gives a record the values that were written to its row, and keeps its other changes. */
export async function adoptValues(
  write: Write,
  record: StoredRecord,
  values: Values,
): Promise<void> {
  const { model, table } = write;
  const row = [...(StoredRecord.stored(record) as RawRow)];
  const fields = model.fields.filter((field) => field.name in values || field.computed);
  const unknown = fields.some((field) => field.computed || TermHolder.termOf(values[field.name]));
  const fresh = unknown && (await readRow(model, byKeys(write, [keyAfter(write, row, values)])));
  for (const field of fields) {
    if (fresh) row[field.position] = fresh[field.position];
    else if (!unknown) row[field.position] = table.encode(field, values[field.name]);
  }
  adoptRow(record, row, fields);
}

/** Writes values to a record's row without validation; false when no row was changed. */
export async function updateRecord(
  record: StoredRecord,
  input: unknown,
  options: WriteOptions = {},
): Promise<boolean> {
  checkOptions('updateRecord', options, writeOptionNames);
  const write = new Write(StoredRecord.modelOf(record), options);
  const set = setOf(record);
  const ownHashes = write.table.passwords
    .filter((field) => (input as Values)?.[field.name] === storedValue(record, field))
    .map((field) => [field.name, undefined]);
  const changes =
    ownHashes.length > 0 ? { ...(input as Values), ...Object.fromEntries(ownHashes) } : input;
  const values = await finishChanges(write, changes);
  if (!(await write.atomically(() => updateValues(write, set, values)))) return false;
  await adoptValues(write, record, values);
  return true;
}

/** Deletes a record's row, and gives the number of rows deleted. */
export async function deleteRecord(record: StoredRecord, options?: WriteOptions): Promise<number> {
  return deleteSet(setOf(record), options);
}

/** Deletes a record's row with the destroy callbacks; gives the reason when it did not. */
export async function destroyRecord(
  record: StoredRecord,
  options: WriteOptions,
): Promise<Messages | null> {
  if (!StoredRecord.stored(record)) return { _: rowIsGone };
  const write = new Write(StoredRecord.modelOf(record), options);
  const set = setOf(record);
  const files = holdsFiles(write.model);
  return write.atomically(async () => {
    if (await write.runCallbacks('beforeDestroy', record)) return { _: cancelled };
    const count = await deleteRows(write, set, files);
    if (!count) return { _: count === null ? cancelled : rowIsGone };
    write.queueCommitCallbacks('destroy', { row: record });
    await write.runCallbacks('afterDestroy', record);
    return null;
  }, files);
}

/** Reads a record's row again; false when it has none. */
export async function refreshRecord(record: StoredRecord): Promise<boolean> {
  if (!StoredRecord.stored(record)) return false;
  const model = StoredRecord.modelOf(record);
  const row = await readRow(model, keyCondition(model, record));
  if (row) adoptRow(record, row, model.fields);
  return row !== undefined;
}
