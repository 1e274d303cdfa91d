import { sql } from 'kysely';
import type { Database } from '../api/database.js';
import { DatabaseBusyError, DatabaseConnectionError } from '../errors.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import { fieldDecoder } from '../meta/records/hydrator.js';
import { runSelect } from '../read/run.js';
import type { CatalogueTable } from '../schema/catalogue.js';
import { tableQuery } from '../statement/query.js';
import { type Clauses, selectTerm } from '../statement/select.js';

type Row = Record<string, unknown>;

/** How many rows are read from each end of a table. */
const sampleSize = 100;

/** What some rows showed of a model. */
export interface Sample {
  readonly rows: number;
  /** The fields that could not read a value, or would refuse one that they read. */
  readonly misfits: readonly ModelField[];
  /** Why no row could be read, whatever the fields. */
  readonly failure?: string;
}

/** The result of a read, or its error unless that says nothing about the table. */
async function attempt<Result>(read: () => Promise<Result>): Promise<Result | Error> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof DatabaseBusyError) throw error;
    return error as Error;
  }
}

/** Some values of each of some columns as the driver gives them, without nulls. */
export async function storedValues(
  db: Database,
  table: CatalogueTable,
  columns: readonly string[],
): Promise<unknown[][]> {
  if (columns.length === 0) return [];
  const first = db.kysely
    .selectFrom(sql.id(table.schema, table.name).as('sampled'))
    .select(columns.map((column, at) => sql.id(column).as(`c${at}`)))
    .limit(sampleSize);
  const last = table.primaryKey.reduce((query, key) => query.orderBy(sql.id(key), 'desc'), first);
  const rows = await attempt(async () => [...(await first.execute()), ...(await last.execute())]);
  const found: Row[] = rows instanceof Error ? [] : rows;
  return columns.map((_, at) => found.map((row) => row[`c${at}`]).filter((it) => it !== null));
}

// A set would sort a table that has no key by all of its columns, however long that takes.
async function readRows(
  model: ModelDefinition,
  clauses: Clauses,
  field?: ModelField,
): Promise<Row[]> {
  const select = selectTerm(tableQuery(model), { ...clauses, columns: field && [field.term] });
  const raws = await runSelect(model, select, undefined);
  if (!field) return raws.map(model.table.hydrate);
  const decode = fieldDecoder(field, model.store) ?? ((raw: unknown): unknown => raw);
  return raws.map(([raw]) => ({ [field.name]: raw === null ? null : decode(raw) }));
}

/** The first and the last rows, whole or with one field alone. */
async function readEnds(model: ModelDefinition, limit: number, field?: ModelField): Promise<Row[]> {
  const first = await readRows(model, { limit }, field);
  const { key } = model;
  if (first.length < limit || key.length === 0) return first;
  const order = key.map(({ term }) => ({ term, descending: true }));
  // A key that cannot be sorted is no fault of another field.
  const isSortable =
    !field ||
    key.includes(field) ||
    !((await attempt(() => readRows(model, { limit, order }, key[0]))) instanceof Error);
  const last = isSortable ? await readRows(model, { limit, order }, field) : [];
  const keyOf = (row: Row): string => `${key.map((it) => it.toText(row[it.name]))}`;
  const seen = new Set(field ? [] : first.map(keyOf));
  return [...first, ...last.filter((row) => field || !seen.has(keyOf(row)))];
}

/** Whether a value, once it has been to a client and back as JSON, can be stored again. */
function isWritable(field: ModelField, value: unknown): boolean {
  if (value === null) return true;
  const parsed = field.parse(field.toJson(value));
  if (parsed.error) return false;
  const { engine } = field.model.store;
  return !field.codec.fit?.(parsed.value).error && !engine.refusal(field.codec, parsed.value);
}

// A server holds values to their types, and what it has finer than a field is left as it is.
const isTrusted = (field: ModelField, hasLooseTypes: boolean): boolean =>
  field.type !== 'enum' && (!hasLooseTypes || ['time', 'datetime', 'json'].includes(field.type));

/** Reads the first and last rows of a table through its model, and tries each value on its field. */
export async function sampleRows(
  model: ModelDefinition,
  table: CatalogueTable,
  hasLooseTypes: boolean,
): Promise<Sample> {
  // A view may take as long to give its first row as to give them all.
  const limit = table.isView && !hasLooseTypes ? 0 : sampleSize;
  const fits = (field: ModelField, rows: Row[] | Error): boolean =>
    !(rows instanceof Error) &&
    (isTrusted(field, hasLooseTypes) || rows.every((row) => isWritable(field, row[field.name])));
  const rows = await attempt(() => readEnds(model, limit));
  if (!(rows instanceof Error)) {
    return { rows: rows.length, misfits: model.fields.filter((field) => !fits(field, rows)) };
  }
  const anyRow = await attempt(() => model.model.all().exists());
  // A driver may also drop its connection over one column, such as `__proto__`.
  if (anyRow instanceof DatabaseConnectionError) throw anyRow;
  if (anyRow instanceof Error) return { rows: 0, misfits: [], failure: anyRow.message };
  const misfits: ModelField[] = [];
  for (const field of model.fields) {
    if (!fits(field, await attempt(() => readEnds(model, limit, field)))) misfits.push(field);
  }
  return { rows: 0, misfits, ...(misfits.length === 0 && { failure: rows.message }) };
}
