import { DatabaseBusyError } from '../errors.js';
import { bufferToDisk } from './buffer-to-disk.js';
import type { Awaitable, Bindings, Result, Session, SessionProvider } from './driver.js';
import { Semaphore } from './semaphore.js';

/** Sends everything to one borrowed session and, once that is given back, to where it came from. */
export class DedicatedProvider implements SessionProvider {
  readonly blocks = 'everything';
  readonly #queue: Semaphore;
  #ended = false;

  constructor(
    private readonly provider: SessionProvider,
    private readonly session: Session,
    timeout: number,
  ) {
    this.#queue = new Semaphore(1, {
      timeout,
      whileStuck: true,
      error: () =>
        new DatabaseBusyError(`The dedicated connection stayed in use for ${timeout} ms`),
    });
  }

  read(sql: string, parameters: Bindings): Awaitable<Result> {
    if (this.#ended) return this.provider.read(sql, parameters);
    return this.write(sql, parameters);
  }

  write(sql: string, parameters: Bindings): Awaitable<Result> {
    if (this.#ended) return this.provider.write(sql, parameters);
    return this.#queue.run(() => this.session.run(sql, parameters));
  }

  async *stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    if (this.#ended) return yield* this.provider.stream(sql, parameters, size);
    yield* bufferToDisk((drain) =>
      this.#queue.run(() => drain(this.session.cursor(sql, parameters, size))),
    );
  }

  async acquire(): Promise<Session> {
    if (this.#ended) return this.provider.acquire();
    await this.#queue.acquire();
    return this.session;
  }

  release(session: Session): void {
    if (this.#queue.isFull) this.#queue.release();
    else this.provider.release(session);
  }

  /** Waits for the work under way, and sends any later work to where the session came from. */
  async end(): Promise<void> {
    this.#ended = true;
    await this.#queue.run(() => undefined);
  }
}
