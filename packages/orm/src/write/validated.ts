import type {
  CreateResult,
  ModelWriteOptions,
  ModelWriteResult,
  WriteOptions,
} from '../api/statics-types.js';
import type { RawRow } from '../connection/driver.js';
import { ForbiddenError } from '../errors.js';
import { checkOptions } from '../known-options.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicRecord, DynamicSet } from '../meta/models/types.js';
import {
  adoptRow,
  adoptUpdatedRow,
  changedValues,
  newRecord,
  presentValue,
} from '../meta/records/changes.js';
import { givenValues, type Values } from '../meta/records/given-values.js';
import { isLeftToDatabase } from '../meta/records/left-out.js';
import { restrict } from '../meta/records/restriction.js';
import { StoredRecord } from '../meta/records/state.js';
import type { Actor } from '../read/actor.js';
import { hydratorFor } from '../read/run.js';
import { queryOf } from '../statement/query.js';
import { changeableRows, requireChangeable, withChangeable } from './policy-rows.js';
import { assignedValues, chosenValues, demandedValues, referenceErrors } from './policy-values.js';
import { actorOf } from './record-writes.js';
import { cancelled, type Messages, plainErrors } from './refusal.js';
import { storeRecord } from './save.js';
import { prepareUndo } from './undo-save.js';
import { finishChanges, writeOptionNames } from './unvalidated.js';
import { updateValues } from './update.js';
import { type Validation, type ValidationOptions, validateValues } from './validation.js';
import { addDefaults, addUpdateValues, convertValues } from './values.js';
import { learnTable, requireRealKey, Write } from './write.js';

type Options = ModelWriteOptions<DynamicRecord>;
type Result = ModelWriteResult<DynamicRecord>;

const isEmpty = (object: object): boolean => Object.keys(object).length === 0;

function presentValues(record: StoredRecord): Values {
  const model = StoredRecord.modelOf(record);
  const entries = model.fields
    .filter((field) => !isLeftToDatabase(record, field))
    .map((field) => [field.name, presentValue(record, field)]);
  return givenValues(model, Object.fromEntries(entries));
}

function withUpdateValues(write: Write, changes: Values): Values {
  if (isEmpty(changes)) return {};
  const all = addUpdateValues(write.model, { ...changes });
  for (const name in changes) delete all[name];
  return { ...convertValues(write, all), ...changes };
}

/** Throws unless the user may write these values; gives what a new row is filled with, and any errors. */
async function checkAsUser(
  actor: Actor,
  model: ModelDefinition,
  given: Values,
  { row, context, serverFields }: Options,
): Promise<{ demanded?: Values; errors: Messages }> {
  const stored = row && StoredRecord.stored(row) ? row : undefined;
  if (stored) await requireChangeable(actor, model, stored, 'update');
  const demanded = stored ? undefined : await demandedValues(actor, model);
  if (demanded === null) throw new ForbiddenError('create', model.name);
  const own = row && !stored ? { ...assignedValues(row), ...given } : given;
  const chosen = await chosenValues(actor, model, own, { row: stored, demanded, serverFields });
  const errors = await referenceErrors(actor, model, chosen, {
    row: stored,
    explain: context?.explain,
  });
  return { demanded: demanded && { ...demanded, ...own }, errors };
}

async function writeValues(
  model: ModelDefinition,
  input: unknown,
  options: Options,
  validation: ValidationOptions,
  user?: Actor,
): Promise<Result> {
  if (!options.dryRun) model.requireWritable();
  const { row } = options;
  const stored = row ? StoredRecord.stored(row) : null;
  const actor = user?.forOperation(model);
  let given = givenValues(model, input);
  const learning = learnTable(model);
  if (learning) await learning;
  if (!options.dryRun) requireRealKey(model);
  const checked = actor && (await checkAsUser(actor, model, given, options));
  if (!stored)
    given = addDefaults(
      model,
      row || checked ? { ...(row && presentValues(row)), ...given, ...checked?.demanded } : given,
    );
  // Rules are the model's own code, so they get the whole row.
  const scope = actor && stored ? { ...validation, row: model.table.hydrate(stored) } : validation;
  const { values, errors } = await validateValues(model, given, scope);
  const hidden = actor ? await actor.denied('read', model) : [];
  const result = (made: DynamicRecord | null, messages: Messages): Result => {
    for (const name in checked?.errors) delete values[name];
    for (const { name } of hidden) delete values[name];
    return { row: made, values, errors: messages };
  };
  if (checked) Object.assign(errors, checked.errors);
  if (options.dryRun || !isEmpty(errors)) return result(null, errors);
  const write = new Write(model, options, true, actor);
  // The work is done on a draft, so that a refusal leaves the caller's record as it was.
  const draft = stored ? write.table.hydrate(stored) : newRecord(model, given);
  const written = stored ? withUpdateValues(write, values) : { ...values };
  const store = (): Promise<Messages | null> =>
    storeRecord(write, draft, written, options.recordCallbacks ?? true);
  const refusal = await (stored ? withChangeable(write, draft, 'update', store) : store());
  if (refusal) return result(null, refusal);
  const raw = StoredRecord.stored(draft) as RawRow;
  if (!row) return result(actor ? (await hydratorFor(model, actor))(raw) : draft, errors);
  if (actor && !stored && actorOf(row)) restrict(row, model, { actor: actor.lasting, hidden });
  if (stored) adoptUpdatedRow(row, raw, (field) => field.computed || field.name in written);
  else adoptRow(row, raw, model.fields);
  return result(row, errors);
}

/** Validates input from outside, and creates a row from it or changes the given one. */
export async function writeRow(
  model: ModelDefinition,
  input: unknown,
  options: Options = {},
  actor?: Actor,
): Promise<Result> {
  checkOptions('write', options, [
    ...writeOptionNames,
    'row',
    'dryRun',
    'recordCallbacks',
    'context',
    'serverFields',
  ]);
  const { row, context } = options;
  if (row && !(row instanceof StoredRecord && StoredRecord.modelOf(row) === model)) {
    throw new TypeError(`The row given to ${model.name}.write must be a record of ${model.name}.`);
  }
  return writeValues(
    model,
    input,
    options,
    { row, context, untrusted: true },
    actor ?? (row ? actorOf(row) : undefined),
  );
}

/** Validates values and stores them as a new row. */
export async function createRow(
  model: ModelDefinition,
  input: unknown,
  options: WriteOptions = {},
  actor?: Actor,
): Promise<CreateResult<DynamicRecord>> {
  checkOptions('create', options, writeOptionNames);
  const { row, errors } = await writeValues(
    model,
    input,
    { skipCallbacks: options.skipCallbacks, recordCallbacks: false },
    {},
    actor,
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

function saveAsUser(record: StoredRecord, options: Options): Promise<Result> {
  const row = record as DynamicRecord;
  return writeValues(
    StoredRecord.modelOf(row),
    assignedValues(row),
    { ...options, row },
    { row },
    actorOf(row),
  );
}

/** Runs the rules on every field of a record. */
export async function validateRecord(record: StoredRecord): Promise<Validation> {
  const model = StoredRecord.modelOf(record);
  const learning = learnTable(model);
  if (learning) await learning;
  if (actorOf(record)) return saveAsUser(record, { dryRun: true });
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
  const learning = learnTable(write.model);
  if (learning) await learning;
  requireRealKey(write.model);
  if (actorOf(record)) {
    const undo =
      write.store.connection.inTransaction && prepareUndo(write, record, assignedValues(record));
    const { row, errors } = await saveAsUser(record, { skipCallbacks: options.skipCallbacks });
    if (undo && row) undo();
    return row ? null : errors;
  }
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
  const write = new Write(queryOf(set).model, options, true, queryOf(set).actor);
  const { model, actor } = write;
  const given = givenValues(model, input);
  const chosen = actor && (await chosenValues(actor, model, given, {}));
  const changeable = actor ? await changeableRows(set, actor, 'update') : (set as DynamicSet);
  const rows = await changeable.select({ limit: 2 });
  const row = rows.length === 1 ? rows[0] : null;
  const only = row && StoredRecord.stored(row);
  const { values, errors } = await validateValues(write.model, given, { row });
  if (actor && chosen) Object.assign(errors, await referenceErrors(actor, model, chosen, {}));
  if (!isEmpty(errors)) return { updated: 0, errors: plainErrors(errors) };
  try {
    const changes = await finishChanges(write, values);
    const updated = await write.atomically(() => updateValues(write, changeable, changes, only));
    return { updated: updated ?? 0, errors: updated === null ? plainErrors({ _: cancelled }) : {} };
  } catch (error) {
    return { updated: 0, errors: plainErrors(write.messagesOf(error)) };
  }
}
