import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver as KyselyDriver,
  type QueryResult,
} from 'kysely';
import { mysqlError } from '../engines/mysql/driver-errors.js';
import { postgresError } from '../engines/postgres/driver-errors.js';
import { sqliteError } from '../engines/sqlite/driver-errors.js';
import { DatabaseConnectionError, DatabaseError, TransactionError } from '../errors.js';
import { plainBindings, wholeAsBigint } from './bindings.js';
import { type Bindings, narrowInteger, type Result } from './driver.js';
import { asFailure, withoutQuotedData } from './error-text.js';
import type { Settings } from './options.js';
import { Pool, type PooledSession } from './pool.js';

const cannotStream =
  /not support(?:ed)? stream|stream\w* (?:is|are) not (?:yet )?(?:supported|implemented)|'cursor' is not present/i;

/** A value as the built-in drivers give it. */
function plainValue(value: unknown): unknown {
  if (typeof value === 'bigint') return narrowInteger(value);
  if (value instanceof ArrayBuffer) return Buffer.from(value);
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  return Array.isArray(value) ? value.map(plainValue) : value;
}

function toResult({ rows, numAffectedRows, insertId }: QueryResult<object>): Result {
  return {
    rows: rows.map((row) => Object.values(row).map(plainValue)),
    // Some dialects count no rows for a statement that returns them.
    count: Number(numAffectedRows || rows.length),
    insertId: insertId === undefined ? undefined : narrowInteger(insertId),
    columnNames: () => Object.keys(rows[0] ?? {}),
  };
}

/** What the sessions of one dialect share. */
interface Foreign {
  readonly driver: KyselyDriver;
  readonly engine: string | undefined;
  /** On SQLite, a driver that gives integers as bigints binds every number as a float. */
  bindsBigints?: boolean;
}

/** A connection borrowed from another Kysely dialect, which does its own pooling. */
class ForeignSession implements PooledSession {
  // What a failure does to an unknown engine's transaction is unknown, so assume the worst.
  readonly failureSpoils = true;
  readonly reusable = false;
  inTransaction = false;
  readonly #driver: KyselyDriver;
  readonly #connection: DatabaseConnection;
  readonly #engine: string | undefined;
  readonly #bindsBigints: boolean | undefined;
  #wantsNoForeignKeys = false;

  constructor({ driver, engine, bindsBigints }: Foreign, connection: DatabaseConnection) {
    this.#driver = driver;
    this.#connection = connection;
    this.#engine = engine;
    this.#bindsBigints = bindsBigints;
  }

  async run(sql: string, parameters: Bindings): Promise<Result> {
    const query = this.#compile(sql, parameters);
    if (sql.startsWith('pragma foreign_keys =')) this.#wantsNoForeignKeys = sql.endsWith('off');
    try {
      return toResult(await this.#connection.executeQuery(query));
    } catch (error) {
      throw this.#translate(error, sql, parameters);
    }
  }

  async *cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const query = this.#compile(sql, parameters);
    try {
      for await (const batch of this.#connection.streamQuery<object>(query, size)) {
        yield toResult(batch);
      }
    } catch (error) {
      if (!cannotStream.test(asFailure(error).message))
        throw this.#translate(error, sql, parameters);
      const all = await this.run(sql, parameters);
      for (let start = 0; start < all.rows.length; start += size) {
        yield { ...all, rows: all.rows.slice(start, start + size) };
      }
    }
  }

  async begin(): Promise<void> {
    await this.#control('begin', this.#driver.beginTransaction(this.#connection, {}));
    this.inTransaction = true;
    // With foreign keys on, rebuilding a table would delete the rows that refer to it.
    if (this.#wantsNoForeignKeys && (await this.run('pragma foreign_keys', [])).rows[0]?.[0]) {
      await this.rollback();
      throw new TransactionError(
        'This change needs foreign keys off, and the dialect forgets that pragma when a transaction begins. Run it on a local copy of the database file',
      );
    }
  }

  async commit(): Promise<void> {
    await this.#control('commit', this.#driver.commitTransaction(this.#connection));
    this.inTransaction = false;
  }

  async rollback(): Promise<void> {
    await this.#control('rollback', this.#driver.rollbackTransaction(this.#connection));
    this.inTransaction = false;
  }

  async dedicate(foreignKeys: boolean): Promise<() => unknown> {
    if (foreignKeys || this.#engine !== 'sqlite') return () => undefined;
    const before = (await this.run('pragma foreign_keys', [])).rows[0]?.[0] ?? 1;
    await this.run('pragma foreign_keys = off', []);
    return () => this.run(`pragma foreign_keys = ${Number(before)}`, []);
  }

  abort(): void {}

  setActive(): void {}

  async close(): Promise<void> {
    await this.#driver.releaseConnection(this.#connection).catch(() => undefined);
  }

  #compile(sql: string, parameters: Bindings): CompiledQuery {
    const plain = this.#engine === 'sqlite' || this.#engine === 'mysql';
    const values = plain ? plainBindings(parameters) : parameters;
    const query = CompiledQuery.raw(
      sql,
      this.#bindsBigints ? values.map(wholeAsBigint) : [...values],
    );
    // Some dialects stream only what they can see is a select.
    const isSelect = /^\s*select\b/i.test(sql);
    return isSelect ? { ...query, query: { kind: 'SelectQueryNode' } } : query;
  }

  #control(sql: string, step: Promise<void>): Promise<void> {
    return step.catch((error) => Promise.reject(this.#translate(error, sql, [])));
  }

  #translate(error: unknown, sql: string, parameters: Bindings): DatabaseError {
    const failure = asFailure(error);
    if (this.#engine === 'sqlite') return sqliteError(failure, sql, parameters);
    if (this.#engine === 'postgres') return postgresError(failure, sql, parameters);
    if (this.#engine === 'mysql') return mysqlError(failure, sql, parameters);
    const message = withoutQuotedData(failure.message, parameters);
    return new DatabaseError(message, { engineCode: failure.code, sql });
  }
}

async function givesBigints(driver: KyselyDriver): Promise<boolean> {
  const connection = await driver.acquireConnection();
  const { rows } = await connection
    .executeQuery<{ one: unknown }>(CompiledQuery.raw('select 1 as one'))
    .finally(() => driver.releaseConnection(connection));
  return typeof rows[0]?.one === 'bigint';
}

/** Runs statements through any Kysely dialect. */
export class ForeignDriver extends Pool {
  readonly #destroy: () => Promise<void>;

  constructor(dialect: Dialect, settings: Settings) {
    const driver = dialect.createDriver();
    const foreign: Foreign = { driver, engine: settings.engine };
    let ready: Promise<void> | undefined;
    const connect = async (): Promise<PooledSession> => {
      try {
        ready ??= driver.init().catch((error) => {
          ready = undefined;
          throw error;
        });
        await ready;
        if (settings.engine === 'sqlite') foreign.bindsBigints ??= await givesBigints(driver);
        return new ForeignSession(foreign, await driver.acquireConnection());
      } catch (error) {
        const { message, code } = asFailure(error);
        throw new DatabaseConnectionError(`Cannot connect: ${message}`, { engineCode: code });
      }
    };
    super(connect, settings.engine === 'sqlite' ? { ...settings, poolSize: 1 } : settings);
    this.#destroy = async () => ready && driver.destroy();
  }

  override async close(): Promise<void> {
    await super.close();
    await this.#destroy();
  }
}
