import type { Awaitable, RawRow, WriteResult } from '../connection/driver.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { Codec } from '../values/codec.js';
import type { Insert } from './change.js';
import type { Term } from './term.js';

/** Turns a stored value that is not null into a field's value. */
export type Decoder = (raw: unknown) => unknown;

/** Reads the row that has an encoded key. */
export type KeyReader = (key: unknown) => Awaitable<RawRow | undefined>;

/** Runs statements on one database, in the caller's transaction. Rows are arrays of stored values. */
export interface Engine {
  /** The most values that one list should have, where the caller can split it. */
  readonly maxListLength: number;
  /** Whether stored text is its own value, so that a hydrator need not decode it. */
  readonly keepsText: boolean;
  read(select: Term): Awaitable<RawRow[]>;
  stream(select: Term, batchSize: number): AsyncIterable<RawRow[]>;
  /** Runs an update, a delete or a select that locks. With `contain`, a failure spoils no transaction. */
  write(statement: Term, contain?: boolean): Awaitable<WriteResult>;
  /** Inserts rows, and puts each generated key in its row. */
  insert(insert: Insert, contain: boolean): Promise<void>;
  /** A quicker way than `read` to get rows by a key of one field, if there is one. */
  keyReader(model: ModelDefinition): KeyReader | undefined;
  /** The fields whose values break a foreign key of the table, where its errors do not name them. */
  brokenReferences(model: ModelDefinition, values: Record<string, unknown>): Promise<ModelField[]>;
  /** A parsed value, or null, as it is stored. */
  encode(codec: Codec, value: unknown): unknown;
  /** The decoder of a type, or undefined when its values are stored as they are. */
  decoder(codec: Codec): Decoder | undefined;
  /** Says why a value cannot be stored exactly, if it cannot. */
  refusal(codec: Codec, value: unknown): string | undefined;
  /** A term equal to a stored value, where decoding would lose a part of it. */
  exactTerm(codec: Codec, raw: unknown): Term | undefined;
  /** Forgets what it has prepared, as models have joined the database. */
  reset(): void;
}
