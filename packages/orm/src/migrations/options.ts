import type { Direction } from './folder.js';
import type { MigrationProgress } from './runner.js';

/** Where migrations live and how they run. */
export interface MigrationsOptions {
  /** The folder of migration files; `migrations` in the working directory by default. */
  readonly directory?: string | URL;
  /** How many milliseconds to wait while another process migrates; ten minutes by default. */
  readonly lockTimeout?: number;
  readonly onProgress?: (event: MigrationProgress) => void;
  /** Told by `up` of each applied file that has been edited since; by default a process warning. */
  readonly onEdited?: (name: string) => void;
}

/** How far `up` goes. */
export interface MigrateUpOptions {
  /** The last migration to apply. */
  readonly to?: string;
  /** Gives the statements without running them. */
  readonly dryRun?: boolean;
  /** Forgets the finished steps of a migration that stopped part of the way on MySQL. */
  readonly restart?: boolean;
}

/** How far `down` goes: one migration, unless `to`, `steps` or `all` says otherwise. */
export interface MigrateDownOptions extends MigrateUpOptions {
  /** The migration to go back to, which stays applied. */
  readonly to?: string;
  readonly steps?: number;
  readonly all?: boolean;
  /**
   * The tables and columns whose data may be dropped, true for any or false for none. If it is
   * left out, a file may drop what it made itself.
   */
  readonly allowDrop?: boolean | readonly string[];
  /** Runs the `down` of files that were only marked as applied, which are otherwise just unmarked. */
  readonly dropMarked?: boolean;
  /** Records the files as pending without running them. */
  readonly unmark?: boolean;
}

/** A migration file that has just been written. */
export interface GeneratedMigration {
  readonly name: string;
  readonly path: string;
  readonly source: string;
  readonly steps: string[];
  readonly warnings: string[];
}

/** A migration that has run, or that would in a dry run. */
export interface MigrationRun {
  readonly name: string;
  readonly direction: Direction;
  readonly statements: string[];
  readonly milliseconds: number;
  /** Set when `down` only took the file's record back. */
  readonly unmarked?: true;
}

/** How a database stands against the migration files. */
export interface MigrationStatus {
  readonly applied: string[];
  readonly pending: string[];
  /** Applied, but with no file in the folder. */
  readonly missing: string[];
  /** Applied, and edited since; absent when there are none. */
  readonly edited?: string[];
  /** The migration that stopped part of the way, which only MySQL can have. */
  readonly unfinished: string | null;
}

/** One line of a database's history. */
export interface MigrationHistoryEntry {
  readonly name: string;
  readonly appliedAt: Date | null;
  readonly missing: boolean;
  /** Set when the file has been edited since it was applied. */
  readonly edited?: true;
}
