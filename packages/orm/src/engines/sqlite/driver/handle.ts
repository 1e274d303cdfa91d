import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type BetterSqlite from 'better-sqlite3';
import {
  type Bindings,
  narrowInteger,
  type RawRow,
  type Result,
  rowsResult,
} from '../../../connection/driver.js';
import { DatabaseConnectionError } from '../../../errors.js';
import { asFailure } from '../../sql/driver/errors.js';
import type { Settings } from '../../sql/driver/options.js';
import { addFunctions, loadSpatialite } from './functions.js';
import { loadSqlite } from './load.js';

interface Prepared {
  readonly statement: BetterSqlite.Statement<[Bindings], RawRow>;
  readonly givesRows: boolean;
  readonly columnNames: () => string[];
  /** Integers are read as bigints, which is slower but exact. */
  exact: boolean;
  used: boolean;
}

const longestCachedSql = 20_000;

function hasHugeNumber(rows: RawRow[]): boolean {
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      const value = row[i];
      if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return true;
    }
  }
  return false;
}

function narrowRow(row: RawRow): RawRow {
  for (let i = 0; i < row.length; i++) {
    const value = row[i];
    if (typeof value === 'bigint') row[i] = narrowInteger(value);
  }
  return row;
}

function fetchRows({ statement }: Prepared, parameters: Bindings, firstOnly: boolean): RawRow[] {
  if (!firstOnly) return statement.all(parameters);
  const row = statement.get(parameters);
  return row ? [row] : [];
}

function useWal(database: BetterSqlite.Database): void {
  try {
    database.pragma('journal_mode = wal');
  } catch (error) {
    // A file that may not be written can still be read in the mode that it has.
    if (!asFailure(error).code?.startsWith('SQLITE_READONLY')) throw error;
  }
}

/**
 * How to open a file that must stay as it is. A connection that may write would move a log into the
 * file as it closes, and one that may not would leave an empty log behind.
 */
function asItIs(path: string): BetterSqlite.Options {
  if (path === ':memory:') return {};
  if (!existsSync(path)) throw new Error('there is no such file');
  return { fileMustExist: true, readonly: existsSync(`${path}-wal`) };
}

/** One open SQLite connection and its prepared statements. It never waits for a lock. */
export class SqliteHandle {
  readonly database: BetterSqlite.Database;
  readonly #cache = new Map<string, Prepared>();
  readonly #cacheSize: number;
  readonly #extensions: readonly string[];
  #spatial = false;

  constructor(path: string, settings: Settings, readOnly: boolean) {
    this.#cacheSize = settings.statementCache;
    this.#extensions = settings.extensions;
    const Sqlite = loadSqlite();
    const untouched = settings.driverOptions.untouched === true;
    let database: BetterSqlite.Database | undefined;
    try {
      if (path !== ':memory:' && !untouched) mkdirSync(dirname(path), { recursive: true });
      database = new Sqlite(path, { timeout: 0, ...(untouched && asItIs(path)) });
      for (const extension of settings.extensions) database.loadExtension(extension);
      if (!untouched) useWal(database);
      database.pragma(`synchronous = ${settings.synchronous}`);
      database.pragma('foreign_keys = on');
      if (readOnly || untouched) database.pragma('query_only = on');
      addFunctions(database);
    } catch (error) {
      database?.close();
      const { message, code } = asFailure(error);
      if (code?.startsWith('SQLITE_BUSY')) throw error;
      throw new DatabaseConnectionError(`Cannot open ${path}: ${message}`, { engineCode: code });
    }
    this.database = database;
  }

  run(sql: string, parameters: Bindings, firstOnly: boolean): Result {
    const prepared = this.#cache.get(sql) ?? this.#remember(sql, this.#prepare(sql));
    const { statement, columnNames } = prepared;
    prepared.used = true;
    if (!prepared.givesRows) {
      const { changes, lastInsertRowid } = statement.run(parameters);
      const insertId = changes > 0 ? narrowInteger(lastInsertRowid as bigint) : undefined;
      return { rows: [], count: changes, insertId, columnNames };
    }
    let rows = fetchRows(prepared, parameters, firstOnly);
    if (!prepared.exact && hasHugeNumber(rows)) {
      prepared.exact = true;
      statement.safeIntegers(true);
      rows = fetchRows(prepared, parameters, firstOnly);
    }
    if (prepared.exact) rows.forEach(narrowRow);
    return rowsResult(rows, columnNames);
  }

  *batches(sql: string, parameters: Bindings, size: number): Generator<Result> {
    const { statement, columnNames } = this.#prepare(sql);
    const names = columnNames();
    const batch = (rows: RawRow[]): Result => rowsResult(rows, () => names);
    let rows: RawRow[] = [];
    for (const row of statement.safeIntegers(true).iterate(parameters)) {
      if (rows.push(narrowRow(row)) < size) continue;
      yield batch(rows);
      rows = [];
    }
    if (rows.length > 0) yield batch(rows);
  }

  #prepare(sql: string): Prepared {
    if (!this.#spatial && sql.includes('GeomFromText(')) {
      loadSpatialite(
        this.database,
        this.#extensions.some((name) => name.includes('spatialite')),
      );
      this.#spatial = true;
    }
    const statement = this.database.prepare<[Bindings], RawRow>(sql);
    const givesRows = statement.reader;
    // A read can be repeated if it turns out to hold a huge integer; a write cannot.
    const exact = !givesRows || !statement.readonly;
    statement.safeIntegers(exact);
    if (givesRows) statement.raw(true);
    const columnNames = (): string[] => statement.columns().map((column) => column.name);
    return { statement, givesRows, columnNames, exact, used: false };
  }

  #remember(sql: string, prepared: Prepared): Prepared {
    // Many pragmas take effect when they are prepared, not when they run.
    if (sql.length > longestCachedSql || /^\s*pragma\b/i.test(sql)) return prepared;
    // The oldest statement goes, unless it was used since it was last looked at.
    for (const [oldSql, old] of this.#cache) {
      if (this.#cache.size < this.#cacheSize) break;
      this.#cache.delete(oldSql);
      if (old.used) this.#cache.set(oldSql, old);
      old.used = false;
    }
    if (this.#cacheSize > 0) this.#cache.set(sql, prepared);
    return prepared;
  }
}
