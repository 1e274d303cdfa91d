import { sql } from 'kysely';
import type { RawRow, WriteResult } from '../connection/driver.js';
import type { ModelField } from '../fields/model-field.js';
import { NodeHolder } from '../query/node.js';
import { affectedFields, compute } from './computations.js';
import { storeFiles } from './uploads.js';
import { addDefaults, convertValues, hashPasswords, type Values } from './values.js';
import { throwViolation } from './violations.js';
import type { Write } from './write.js';

const MAX_ROWS = 500;
const MAX_BYTES = 2 ** 21;

const ascending = (a: number | bigint, b: number | bigint): number => (a < b ? -1 : 1);

function insertText(
  { model, store }: Write,
  generate: ModelField | undefined,
  rows: number,
): string {
  const fields = model.fields.filter((field) => field !== generate);
  const row = Object.fromEntries(fields.map((field) => [field.column, 0]));
  const into = store.connection.kysely.insertInto(model.tableName);
  const returns = generate && store.dialect.returning !== false;
  let query = into.values(Array.from({ length: rows }, () => row));
  if (fields.length === 0 && returns) query = into.defaultValues();
  if (!returns) return query.compile().sql;
  return query.returning(sql.id(generate.column) as never).compile().sql;
}

async function generatedKeys(
  { store }: Write,
  result: WriteResult,
  count: number,
): Promise<unknown[]> {
  const { returning, keyStep } = store.dialect;
  if (returning !== false) {
    return result.rows.map(([key]) => key as number).sort(ascending);
  }
  if (!result.insertId) return [];
  const query = count > 1 ? keyStep?.compile(store.connection.kysely) : undefined;
  const step = query ? (await store.connection.readOne(query.sql, query.parameters))?.[0] : 1;
  const first = BigInt(result.insertId);
  return Array.from({ length: count }, (_, index) => first + BigInt(index * Number(step)));
}

async function advanceKey({ model, store }: Write, key: ModelField, rows: RawRow[]): Promise<void> {
  const keys = rows.map((row) => BigInt(row[key.position] as number));
  const highest = keys.sort(ascending).at(-1) as bigint;
  const statement = store.dialect.advanceKey?.(model.tableName, key.column, highest);
  const query = statement?.compile(store.connection.kysely);
  if (query) await store.connection.write(query.sql, query.parameters);
}

/** Inserts rows that all have their key, or all lack it and are given the generated one. */
async function insertBatch(write: Write, rows: RawRow[]): Promise<void> {
  const { model, table, store } = write;
  const key = model.key[0]?.generated ? model.key[0] : undefined;
  const generate = key && rows[0]?.[key.position] === null ? key : undefined;
  const variant = generate ? 0 : 1;
  if (rows.length === 1) table.inserts[variant] ??= insertText(write, generate, 1);
  const text =
    (rows.length === 1 && table.inserts[variant]) || insertText(write, generate, rows.length);
  const parameters: unknown[] = [];
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) if (at !== generate?.position) parameters.push(row[at]);
  }
  const result = await store.connection.write(text, parameters, write.validated);
  if (!generate) return key && advanceKey(write, key, rows);
  const keys = await generatedKeys(write, result, rows.length);
  rows.forEach((row, index) => {
    row[generate.position] = keys[index] ?? null;
    if (row[generate.position] !== null) return;
    throw new Error(
      `The table ${model.tableName} does not generate ${generate.column}. Give a key.`,
    );
  });
}

function* batchesOf({ model, store }: Write, rows: RawRow[]): Generator<RawRow[]> {
  const { position, generated } = model.key[0] as ModelField;
  const width = model.fields.length;
  // A row with nothing but a generated key has no list of values to repeat.
  const most =
    width === 1 && generated ? 1 : Math.min(MAX_ROWS, store.connection.maxParameters / width - 1);
  let batch: RawRow[] = [];
  let bytes = 0;
  for (const row of rows) {
    const sameKind = (batch[0]?.[position] === null) === (row[position] === null);
    if (batch.length > 0 && (batch.length >= most || bytes > MAX_BYTES || !sameKind)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(row);
    for (const value of row) bytes += (value as { length?: number } | null)?.length ?? 8;
  }
  if (batch.length > 0) yield batch;
}

/** Runs `beforeInsert`, and puts what it changed through the same steps; false when cancelled. */
async function consult(write: Write, values: Values): Promise<boolean> {
  const before = { ...values };
  if (await write.notify('beforeInsert', values)) return false;
  convertValues(write, addDefaults(write.model, values));
  const changed = Object.keys(values).filter((name) => !Object.is(values[name], before[name]));
  compute(write, affectedFields(write, changed), values, null);
  await hashPasswords(write, values);
  return true;
}

function encodeRow({ model, table }: Write, values: Values): RawRow {
  return model.fields.map((field) => {
    const value = values[field.name] ?? null;
    if (NodeHolder.nodeOf(value))
      throw new TypeError(`${field} cannot be inserted as an expression.`);
    return table.encode(field, value);
  });
}

/** The key of a row as it is stored: an array when it is compound. */
export function keyOfRow({ model, table }: Write, row: RawRow): unknown {
  const parts = model.key.map((field) => field.plain(table.decode(field, row)));
  return parts.length === 1 ? parts[0] : parts;
}

/** Inserts finished values with their callbacks and files; gives each stored row, null if cancelled. */
export async function insertValues(
  write: Write,
  list: readonly Values[],
): Promise<(RawRow | null)[]> {
  const { callbacks, table } = write;
  const rows: (RawRow | null)[] = [];
  for (const values of list) {
    const allowed = !callbacks.beforeInsert || (await consult(write, values));
    if (allowed && table.uploads.length > 0) await storeFiles(write, values);
    rows.push(allowed ? encodeRow(write, values) : null);
  }
  try {
    const kept = rows.filter((row) => row !== null);
    for (const batch of batchesOf(write, kept)) await insertBatch(write, batch);
  } catch (error) {
    await throwViolation(write, error, list[0] as Values);
  }
  if (!(callbacks.afterInsert || callbacks.beforeCommit || callbacks.afterCommit)) return rows;
  for (const [index, row] of rows.entries()) {
    if (!row) continue;
    const context = { values: list[index], result: keyOfRow(write, row) };
    write.announce('insert', context);
    await write.notify('afterInsert', context.values, context.result);
  }
  return rows;
}
