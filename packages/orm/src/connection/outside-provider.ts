import { setTimeout as sleep } from 'node:timers/promises';
import { TransactionError } from '../errors.js';
import type { Awaitable, Bindings, Result, Session, SessionProvider } from './driver.js';
import type { Transaction } from './transaction.js';

const grace = 1000;
const pollInterval = 5;

/**
 * The way out of a transaction on a database with one writer. A transaction that awaits a write
 * made outside it would wait for its own lock, so such a write fails early and says why.
 */
export class OutsideProvider implements SessionProvider {
  readonly blocks: SessionProvider['blocks'];
  readonly #provider: SessionProvider;

  constructor(private readonly transaction: Transaction) {
    this.#provider = transaction.provider;
    this.blocks = this.#provider.blocks;
  }

  read(sql: string, parameters: Bindings, firstOnly?: boolean): Awaitable<Result> {
    const read = (): Awaitable<Result> => this.#provider.read(sql, parameters, firstOnly);
    return this.blocks === 'everything' ? this.#whenFree(read) : read();
  }

  write(sql: string, parameters: Bindings): Promise<Result> {
    return this.#whenFree(() => this.#provider.write(sql, parameters));
  }

  async *stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    if (this.blocks === 'everything') await this.#whenFree(() => undefined);
    yield* this.#provider.stream(sql, parameters, size);
  }

  acquire(): Promise<Session> {
    return this.#whenFree(() => this.#provider.acquire());
  }

  release(session: Session): void {
    this.#provider.release(session);
  }

  async #whenFree<T>(work: () => Awaitable<T>): Promise<T> {
    for (let waited = 0; this.transaction.holdsSession; waited += pollInterval) {
      if (waited >= grace) {
        throw new TransactionError(
          "A statement outside the current transaction needs the lock that this transaction holds. Run it before the transaction's first write, or in afterCommit or afterRollback.",
        );
      }
      await sleep(pollInterval);
    }
    return work();
  }
}
