import type { RawRow } from '../connection/driver.js';
import type { ModelField } from '../fields/model-field.js';
import { compare, isIn } from '../query/conditions.js';
import { and, NodeHolder, or, type SqlNode } from '../query/node.js';
import { type Plan, planOf, tablePlan } from '../query/plan.js';
import { selectNode, withoutJoins } from '../query/select-node.js';
import { read, write as runWrite } from '../query/statement.js';
import { countRows } from '../query/totals.js';
import { isSameValue } from '../records/changes.js';
import { updateNode } from './change-nodes.js';
import { affectedFields, compute, decides } from './computations.js';
import { releaseFiles, storeFiles } from './uploads.js';
import { convertValues, hashPasswords, type Values } from './values.js';
import { throwViolation } from './violations.js';
import type { Write } from './write.js';

const BATCH = 200;

async function runUpdate(write: Write, plan: Plan, values: Values): Promise<number> {
  try {
    return (await runWrite(write.store, updateNode(plan, values), write.validated)).count;
  } catch (error) {
    return throwViolation(write, error, values);
  }
}

/** The condition that finds rows by the values of their key fields. */
export function byKeys({ model }: Write, keys: readonly unknown[][]): SqlNode {
  if (model.key.length === 1)
    return isIn(
      model.soleKey.node,
      keys.map(([key]) => key),
    );
  const matches = (key: unknown[]): SqlNode =>
    and(...model.key.map((field, at) => compare('eq', field.node, key[at]))) as SqlNode;
  return or(keys.map(matches));
}

/** The values of a row's key fields once `values` have been written to it. */
export function keyAfter({ model, table }: Write, row: RawRow, values: Values): unknown[] {
  return model.key.map((field) => {
    if (!NodeHolder.nodeOf(values[field.name]))
      return values[field.name] ?? table.decode(field, row);
    throw new TypeError(
      `${field} is a key that must be known here, so it cannot be an expression.`,
    );
  });
}

async function lockKeys(write: Write, plan: Plan, values: Values): Promise<unknown[][]> {
  const { key } = write.model;
  const query = selectNode(plan, { columns: key.map((field) => field.node), lock: true });
  return (await runWrite(write.store, query)).rows.map((found) => {
    const row: RawRow = [];
    for (const [at, field] of key.entries()) row[field.position] = found[at];
    return keyAfter(write, row, values);
  });
}

async function recompute(write: Write, keys: unknown[][], fields: ModelField[]): Promise<void> {
  const { model, table, store } = write;
  for (let start = 0; start < keys.length; start += BATCH) {
    const batch = tablePlan(model, byKeys(write, keys.slice(start, start + BATCH)));
    for (const row of await read(store, selectNode(batch))) {
      const values: Values = {};
      compute(write, fields, values, row);
      const same = (field: ModelField): boolean =>
        isSameValue(field, table.decode(field, row), values[field.name]);
      if (fields.every(same)) continue;
      await runUpdate(write, tablePlan(model, byKeys(write, [keyAfter(write, row, {})])), values);
    }
  }
}

/** Writes finished values to a set with callbacks and files; gives the rows matched, null if cancelled. */
export async function updateValues(
  write: Write,
  set: object,
  values: Values,
): Promise<number | null> {
  const { callbacks, table } = write;
  if (callbacks.beforeUpdate) {
    if (await write.notify('beforeUpdate', set, values)) return null;
    await hashPasswords(write, convertValues(write, values));
  }
  const plan = withoutJoins(planOf(set));
  const written = Object.keys(values);
  if (written.length === 0) return countRows(plan);
  // A computed field that also depends on what each row holds is worked out afterwards, row by row.
  const computed = affectedFields(write, written);
  const decided = decides(values, computed);
  if (decided) compute(write, computed, values, null);
  const replaced = table.uploads.filter((field) => field.name in values);
  const files = replaced.length > 0 ? await storeFiles(write, values) : [];
  if (replaced.length > 0) await releaseFiles(plan, replaced);
  const keys = decided ? [] : await lockKeys(write, plan, values);
  const count = await runUpdate(write, plan, values);
  if (count === 0) for (const name of files) await write.store.uploads.delete(name);
  if (!decided) await recompute(write, keys, computed);
  write.announce('update', { values, result: count, set });
  if (count > 0 && callbacks.afterUpdate) await write.notify('afterUpdate', set, values);
  return count;
}
