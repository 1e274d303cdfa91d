import { DatabaseBusyError } from '../errors.js';
import type { Awaitable, Bindings, Result, Session, Source } from './driver.js';
import { Gate } from './gate.js';
import { spool } from './spool.js';

/** Sends everything to one borrowed session and, once that is given back, to its lender. */
export class DedicatedSource implements Source {
  readonly blocks = 'everything';
  readonly #lender: Source;
  readonly #session: Session;
  readonly #gate: Gate;
  #ended = false;

  constructor(lender: Source, session: Session, timeout: number) {
    this.#lender = lender;
    this.#session = session;
    this.#gate = new Gate(1, {
      timeout,
      whileStuck: true,
      error: () =>
        new DatabaseBusyError(`The dedicated connection stayed in use for ${timeout} ms`),
    });
  }

  read(sql: string, parameters: Bindings): Awaitable<Result> {
    if (this.#ended) return this.#lender.read(sql, parameters);
    return this.write(sql, parameters);
  }

  write(sql: string, parameters: Bindings): Awaitable<Result> {
    if (this.#ended) return this.#lender.write(sql, parameters);
    return this.#gate.run(() => this.#session.run(sql, parameters));
  }

  async *stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    if (this.#ended) return yield* this.#lender.stream(sql, parameters, size);
    yield* spool((drain) =>
      this.#gate.run(() => drain(this.#session.cursor(sql, parameters, size))),
    );
  }

  async acquire(): Promise<Session> {
    if (this.#ended) return this.#lender.acquire();
    await this.#gate.enter();
    return this.#session;
  }

  release(session: Session): void {
    if (this.#gate.isFull) this.#gate.leave();
    else this.#lender.release(session);
  }

  /** Waits for the work under way, and sends any later work to the lender. */
  async end(): Promise<void> {
    this.#ended = true;
    await this.#gate.run(() => undefined);
  }
}
