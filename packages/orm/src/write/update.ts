import type { RawRow } from '../connection/driver.js';
import type { ModelField } from '../meta/fields/model-field.js';
import { isSameValue } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { runWrite } from '../read/run.js';
import { countRows } from '../read/totals.js';
import { type Query, queryOf, tableQuery } from '../statement/query.js';
import { selectTerm, withoutJoins } from '../statement/select.js';
import { assignmentsTerm } from './assignments.js';
import { affectedFields, compute, decides } from './computations.js';
import { byKeys, keyAfter } from './keys.js';
import { updateWithinRule } from './policy-rows.js';
import { asStored, hasValues } from './unchanged.js';
import { releaseFiles, storeFiles } from './uploads.js';
import { convertValues, hashPasswords } from './values.js';
import { throwViolation } from './violations.js';
import type { Write } from './write.js';

const BATCH = 200;

async function runUpdate(
  write: Write,
  query: Query,
  values: Values,
  stored?: RawRow | null,
): Promise<number> {
  const assigned = stored ? asStored(write.model.fields, stored, values) : values;
  if (Object.keys(assigned).length === 0) return countRows(query);
  // An update that changes nothing would still have a trigger stamp the row.
  if (stored && write.facts.changesRows && hasValues(write.model.fields, stored, values)) {
    const [fresh] = (await runWrite(write.model, selectTerm(query), write.actor)).rows;
    if (fresh && hasValues(write.model.fields, fresh, values)) return 1;
  }
  try {
    return (
      await runWrite(write.model, assignmentsTerm(query, assigned), write.actor, write.validated)
    ).count;
  } catch (error) {
    return throwViolation(write, error, values, stored);
  }
}

async function lockKeys(write: Write, query: Query, values: Values): Promise<unknown[][]> {
  const { key } = write.model;
  const select = selectTerm(query, { columns: key.map((field) => field.term), lock: 'update' });
  return (await runWrite(write.model, select)).rows.map((found) => {
    const row: RawRow = [];
    for (const [at, field] of key.entries()) row[field.position] = found[at];
    return keyAfter(write, row, values);
  });
}

async function recompute(write: Write, keys: unknown[][], fields: ModelField[]): Promise<void> {
  const { model, table, store } = write;
  for (let start = 0; start < keys.length; start += BATCH) {
    const batch = tableQuery(model, byKeys(write, keys.slice(start, start + BATCH)));
    for (const row of await store.engine.read(selectTerm(batch))) {
      const values: Values = {};
      compute(write, fields, values, row);
      const same = (field: ModelField): boolean =>
        isSameValue(field, table.decode(field, row), values[field.name]);
      if (fields.every(same)) continue;
      await runUpdate(write, tableQuery(model, byKeys(write, [keyAfter(write, row, {})])), values);
    }
  }
}

/**
 * Writes finished values to a set with callbacks and files; gives the rows matched, null if
 * cancelled. `stored` is the set's one row, where that has been read.
 */
export async function updateValues(
  write: Write,
  set: object,
  values: Values,
  stored?: RawRow | null,
): Promise<number | null> {
  const { callbacks, table } = write;
  if (callbacks.beforeUpdate) {
    if (await write.runCallbacks('beforeUpdate', set, values)) return null;
    await hashPasswords(write, convertValues(write, values));
  }
  const query = withoutJoins(queryOf(set));
  const written = Object.keys(values);
  if (written.length === 0) return countRows(query);
  // A computed field that also depends on what each row holds is worked out afterwards, row by row.
  const computed = affectedFields(write, written);
  const decided = decides(values, computed);
  if (decided) compute(write, computed, values, null);
  const replaced = table.uploads.filter((field) => field.name in values);
  const files = replaced.length > 0 ? await storeFiles(write, values) : [];
  if (replaced.length > 0) await releaseFiles(query, replaced);
  const update = async (rows: Query): Promise<number> => {
    const keys = decided ? [] : await lockKeys(write, rows, values);
    const matched = await runUpdate(write, rows, values, stored);
    if (!decided) await recompute(write, keys, computed);
    return matched;
  };
  const count = await (write.actor
    ? updateWithinRule(write, write.actor, query, values, update)
    : update(query));
  if (count === 0) for (const name of files) await write.store.uploads.delete(name);
  write.queueCommitCallbacks('update', { values, result: count, set });
  if (count > 0 && callbacks.afterUpdate) await write.runCallbacks('afterUpdate', set, values);
  return count;
}
