import type { Compilable } from 'kysely';
import type { Awaitable, RawRow, WriteResult } from '../../connection/driver.js';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import type { Insert } from '../../statement/change.js';
import type { Decoder, Engine, KeyReader } from '../../statement/engine.js';
import { tableQuery } from '../../statement/query.js';
import { selectTerm } from '../../statement/select.js';
import { operation, type Term, valueTerm } from '../../statement/term.js';
import type { Codec } from '../../values/codec.js';
import { textCodec } from '../../values/scalar-codecs.js';
import { readText } from '../../values/stored-readers.js';
import { brokenReferences } from './broken-references.js';
import { Inserter } from './insert.js';
import { OtherSpellings } from './other-spellings.js';
import { encode, Parameters } from './parameters.js';
import { Renderer, Slot } from './renderer.js';
import type { ResolvedDialect } from './resolve-dialect.js';
import type { SqlConnection } from './sql-connection.js';

const MAX_STATEMENTS = 1000;
const MAX_SHAPE_LENGTH = 4000;
const MAX_SQL_LENGTH = 16_000;

interface Sql {
  sql: string;
  parameters: readonly unknown[];
}

const fill = ({ sql, parameters }: Sql, values: readonly unknown[]): Sql => ({
  sql,
  parameters: parameters.map((one) => (one instanceof Slot ? values[one.index] : one)),
});

/** Runs statements as SQL, which Kysely compiles once for each shape. */
export class SqlEngine implements Engine {
  /** Compiled statements by shape, oldest first. */
  readonly statements = new Map<string, Sql>();
  readonly dialect: ResolvedDialect;
  readonly spellings: OtherSpellings;
  readonly #inserter: Inserter;

  constructor(readonly connection: SqlConnection) {
    this.dialect = connection.dialect;
    this.spellings = new OtherSpellings(connection);
    this.#inserter = new Inserter(connection);
  }

  get maxListLength(): number {
    return this.dialect.list ? Infinity : Math.floor(this.connection.maxParameters * 0.9);
  }

  get keepsText(): boolean {
    return this.dialect.stored.string.decode === readText;
  }

  read(select: Term): Awaitable<RawRow[]> {
    const prepared = this.#prepare(select);
    if (!(prepared instanceof Promise))
      return this.connection.read(prepared.sql, prepared.parameters);
    return prepared.then(({ sql, parameters }) => this.connection.read(sql, parameters));
  }

  async *stream(select: Term, batchSize: number): AsyncGenerator<RawRow[]> {
    const { sql, parameters } = await this.#prepare(select);
    yield* this.connection.stream(sql, parameters, batchSize);
  }

  write(statement: Term, contain = false): Awaitable<WriteResult> {
    const send = ({ sql, parameters }: Sql): Awaitable<WriteResult> =>
      this.connection.write(sql, parameters, contain);
    const prepared = this.#prepare(statement);
    return prepared instanceof Promise ? prepared.then(send) : send(prepared);
  }

  insert(insert: Insert, contain: boolean): Promise<void> {
    return this.#inserter.insert(insert, contain);
  }

  keyReader(model: ModelDefinition): KeyReader | undefined {
    const key = model.soleKey;
    if (this.spellings.mayBeIn(key)) return undefined;
    const where = operation('eq', key.codec, key.term, valueTerm(null, key.codec));
    const { sql } = this.#prepare(selectTerm(tableQuery(model, where))) as Sql;
    return (value) => this.connection.readOne(sql, [value]);
  }

  brokenReferences(model: ModelDefinition, values: Record<string, unknown>): Promise<ModelField[]> {
    return brokenReferences(this, model, values);
  }

  encode(codec: Codec, value: unknown): unknown {
    return encode(this.dialect, codec, value);
  }

  decoder(codec: Codec): Decoder | undefined {
    const { decode } = this.dialect.stored[codec.kind];
    return decode && ((raw): unknown => decode(raw, codec));
  }

  refusal(codec: Codec, value: unknown): string | undefined {
    return this.dialect.stored[codec.kind].refuse?.(value);
  }

  exactTerm({ kind }: Codec, raw: unknown): Term | undefined {
    // A server can hold microseconds, and a Date cannot.
    const isFiner = kind === 'datetime' && typeof raw === 'string' && /\.\d{4}/.test(raw);
    return isFiner && !this.dialect.convertSpelling.datetime
      ? valueTerm(raw, textCodec)
      : undefined;
  }

  reset(): void {
    this.statements.clear();
    this.#inserter.reset();
  }

  #prepare(statement: Term): Awaitable<Sql> {
    let parameters = new Parameters(this.dialect, statement, false);
    const cacheable = parameters.fitShape && statement.shape.length <= MAX_SHAPE_LENGTH;
    const known = cacheable && this.statements.get(statement.shape);
    if (known) return fill(known, parameters.values);
    if (parameters.values.length > this.connection.maxParameters) {
      parameters = new Parameters(this.dialect, statement, true);
    }
    const compile = (): Sql => {
      const query = new Renderer(this, parameters).render(statement) as unknown as Compilable;
      const { sql, parameters: slots } = query.compile();
      const compiled = { sql, parameters: slots };
      if (cacheable && parameters.fitShape && sql.length <= MAX_SQL_LENGTH) {
        const { statements } = this;
        if (statements.size >= MAX_STATEMENTS)
          statements.delete(statements.keys().next().value ?? '');
        statements.set(statement.shape, compiled);
      }
      return fill(compiled, parameters.values);
    };
    return this.spellings.sampleColumns(statement)?.then(compile) ?? compile();
  }
}
