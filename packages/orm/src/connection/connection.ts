import type { Dialect, RawBuilder } from 'kysely';
import { TransactionError } from '../errors.js';
import { Context } from './context.js';
import { DedicatedSource } from './dedicated-source.js';
import type { Awaitable, Bindings, Driver, RawRow, Result, Runner, WriteResult } from './driver.js';
import { type Hook, runAfterHooks } from './hooks.js';
import { type AnyKysely, joinedKysely } from './kysely-bridge.js';
import { openTarget } from './open-target.js';
import { type ConnectionOptions, resolveSettings, type Settings } from './options.js';
import { OutsideSource } from './outside-source.js';
import { LoggedRunner } from './query-log.js';
import { retryConflicts } from './retry.js';
import { liveScope, type Scope, Transaction } from './transaction.js';
import { TransactionRun } from './transaction-run.js';

/** A pipe that makes each request one transaction, begun at its first write. */
export interface TransactionPipe {
  readonly rendered: true;
  pipe<T>(context: unknown, next: () => T): Awaitable<Awaited<T>>;
}

/** How a transaction begins, and what it does when it loses to another. */
export interface TransactionOptions {
  /** Begins at the first write, and costs nothing if there is none. */
  readonly lazy?: boolean;
  /** How often the outermost transaction runs again after a deadlock or a serialization failure. */
  readonly retries?: number;
}

const allRows = (result: Result): RawRow[] => result.rows;
const firstRow = (result: Result): RawRow | undefined => result.rows[0];

/** Runs SQL on one database, inside the transaction of the code that calls it. */
export class Connection {
  readonly engine: string;
  readonly maxParameters: number;
  readonly kysely: AnyKysely;
  readonly pipe: TransactionPipe = {
    rendered: true,
    pipe: (_context, next) => this.#newRun().limited(next),
  };
  readonly #settings: Settings;
  readonly #driver: Driver;
  readonly #context = new Context<Scope>();
  #closing: Promise<void> | undefined;

  constructor(target: string | Dialect, options: ConnectionOptions = {}) {
    this.#settings = resolveSettings(options);
    const { engine, driver, grammar, maxParameters } = openTarget(target, this.#settings);
    this.engine = engine;
    this.maxParameters = maxParameters;
    this.#driver = driver;
    this.kysely = joinedKysely(grammar, () => this.#runner);
  }

  get inTransaction(): boolean {
    return this.#level?.isUndone === false;
  }

  get holdsWriteLock(): boolean {
    const level = this.#level;
    return level !== undefined && level.source.blocks !== 'nothing' && level.holdsSession;
  }

  read(sql: string, parameters: Bindings): Awaitable<RawRow[]> {
    const result = this.#runner.read(sql, parameters, false);
    return result instanceof Promise ? result.then(allRows) : result.rows;
  }

  readOne(sql: string, parameters: Bindings): Awaitable<RawRow | undefined> {
    const result = this.#runner.read(sql, parameters, true);
    return result instanceof Promise ? result.then(firstRow) : result.rows[0];
  }

  /** Reads what the library needs to know of a table, which the query log does not report. */
  async inspect(query: RawBuilder<unknown>): Promise<RawRow[]> {
    const { sql, parameters } = query.compile(this.kysely);
    return (await this.#scope.read(sql, parameters, false)).rows;
  }

  /** With `contain`, a failure leaves the transaction usable on every engine. */
  write(sql: string, parameters: Bindings, contain = false): Awaitable<WriteResult> {
    return this.#runner.write(sql, parameters, contain);
  }

  async *stream(sql: string, parameters: Bindings, batchSize = 1000): AsyncGenerator<RawRow[]> {
    if (!Number.isSafeInteger(batchSize) || batchSize < 1) {
      throw new RangeError('The batch size must be a whole number, 1 or more');
    }
    for await (const batch of this.#runner.stream(sql, parameters, batchSize)) yield batch.rows;
  }

  async transaction<T>(work: () => Awaitable<T>, options: TransactionOptions = {}): Promise<T> {
    const { lazy, retries } = options;
    const attempt = async (): Promise<T> => this.#newRun()[lazy ? 'lazy' : 'eager'](work);
    // A savepoint cannot try again: the locks and the snapshot at fault belong to the whole.
    if (!retries || this.#level) return attempt();
    // Between attempts nothing else keeps the context, which says where the next one runs.
    this.#context.hold();
    return retryConflicts(retries, attempt).finally(() => this.#context.release());
  }

  beforeCommit(hook: Hook): Awaitable<void> {
    const level = this.#level;
    if (!level) return (async () => void (await hook()))();
    level.collect().beforeCommit.push(hook);
  }

  afterCommit(hook: Hook): Awaitable<void> {
    const level = this.#level;
    if (!level) return runAfterHooks([hook], this.#settings.onHookError);
    level.collect().afterCommit.push(hook);
  }

  afterRollback(hook: Hook): void {
    const level = this.#level;
    if (level?.isUndone) void this.outside(() => runAfterHooks([hook], this.#settings.onHookError));
    else level?.collect().afterRollback.push(hook);
  }

  outside<T>(work: () => T): T {
    const level = this.#level;
    if (!level) return work();
    const { source } = level;
    return this.#context.run(source.blocks === 'nothing' ? source : new OutsideSource(level), work);
  }

  /** Gives `work` one connection to itself, for schema changes and session locks. */
  async dedicated<T>(work: () => Awaitable<T>, options?: { foreignKeys?: boolean }): Promise<T> {
    const lender = liveScope(this.#scope);
    if (lender instanceof Transaction) {
      throw new TransactionError('Schema changes cannot run inside a transaction or under db.pipe');
    }
    this.#context.hold();
    try {
      const session = await lender.acquire();
      const source = new DedicatedSource(lender, session, this.#settings.busyTimeout);
      let restore: (() => unknown) | undefined;
      try {
        restore = await session.dedicate(options?.foreignKeys ?? true);
        return await this.#context.run(source, async () => work());
      } finally {
        await source
          .end()
          .finally(restore)
          .finally(() => lender.release(session));
      }
    } finally {
      this.#context.release();
    }
  }

  async close(): Promise<void> {
    if (this.#level?.holdsSession) {
      throw new TransactionError('A database cannot be closed from inside its own transaction');
    }
    this.#closing ??= this.#driver.close();
    await this.#closing;
  }

  get #scope(): Scope {
    return this.#context.current ?? this.#driver;
  }

  get #level(): Transaction | undefined {
    const scope = liveScope(this.#scope);
    return scope instanceof Transaction ? scope : undefined;
  }

  get #runner(): Runner {
    return this.#settings.onQuery ? new LoggedRunner(this.#scope, this.#settings) : this.#scope;
  }

  #newRun(): TransactionRun {
    return new TransactionRun(this.#context, this.#scope, this.#settings);
  }
}
