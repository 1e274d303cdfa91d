import type { RawRow, WriteResult } from '../../connection/driver.js';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import type { Insert } from '../../statement/change.js';
import type { SqlConnection } from './sql-connection.js';
import { insertInto } from './table-names.js';

const MAX_BYTES = 2 ** 21;

const ascending = (a: number | bigint, b: number | bigint): number => (a < b ? -1 : 1);

/** Inserts rows in as few statements as the engine allows. */
export class Inserter {
  /** The text of each model's single-row inserts, with the key generated and with it given. */
  readonly #single = new Map<ModelField | ModelDefinition, string>();

  constructor(private readonly connection: SqlConnection) {}

  reset(): void {
    this.#single.clear();
  }

  async insert({ model, rows }: Insert, contain: boolean): Promise<void> {
    const key = model.key[0]?.generated ? model.key[0] : undefined;
    for (const batch of this.#batches(model, rows)) {
      const generate = key && batch[0]?.[key.position] === null ? key : undefined;
      const parameters: unknown[] = [];
      for (const row of batch) {
        for (let at = 0; at < row.length; at++)
          if (at !== generate?.position) parameters.push(row[at]);
      }
      const text = this.#text(model, generate, batch.length);
      const result = await this.connection.write(text, parameters, contain);
      if (generate) await this.#fillKeys(generate, batch, result);
      else if (key) await this.#advanceKey(key, batch);
    }
  }

  /** Runs of rows that all have their key, or all lack it. */
  *#batches(model: ModelDefinition, rows: readonly RawRow[]): Generator<RawRow[]> {
    const { position, generated } = model.key[0] as ModelField;
    const width = model.fields.length;
    const { maxInsertRows, maxParameters } = this.connection.dialect;
    const fitting = Math.min(maxInsertRows, maxParameters / width - 1);
    // A row with nothing but a generated key has no list of values to repeat.
    const most = width === 1 && generated ? 1 : fitting;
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

  #text(model: ModelDefinition, generate: ModelField | undefined, rows: number): string {
    const known = rows === 1 && this.#single.get(generate ?? model);
    if (known) return known;
    const fields = model.fields.filter((field) => field !== generate);
    const row = Object.fromEntries(fields.map((field) => [field.column, 0]));
    const { kysely, dialect } = this.connection;
    const into = insertInto(kysely, model);
    const returns = generate && dialect.returning;
    let query = into.values(Array.from({ length: rows }, () => row));
    if (returns && fields.length === 0) query = into.defaultValues();
    const text = (returns ? dialect.returnKey(query, generate.column) : query).compile().sql;
    if (rows === 1) this.#single.set(generate ?? model, text);
    return text;
  }

  async #fillKeys(key: ModelField, rows: RawRow[], result: WriteResult): Promise<void> {
    const { connection } = this;
    const { dialect } = connection;
    let keys = result.rows.map(([value]) => value as number | bigint).sort(ascending);
    if (!dialect.returning && result.insertId) {
      const query = rows.length > 1 ? dialect.keyStep?.compile(connection.kysely) : undefined;
      const step = query ? (await connection.readOne(query.sql, query.parameters))?.[0] : 1;
      const first = BigInt(result.insertId);
      keys = rows.map((_, index) => first + BigInt(index * Number(step)));
    }
    rows.forEach((row, index) => {
      row[key.position] = keys[index] ?? null;
      if (row[key.position] !== null) return;
      throw new Error(
        `The table ${key.model.tableName} does not generate ${key.column}. Give a key.`,
      );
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
