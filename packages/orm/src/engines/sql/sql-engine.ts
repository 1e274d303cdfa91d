import type { Compilable } from 'kysely';
import type { Awaitable, RawRow, WriteResult } from '../../connection/driver.js';
import type { DatabaseError } from '../../errors.js';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import type { Insert } from '../../statement/change.js';
import type {
  Decoder,
  Engine,
  KeyReader,
  RefusedFields,
  TableFacts,
} from '../../statement/engine.js';
import { tableQuery } from '../../statement/query.js';
import { selectTerm } from '../../statement/select.js';
import { fieldOf, operation, type Term, termsIn, valueTerm } from '../../statement/term.js';
import type { Codec } from '../../values/codec.js';
import { boolCodec } from '../../values/scalar-codecs.js';
import { readText } from '../../values/stored-readers.js';
import { brokenReferences } from './broken-references.js';
import { andThen } from './catalogue/parts.js';
import { Inserter } from './insert.js';
import { sortWithoutMissingId } from './missing-id.js';
import { checkOperands, needsChecks } from './operand-checks.js';
import { OtherSpellings } from './other-spellings.js';
import { Parameters } from './parameters.js';
import { RealTables } from './real-tables.js';
import { RefusedValues } from './refused-values.js';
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

interface Compiled extends Sql {
  /** Whether the values of each statement of this shape must be checked against their columns. */
  needsChecks: boolean;
}

function modelsIn(statement: Term): ModelDefinition[] {
  const models = termsIn(statement, true).flatMap((term) => {
    if (term.kind === 'select') return term.detail.query.model;
    if (term.kind === 'update' || term.kind === 'delete') return term.detail.model;
    return fieldOf(term)?.model ?? [];
  });
  return [...new Set(models)];
}

/** Runs statements as SQL, which Kysely compiles once for each shape. */
export class SqlEngine implements Engine {
  /** Compiled statements by shape, oldest first. */
  readonly statements = new Map<string, Compiled>();
  readonly dialect: ResolvedDialect;
  readonly tables: RealTables;
  readonly spellings: OtherSpellings;
  readonly #inserter: Inserter;
  readonly #refusals = new RefusedValues(this);
  /** The text of each model's select by key. */
  readonly #byKey = new Map<ModelDefinition, string>();

  constructor(readonly connection: SqlConnection) {
    this.dialect = connection.dialect;
    this.tables = new RealTables(connection);
    this.spellings = new OtherSpellings(connection, this.tables);
    this.#inserter = new Inserter(connection, this.tables);
    connection.onSchemaChange = (statement): void => {
      const text = statement?.toLowerCase();
      this.#forget(({ tableName }) => text?.includes(tableName.toLowerCase()) ?? true);
    };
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

  keyReader(model: ModelDefinition): KeyReader {
    const key = model.soleKey;
    const column = this.tables.column(key);
    const isUsual = (value: unknown): boolean =>
      column.form.isValid?.(value) !== false && column.form.asNumber?.(value, false) === undefined;
    const readAndRemember = async (value: unknown): Promise<RawRow | undefined> => {
      const where = operation('eq', boolCodec, key.term, valueTerm(value, key.codec));
      const select = selectTerm(tableQuery(model, where));
      const [row] = await this.read(select);
      const known = this.statements.get(select.shape);
      if (known?.parameters.length === 1) this.#byKey.set(model, known.sql);
      return row;
    };
    return (value) => {
      const sql = this.#byKey.get(model);
      if (sql === undefined || !isUsual(value)) return readAndRemember(value);
      return this.connection.readOne(sql, [this.encode(key.codec, value)]);
    };
  }

  learn(model: ModelDefinition): Promise<void> | undefined {
    return this.tables.knows(model) ? undefined : this.tables.learn(model);
  }

  facts(model: ModelDefinition): TableFacts {
    return this.tables.facts(model);
  }

  mayBeNull(field: ModelField): boolean {
    if (field.optional || field.primaryKey) return field.optional;
    return this.tables.column(field).definition?.nullable ?? !this.tables.knows(field.model);
  }

  refusedFields(
    model: ModelDefinition,
    error: DatabaseError,
    values: Record<string, unknown>,
  ): Promise<RefusedFields | undefined> {
    return this.#refusals.fieldsOf(model, error, values);
  }

  brokenReferences(model: ModelDefinition, values: Record<string, unknown>): Promise<ModelField[]> {
    return brokenReferences(this, model, values);
  }

  encode(codec: Codec, value: unknown): unknown {
    if (value === null) return null;
    const { written, encode } = this.tables.formOf(codec);
    if (written) return written(value);
    return encode ? encode(value, codec) : value;
  }

  /** A parsed value, or null, as it is compared with its column. */
  encodeOperand(codec: Codec, value: unknown): unknown {
    if (value === null) return null;
    const { encode } = this.tables.formOf(codec);
    return encode ? encode(value, codec) : value;
  }

  decoder(codec: Codec): Decoder | undefined {
    const { decode } = this.dialect.stored[codec.kind];
    if (!decode || !codec.field) return decode && ((raw): unknown => decode(raw, codec));
    const column = this.tables.column(codec.field);
    return (raw) => (column.form.decode ?? decode)(raw, codec);
  }

  refusal(codec: Codec, value: unknown): string | undefined {
    return this.dialect.stored[codec.kind].refuse?.(value);
  }

  recognize(field: ModelField, input: unknown): unknown {
    return this.tables.column(field).form.recognize?.(input);
  }

  holds(field: ModelField, value: unknown): boolean {
    return this.tables.column(field).form.holds?.(value) === true;
  }

  reset(): void {
    this.#forget(() => true);
  }

  #forget(isChosen: (model: ModelDefinition) => boolean): void {
    if (!this.tables.forget(isChosen)) return;
    this.spellings.forget(isChosen);
    this.statements.clear();
    this.#byKey.clear();
    this.#inserter.reset();
    this.#refusals.forget();
  }

  #prepare(statement: Term): Awaitable<Sql> {
    const known = this.statements.get(statement.shape);
    if (known && !known.needsChecks) return this.#compile(statement, known);
    const check = (): Awaitable<Sql> =>
      andThen(checkOperands(this, sortWithoutMissingId(this.tables, statement)), (checked) =>
        this.#compile(checked, this.statements.get(checked.shape)),
      );
    return known ? check() : andThen(this.#study(statement), check);
  }

  /** Learns what is not yet known of a statement's tables and columns. */
  #study(statement: Term): Awaitable<void> {
    const unknown = modelsIn(statement).filter((model) => !this.tables.knows(model));
    if (unknown.length === 0) return this.spellings.sampleColumns(statement);
    return (async (): Promise<void> => {
      for (const model of unknown) await this.learn(model);
      await this.spellings.sampleColumns(statement);
    })();
  }

  #compile(statement: Term, known: Compiled | undefined): Sql {
    let parameters = new Parameters(this, statement, false);
    if (known && parameters.fitShape) return fill(known, parameters.values);
    if (parameters.values.length > this.connection.maxParameters) {
      parameters = new Parameters(this, statement, true);
    }
    const query = new Renderer(this, parameters).render(statement) as unknown as Compilable;
    const { sql, parameters: slots } = query.compile();
    const compiled = { sql, parameters: slots };
    const isSmall = statement.shape.length <= MAX_SHAPE_LENGTH && sql.length <= MAX_SQL_LENGTH;
    if (
      isSmall &&
      parameters.fitShape &&
      modelsIn(statement).every((one) => this.tables.knows(one))
    ) {
      const { statements } = this;
      if (statements.size >= MAX_STATEMENTS)
        statements.delete(statements.keys().next().value ?? '');
      statements.set(statement.shape, { ...compiled, needsChecks: needsChecks(this, statement) });
    }
    return fill(compiled, parameters.values);
  }
}
