import type { RawRow } from '../../connection/driver.js';
import type { KeyReader } from '../../statement/engine.js';
import type { Term } from '../../statement/term.js';
import type { ModelField } from '../fields/model-field.js';
import { compileHydrator, fieldDecoder } from '../records/hydrator.js';
import type { Store } from '../store.js';
import type { ModelDefinition } from './definition.js';
import type { DynamicRecord } from './types.js';

/** A model's table in one database: what is worked out once so that each row costs little. */
export class Table {
  readonly hydrate: (raw: RawRow) => DynamicRecord;
  readonly keyTerms: readonly Term[];
  readonly uploads: readonly ModelField[];
  readonly references: readonly ModelField[];
  readonly passwords: readonly ModelField[];
  readonly computed: readonly ModelField[];
  /** The quick way to a row by a key of one field, where there is one. */
  readonly readByKey: KeyReader | undefined;
  readonly #decoders: readonly ((raw: unknown) => unknown)[];

  constructor(
    model: ModelDefinition,
    readonly store: Store,
  ) {
    this.keyTerms = model.key.map((field) => field.term);
    this.readByKey = model.key.length === 1 ? store.engine.keyReader(model) : undefined;
    this.uploads = model.fields.filter((field) => field.type === 'upload');
    this.references = model.fields.filter((field) => field.isReference);
    this.passwords = model.fields.filter((field) => field.type === 'password');
    this.computed = model.fields.filter((field) => field.computed);
    const decoders = model.fields.map((field) => fieldDecoder(field, store));
    this.#decoders = decoders.map((decode) => decode ?? ((raw: unknown): unknown => raw));
    this.hydrate = compileHydrator(model, decoders);
  }

  /** A field's value in a row as it was read. */
  decode(field: ModelField, raw: RawRow): unknown {
    const stored = raw[field.position] ?? null;
    return stored === null ? null : this.#decoders[field.position]?.(stored);
  }

  /** A field's value as a bound parameter. */
  encode(field: ModelField, value: unknown): unknown {
    return this.store.engine.encode(field.codec, value);
  }
}
