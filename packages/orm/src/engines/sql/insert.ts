import type { RawRow, WriteResult } from '../../connection/driver.js';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import type { Insert } from '../../statement/change.js';
import { type RealTables, wasRefused } from './real-tables.js';
import type { SqlConnection } from './sql-connection.js';
import { altersValues } from './table-facts.js';
import { insertInto } from './table-names.js';

const MAX_BYTES = 2 ** 21;
const MAX_TEXTS = 1000;

const ascending = (a: number | bigint, b: number | bigint): number => (a < b ? -1 : 1);

/** Whether two rows leave the same fields to the database. */
const leaveSame = (a: RawRow, b: RawRow): boolean =>
  a.every((value, at) => (value === undefined) === (b[at] === undefined));

function noKey({ model, column }: ModelField): Error {
  return new Error(`The table ${model.tableName} does not generate ${column}. Give a key.`);
}

/** Inserts rows in as few statements as the engine allows. */
export class Inserter {
  /** The text of single-row inserts, by model and the fields that are left out. */
  readonly #single = new Map<string, string>();

  constructor(
    private readonly connection: SqlConnection,
    private readonly tables: RealTables,
  ) {}

  reset(): void {
    this.#single.clear();
  }

  async insert({ model, rows }: Insert, contain: boolean): Promise<void> {
    const { connection } = this;
    const { returning } = connection.dialect;
    for (const batch of this.#batches(model, rows)) {
      const first = batch[0] as RawRow;
      let made = model.key.filter((key) => first[key.position] === undefined);
      if (!returning && !made.every((key) => this.#isCounted(key))) {
        for (const key of made) if (!this.#isCounted(key)) await this.#makeKeys(key, batch);
        made = made.filter((key) => this.#isCounted(key));
      }
      const parameters: unknown[] = [];
      for (const row of batch)
        for (const value of row) if (value !== undefined) parameters.push(value);
      // The database may store a key otherwise than it was given.
      const mayDiffer =
        this.tables.facts(model).changesRows && model.key.some((key) => this.#isAltered(key));
      const returned = mayDiffer ? model.key : made;
      const text = this.#text(model, first, batch.length, returning ? returned : []);
      const result = await connection.write(text, parameters, contain);
      if (returning) this.#takeKeys(returned, batch, result);
      else if (made[0]) await this.#countKeys(made[0], batch, result);
      if (made.length === 0 && model.key[0]?.generated) await this.#advanceKey(model.key[0], batch);
    }
  }

  /** Runs of rows that leave the same fields to the database. */
  *#batches(model: ModelDefinition, rows: readonly RawRow[]): Generator<RawRow[]> {
    const { maxInsertRows, maxParameters } = this.connection.dialect;
    const most = Math.min(maxInsertRows, maxParameters / model.fields.length - 1);
    let batch: RawRow[] = [];
    let bytes = 0;
    for (const row of rows) {
      // A row with no value at all has no list of them to repeat.
      const isFull = batch.length >= most || bytes > MAX_BYTES || bytes === 0;
      if (batch[0] && (isFull || !leaveSame(batch[0], row))) {
        yield batch;
        [batch, bytes] = [[], 0];
      }
      batch.push(row);
      for (const value of row) {
        if (value !== undefined) bytes += (value as { length?: number } | null)?.length || 8;
      }
    }
    if (batch.length > 0) yield batch;
  }

  #text(
    model: ModelDefinition,
    like: RawRow,
    rows: number,
    returned: readonly ModelField[],
  ): string {
    let shape = `${model.serial}:${returned.length}`;
    for (let at = 0; at < like.length; at++) if (like[at] === undefined) shape += `,${at}`;
    const known = rows === 1 && this.#single.get(shape);
    if (known) return known;
    const fields = model.fields.filter((field) => like[field.position] !== undefined);
    const { kysely, dialect } = this.connection;
    const into = insertInto(kysely, model);
    const row = Object.fromEntries(fields.map((field) => [field.column, 0]));
    let query = into.values(Array.from({ length: rows }, () => row));
    if (dialect.returning && fields.length === 0) query = into.defaultValues();
    for (const key of returned) query = dialect.returnKey(query, key.column);
    const leftOut = model.fields.flatMap((field) =>
      fields.includes(field) ? [] : (this.tables.column(field).definition ?? []),
    );
    const { sql } = query.compile();
    const text = dialect.allowDefaults?.(sql, leftOut) ?? sql;
    if (rows > 1) return text;
    if (this.#single.size >= MAX_TEXTS) this.#single.clear();
    this.#single.set(shape, text);
    return text;
  }

  #isAltered(key: ModelField): boolean {
    const { definition } = this.tables.column(key);
    return definition !== undefined && altersValues(key, definition);
  }

  #isCounted(key: ModelField): boolean {
    const { definition } = this.tables.column(key);
    return definition?.autoIncrement || (key.generated && definition?.default === undefined);
  }

  /** Without `returning`, the only way to know a key is to work out its default beforehand. */
  async #makeKeys(key: ModelField, rows: RawRow[]): Promise<void> {
    const expression = this.tables.column(key).definition?.default;
    const unknowable = (cause?: unknown): Error =>
      new Error(
        `${this.connection.engine} cannot tell which ${key.column} it gives a new row of ${key.model.tableName}. Give a key, or a default for ${key}.`,
        { cause },
      );
    if (expression === undefined) throw unknowable();
    try {
      for (const row of rows) {
        row[key.position] = (await this.connection.readOne(`select ${expression}`, []))?.[0];
      }
    } catch (cause) {
      throw wasRefused(cause) ? unknowable(cause) : cause;
    }
  }

  #takeKeys(keys: readonly ModelField[], rows: RawRow[], { rows: found }: WriteResult): void {
    const [first] = keys;
    // SQLite promises no order, but a counter only goes up.
    if (first?.generated && rows.length > 1 && rows[0]?.[first.position] === undefined) {
      if (this.#isCounted(first)) found.sort(([a], [b]) => ascending(a as number, b as number));
    }
    // A trigger that sends a row elsewhere leaves nothing to return.
    const areAll = found.length === rows.length;
    keys.forEach((key, at) => {
      rows.forEach((row, index) => {
        row[key.position] = (areAll ? found[index]?.[at] : null) ?? row[key.position];
        if (row[key.position] === undefined) throw noKey(key);
      });
    });
  }

  async #countKeys(key: ModelField, rows: RawRow[], { insertId }: WriteResult): Promise<void> {
    const { connection } = this;
    if (!insertId) throw noKey(key);
    const query = rows.length > 1 && connection.dialect.keyStep?.compile(connection.kysely);
    const step = query ? (await connection.readOne(query.sql, query.parameters))?.[0] : 1;
    rows.forEach((row, index) => {
      row[key.position] = BigInt(insertId) + BigInt(index * Number(step));
    });
  }

  async #advanceKey({ model, column, position }: ModelField, rows: RawRow[]): Promise<void> {
    const keys = rows.map((row) => BigInt(row[position] as number)).sort(ascending);
    const statement = this.connection.dialect.advanceKey?.(
      model.tableName,
      column,
      keys.at(-1) as bigint,
      model.tableSchema,
    );
    const query = statement?.compile(this.connection.kysely);
    if (query) await this.connection.write(query.sql, query.parameters);
  }
}
