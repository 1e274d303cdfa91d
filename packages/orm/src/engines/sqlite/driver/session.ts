import { setTimeout as sleep, setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Awaitable, Bindings, Result, Session } from '../../../connection/driver.js';
import { closedError } from '../../../connection/pool.js';
import { DatabaseBusyError, DatabaseError } from '../../../errors.js';
import { plainBindings } from '../../sql/driver/bindings.js';
import { FailedStatement } from '../../sql/driver/errors.js';
import type { Settings } from '../../sql/driver/options.js';
import { sqliteError } from './errors.js';
import { SqliteHandle } from './handle.js';

/** Left a number, 5 is bound as a float, which SQLite's text columns store and compare as `5.0`. */
function wholeAsBigint(value: unknown): unknown {
  return Number.isSafeInteger(value) && !Object.is(value, -0) ? BigInt(value as number) : value;
}

/** Parameters as SQLite should get them. */
export const sqliteBindings = (parameters: Bindings): Bindings =>
  plainBindings(parameters).map(wholeAsBigint);

function translate(error: unknown, sql: string, parameters: Bindings): DatabaseError {
  return error instanceof DatabaseError
    ? error
    : sqliteError(new FailedStatement(error, sql, parameters));
}

/** A lazily opened SQLite connection that waits for other processes on timers, not in C. */
export class SqliteSession implements Session {
  readonly failureNeedsRollback = false;
  /** Time already spent in the queue, which counts against the next statement's deadline. */
  waited = 0;
  #handle: SqliteHandle | undefined;
  #batches: Generator<Result> | undefined;
  #closed = false;

  constructor(
    private readonly path: string,
    private readonly settings: Settings,
    private readonly readOnly: boolean,
  ) {}

  get inTransaction(): boolean {
    return this.#handle?.database.inTransaction ?? false;
  }

  run(sql: string, parameters: Bindings, firstOnly = false): Awaitable<Result> {
    const values = sqliteBindings(parameters);
    const waited = this.waited;
    this.waited = 0;
    try {
      return this.#open().run(sql, values, firstOnly);
    } catch (thrown) {
      const error = translate(thrown, sql, values);
      if (!(error instanceof DatabaseBusyError) || this.inTransaction) throw error;
      return this.#retry(sql, values, waited, () => this.#open().run(sql, values, firstOnly));
    }
  }

  async *cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const values = sqliteBindings(parameters);
    try {
      let step = await this.#retry(sql, values, 0, () => {
        this.#batches = this.#open().batches(sql, values, size);
        return this.#batches.next();
      });
      while (!step.done) {
        yield step.value;
        await yieldToEventLoop();
        if (!this.#batches) throw closedError();
        step = this.#batches.next();
      }
    } catch (error) {
      throw translate(error, sql, values);
    } finally {
      this.#endCursor();
    }
  }

  begin(): Awaitable<unknown> {
    return this.run('begin immediate', []);
  }

  commit(): Awaitable<unknown> {
    return this.run('commit', []);
  }

  rollback(): Awaitable<unknown> {
    return this.inTransaction ? this.run('rollback', []) : undefined;
  }

  async dedicate(foreignKeys: boolean): Promise<() => unknown> {
    if (!foreignKeys) await this.run('pragma foreign_keys = off', []);
    return async () => {
      await this.rollback();
      await this.run('pragma foreign_keys = on', []);
    };
  }

  abort(): void {}

  close(): void {
    this.#closed = true;
    this.#endCursor();
    this.#handle?.database.close();
    this.#handle = undefined;
  }

  #open(): SqliteHandle {
    if (this.#handle) return this.#handle;
    if (this.#closed) throw closedError();
    this.#handle = new SqliteHandle(this.path, this.settings, this.readOnly);
    return this.#handle;
  }

  #endCursor(): void {
    this.#batches?.return(undefined);
    this.#batches = undefined;
  }

  async #retry<T>(sql: string, values: Bindings, waited: number, attempt: () => T): Promise<T> {
    const deadline = performance.now() + this.settings.busyTimeout - waited;
    for (;;) {
      try {
        return attempt();
      } catch (thrown) {
        const error = translate(thrown, sql, values);
        if (!(error instanceof DatabaseBusyError) || performance.now() >= deadline) throw error;
      }
      await sleep(1 + Math.random() * 2);
    }
  }
}
