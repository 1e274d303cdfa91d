import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type mysql from 'mysql2';
import type { Bindings, RawRow, Result } from '../../../connection/driver.js';
import {
  DatabaseBusyError,
  DatabaseConnectionError,
  type DatabaseError,
  DatabaseFullError,
  UniqueViolationError,
} from '../../../errors.js';
import { FailedStatement } from '../../sql/driver/errors.js';
import { ServerSession } from '../../sql/driver/server-session.js';
import { isReadOnly, mysqlError, wasCancelled } from './errors.js';
import { exactRows, headerResult, type Mysql, mysqlBindings } from './values.js';

const longestCachedSql = 8000;
const indexColumns =
  'select column_name from information_schema.statistics where table_schema = database() and table_name = ? and index_name = ? order by seq_in_index';

/** One connection to MySQL or MariaDB. */
export class MysqlSession extends ServerSession {
  readonly failureNeedsRollback = false;
  /** Fails what is running, which `mysql2` leaves waiting when a connection is destroyed. */
  #interrupt: ((error: Error) => void) | undefined;

  constructor(
    private readonly module: Mysql,
    private readonly connection: mysql.Connection,
    private readonly caches: boolean,
  ) {
    super();
    connection.on('error', () => this.abort());
  }

  async run(sql: string, parameters: Bindings): Promise<Result> {
    const values = mysqlBindings(this.module, parameters, this.#isMariaDb);
    try {
      return await this.#send(sql, values);
    } catch (failure) {
      const error = this.#translate(failure, sql, parameters);
      throw error instanceof UniqueViolationError ? await this.#withColumns(error) : error;
    } finally {
      const keep = this.caches && sql.length <= longestCachedSql;
      if (values.length > 0 && !keep && !this.broken) this.connection.unprepare(sql);
    }
  }

  async *cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const values = mysqlBindings(this.module, parameters, this.#isMariaDb);
    let fields: mysql.FieldPacket[] = [];
    let rows: RawRow[] = [];
    let underWay = true;
    try {
      if (this.broken) throw lostConnection();
      const query = this.connection.execute(sql, values as never);
      const stream: Readable = query.stream({ highWaterMark: size });
      this.#interrupt = (error) => stream.destroy(error);
      query.on('fields', (found: mysql.FieldPacket[]) => {
        fields = found;
      });
      for await (const row of stream) {
        if (rows.push(row) < size) continue;
        yield exactRows(rows, fields);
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
    if (rows.length > 0) yield exactRows(rows, fields);
  }

  abort(): void {
    this.broken = true;
    this.#interrupt?.(lostConnection());
    this.connection.destroy();
    this.#socket.destroy();
  }

  setActive(active: boolean): void {
    if (active) this.#socket.ref?.();
    else this.#socket.unref?.();
  }

  async close(): Promise<void> {
    if (this.broken) return this.abort();
    await new Promise((resolve) => this.connection.end(resolve));
  }

  get #isMariaDb(): boolean {
    return (this.connection as unknown as { _isMariaDB: boolean })._isMariaDB;
  }

  get #socket(): Socket {
    return (this.connection as unknown as { stream: Socket }).stream;
  }

  #send(sql: string, values: unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.broken) throw lostConnection();
      this.#interrupt = reject;
      const done = (error: unknown, answer: unknown, fields: mysql.FieldPacket[]): void => {
        this.#interrupt = undefined;
        if (error) reject(error);
        else if (Array.isArray(answer)) resolve(exactRows(answer, fields));
        else resolve(headerResult(answer as mysql.ResultSetHeader));
      };
      // Values always travel apart from the SQL; only statements without any are sent as text.
      if (values.length > 0) this.connection.execute(sql, values as never, done);
      else this.connection.query(sql, done);
    });
  }

  #translate(thrown: unknown, sql: string, parameters: Bindings): DatabaseError {
    const failed = new FailedStatement(thrown, sql, parameters);
    const error = mysqlError(failed);
    if (isReadOnly(failed.cause)) this.foundReadOnly = true;
    else if (wasCancelled(failed.cause)) this.cancelled = true;
    else if (error instanceof DatabaseConnectionError) this.abort();
    // After these the server has, or may have, rolled back, and would commit each later statement.
    else if (error instanceof DatabaseBusyError || error instanceof DatabaseFullError)
      this.begun = false;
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
