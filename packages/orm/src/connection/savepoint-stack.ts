import { DatabaseError, TransactionError } from '../errors.js';
import { bufferToDisk } from './buffer-to-disk.js';
import type { Awaitable, Bindings, Result, Session } from './driver.js';
import { Semaphore } from './semaphore.js';
import type { ConnectionSettings } from './settings.js';

/**
 * The session of a begun transaction. It sends statements one at a time, names the savepoints, and
 * refuses to go on once the engine would no longer commit what was written.
 */
export class SavepointStack {
  readonly #queue = new Semaphore(1);
  #depth = 0;
  /** Nothing has run since the innermost level began. */
  #untouched = true;
  /** Rolling back the innermost level cures this failure. */
  #failedWith: DatabaseError | undefined;
  /** Nothing cures this one. */
  #fatalError: DatabaseError | undefined;

  constructor(
    readonly session: Session,
    private readonly statement: ConnectionSettings['savepoint'],
  ) {}

  run(sql: string, parameters: Bindings, firstOnly: boolean, contain: boolean): Awaitable<Result> {
    return this.#step(() => {
      if (contain && this.session.failureNeedsRollback) return this.#contained(sql, parameters);
      this.#untouched = false;
      return this.#watch(() => this.session.run(sql, parameters, firstOnly));
    });
  }

  stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    return bufferToDisk((drain) =>
      this.#step(() => {
        this.#untouched = false;
        return this.#watch(() => drain(this.session.cursor(sql, parameters, size)));
      }),
    );
  }

  /** Opens the savepoint of this depth. */
  push(depth: number): Awaitable<void> {
    return this.#step(async () => {
      await this.#command(this.statement('create', `weppy_${depth}`));
      this.#depth = depth;
      this.#untouched = true;
    });
  }

  /** Keeps the work of the level at this depth; depth 0 is the transaction itself. */
  commit(depth: number): Awaitable<unknown> {
    return this.#step(async () => {
      if (depth === 0) return this.session.commit();
      await this.#command(this.statement('release', `weppy_${depth}`));
      this.#depth = depth - 1;
      this.#untouched = false;
    });
  }

  /** Undoes the level at this depth and those inside it. It never fails: the level above does. */
  async rollback(depth: number, interrupt: boolean): Promise<void> {
    if (interrupt && this.#queue.isFull) this.session.abort();
    await this.#queue.run(async () => {
      if (depth > this.#depth || (depth > 0 && this.#fatalError)) return;
      try {
        if (depth === 0) return await this.session.rollback();
        await this.session.run(this.statement('rollback', `weppy_${depth}`), []);
        await this.session.run(this.statement('release', `weppy_${depth}`), []);
        this.#depth = depth - 1;
        this.#untouched = false;
        this.#failedWith = undefined;
      } catch (error) {
        this.#abort(error);
      }
    });
  }

  #step<T>(work: () => Awaitable<T>): Awaitable<T> {
    return this.#queue.run(() => {
      const cause = this.#fatalError ?? this.#failedWith;
      if (!cause) return work();
      // What may pass with time stays recognisable as such.
      if ('httpStatus' in cause) throw cause;
      const advice = this.#fatalError
        ? ''
        : ' To carry on after a failure, run the statement in a nested transaction.';
      throw new TransactionError(
        `The transaction cannot go on, as a statement in it failed (${cause.message}).${advice}`,
        { cause },
      );
    });
  }

  async #contained(sql: string, parameters: Bindings): Promise<Result> {
    // While a level is empty, its own start serves as the savepoint and saves two round trips.
    const own = !this.#untouched;
    const name = own ? 'weppy_statement' : `weppy_${this.#depth}`;
    if (own) await this.#command(this.statement('create', name));
    let result: Result;
    try {
      result = await this.session.run(sql, parameters);
    } catch (error) {
      try {
        if (!this.session.inTransaction) throw error;
        if (own || this.#depth > 0) await this.session.run(this.statement('rollback', name), []);
        else await this.#restart();
        if (own) await this.session.run(this.statement('release', name), []);
      } catch (fatal) {
        this.#abort(fatal);
      }
      throw error;
    }
    this.#untouched = false;
    if (own) await this.#command(this.statement('release', name));
    return result;
  }

  async #restart(): Promise<void> {
    await this.session.rollback();
    await this.session.begin();
  }

  #command(sql: string): Awaitable<unknown> {
    return this.#watch(() => this.session.run(sql, []));
  }

  #watch<T>(work: () => Awaitable<T>): Awaitable<T> {
    const fail = (error: unknown): never => {
      if (!this.session.inTransaction) this.#abort(error);
      else if (this.session.failureNeedsRollback && error instanceof DatabaseError)
        this.#failedWith = error;
      throw error;
    };
    try {
      const result = work();
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  }

  #abort(error: unknown): void {
    this.#fatalError ??=
      error instanceof DatabaseError ? error : new TransactionError('The engine rolled it back');
    this.session.abort();
  }
}
