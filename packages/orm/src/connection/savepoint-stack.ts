import { DatabaseError, TransactionError } from '../errors.js';
import type { Awaitable, Bindings, Result, Session } from './driver.js';
import { Gate } from './gate.js';
import { spool } from './spool.js';

/**
 * The session of a begun transaction. It sends statements one at a time, names the savepoints, and
 * refuses to go on once the engine would no longer commit what was written.
 */
export class SavepointStack {
  readonly session: Session;
  readonly #line = new Gate(1);
  #depth = 0;
  /** Nothing has run since the innermost level began. */
  #untouched = true;
  /** Rolling back the innermost level cures this failure. */
  #spoiledBy: DatabaseError | undefined;
  /** Nothing cures this one. */
  #lostTo: DatabaseError | undefined;

  constructor(session: Session) {
    this.session = session;
  }

  run(sql: string, parameters: Bindings, firstOnly: boolean, contain: boolean): Awaitable<Result> {
    return this.#step(() => {
      if (contain && this.session.failureSpoils) return this.#contained(sql, parameters);
      this.#untouched = false;
      return this.#watch(() => this.session.run(sql, parameters, firstOnly));
    });
  }

  stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    return spool((drain) =>
      this.#step(() => {
        this.#untouched = false;
        return this.#watch(() => drain(this.session.cursor(sql, parameters, size)));
      }),
    );
  }

  /** Opens the savepoint of this depth. */
  push(depth: number): Awaitable<void> {
    return this.#step(async () => {
      await this.#command(`savepoint weppy_${depth}`);
      this.#depth = depth;
      this.#untouched = true;
    });
  }

  /** Keeps the work of the level at this depth; depth 0 is the transaction itself. */
  commit(depth: number): Awaitable<unknown> {
    return this.#step(async () => {
      if (depth === 0) return this.session.commit();
      await this.#command(`release savepoint weppy_${depth}`);
      this.#depth = depth - 1;
      this.#untouched = false;
    });
  }

  /** Undoes the level at this depth and those inside it. It never fails: the level above does. */
  async rollback(depth: number, interrupt: boolean): Promise<void> {
    if (interrupt && this.#line.isFull) this.session.abort();
    await this.#line.run(async () => {
      if (depth > this.#depth || (depth > 0 && this.#lostTo)) return;
      try {
        if (depth === 0) return await this.session.rollback();
        await this.session.run(`rollback to savepoint weppy_${depth}`, []);
        await this.session.run(`release savepoint weppy_${depth}`, []);
        this.#depth = depth - 1;
        this.#untouched = false;
        this.#spoiledBy = undefined;
      } catch (error) {
        this.#lose(error);
      }
    });
  }

  #step<T>(work: () => Awaitable<T>): Awaitable<T> {
    return this.#line.run(() => {
      const cause = this.#lostTo ?? this.#spoiledBy;
      if (!cause) return work();
      // What may pass with time stays recognisable as such.
      if ('httpStatus' in cause) throw cause;
      const advice = this.#lostTo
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
    if (own) await this.#command(`savepoint ${name}`);
    let result: Result;
    try {
      result = await this.session.run(sql, parameters);
    } catch (error) {
      try {
        if (!this.session.inTransaction) throw error;
        if (own || this.#depth > 0) await this.session.run(`rollback to savepoint ${name}`, []);
        else await this.#restart();
        if (own) await this.session.run(`release savepoint ${name}`, []);
      } catch (fatal) {
        this.#lose(fatal);
      }
      throw error;
    }
    this.#untouched = false;
    if (own) await this.#command(`release savepoint ${name}`);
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
      if (!this.session.inTransaction) this.#lose(error);
      else if (this.session.failureSpoils && error instanceof DatabaseError)
        this.#spoiledBy = error;
      throw error;
    };
    try {
      const result = work();
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  }

  #lose(error: unknown): void {
    this.#lostTo ??=
      error instanceof DatabaseError ? error : new TransactionError('The engine rolled it back');
    this.session.abort();
  }
}
