import type { SchemaAccess } from '../engines/sql/schema/access.js';
import { LogTable } from '../engines/sql/schema/log-table.js';
import { applyStep } from '../schema/apply-step.js';
import type { TableDescription } from '../schema/description.js';
import { normalizeTable } from '../schema/normalize.js';
import { MigrationError } from './errors.js';
import type { Direction } from './folder.js';
import type { MigrationPlan } from './replay.js';

const tableFormat = 1;

// The first release's table lacks these, so they are added where they are missing.
const laterColumns = {
  origin: { type: 'string', length: 8, optional: true },
  checksum: { type: 'string', length: 64, optional: true },
} as const;

const appliedColumns: TableDescription['columns'] = {
  position: { type: 'int' },
  name: { type: 'string' },
  applied_at: { type: 'string', length: 24 },
  format: { type: 'int' },
  ...laterColumns,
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
  /** The file's checksum at the time; an earlier release wrote none. */
  readonly checksum?: string | null;
  readonly position: number;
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
export class MigrationLog {
  readonly #applied: LogTable;
  readonly #journal: LogTable;

  constructor(private readonly access: SchemaAccess) {
    this.#applied = new LogTable(access, 'weppy_migrations');
    this.#journal = new LogTable(access, 'weppy_migration_steps');
  }

  /** Creates the tables if they are missing. */
  async prepare(): Promise<void> {
    await this.#create(this.#applied, { columns: appliedColumns, primaryKey: ['name'] });
    if (this.access.editor.atomic) return;
    await this.#create(this.#journal, { columns: journalColumns, primaryKey: ['position'] });
    await this.#addLaterColumns();
  }

  /** Whether a table may have been there before any migration ran. */
  async mayBeAdopted(table: string): Promise<boolean> {
    const { editor } = this.access;
    // Where there is a journal, a table that is altered may look new, and the journal never is.
    return editor.predates?.(table, (editor.atomic ? this.#applied : this.#journal).name) ?? true;
  }

  /** The applied files, in the order that they were applied. */
  applied(): Promise<AppliedMigration[]> {
    return this.#read(this.#applied);
  }

  async appliedNames(): Promise<string[]> {
    return (await this.applied()).map(({ name }) => name);
  }

  async record(
    { name, direction, checksum }: Pick<MigrationPlan, 'name' | 'direction' | 'checksum'>,
    origin: 'ran' | 'marked' = 'ran',
  ): Promise<void> {
    const { editor } = this.access;
    if (direction === 'up') {
      // Left until now where it can be, as it keeps readers out until the transaction ends.
      if (editor.atomic) await this.#addLaterColumns();
      const row = { name, applied_at: new Date().toISOString(), format: tableFormat };
      await this.#applied.append(editor.liveType ? { ...row, origin, checksum } : row);
    } else await this.#applied.delete('name', name);
    await this.clearJournal();
  }

  setChecksum({ position }: AppliedMigration, checksum: string): Promise<void> {
    return this.#applied.update(position, { checksum });
  }

  async journal(): Promise<JournalEntry[]> {
    return this.access.editor.atomic ? [] : this.#read(this.#journal);
  }

  beginStep(entry: Omit<JournalEntry, 'position' | 'finished'>): Promise<number> {
    return this.#journal.append({ ...entry, finished: 0, format: tableFormat });
  }

  finishStep(position: number): Promise<void> {
    return this.#journal.update(position, { finished: 1 });
  }

  forgetStep(position: number): Promise<void> {
    return this.#journal.delete('position', position);
  }

  async clearJournal(): Promise<void> {
    if ((await this.journal()).length > 0) await this.#journal.delete();
  }

  async #addLaterColumns(): Promise<void> {
    const { editor } = this.access;
    for (const [name, { length }] of Object.entries(laterColumns)) {
      if (editor.liveType && !(await editor.liveType(this.#applied.name, name)))
        await this.#applied.addStringColumn(name, length);
    }
  }

  async #create({ name: table }: LogTable, description: TableDescription): Promise<void> {
    if (await this.access.editor.hasTable(table)) return;
    const step = { kind: 'createTable', table, definition: normalizeTable(description) } as const;
    await this.access.apply({ step, before: new Map(), after: applyStep(new Map(), step) });
  }

  async #read<Row>(table: LogTable): Promise<Row[]> {
    if (!(await this.access.editor.hasTable(table.name))) return [];
    const rows = await table.rows();
    if (rows.every((row) => Number(row.format) === tableFormat)) return rows as Row[];
    throw new MigrationError(`A newer release wrote the table ${table.name}; upgrade @weppy/orm.`);
  }
}
