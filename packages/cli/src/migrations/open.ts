import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Database, Migrations } from '@weppy/orm';
import type { Values } from '../command-line/command.js';
import { CliError } from '../command-line/errors.js';
import { note } from '../command-line/output.js';
import type { Project } from '../project/project.js';
import { ProgressPrinter } from './progress.js';

type Orm = Pick<typeof import('@weppy/orm'), 'Database' | 'Migrations'>;

/** The flags that say which migrations, of which database. */
export const migrationArguments = {
  directory: {
    type: 'string',
    default: 'migrations',
    valueHint: 'folder',
    description: 'Where the migration files are',
  },
  db: { type: 'string', default: 'db', valueHint: 'name', description: 'The exported database' },
} as const;

/** The values of those flags. */
export type MigrationFlags = Values<typeof migrationArguments>;

/** The copy of the ORM that made `db`: ours, or the app's own when weppy is installed globally. */
async function ormOf(db: Database, entry: string): Promise<Orm> {
  const own = await import('@weppy/orm');
  if (Object.prototype.isPrototypeOf.call(own.Database.prototype, db)) return own;
  for (const name of ['@weppy/orm', '@weppy/core']) {
    try {
      const orm: Orm = await import(pathToFileURL(createRequire(entry).resolve(name)).href);
      if (db instanceof orm.Database) return orm;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new CliError(
    'The database comes from another copy of @weppy/orm. Run "npm dedupe", then "npx weppy".',
  );
}

/** The ORM's advice names options of its API; on the command line they are flags. */
function inCommandTerms(message: string): string {
  return message
    .replace('markApplied()', '"weppy migrations mark"')
    .replace('restart: true', '--restart')
    .replace('unmark: true', '--unmark')
    .replace(/pass allowDrop: \[.*\]/, 'pass --allow-drop');
}

/** What to do about an applied migration that was edited. */
export const editAdvice =
  'An edit is not applied. Put it in a new migration, or run "weppy migrations accept" if this database needs none.';

function onEdited(name: string): void {
  note(`Warning: ${name} was edited after it was applied. ${editAdvice}`);
}

/** Runs `work` on an app's migrations, printing their progress. */
export async function withMigrations<T>(
  project: Project,
  flags: MigrationFlags & { 'dry-run'?: boolean },
  work: (migrations: Migrations) => Promise<T>,
): Promise<T> {
  const db = project.database(flags.db);
  const { Migrations } = await ormOf(db, project.entry);
  const progress = new ProgressPrinter();
  const onProgress = flags['dry-run'] ? undefined : progress.report;
  try {
    return await work(new Migrations(db, { directory: flags.directory, onProgress, onEdited }));
  } catch (error) {
    const explained = error instanceof Error && /^(Migration|Database)\w*Error$/.test(error.name);
    throw explained ? new CliError(inCommandTerms(error.message)) : error;
  } finally {
    progress.stop();
  }
}
