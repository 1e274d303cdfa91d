import { DatabaseBusyError, DatabaseConnectionError } from '../errors.js';
import { bufferToDisk } from './buffer-to-disk.js';
import type { Bindings, Driver, Result, Session } from './driver.js';
import { Semaphore } from './semaphore.js';

/** A session that a pool can keep. */
export interface PooledSession extends Session {
  readonly reusable: boolean;
  /** Whether the server refused a write. After a failover, new connections reach the new primary. */
  readonly foundReadOnly?: boolean;
  /** Says whether the connection should keep the process alive. */
  setActive(active: boolean): void;
  close(): Promise<void>;
}

const idleLifetime = 60_000;

/** The error for a statement that comes after `close()`. */
export function closedError(): DatabaseConnectionError {
  return new DatabaseConnectionError('The database has been closed');
}

/** Connections to a server: opened on demand, dropped when broken or long idle. */
export class Pool implements Driver {
  readonly blocks: Driver['blocks'];
  readonly #size: number;
  readonly #queue: Semaphore;
  readonly #lent = new Set<PooledSession>();
  readonly #outdated = new WeakSet<PooledSession>();
  #idle: { session: PooledSession; since: number }[] = [];
  #sweeper: NodeJS.Timeout | undefined;
  #streams = 0;
  #closed = false;

  constructor(
    private readonly connect: () => Promise<PooledSession>,
    poolSize: number,
    busyTimeout: number,
  ) {
    this.blocks = poolSize === 1 ? 'everything' : 'nothing';
    this.#size = poolSize;
    this.#queue = new Semaphore(poolSize, {
      timeout: busyTimeout,
      error: () =>
        new DatabaseBusyError(
          `All ${poolSize} database connections stayed in use for ${busyTimeout} ms (poolSize, busyTimeout)`,
        ),
    });
  }

  async read(sql: string, parameters: Bindings): Promise<Result> {
    const session = await this.acquire();
    try {
      return await session.run(sql, parameters);
    } finally {
      this.release(session);
    }
  }

  write(sql: string, parameters: Bindings): Promise<Result> {
    return this.read(sql, parameters);
  }

  async *stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    // Loops may hold half of the connections at most, so that the queries inside them find one.
    if ((this.#streams + 1) * 2 > this.#size) {
      return yield* bufferToDisk((drain) => drain(this.#cursor(sql, parameters, size)));
    }
    this.#streams++;
    try {
      yield* this.#cursor(sql, parameters, size);
    } finally {
      this.#streams--;
    }
  }

  async acquire(): Promise<PooledSession> {
    if (this.#closed) throw closedError();
    const wait = this.#queue.acquire();
    if (wait) await wait;
    try {
      const session = this.#takeIdle() ?? (await this.connect());
      session.setActive(true);
      this.#lent.add(session);
      return session;
    } catch (error) {
      this.#queue.release();
      throw error;
    }
  }

  release(session: PooledSession): void {
    if (session.foundReadOnly) {
      for (const lent of this.#lent) this.#outdated.add(lent);
      for (const idle of this.#idle.splice(0)) void idle.session.close();
    }
    this.#lent.delete(session);
    if (session.reusable && !session.inTransaction && !this.#outdated.has(session)) {
      session.setActive(false);
      this.#idle.push({ session, since: Date.now() });
      this.#sweeper ??= setTimeout(() => this.#sweep(), idleLifetime).unref();
    } else {
      void session.close();
    }
    this.#queue.release();
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(Array.from({ length: this.#size }, () => this.#queue.acquire()));
    clearTimeout(this.#sweeper);
    for (const session of this.#lent) session.abort();
    await Promise.all(this.#idle.splice(0).map(({ session }) => session.close()));
  }

  async *#cursor(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    const session = await this.acquire();
    try {
      yield* session.cursor(sql, parameters, size);
    } finally {
      this.release(session);
    }
  }

  #takeIdle(): PooledSession | undefined {
    for (let idle = this.#idle.pop(); idle; idle = this.#idle.pop()) {
      if (idle.session.reusable) return idle.session;
      void idle.session.close();
    }
    return undefined;
  }

  #sweep(): void {
    this.#sweeper = undefined;
    const oldest = Date.now() - idleLifetime;
    for (const { session, since } of this.#idle) if (since <= oldest) void session.close();
    this.#idle = this.#idle.filter(({ since }) => since > oldest);
    if (this.#idle.length > 0)
      this.#sweeper = setTimeout(() => this.#sweep(), idleLifetime).unref();
  }
}
