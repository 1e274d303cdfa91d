import { checkOptions } from '../known-options.js';
import type { AnyModel } from '../meta/models/types.js';
import type { GeneratedMigration } from '../migrations/options.js';

/** The options of `inspectDatabase`. A table's name may have a schema before it, and `*` in it. */
export interface InspectOptions {
  /** The schemas to read, in place of the connection's own. */
  readonly schemas?: readonly string[];
  /** The only tables and views to write models for. */
  readonly tables?: readonly string[];
  readonly exclude?: readonly string[];
  /** The package that the source imports from; `@weppy/orm` by default. */
  readonly importFrom?: string;
  /** Called as each table's model has been tried on sample rows. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** The models for an existing database. */
export interface Inspection {
  /** A module that exports each class, and `models`. It is both TypeScript and JavaScript. */
  readonly source: string;
  /** The classes of that module, which are in no database yet. */
  readonly models: readonly AnyModel[];
  readonly counts: Readonly<
    Record<'tables' | 'views' | 'columns' | 'fields' | 'references' | 'sampledRows', number>
  >;
  /** The fields that look like secrets and so have `rw: false`, such as `User.password`. */
  readonly hidden: readonly string[];
  readonly skipped: readonly { readonly table: string; readonly reason: string }[];
  /** Columns that were left out, and tables whose rows could not be read. */
  readonly warnings: readonly string[];
  /** The schemas that were not read. */
  readonly otherSchemas: readonly string[];
  /** Writes a first migration, which describes the tables as they are. */
  baseline(directory?: string): Promise<GeneratedMigration>;
}

const lists = ['schemas', 'tables', 'exclude'] as const;

/**
 * Writes models for the tables of a database, which it only reads. `weppy inspect` calls this.
 * @example
 * ```ts
 * const { source, counts } = await inspectDatabase('sqlite://shop.db', { exclude: ['log_*'] });
 * console.log(`${source}// ${counts.tables} tables`);
 * ```
 */
export async function inspectDatabase(
  url: string,
  options: InspectOptions = {},
): Promise<Inspection> {
  checkOptions('inspectDatabase', options, [...lists, 'importFrom', 'onProgress']);
  if (typeof url !== 'string') throw new TypeError('inspectDatabase takes the URL of a database.');
  for (const name of lists) {
    const list = options[name] ?? [];
    if (Array.isArray(list) && list.every((item) => typeof item === 'string')) continue;
    throw new TypeError(`inspectDatabase: ${name} takes a list of names.`);
  }
  // An app that never inspects does not load the rest.
  const { inspect } = await import('./inspector.js');
  return inspect(url, options);
}
