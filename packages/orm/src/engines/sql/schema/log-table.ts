import type { Kysely } from 'kysely';
import type { Untyped } from '../../../meta/fields/options.js';
import type { SchemaAccess } from './access.js';

type Row = Record<string, unknown>;

/** One of the tables in which migrations are recorded. Its rows are numbered by `position`. */
export class LogTable {
  readonly #kysely: Kysely<Untyped>;

  constructor(
    private readonly access: SchemaAccess,
    readonly name: string,
  ) {
    this.#kysely = access.connection.kysely;
  }

  rows(): Promise<Row[]> {
    return this.#kysely.selectFrom(this.name).selectAll().orderBy('position').execute();
  }

  /** Adds a row after the last, and gives its position. */
  async append(values: Row): Promise<number> {
    const position = Number((await this.rows()).at(-1)?.position ?? 0) + 1;
    const insert = this.#kysely.insertInto(this.name).values({ ...values, position });
    await insert.execute();
    return position;
  }

  async update(position: number, values: Row): Promise<void> {
    const update = this.#kysely.updateTable(this.name).set(values);
    await update.where('position', '=', position).execute();
  }

  /** Deletes the rows that have a value in a column, or all of them. */
  async delete(column?: string, value?: unknown): Promise<void> {
    const all = this.#kysely.deleteFrom(this.name);
    await (column ? all.where(column, '=', value) : all).execute();
  }

  /** Adds an optional column, by a statement that is not reported as one of a migration's. */
  async addStringColumn(name: string, length: number): Promise<void> {
    await this.access.session.query(
      `alter table ${this.name} add column ${name} varchar(${length})`,
    );
  }
}
