import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Database } from '../api/database.js';
import { type EditOptions, editSchema } from '../engines/sql/schema/access.js';
import type { SqlConnection } from '../engines/sql/sql-connection.js';
import { checkOptions } from '../known-options.js';
import type { ModelMeta } from '../meta/models/meta.js';
import { storeOf } from '../meta/store.js';
import { describeSchemaStep } from '../schema/steps.js';
import { baselineOf } from './baseline.js';
import { findDrift } from './drift.js';
import { editedFiles } from './edits.js';
import { MigrationError } from './errors.js';
import { MigrationFolder } from './folder.js';
import { type GenerateMigrationOptions, stepsForModels } from './generate.js';
import { checkAllowDrop } from './losses.js';
import { migrate } from './migrate.js';
import { MigrationLog } from './migration-log.js';
import type {
  GeneratedMigration,
  MigrateDownOptions,
  MigrateUpOptions,
  MigrationHistoryEntry,
  MigrationRun,
  MigrationStatus,
  MigrationsOptions,
} from './options.js';
import { printEmptyMigration, printMigration } from './print-file.js';
import { Replay } from './replay.js';
import { toApply, toRevert } from './selection.js';

/**
 * Writes, applies and reverts the migration files of a database.
 *
 * @example
 * ```ts
 * const migrations = new Migrations(db, { directory: 'migrations' });
 * await migrations.up();
 * ```
 */
export class Migrations {
  readonly #db: Database;
  readonly #folder: MigrationFolder;
  readonly #options: MigrationsOptions;

  constructor(db: Database, options: MigrationsOptions = {}) {
    checkOptions('Migrations', options, ['directory', 'lockTimeout', 'onProgress', 'onEdited']);
    const { directory = 'migrations', lockTimeout = 0 } = options;
    if (!(lockTimeout >= 0))
      throw new MigrationError('lockTimeout is a number of milliseconds, 0 or more.');
    this.#db = db;
    this.#folder = new MigrationFolder(
      directory instanceof URL ? fileURLToPath(directory) : resolve(directory),
    );
    this.#options = options;
  }

  /**
   * Writes the migration from what the files make to what the models need, or gives null if they agree.
   *
   * @example
   * ```ts
   * await migrations.generate('rename name', { renames: { 'posts.name': 'title' } });
   * ```
   */
  async generate(
    message = '',
    options: GenerateMigrationOptions = {},
  ): Promise<GeneratedMigration | null> {
    checkOptions('generate', options, ['renames', 'allowDrop', 'fill', 'dryRun']);
    const current = await new Replay(this.#folder).schemaAfter(await this.#folder.names());
    const { up, down, warnings } = stepsForModels(current, this.#models, options);
    if (up.length === 0) return null;
    const name = await this.#folder.nextName(message);
    const source = printMigration(message, up, down);
    if (!options.dryRun) await this.#folder.write(name, source);
    const steps = up.map(describeSchemaStep);
    return { name, path: this.#folder.pathOf(name), source, steps, warnings };
  }

  /**
   * Writes a migration to be filled in by hand.
   *
   * @example
   * ```ts
   * const { path } = await migrations.new('fill in slugs');
   * ```
   */
  async new(message = ''): Promise<GeneratedMigration> {
    const name = await this.#folder.nextName(message);
    const source = printEmptyMigration(message);
    await this.#folder.write(name, source);
    return { name, path: this.#folder.pathOf(name), source, steps: [], warnings: [] };
  }

  /**
   * Writes a first migration that makes the models' tables as they are in the database now, in the
   * engine's own SQL. Follow it with `markApplied`.
   *
   * @example
   * ```ts
   * await migrations.baseline();
   * await migrations.markApplied();
   * ```
   */
  async baseline(
    message = 'baseline',
    options: { readonly dryRun?: boolean } = {},
  ): Promise<GeneratedMigration> {
    checkOptions('baseline', options, ['dryRun']);
    const [first] = await this.#folder.names();
    if (first !== undefined) {
      throw new MigrationError(
        `A baseline is a first migration, and there is ${this.#folder.pathOf(first)} already.`,
      );
    }
    const name = await this.#folder.nextName(message);
    const made = await editSchema(this.#connection, { readOnly: true }, (access) =>
      baselineOf(access, this.#models, message),
    );
    if (!options.dryRun) await this.#folder.write(name, made.source);
    return { name, path: this.#folder.pathOf(name), ...made };
  }

  /**
   * How the database differs from the models, in sentences; none if it matches. It only reads.
   *
   * @example
   * ```ts
   * for (const difference of await migrations.drift()) console.warn(difference);
   * ```
   */
  async drift(): Promise<string[]> {
    return editSchema(this.#connection, { readOnly: true }, (access) =>
      findDrift(access, this.#models),
    );
  }

  /**
   * Applies the pending migrations, oldest first.
   *
   * @example
   * ```ts
   * for (const { name } of await migrations.up()) console.log(`Applied ${name}`);
   * ```
   */
  async up(options: MigrateUpOptions = {}): Promise<MigrationRun[]> {
    checkOptions('up', options, ['to', 'dryRun', 'restart']);
    return migrate(
      this.#connection,
      this.#folder,
      { ...this.#options, ...options, direction: 'up' },
      (files, applied) => toApply(files, applied, options.to),
    );
  }

  /**
   * Reverts the migration applied last, or more of them. One that was only marked is unmarked.
   *
   * @example
   * ```ts
   * await migrations.down({ steps: 2, allowDrop: ['posts.views'] });
   * ```
   */
  async down(options: MigrateDownOptions = {}): Promise<MigrationRun[]> {
    const aboutLosses = ['allowDrop', 'dropMarked', 'unmark'];
    checkOptions('down', options, ['to', 'steps', 'all', 'dryRun', 'restart', ...aboutLosses]);
    checkAllowDrop(options.allowDrop);
    if (options.unmark && options.dropMarked)
      throw new MigrationError('down takes only one of unmark and dropMarked.');
    return migrate(
      this.#connection,
      this.#folder,
      { ...this.#options, ...options, direction: 'down' },
      (files, applied) => toRevert(files, applied, options),
    );
  }

  /**
   * Records pending migrations as applied without running them, for a database that has their tables.
   *
   * @example
   * ```ts
   * await migrations.markApplied({ to: 'first tables' });
   * ```
   */
  async markApplied(options: { readonly to?: string } = {}): Promise<string[]> {
    checkOptions('markApplied', options, ['to']);
    const files = await this.#folder.names();
    return editSchema(this.#connection, this.#waiting, async (access) => {
      const log = new MigrationLog(access);
      if (!access.editor.atomic) await log.prepare();
      return access.editor.transaction([], async () => {
        await log.prepare();
        const names = toApply(files, await log.appliedNames(), options.to);
        for (const name of names) {
          const checksum = await this.#folder.checksum(name);
          await log.record({ name, direction: 'up', checksum }, 'marked');
        }
        return names;
      });
    });
  }

  /**
   * Records applied files that have been edited as they are now, and gives their names.
   *
   * @example
   * ```ts
   * if ((await migrations.status()).edited) await migrations.acceptEdits();
   * ```
   */
  async acceptEdits(): Promise<string[]> {
    const files = await this.#folder.names();
    return editSchema(this.#connection, this.#waiting, (access) =>
      access.editor.transaction([], async () => {
        const log = new MigrationLog(access);
        const applied = await log.applied();
        const edited = await editedFiles(this.#folder, files, applied);
        for (const record of applied.filter(({ name }) => edited.includes(name)))
          await log.setChecksum(record, await this.#folder.checksum(record.name));
        return edited;
      }),
    );
  }

  /**
   * Which migrations are applied and which are not. It neither locks nor writes.
   *
   * @example
   * ```ts
   * const { pending } = await migrations.status();
   * ```
   */
  async status(): Promise<MigrationStatus> {
    const { history, unfinished } = await this.#readState();
    const names = (test: (entry: MigrationHistoryEntry) => boolean): string[] =>
      history.filter(test).map(({ name }) => name);
    const edited = names((entry) => entry.edited === true);
    return {
      applied: names((entry) => entry.appliedAt !== null),
      pending: names((entry) => entry.appliedAt === null),
      missing: names((entry) => entry.missing),
      ...(edited.length > 0 && { edited }),
      unfinished,
    };
  }

  /**
   * Every migration: the applied ones in the order that they ran, then the pending ones.
   *
   * @example
   * ```ts
   * for (const { name, appliedAt } of await migrations.history()) console.log(name, appliedAt);
   * ```
   */
  async history(): Promise<MigrationHistoryEntry[]> {
    return (await this.#readState()).history;
  }

  get #connection(): SqlConnection {
    return storeOf(this.#db).connection;
  }

  get #models(): ModelMeta[] {
    return this.#db.models.map((model) => model.meta);
  }

  get #waiting(): EditOptions {
    const { lockTimeout, onProgress } = this.#options;
    return { lockTimeout, onWaiting: () => onProgress?.({ type: 'waiting' }) };
  }

  async #readState(): Promise<{ history: MigrationHistoryEntry[]; unfinished: string | null }> {
    const files = await this.#folder.names();
    return editSchema(this.#connection, { readOnly: true }, async (access) => {
      const log = new MigrationLog(access);
      const applied = await log.applied();
      const pending = files.filter((file) => !applied.some(({ name }) => name === file));
      const edited = await editedFiles(this.#folder, files, applied);
      return {
        history: [
          ...applied.map(({ name, applied_at }) => ({
            name,
            appliedAt: new Date(applied_at),
            missing: !files.includes(name),
            ...(edited.includes(name) && { edited: true as const }),
          })),
          ...pending.map((name) => ({ name, appliedAt: null, missing: false })),
        ],
        unfinished: (await log.journal())[0]?.migration ?? null,
      };
    });
  }
}
