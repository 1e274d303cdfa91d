import type { WriteOptions } from '../api/statics-types.js';
import type { RawRow } from '../connection/driver.js';
import { checkOptions } from '../known-options.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicSet } from '../meta/models/types.js';
import { adoptRow, adoptUpdatedRow, storedValue } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { keyCondition, StoredRecord } from '../meta/records/state.js';
import type { Actor } from '../read/actor.js';
import { readableRows } from '../read/policy-terms.js';
import { runSelect } from '../read/run.js';
import { tableQuery } from '../statement/query.js';
import { selectTerm } from '../statement/select.js';
import { and, type Term, TermHolder } from '../statement/term.js';
import { deleteRows } from './delete.js';
import { withChangeable } from './policy-rows.js';
import { checkValues } from './policy-values.js';
import { readBack } from './read-back.js';
import { cancelled, type Messages, rowIsGone } from './refusal.js';
import { isIrregular, isUnchanged } from './unchanged.js';
import { deleteSet, finishChanges, givenChanges, writeOptionNames } from './unvalidated.js';
import { updateValues } from './update.js';
import { holdsFiles } from './uploads.js';
import { Write } from './write.js';

/** The user that a record acts for, if it was reached through `for`. */
export const actorOf = (record: StoredRecord): Actor | undefined =>
  StoredRecord.restriction(record)?.actor;

/** The set that has a record's row and no other. */
export function setOf(record: StoredRecord): DynamicSet {
  const model = StoredRecord.modelOf(record);
  return model.model.where(keyCondition(model, record) as never);
}

async function readRow(model: ModelDefinition, where: Term): Promise<RawRow | undefined> {
  return (await runSelect(model, selectTerm(tableQuery(model, where))))[0];
}

/** Gives a record the values that were written to its row, and keeps its other changes. */
export async function adoptValues(
  write: Write,
  record: StoredRecord,
  values: Values,
): Promise<void> {
  const { model, table } = write;
  const stored = StoredRecord.stored(record) as RawRow;
  const isWritten = (field: ModelField): boolean => field.name in values || field.computed;
  const fields = model.fields.filter(isWritten);
  const unknown = fields.some((field) => field.computed || TermHolder.termOf(values[field.name]));
  const { changesRows } = write.facts;
  const reads = unknown || (changesRows && fields.length > 0);
  const fresh = reads && (await readBack(write, stored, values));
  const row = fresh && changesRows ? fresh : [...stored];
  for (const field of fields) {
    const value = values[field.name];
    if (fresh) row[field.position] = fresh[field.position];
    else if (!unknown && !isUnchanged(field, stored, value)) {
      row[field.position] = table.encode(field, value);
    }
  }
  adoptUpdatedRow(record, row, isWritten);
}

/** Writes values to a record's row without validation; false when no row was changed. */
export async function updateRecord(
  record: StoredRecord,
  input: unknown,
  options: WriteOptions = {},
): Promise<boolean> {
  checkOptions('updateRecord', options, writeOptionNames);
  const write = new Write(StoredRecord.modelOf(record), options, false, actorOf(record));
  const set = setOf(record);
  const ownHashes = write.table.passwords
    .filter((field) => (input as Values)?.[field.name] === storedValue(record, field))
    .map((field) => [field.name, undefined]);
  const changes =
    ownHashes.length > 0 ? { ...(input as Values), ...Object.fromEntries(ownHashes) } : input;
  const given = givenChanges(write.model, changes);
  if (write.actor) await checkValues(write.actor, write.model, given, record);
  const stored = StoredRecord.stored(record) as RawRow;
  for (const field of write.model.fields) {
    const isKept = field.name in given && isUnchanged(field, stored, given[field.name]);
    if (isKept && isIrregular(field, stored)) delete given[field.name];
  }
  const values = await finishChanges(write, given);
  const update = (): Promise<number | null> =>
    write.atomically(() => updateValues(write, set, values, stored));
  if (!(await withChangeable(write, record, 'update', update))) return false;
  await adoptValues(write, record, values);
  return true;
}

/** Deletes a record's row, and gives the number of rows deleted. */
export async function deleteRecord(record: StoredRecord, options?: WriteOptions): Promise<number> {
  const write = new Write(StoredRecord.modelOf(record), {}, false, actorOf(record));
  return withChangeable(write, record, 'delete', () => deleteSet(setOf(record), options));
}

/** Deletes a record's row with the destroy callbacks; gives the reason when it did not. */
export async function destroyRecord(
  record: StoredRecord,
  options: WriteOptions,
): Promise<Messages | null> {
  const write = new Write(StoredRecord.modelOf(record), options, false, actorOf(record));
  if (!StoredRecord.stored(record)) return { _: rowIsGone };
  const set = setOf(record);
  const files = holdsFiles(write.model);
  // Callbacks are the model's own code, so they get the whole row.
  const row = write.actor ? write.table.hydrate(StoredRecord.stored(record) as RawRow) : record;
  const destroy = async (): Promise<Messages | null> => {
    if (await write.runCallbacks('beforeDestroy', row)) return { _: cancelled };
    const count = await deleteRows(write, set, files);
    if (!count) return { _: count === null ? cancelled : rowIsGone };
    write.queueCommitCallbacks('destroy', { row });
    await write.runCallbacks('afterDestroy', row);
    return null;
  };
  return withChangeable(write, record, 'delete', () => write.atomically(destroy, files));
}

/** Reads a record's row again; false when it has none. */
export async function refreshRecord(record: StoredRecord): Promise<boolean> {
  if (!StoredRecord.stored(record)) return false;
  const model = StoredRecord.modelOf(record);
  const row = await readRow(
    model,
    and(keyCondition(model, record), readableRows(actorOf(record), model)) as Term,
  );
  if (row) adoptRow(record, row, model.fields);
  return row !== undefined;
}
