import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type mysql from 'mysql2';
import type { Bindings, RawRow, Result } from '../../connection/driver.js';
import { asFailure } from '../../connection/error-text.js';
import type { PooledSession } from '../../connection/pool.js';
import {
  DatabaseBusyError,
  DatabaseConnectionError,
  type DatabaseError,
  DatabaseFullError,
  UniqueViolationError,
} from '../../errors.js';
import { isReadOnly, mysqlError, wasCancelled } from './driver-errors.js';
import { headerResult, type Mysql, mysqlBindings, rowsResult } from './driver-values.js';

const longestCachedSql = 8000;
const indexColumns =
  'select column_name from information_schema.statistics where table_schema = database() and table_name = ? and index_name = ? order by seq_in_index';

/** One connection to MySQL or MariaDB. */
export class MysqlSession implements PooledSession {
  readonly failureSpoils = false;
  foundReadOnly = false;
  readonly #mysql: Mysql;
  readonly #connection: mysql.Connection;
  readonly #caches: boolean;
  /** Fails what is running, which `mysql2` leaves waiting when a connection is destroyed. */
  #interrupt: ((error: Error) => void) | undefined;
  #begun = false;
  #broken = false;
  #cancelled = false;
  #dedicated = false;

  constructor(module: Mysql, connection: mysql.Connection, caches: boolean) {
    this.#mysql = module;
    this.#connection = connection;
    this.#caches = caches;
    connection.on('error', () => this.abort());
  }

  get inTransaction(): boolean {
    return this.#begun && !this.#broken;
  }

  get reusable(): boolean {
    return !this.#broken && !this.#cancelled && !this.#dedicated;
  }

  async run(sql: string, parameters: Bindings): Promise<Result> {
    const values = mysqlBindings(this.#mysql, parameters, this.#isMariaDb);
    try {
      return await this.#send(sql, values);
    } catch (failure) {
      const error = this.#translate(failure, sql, parameters);
      throw error instanceof UniqueViolationError ? await this.#withColumns(error) : error;
    } finally {
      const keep = this.#caches && sql.length <= longestCachedSql;
      if (values.length > 0 && !keep && !this.#broken) this.#connection.unprepare(sql);
    }
  }

  async *cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const values = mysqlBindings(this.#mysql, parameters, this.#isMariaDb);
    let fields: mysql.FieldPacket[] = [];
    let rows: RawRow[] = [];
    let underWay = true;
    try {
      if (this.#broken) throw lostConnection();
      const query = this.#connection.execute(sql, values as never);
      const stream: Readable = query.stream({ highWaterMark: size });
      this.#interrupt = (error) => stream.destroy(error);
      query.on('fields', (found: mysql.FieldPacket[]) => {
        fields = found;
      });
      for await (const row of stream) {
        if (rows.push(row) < size) continue;
        yield rowsResult(rows, fields);
        rows = [];
      }
      underWay = false;
    } catch (failure) {
      underWay = false;
      throw this.#translate(failure, sql, parameters);
    } finally {
      this.#interrupt = undefined;
      // The protocol has no way to stop a result short.
      if (underWay) this.abort();
    }
    if (rows.length > 0) yield rowsResult(rows, fields);
  }

  async begin(): Promise<void> {
    await this.run('begin', []);
    this.#begun = true;
  }

  async commit(): Promise<void> {
    await this.run('commit', []);
    this.#begun = false;
  }

  async rollback(): Promise<void> {
    await this.run('rollback', []);
    this.#begun = false;
  }

  async dedicate(): Promise<() => unknown> {
    this.#dedicated = true;
    return () => undefined;
  }

  abort(): void {
    this.#broken = true;
    this.#interrupt?.(lostConnection());
    this.#connection.destroy();
    this.#socket.destroy();
  }

  setActive(active: boolean): void {
    if (active) this.#socket.ref?.();
    else this.#socket.unref?.();
  }

  async close(): Promise<void> {
    if (this.#broken) return this.abort();
    await new Promise((resolve) => this.#connection.end(resolve));
  }

  get #isMariaDb(): boolean {
    return (this.#connection as unknown as { _isMariaDB: boolean })._isMariaDB;
  }

  get #socket(): Socket {
    return (this.#connection as unknown as { stream: Socket }).stream;
  }

  #send(sql: string, values: unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#broken) throw lostConnection();
      this.#interrupt = reject;
      const done = (error: unknown, answer: unknown, fields: mysql.FieldPacket[]): void => {
        this.#interrupt = undefined;
        if (error) reject(error);
        else if (Array.isArray(answer)) resolve(rowsResult(answer, fields));
        else resolve(headerResult(answer as mysql.ResultSetHeader));
      };
      // Values always travel apart from the SQL; only statements without any are sent as text.
      if (values.length > 0) this.#connection.execute(sql, values as never, done);
      else this.#connection.query(sql, done);
    });
  }

  #translate(thrown: unknown, sql: string, parameters: Bindings): DatabaseError {
    const failure = asFailure(thrown);
    const error = mysqlError(failure, sql, parameters);
    if (isReadOnly(failure)) this.foundReadOnly = true;
    else if (wasCancelled(failure)) this.#cancelled = true;
    else if (error instanceof DatabaseConnectionError) this.abort();
    // After these the server has, or may have, rolled back, and would commit each later statement.
    else if (error instanceof DatabaseBusyError || error instanceof DatabaseFullError)
      this.#begun = false;
    return error;
  }

  /** The server names only the index, so its columns are looked up. */
  async #withColumns(error: UniqueViolationError): Promise<UniqueViolationError> {
    const { table = '', constraint = '' } = error;
    const found = await this.#send(indexColumns, [table, constraint]).catch(() => undefined);
    const columns = found?.rows.map(([name]) => name) ?? [];
    if (!columns.every((name) => typeof name === 'string')) return error;
    return new UniqueViolationError({ ...error, cause: undefined, columns });
  }
}

function lostConnection(): Error {
  return Object.assign(new Error('it is closed'), { fatal: true });
}
