import type { RawRow } from '../connection/driver.js';
import type { Values } from '../meta/records/given-values.js';
import { TermHolder } from '../statement/term.js';
import { affectedFields, compute } from './computations.js';
import { checkCreated } from './policy-rows.js';
import { completeRow } from './read-back.js';
import { keyIsNeeded } from './refusal.js';
import { storeFiles } from './uploads.js';
import { addDefaults, convertValues, hashPasswords } from './values.js';
import { throwViolation } from './violations.js';
import { requireRealKey, type Write } from './write.js';

/** Runs `beforeInsert`, and puts what it changed through the same steps; false when cancelled. */
async function runBeforeInsert(write: Write, values: Values): Promise<boolean> {
  const before = { ...values };
  if (await write.runCallbacks('beforeInsert', values)) return false;
  convertValues(write, addDefaults(write.model, values));
  const changed = Object.keys(values).filter((name) => !Object.is(values[name], before[name]));
  compute(write, affectedFields(write, changed), values, null);
  await hashPasswords(write, values);
  return true;
}

function encodeRow(write: Write, values: Values): RawRow {
  const { model, table } = write;
  const { filled, unfilledKey } = write.facts;
  requireRealKey(write.model);
  if (unfilledKey && !(unfilledKey.name in values))
    write.refuse({ [unfilledKey.name]: keyIsNeeded });
  return model.fields.map((field) => {
    if (values[field.name] === undefined && (field.generated || filled.has(field)))
      return undefined;
    const value = values[field.name] ?? null;
    if (TermHolder.termOf(value))
      throw new TypeError(`${field} cannot be inserted as an expression.`);
    return table.encode(field, value);
  });
}

/** The key of a row as it is stored: an array when it is compound. */
export function keyOfRow({ model, table }: Write, row: RawRow): unknown {
  const parts = model.key.map((field) => field.plain(table.decode(field, row)));
  return parts.length === 1 ? parts[0] : parts;
}

/**
 * Inserts finished values with their callbacks and files; gives each row, null if cancelled. Only
 * with `whole` does a row have what the database put in it besides its key.
 */
export async function insertValues(
  write: Write,
  list: readonly Values[],
  whole = false,
): Promise<(RawRow | null)[]> {
  const { callbacks, table } = write;
  const rows: (RawRow | null)[] = [];
  for (const values of list) {
    const allowed = !callbacks.beforeInsert || (await runBeforeInsert(write, values));
    if (allowed && table.uploads.length > 0) await storeFiles(write, values);
    rows.push(allowed ? encodeRow(write, values) : null);
  }
  try {
    const kept = rows.filter((row) => row !== null);
    await write.store.engine.insert({ model: write.model, rows: kept }, write.validated);
  } catch (error) {
    await throwViolation(write, error, list[0] as Values);
  }
  for (const row of whole ? rows : []) {
    if (row && (write.facts.changesRows || row.includes(undefined))) await completeRow(write, row);
  }
  if (write.actor)
    await checkCreated(
      write,
      write.actor,
      rows.filter((row) => row !== null),
    );
  if (!(callbacks.afterInsert || callbacks.beforeCommit || callbacks.afterCommit)) return rows;
  for (const [index, row] of rows.entries()) {
    if (!row) continue;
    const context = { values: list[index], result: keyOfRow(write, row) };
    write.queueCommitCallbacks('insert', context);
    await write.runCallbacks('afterInsert', context.values, context.result);
  }
  return rows;
}
