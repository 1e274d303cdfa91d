import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver as KyselyDriver,
  type QueryResult,
} from 'kysely';
import { mysqlError } from '../dialects/mysql/driver-errors.js';
import { postgresError } from '../dialects/postgres/driver-errors.js';
import { sqliteError } from '../dialects/sqlite/driver-errors.js';
import { DatabaseConnectionError, DatabaseError } from '../errors.js';
import { plainBindings } from './bindings.js';
import { type Bindings, narrowInteger, type Result } from './driver.js';
import { asFailure, withoutQuotedData } from './error-text.js';
import type { Settings } from './options.js';
import { Pool, type PooledSession } from './pool.js';

function toResult({ rows, numAffectedRows, insertId }: QueryResult<object>): Result {
  return {
    rows: rows.map(Object.values),
    count: Number(numAffectedRows ?? rows.length),
    insertId: insertId === undefined ? undefined : narrowInteger(insertId),
    columnNames: () => Object.keys(rows[0] ?? {}),
  };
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

  constructor(driver: KyselyDriver, connection: DatabaseConnection, engine: string | undefined) {
    this.#driver = driver;
    this.#connection = connection;
    this.#engine = engine;
  }

  async run(sql: string, parameters: Bindings): Promise<Result> {
    const query = this.#compile(sql, parameters);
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
      throw this.#translate(error, sql, parameters);
    }
  }

  async begin(): Promise<void> {
    await this.#control('begin', this.#driver.beginTransaction(this.#connection, {}));
    this.inTransaction = true;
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
    const query = CompiledQuery.raw(sql, [...(plain ? plainBindings(parameters) : parameters)]);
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

/** Runs statements through any Kysely dialect. */
export class ForeignDriver extends Pool {
  readonly #destroy: () => Promise<void>;

  constructor(dialect: Dialect, settings: Settings) {
    const driver = dialect.createDriver();
    let ready: Promise<void> | undefined;
    const connect = async (): Promise<PooledSession> => {
      try {
        ready ??= driver.init().catch((error) => {
          ready = undefined;
          throw error;
        });
        await ready;
        return new ForeignSession(driver, await driver.acquireConnection(), settings.engine);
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
