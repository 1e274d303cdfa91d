import { type Compilable, sql } from 'kysely';
import type { Awaitable, RawRow, WriteResult } from '../connection/driver.js';
import type { Sql } from '../dialects/dialect.js';
import type { Codec } from '../fields/codec.js';
import type { Store } from '../store.js';
import type { SqlNode } from './node.js';
import { surveyColumns } from './spellings.js';

const MAX_STATEMENTS = 1000;
const MAX_SHAPE_LENGTH = 4000;
const MAX_SQL_LENGTH = 16_000;

/** Stands for the value at an index while a statement is compiled. */
class Slot {
  constructor(readonly index: number) {}
}

interface Compiled {
  sql: string;
  /** The statement's parameters: slots, and values that a dialect bound itself. */
  parameters: readonly unknown[];
}

/** Compiled statements by shape, oldest first. */
export type StatementCache = Map<string, Compiled>;

/** Turns a stored value that is not null into a field's value. */
export type Decoder = (raw: unknown) => unknown;

/** A parsed value as the engine takes it. */
export function encode(store: Store, codec: Codec, value: unknown): unknown {
  const form = store.dialect.stored[codec.kind];
  return value === null || !form.encode ? value : form.encode(value, codec);
}

/** The decoder of a type, or undefined when the driver gives its values as they are. */
export function decoderOf(store: Store, codec: Codec): Decoder | undefined {
  const { decode } = store.dialect.stored[codec.kind];
  return decode && ((raw): unknown => decode(raw, codec));
}

/** How many parameters a list takes: a power of two, so that few statements serve all lengths. */
export function paddedLength(length: number): number {
  return length > 512 ? length : 2 ** Math.ceil(Math.log2(length));
}

function addOwnValues(node: SqlNode, store: Store, values: unknown[]): void {
  if (node.name === '?') values.push(encode(store, node.codec, node.value));
  if (node.name !== 'list') return;
  const { codec } = node.operands[0] as SqlNode;
  const items = (node.value as unknown[]).map((item) => encode(store, codec, item));
  if (store.dialect.list) values.push(store.dialect.list.encode(items));
  else for (let i = 0; i < paddedLength(items.length); i++) values.push(items[i] ?? items[0]);
}

function collect(node: SqlNode, store: Store, values: unknown[]): void {
  for (const operand of node.operands) collect(operand, store, values);
  addOwnValues(node, store, values);
}

function render(node: SqlNode, store: Store, values: unknown[]): Sql {
  const parts = node.operands.map((operand) => render(operand, store, values));
  const first = values.length;
  addOwnValues(node, store, values);
  for (let index = first; index < values.length; index++) parts.push(sql.val(new Slot(index)));
  return node.build(parts, store, node);
}

/** The text and parameters of a statement. */
export function prepare(store: Store, node: SqlNode): { sql: string; parameters: unknown[] } {
  const { statements } = store;
  const cacheable = !node.volatile && node.shape.length <= MAX_SHAPE_LENGTH;
  const values: unknown[] = [];
  let compiled = cacheable ? statements.get(node.shape) : undefined;
  if (compiled) {
    collect(node, store, values);
  } else {
    const query = (render(node, store, values) as unknown as Compilable).compile();
    compiled = { sql: query.sql, parameters: query.parameters };
    if (cacheable && query.sql.length <= MAX_SQL_LENGTH) {
      if (statements.size >= MAX_STATEMENTS)
        statements.delete(statements.keys().next().value ?? '');
      statements.set(node.shape, compiled);
    }
  }
  const parameters = compiled.parameters.map((one) =>
    one instanceof Slot ? values[one.index] : one,
  );
  return { sql: compiled.sql, parameters };
}

function sendRead(store: Store, node: SqlNode): Awaitable<RawRow[]> {
  const statement = prepare(store, node);
  return store.connection.read(statement.sql, statement.parameters);
}

function sendWrite(store: Store, node: SqlNode, contain: boolean): Awaitable<WriteResult> {
  const statement = prepare(store, node);
  return store.connection.write(statement.sql, statement.parameters, contain);
}

/** Runs a query. */
export function read(store: Store, node: SqlNode): Awaitable<RawRow[]> {
  return surveyColumns(store, node)?.then(() => sendRead(store, node)) ?? sendRead(store, node);
}

/** Runs a statement that changes or locks rows. */
export function write(store: Store, node: SqlNode, contain = false): Awaitable<WriteResult> {
  const survey = surveyColumns(store, node);
  return survey?.then(() => sendWrite(store, node, contain)) ?? sendWrite(store, node, contain);
}
