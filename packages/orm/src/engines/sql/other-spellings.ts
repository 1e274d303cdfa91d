import { sql } from 'kysely';
import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import { fieldOf, type Term, termsIn } from '../../statement/term.js';
import { finerDigitsOf } from '../../values/exact-instant.js';
import { unreadableField } from '../../values/stored-readers.js';
import type { SelectBuilder } from './clauses.js';
import type { Sql } from './dialect.js';
import type { RealTables } from './real-tables.js';
import type { SqlConnection } from './sql-connection.js';
import { tableId } from './table-names.js';

const SAMPLE = 2000;

/**
 * Knows which columns hold other spellings of their type. The engine compares what is stored, so
 * `2020-01-31T10:00Z` would sort after `2020-01-31 12:00:00`, and MySQL would take `T` for false.
 * Converting each row cures that and costs the index, so it is done only where a sample shows the need.
 */
export class OtherSpellings {
  readonly #found = new Map<ModelField, boolean>();

  constructor(
    private readonly connection: SqlConnection,
    private readonly tables: RealTables,
  ) {}

  /** Has the columns of the chosen tables sampled again. */
  forget(isChosen: (model: ModelDefinition) => boolean): void {
    for (const field of this.#found.keys()) if (isChosen(field.model)) this.#found.delete(field);
  }

  /** Whether a field's column is sampled before it is first compared. */
  #mayBeIn(field: ModelField): boolean {
    if (this.tables.column(field).form.hasKnownSpelling) return false;
    const { kind } = field.codec;
    // Whole numbers are equal in any spelling, and a join cannot do without its index.
    const joins = (field.primaryKey || field.isReference) && (kind === 'int' || kind === 'bigint');
    return !joins && this.connection.dialect.convertSpelling[kind] !== undefined;
  }

  /** A column in weppy's own spelling. */
  comparable(field: ModelField, column: Sql): Sql {
    const convert =
      this.#found.get(field) && this.connection.dialect.convertSpelling[field.codec.kind];
    if (convert) return convert(column, String(field));
    return this.tables.column(field).form.comparable?.(column) ?? column;
  }

  /** Samples the columns of a statement that have not been sampled; undefined when there are none. */
  sampleColumns(statement: Term): Promise<void> | undefined {
    const fields = [...new Set(termsIn(statement, true).flatMap((term) => fieldOf(term) ?? []))]
      .filter((field) => field.model.currentStore?.connection === this.connection)
      .filter((field) => !this.#found.has(field) && this.#mayBeIn(field));
    if (fields.length === 0) return undefined;
    return (async (): Promise<void> => {
      for (const field of fields) await this.#sample(field);
    })();
  }

  async #sample(field: ModelField): Promise<void> {
    const { tableName } = field.model;
    const key = this.tables.missingId(field.model) ? [] : field.model.key;
    const { kysely, dialect } = this.connection;
    const column = sql.id(tableName, field.column) as never;
    const all = kysely.selectFrom(tableId(field.model) as never).select(column) as SelectBuilder;
    const others: unknown[] = [];
    for (const direction of ['asc', 'desc']) {
      const order = key.map((one) => sql`${sql.id(tableName, one.column)} ${sql.raw(direction)}`);
      const rows = await this.connection.inspect(
        dialect.page(key.length > 0 ? all.orderBy(sql.join(order)) : all, SAMPLE),
      );
      others.push(...rows.flat().filter((raw) => !this.#isOwnSpelling(field, raw)));
      if (rows.length < SAMPLE) break;
    }
    for (const raw of others.length === 0 ? await this.tables.sampleDefault(field) : []) {
      if (this.#isReadable(field, raw) && !this.#isOwnSpelling(field, raw)) others.push(raw);
    }
    this.#found.set(field, others.length > 0);
    if (others.length > 0) this.tables.noteSamples(field, others);
  }

  #isReadable({ codec }: ModelField, raw: unknown): boolean {
    try {
      this.connection.dialect.stored[codec.kind].decode?.(raw, codec);
      return true;
    } catch {
      return false;
    }
  }

  #isOwnSpelling(field: ModelField, raw: unknown): boolean {
    const { codec } = field;
    if (raw === null) return true;
    if (typeof raw !== 'string') {
      if (codec.kind === 'bool') return typeof raw !== 'number' || raw === 0 || raw === 1;
      if (!['string', 'date', 'time', 'datetime'].includes(codec.kind)) return true;
    }
    const { decode, encode } = this.connection.dialect.stored[codec.kind];
    try {
      const value = decode?.(raw, codec);
      if (value instanceof Date && finerDigitsOf(value)) return false;
      return value !== null && (encode ? encode(value, codec) : value) === raw;
    } catch (error) {
      throw new TypeError(unreadableField(String(field), field.type, error));
    }
  }
}
