import type {
  CreateResult,
  ModelWriteOptions,
  ModelWriteResult,
  WriteOptions,
} from '../api/statics-types.js';
import type { RawRow } from '../connection/driver.js';
import { checkOptions } from '../known-options.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicRecord, DynamicSet } from '../meta/models/types.js';
import { adoptRow, changedValues, newRecord, presentValue } from '../meta/records/changes.js';
import { givenValues, type Values } from '../meta/records/given-values.js';
import { StoredRecord } from '../meta/records/state.js';
import { queryOf } from '../statement/query.js';
import { cancelled, type Messages, plainErrors } from './refusal.js';
import { storeRecord } from './save.js';
import { prepareUndo } from './undo-save.js';
import { finishChanges, writeOptionNames } from './unvalidated.js';
import { updateValues } from './update.js';
import { type Validation, type ValidationOptions, validateValues } from './validation.js';
import { addDefaults, addUpdateValues, convertValues } from './values.js';
import { Write } from './write.js';

type Options = ModelWriteOptions<DynamicRecord>;
type Result = ModelWriteResult<DynamicRecord>;

const isEmpty = (object: object): boolean => Object.keys(object).length === 0;

function presentValues(record: StoredRecord): Values {
  const model = StoredRecord.modelOf(record);
  const entries = model.fields.map((field) => [field.name, presentValue(record, field)]);
  return givenValues(model, Object.fromEntries(entries));
}

function withUpdateValues(write: Write, changes: Values): Values {
  if (isEmpty(changes)) return {};
  const all = addUpdateValues(write.model, { ...changes });
  for (const name in changes) delete all[name];
  return { ...convertValues(write, all), ...changes };
}

async function writeValues(
  model: ModelDefinition,
  input: unknown,
  options: Options,
  validation: ValidationOptions,
): Promise<Result> {
  const { row } = options;
  const stored = row ? StoredRecord.stored(row) : null;
  let given = givenValues(model, input);
  if (!stored) given = addDefaults(model, row ? { ...presentValues(row), ...given } : given);
  const { values, errors } = await validateValues(model, given, validation);
  if (options.dryRun || !isEmpty(errors)) return { row: null, values, errors };
  const write = new Write(model, options, true);
  // The work is done on a draft, so that a refusal leaves the caller's record as it was.
  const draft = stored ? write.table.hydrate(stored) : newRecord(model, given);
  const written = stored ? withUpdateValues(write, values) : { ...values };
  const refusal = await storeRecord(write, draft, written, options.recordCallbacks ?? true);
  if (refusal) return { row: null, values, errors: refusal };
  if (!row) return { row: draft, values, errors };
  const fields = model.fields.filter((field) => !stored || field.computed || field.name in written);
  adoptRow(row, StoredRecord.stored(draft) as RawRow, fields);
  return { row, values, errors };
}

/** Validates input from outside, and creates a row from it or changes the given one. */
export async function writeRow(
  model: ModelDefinition,
  input: unknown,
  options: Options = {},
): Promise<Result> {
  checkOptions('write', options, [
    ...writeOptionNames,
    'row',
    'dryRun',
    'recordCallbacks',
    'context',
  ]);
  const { row, context } = options;
  if (row && !(row instanceof StoredRecord && StoredRecord.modelOf(row) === model)) {
    throw new TypeError(`The row given to ${model.name}.write must be a record of ${model.name}.`);
  }
  return writeValues(model, input, options, { row, context, untrusted: true });
}

/** Validates values and stores them as a new row. */
export async function createRow(
  model: ModelDefinition,
  input: unknown,
  options: WriteOptions = {},
): Promise<CreateResult<DynamicRecord>> {
  checkOptions('create', options, writeOptionNames);
  const { row, errors } = await writeValues(
    model,
    input,
    { skipCallbacks: options.skipCallbacks, recordCallbacks: false },
    {},
  );
  const messages = plainErrors(errors);
  return row
    ? { row, id: model.keyOf(row), errors: messages }
    : { row, id: null, errors: messages };
}

/** The errors that would stop values from becoming a row. */
export async function validateRow(
  model: ModelDefinition,
  input: unknown,
): Promise<Record<string, string>> {
  return plainErrors((await writeValues(model, input, { dryRun: true }, {})).errors);
}

/** Runs the rules on every field of a record. */
export function validateRecord(record: StoredRecord): Promise<Validation> {
  const model = StoredRecord.modelOf(record);
  const values = presentValues(record);
  if (!StoredRecord.stored(record)) addDefaults(model, values);
  return validateValues(model, values, { row: record });
}

/** Validates a record, and inserts it or writes its changes; gives the reasons when it could not. */
export async function saveRecord(
  record: StoredRecord,
  options: WriteOptions,
): Promise<Messages | null> {
  const write = new Write(StoredRecord.modelOf(record), options, true);
  const changed = StoredRecord.stored(record) && changedValues(record);
  const { values, errors } = await validateRecord(record);
  if (!isEmpty(errors)) return errors;
  if (changed) for (const name in values) if (!(name in changed)) delete values[name];
  const written = changed ? withUpdateValues(write, values) : values;
  const undoAtRollback =
    write.store.connection.inTransaction && prepareUndo(write, record, written);
  const refusal = await storeRecord(write, record, written, true);
  if (undoAtRollback && !refusal) undoAtRollback();
  return refusal;
}

/** Changes the rows of a set if the values pass the rules. */
export async function validateAndUpdate(
  set: object,
  input: unknown,
  options: WriteOptions = {},
): Promise<{ updated: number; errors: Record<string, string> }> {
  checkOptions('validateAndUpdate', options, writeOptionNames);
  const write = new Write(queryOf(set).model, options, true);
  const given = givenValues(write.model, input);
  const rows = await (set as DynamicSet).select({ limit: 2 });
  const row = rows.length === 1 ? rows[0] : null;
  const { values, errors } = await validateValues(write.model, given, { row });
  if (!isEmpty(errors)) return { updated: 0, errors: plainErrors(errors) };
  try {
    const changes = await finishChanges(write, values);
    const updated = await write.atomically(() => updateValues(write, set, changes));
    return { updated: updated ?? 0, errors: updated === null ? plainErrors({ _: cancelled }) : {} };
  } catch (error) {
    return { updated: 0, errors: plainErrors(write.messagesOf(error)) };
  }
}
