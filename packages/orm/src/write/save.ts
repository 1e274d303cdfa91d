import {
  adoptRow,
  assignValues,
  changedValues,
  changesOf,
  presentValue,
} from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { isLeftToDatabase } from '../meta/records/left-out.js';
import { StoredRecord } from '../meta/records/state.js';
import { affectedFields, compute } from './computations.js';
import { insertValues } from './insert.js';
import { adoptValues, setOf } from './record-writes.js';
import { cancelled, type Messages, rowIsGone } from './refusal.js';
import { updateValues } from './update.js';
import { convertValues, hashPasswords } from './values.js';
import type { Write } from './write.js';

/** Runs `beforeSave`, and adds what it changed in the record to the values; false when cancelled. */
async function runBeforeSave(write: Write, record: StoredRecord, values: Values): Promise<boolean> {
  if (await write.runCallbacks('beforeSave', record)) return false;
  const changed = changedValues(record);
  const edited: Values = {};
  for (const field of write.model.fields) {
    const { name } = field;
    if (!(name in values) && (!(name in changed) || isLeftToDatabase(record, field))) continue;
    const value = field.plain(presentValue(record, field));
    if (!Object.is(value, values[name])) edited[name] = value;
  }
  Object.assign(values, convertValues(write, edited));
  compute(write, affectedFields(write, Object.keys(edited)), values, StoredRecord.stored(record));
  await hashPasswords(write, values);
  return true;
}

async function insertRecord(
  write: Write,
  record: StoredRecord,
  values: Values,
): Promise<Messages | null> {
  const [row] = await insertValues(write, [values], true);
  if (!row) return { _: cancelled };
  adoptRow(record, row, write.model.fields);
  return null;
}

async function updateRecord(
  write: Write,
  record: StoredRecord,
  values: Values,
): Promise<Messages | null> {
  const count = await updateValues(write, setOf(record), values, StoredRecord.stored(record));
  if (!count) return { _: count === null ? cancelled : rowIsGone };
  await adoptValues(write, record, values);
  return null;
}

/** Stores validated values as a record's row, new or not; gives the reasons when it could not. */
export async function storeRecord(
  write: Write,
  record: StoredRecord,
  values: Values,
  recordCallbacks: boolean,
): Promise<Messages | null> {
  const { table, callbacks } = write;
  const stored = StoredRecord.stored(record);
  const observed = recordCallbacks && Object.keys(callbacks).length > 0;
  let before: Values | undefined;
  try {
    const computed = stored ? affectedFields(write, Object.keys(values)) : table.computed;
    compute(write, computed, values, stored);
    if (table.passwords.length > 0) await hashPasswords(write, values);
    return await write.atomically(async () => {
      if (observed) {
        assignValues(record, values);
        if (callbacks.beforeSave && !(await runBeforeSave(write, record, values)))
          return { _: cancelled };
      }
      if (observed || table.uploads.length > 0) {
        const { fields } = write.model;
        before = Object.fromEntries(fields.map((one) => [one.name, presentValue(record, one)]));
      }
      const changes = observed ? changesOf(record) : undefined;
      const refusal = await (stored ? updateRecord : insertRecord)(write, record, values);
      if (refusal || !observed) return refusal;
      write.queueCommitCallbacks('save', { row: record, changes });
      await write.runCallbacks('afterSave', record);
      return null;
    });
  } catch (error) {
    // The statement was rolled back, so the record must not believe that it is saved.
    StoredRecord.setStored(record, stored);
    if (before) assignValues(record, before);
    return write.messagesOf(error);
  }
}
