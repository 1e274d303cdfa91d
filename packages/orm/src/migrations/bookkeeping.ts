import { applyStep } from '../schema/apply-step.js';
import type { TableDescription } from '../schema/description.js';
import { normalizeTable } from '../schema/normalize.js';
import type { SchemaAccess } from '../schema/session.js';
import type { SchemaStep } from '../schema/steps.js';
import { MigrationError } from './errors.js';
import type { Direction } from './folder.js';

const tableFormat = 1;
const appliedTable = 'weppy_migrations';
const journalTable = 'weppy_migration_steps';

const appliedColumns: TableDescription['columns'] = {
  position: { type: 'int' },
  name: { type: 'string' },
  applied_at: { type: 'string', length: 24 },
  format: { type: 'int' },
  origin: { type: 'string', length: 8, optional: true },
};

const journalColumns: TableDescription['columns'] = {
  position: { type: 'int' },
  migration: { type: 'string' },
  direction: { type: 'string', length: 4 },
  fingerprint: { type: 'string', length: 64 },
  description: { type: 'text' },
  finished: { type: 'int' },
  format: { type: 'int' },
};

/** A file that has been applied. */
export interface AppliedMigration {
  readonly name: string;
  readonly applied_at: string;
  /** Whether the file ran or was only marked; unknown in a row that the first release wrote. */
  readonly origin?: 'ran' | 'marked' | null;
}

/** A step begun by a migration that has not finished, on an engine that cannot roll it back. */
export interface JournalEntry {
  readonly position: number;
  readonly migration: string;
  readonly direction: Direction;
  readonly fingerprint: string;
  readonly description: string;
  readonly finished: number;
}

/** The database's own record of its migrations. */
export class Bookkeeping {
  readonly #access: SchemaAccess;

  constructor(access: SchemaAccess) {
    this.#access = access;
  }

  /** Creates the tables if they are missing. */
  async prepare(): Promise<void> {
    await this.#create(appliedTable, { columns: appliedColumns, primaryKey: ['name'] });
    if (this.#access.editor.atomic) return;
    await this.#create(journalTable, { columns: journalColumns, primaryKey: ['position'] });
    await this.#addOrigin();
  }

  /** Whether a table may have been there before any migration ran. */
  async mayBeAdopted(table: string): Promise<boolean> {
    const { editor } = this.#access;
    // On MySQL a table that is altered looks new, and the journal never is.
    return editor.predates?.(table, editor.atomic ? appliedTable : journalTable) ?? true;
  }

  /** The applied files, in the order that they were applied. */
  applied(): Promise<AppliedMigration[]> {
    return this.#read(appliedTable);
  }

  async record(
    name: string,
    direction: Direction,
    origin: 'ran' | 'marked' = 'ran',
  ): Promise<void> {
    const { editor, kysely } = this.#access;
    // Left until now where it can be, as it keeps readers out until the transaction ends.
    if (editor.atomic && direction === 'up') await this.#addOrigin();
    if (direction === 'down')
      await kysely.deleteFrom(appliedTable).where('name', '=', name).execute();
    else
      await this.#append(appliedTable, {
        name,
        applied_at: new Date().toISOString(),
        ...(editor.liveType && { origin }),
      });
    await this.clearJournal();
  }

  async journal(): Promise<JournalEntry[]> {
    return this.#access.editor.atomic ? [] : this.#read(journalTable);
  }

  beginStep(entry: Omit<JournalEntry, 'position' | 'finished'>): Promise<number> {
    return this.#append(journalTable, { ...entry, finished: 0 });
  }

  async finishStep(position: number): Promise<void> {
    await this.#access.kysely
      .updateTable(journalTable)
      .set({ finished: 1 })
      .where('position', '=', position)
      .execute();
  }

  async forgetStep(position: number): Promise<void> {
    await this.#access.kysely.deleteFrom(journalTable).where('position', '=', position).execute();
  }

  async clearJournal(): Promise<void> {
    if ((await this.journal()).length > 0)
      await this.#access.kysely.deleteFrom(journalTable).execute();
  }

  async #addOrigin(): Promise<void> {
    const { editor, session } = this.#access;
    if (editor.liveType && !(await editor.liveType(appliedTable, 'origin')))
      await session.query(`alter table ${appliedTable} add column origin varchar(8)`);
  }

  async #create(table: string, description: TableDescription): Promise<void> {
    const { editor } = this.#access;
    if (await editor.hasTable(table)) return;
    const step: SchemaStep = {
      kind: 'createTable',
      table,
      definition: normalizeTable(description),
    };
    await editor.apply(
      { step, before: new Map(), after: applyStep(new Map(), step) },
      async () => {},
    );
  }

  async #append(table: string, values: object): Promise<number> {
    const { kysely } = this.#access;
    const last = await kysely
      .selectFrom(table)
      .select('position')
      .orderBy('position', 'desc')
      .limit(1)
      .executeTakeFirst();
    const position = Number(last?.position ?? 0) + 1;
    await kysely
      .insertInto(table)
      .values({ ...values, position, format: tableFormat })
      .execute();
    return position;
  }

  async #read<Row>(table: string): Promise<Row[]> {
    const { editor, kysely } = this.#access;
    if (!(await editor.hasTable(table))) return [];
    const rows = await kysely.selectFrom(table).selectAll().orderBy('position').execute();
    if (rows.some((row) => Number(row.format) !== tableFormat)) {
      throw new MigrationError(`A newer release wrote the table ${table}; upgrade @weppy/orm.`);
    }
    return rows as Row[];
  }
}
