import type { UpsertOptions } from '../api/statics-types.js';
import { UniqueViolationError } from '../errors.js';
import { checkOptions } from '../known-options.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import { isUniqueBy } from '../meta/models/members.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { givenValues } from '../meta/records/given-values.js';
import { insertValues } from './insert.js';
import { cancelled } from './refusal.js';
import { finishChanges, finishNewRow, writeOptionNames } from './unvalidated.js';
import { updateValues } from './update.js';
import { hashPasswords } from './values.js';
import { learnTable, Write } from './write.js';

function checkUnique(model: ModelDefinition, names: readonly string[]): void {
  const fields = names.map((name) => model.requireField(name));
  if (isUniqueBy(model, fields)) return;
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
  options: UpsertOptions<object> = {},
): Promise<DynamicRecord> {
  checkOptions('upsert', options, [...writeOptionNames, 'on', 'update']);
  const { on = model.key.map((field) => field.name) } = options;
  checkUnique(model, on);
  const write = new Write(model, options);
  const given = givenValues(model, input);
  await learnTable(model);
  const values = finishNewRow(write, given);
  // A generated field is not written, but a row can be found by it.
  const sought = { ...given, ...values };
  const lacking = on.find((name) => (sought[name] ?? null) === null);
  if (lacking) throw new TypeError(`upsert needs a value for ${model.name}.${lacking}.`);
  await hashPasswords(write, values);
  const names = options.update ?? Object.keys(given).filter((name) => !on.includes(name));
  const changes = await finishChanges(
    write,
    givenValues(model, Object.fromEntries(names.map((name) => [name, values[name]]))),
  );
  const set = model.model.where(
    Object.fromEntries(on.map((name) => [name, { $eq: sought[name] }])),
  );
  const attempt = async (): Promise<DynamicRecord> => {
    const known = await set.first({ lock: true });
    if (known) {
      if ((await updateValues(write, set, { ...changes })) === null) write.refuse({ _: cancelled });
      return (await set.first()) ?? known;
    }
    const [row] = await insertValues(write, [{ ...values }], true);
    return row ? write.table.hydrate(row) : write.refuse({ _: cancelled });
  };
  const { connection } = write.store;
  try {
    return await connection.transaction(attempt);
  } catch (error) {
    // Another writer may have inserted the row in the meantime.
    if (!(error instanceof UniqueViolationError && (await set.exists()))) throw error;
    return connection.transaction(attempt);
  }
}
