import type { Dialect } from 'kysely';
import type { Driver } from '../../connection/driver.js';
import type { SqlDialect } from './dialect.js';
import type { ErrorTranslator } from './driver/errors.js';
import type { ExternalDriverNeeds } from './driver/external-driver.js';
import type { ConnectionOptions, Settings } from './driver/options.js';

/** The half of a Kysely dialect that writes SQL. */
export type Grammar = Omit<Dialect, 'createDriver'>;

/** A database's driver, which has not connected yet, and the grammar of its SQL. */
export interface OpenedDatabase {
  readonly driver: Driver;
  readonly grammar: Grammar;
}

/** All that the orm knows of one SQL engine. */
export interface EngineDefinition {
  /** What `db.engine` gives, and what the option `engine` and `m.sql()` call it. */
  readonly name: string;
  /** The schemes of its URLs, in lower case. */
  readonly schemes: readonly string[];
  readonly exampleUrls: readonly string[];
  /** Checks what follows `scheme://`, and gives the location that `open` takes. */
  locate(rest: string): string;
  open(location: string, settings: Settings): OpenedDatabase;
  /** The options without which merely connecting could make or change the database. */
  readonly readingOptions?: ConnectionOptions;
  /** Where its SQL, limits and stored forms are not the standard ones. */
  readonly dialect: Partial<SqlDialect>;
  readonly translateError: ErrorTranslator;
  /** What differs when a program brings a Kysely dialect of its own for this engine. */
  readonly externalDriver?: ExternalDriverNeeds;
}
