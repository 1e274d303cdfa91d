import type { RawRow } from '../connection/driver.js';
import type { ModelField } from '../fields/model-field.js';
import { operation, parameterNode, type SqlNode } from '../query/node.js';
import { selectNode } from '../query/select-node.js';
import { needsSurvey } from '../query/spellings.js';
import { encode, prepare } from '../query/statement.js';
import { compileHydrator, fieldDecoder } from '../records/hydrator.js';
import type { Store } from '../store.js';
import type { ModelDefinition } from './definition.js';
import type { DynamicRecord } from './types.js';

/** A model's table in one database: what is worked out once so that each row costs little. */
export class Table {
  readonly hydrate: (raw: RawRow) => DynamicRecord;
  readonly keyNodes: readonly SqlNode[];
  readonly uploads: readonly ModelField[];
  readonly passwords: readonly ModelField[];
  readonly computed: readonly ModelField[];
  /** Whether the key is compared as it is stored, so that `byKey` finds its row. */
  readonly plainKey: boolean;
  /** The text of single-row inserts, with the key generated and with it given. */
  readonly inserts: [generated?: string, given?: string] = [];
  readonly #model: ModelDefinition;
  readonly #decoders: readonly ((raw: unknown) => unknown)[];
  #byKey: string | undefined;

  constructor(
    model: ModelDefinition,
    readonly store: Store,
  ) {
    this.#model = model;
    this.keyNodes = model.key.map((field) => field.node);
    this.plainKey = !model.key.some((field) => needsSurvey(field, store));
    this.uploads = model.fields.filter((field) => field.type === 'upload');
    this.passwords = model.fields.filter((field) => field.type === 'password');
    this.computed = model.fields.filter((field) => field.computed);
    const decoders = model.fields.map((field) => fieldDecoder(field, store));
    this.#decoders = decoders.map((decode) => decode ?? ((raw: unknown): unknown => raw));
    this.hydrate = compileHydrator(model, decoders);
  }

  /** The text of the query for one row by a key of one field. */
  get byKey(): string {
    if (this.#byKey === undefined) {
      const key = this.#model.soleKey.node;
      const where: SqlNode = operation('eq', key.codec, key, parameterNode(null, key.codec));
      this.#byKey = prepare(this.store, selectNode({ model: this.#model, where, joins: [] })).sql;
    }
    return this.#byKey;
  }

  /** A field's value in a row as it was read. */
  decode(field: ModelField, raw: RawRow): unknown {
    const stored = raw[field.position] ?? null;
    return stored === null ? null : this.#decoders[field.position]?.(stored);
  }

  /** A field's value as a bound parameter. */
  encode(field: ModelField, value: unknown): unknown {
    return encode(this.store, field.codec, value);
  }
}
