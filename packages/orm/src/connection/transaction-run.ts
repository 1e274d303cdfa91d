import { DatabaseBusyError } from '../errors.js';
import type { AsyncContext } from './async-context.js';
import type { Awaitable } from './driver.js';
import { runAfterHooks } from './hooks.js';
import type { ConnectionSettings } from './settings.js';
import { isThenable } from './thenable.js';
import { activeExecutor, type Executor, Transaction } from './transaction.js';

/** Takes one function through a transaction: the work, the hooks, then commit or rollback. */
export class TransactionRun {
  readonly #level: Transaction;
  #deadline: NodeJS.Timeout | undefined;
  #giveUp: ((error: Error) => void) | undefined;

  constructor(
    private readonly context: AsyncContext<Executor>,
    outer: Executor,
    private readonly settings: ConnectionSettings,
  ) {
    this.#level = new Transaction(activeExecutor(outer), settings);
  }

  /** Begins at once, so that what `work` reads stays true until it writes. */
  async eager<T>(work: () => T): Promise<Awaited<T>> {
    const level = this.#level;
    this.context.hold();
    try {
      await level.writeQueue.run(() => level.begin());
      return await this.lazy(work);
    } finally {
      this.context.release();
    }
  }

  /** Like `lazy`, but rolls back and rejects if `work` lasts too long after its first write. */
  limited<T>(work: () => T): Awaitable<Awaited<T>> {
    this.#level.onBegin = () => {
      this.#deadline = setTimeout(() => this.#expire(), this.settings.pipeTimeout);
    };
    return this.lazy(work);
  }

  /** Begins at the first write. Synchronous work that does not write stays synchronous. */
  lazy<T>(work: () => T): Awaitable<Awaited<T>> {
    this.context.hold();
    let result: unknown;
    try {
      result = this.context.run(this.#level, () => {
        const value = work();
        return isThenable(value) ? Promise.resolve(value) : value;
      });
    } catch (error) {
      return this.#fail(error);
    }
    if (!(result instanceof Promise)) return this.#succeed(result as Awaited<T>);
    const pending = result;
    return new Promise<Awaited<T>>((resolve, reject) => {
      this.#giveUp = reject;
      pending.then(resolve, reject);
    }).then(
      (value) => this.#succeed(value),
      (error) => this.#fail(error),
    );
  }

  #succeed<T>(value: T): Awaitable<T> {
    if (!this.#level.isEmpty) return this.#commit(value);
    this.#level.state = 'committed';
    this.context.release();
    return value;
  }

  async #commit<T>(value: T): Promise<T> {
    const level = this.#level;
    try {
      await this.#waitForWrites();
      clearTimeout(this.#deadline);
      await level.commit().finally(() => level.writeQueue.release());
    } catch (error) {
      return this.#fail(error);
    }
    this.context.release();
    const due = level.hooks?.afterCommit;
    level.hooks = undefined;
    if (due) await runAfterHooks(due, this.settings.onHookError);
    return value;
  }

  /** Waits for writes and savepoints under way, any of which may add `beforeCommit` hooks. */
  async #waitForWrites(): Promise<void> {
    const level = this.#level;
    for (;;) {
      await level.writeQueue.acquire();
      const due = level.hooks?.beforeCommit ?? [];
      if (due.length === 0 || level.isUndone || activeExecutor(level.outer) instanceof Transaction)
        return;
      level.writeQueue.release();
      for (const hook of due.splice(0)) await this.context.run(level, async () => hook());
    }
  }

  async #fail(error: unknown): Promise<never> {
    const level = this.#level;
    clearTimeout(this.#deadline);
    await level.rollback();
    // Work left behind must go on finding this level, or its writes would be stored on their own.
    this.context.releaseAfter(level);
    await runAfterHooks(level.hooks?.afterRollback.splice(0) ?? [], this.settings.onHookError);
    throw error;
  }

  #expire(): void {
    void this.#level.rollback(true);
    this.#giveUp?.(
      new DatabaseBusyError(
        `The request was rolled back, as it was still running ${this.settings.pipeTimeout} ms after its first write (pipeTimeout)`,
      ),
    );
  }
}
