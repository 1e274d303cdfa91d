import { TransactionError } from '../errors.js';
import { AsyncContext } from './async-context.js';
import { DedicatedProvider } from './dedicated-provider.js';
import type {
  Awaitable,
  Bindings,
  Driver,
  RawRow,
  Result,
  StatementRunner,
  WriteResult,
} from './driver.js';
import { type Hook, runAfterHooks } from './hooks.js';
import { OutsideProvider } from './outside-provider.js';
import { LoggedRunner } from './query-log.js';
import { retryConflicts } from './retry.js';
import type { ConnectionSettings } from './settings.js';
import { activeExecutor, type Executor, Transaction } from './transaction.js';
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

/** Runs statements on one database, inside the transaction of the code that calls it. */
export class Connection {
  readonly pipe: TransactionPipe = {
    rendered: true,
    pipe: (_context, next) => this.#newRun().limited(next),
  };
  readonly #settings: ConnectionSettings;
  readonly #driver: Driver;
  readonly #context = new AsyncContext<Executor>();
  #closing: Promise<void> | undefined;

  constructor(driver: Driver, settings: ConnectionSettings) {
    this.#driver = driver;
    this.#settings = settings;
  }

  get inTransaction(): boolean {
    return this.#level?.isUndone === false;
  }

  /** Stands for the current request under the pipe, until it writes or locks. */
  get readOnlyRequest(): object | undefined {
    const level = this.#level;
    return level?.onBegin && !level.holdsSession && level.isEmpty ? level : undefined;
  }

  get holdsWriteLock(): boolean {
    const level = this.#level;
    return level !== undefined && level.provider.blocks !== 'nothing' && level.holdsSession;
  }

  read(sql: string, parameters: Bindings): Awaitable<RawRow[]> {
    const result = this.runner.read(sql, parameters, false);
    return result instanceof Promise ? result.then(allRows) : result.rows;
  }

  readOne(sql: string, parameters: Bindings): Awaitable<RawRow | undefined> {
    const result = this.runner.read(sql, parameters, true);
    return result instanceof Promise ? result.then(firstRow) : result.rows[0];
  }

  /** With `contain`, a failure leaves the transaction usable on every engine. */
  write(sql: string, parameters: Bindings, contain = false): Awaitable<WriteResult> {
    return this.runner.write(sql, parameters, contain);
  }

  async *stream(sql: string, parameters: Bindings, batchSize = 1000): AsyncGenerator<RawRow[]> {
    if (!Number.isSafeInteger(batchSize) || batchSize < 1) {
      throw new RangeError('The batch size must be a whole number, 1 or more');
    }
    for await (const batch of this.runner.stream(sql, parameters, batchSize)) yield batch.rows;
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
    const { provider } = level;
    return this.#context.run(
      provider.blocks === 'nothing' ? provider : new OutsideProvider(level),
      work,
    );
  }

  /** Gives `work` one connection to itself, for schema changes and session locks. */
  async dedicated<T>(work: () => Awaitable<T>, options?: { foreignKeys?: boolean }): Promise<T> {
    const provider = activeExecutor(this.executor);
    if (provider instanceof Transaction) {
      throw new TransactionError('Schema changes cannot run inside a transaction or under db.pipe');
    }
    this.#context.hold();
    try {
      const session = await provider.acquire();
      const dedicated = new DedicatedProvider(provider, session, this.#settings.busyTimeout);
      let restore: (() => unknown) | undefined;
      try {
        restore = await session.dedicate(options?.foreignKeys ?? true);
        return await this.#context.run(dedicated, async () => work());
      } finally {
        await dedicated
          .end()
          .finally(restore)
          .finally(() => provider.release(session));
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

  /** Where the caller's statements go, without being logged. */
  protected get executor(): Executor {
    return this.#context.current ?? this.#driver;
  }

  get #level(): Transaction | undefined {
    const executor = activeExecutor(this.executor);
    return executor instanceof Transaction ? executor : undefined;
  }

  protected get runner(): StatementRunner {
    return this.#settings.onQuery ? new LoggedRunner(this.executor, this.#settings) : this.executor;
  }

  #newRun(): TransactionRun {
    return new TransactionRun(this.#context, this.executor, this.#settings);
  }
}
