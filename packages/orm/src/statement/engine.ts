import type { RuleMessage } from '@weppy/validation';
import type { Awaitable, RawRow, WriteResult } from '../connection/driver.js';
import type { DatabaseError } from '../errors.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { Codec } from '../values/codec.js';
import type { Insert } from './change.js';
import type { Term } from './term.js';

/** Turns a stored value that is not null into a field's value. */
export type Decoder = (raw: unknown) => unknown;

/** What a table does by itself. */
export interface TableFacts {
  /** The fields that the database fills when they are left out of a new row. */
  readonly filled: ReadonlySet<ModelField>;
  /** Those of them that cannot be written. */
  readonly generated: readonly ModelField[];
  /** Whether a row can differ from what was written to it, as through a trigger or rounding. */
  readonly changesRows: boolean;
  /** A key that the model expects the database to make, and that it does not. */
  readonly unfilledKey: ModelField | undefined;
  /** The automatic `id` of a model whose table has no such column. */
  readonly missingId: ModelField | undefined;
}

/** Fields whose values the engine refused, each with the reason where that is known. */
export type RefusedFields = Map<ModelField, RuleMessage | undefined>;

/** Reads the row that has a parsed key. */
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
  /** Inserts rows, and puts in each the key that the database made for it. */
  insert(insert: Insert, contain: boolean): Promise<void>;
  /** A quicker way than `read` to get rows by a key of one field. */
  keyReader(model: ModelDefinition): KeyReader;
  /** Finds out what a model's table really is; undefined when that is known. */
  learn(model: ModelDefinition): Promise<void> | undefined;
  /** What is known of a table: before `learn`, only what its model declares. */
  facts(model: ModelDefinition): TableFacts;
  /** Whether a field's column may have nulls, whatever the model says. */
  mayBeNull(field: ModelField): boolean;
  /** The fields at fault when a write of these values failed; undefined if no value was at fault. */
  refusedFields(
    model: ModelDefinition,
    error: DatabaseError,
    values: Record<string, unknown>,
  ): Promise<RefusedFields | undefined>;
  /** The fields whose values break a foreign key of the table, where its errors do not name them. */
  brokenReferences(model: ModelDefinition, values: Record<string, unknown>): Promise<ModelField[]>;
  /** A parsed value, or null, as it is stored. */
  encode(codec: Codec, value: unknown): unknown;
  /** The decoder of a type, or undefined when its values are stored as they are. */
  decoder(codec: Codec): Decoder | undefined;
  /** Says why a value cannot be stored exactly, if it cannot. */
  refusal(codec: Codec, value: unknown): string | undefined;
  /** The value that an input spells, if the field's type refuses it and its column may have it. */
  recognize(field: ModelField, input: unknown): unknown;
  /** Whether a field's column takes a value that is past the limits of the field's type. */
  holds(field: ModelField, value: unknown): boolean;
  /** Forgets what it has prepared, as models have joined the database. */
  reset(): void;
}
