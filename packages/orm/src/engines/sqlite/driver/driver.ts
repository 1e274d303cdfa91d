import { bufferToDisk } from '../../../connection/buffer-to-disk.js';
import type { Awaitable, Bindings, Driver, Result, Session } from '../../../connection/driver.js';
import { closedError } from '../../../connection/pool.js';
import { always, Semaphore } from '../../../connection/semaphore.js';
import { DatabaseBusyError } from '../../../errors.js';
import type { Settings } from '../../sql/driver/options.js';
import { SqliteSession } from './session.js';

// A queue that never empties would keep the file's lock from other processes, and the event loop
// from everyone, so it rests for a little longer than they take to try again.
const longestStreak = 100;
const rest = 4;

/** One writer that callers queue for, and a reader that never waits for it. */
export class SqliteDriver implements Driver {
  readonly blocks: Driver['blocks'];
  readonly #queue: Semaphore;
  readonly #writer: SqliteSession;
  readonly #reader: SqliteSession | undefined;
  readonly #cursors = new Set<SqliteSession>();
  #streakStart: number | undefined;
  #closed = false;

  constructor(
    private readonly path: string,
    private readonly settings: Settings,
  ) {
    const inMemory = path === ':memory:';
    this.blocks = inMemory ? 'everything' : 'writes';
    this.#writer = new SqliteSession(path, settings, false);
    this.#reader = inMemory ? undefined : new SqliteSession(path, settings, true);
    this.#queue = new Semaphore(1, {
      timeout: settings.busyTimeout,
      error: () =>
        new DatabaseBusyError(
          `Other transactions kept the database busy for ${settings.busyTimeout} ms (busyTimeout)`,
        ),
    });
  }

  read(sql: string, parameters: Bindings, firstOnly?: boolean): Awaitable<Result> {
    if (this.#reader) return this.#reader.run(sql, parameters, firstOnly);
    return this.#withWriter((writer) => writer.run(sql, parameters, firstOnly));
  }

  write(sql: string, parameters: Bindings): Awaitable<Result> {
    return this.#withWriter((writer) => writer.run(sql, parameters));
  }

  async *stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    if (!this.#reader) {
      return yield* bufferToDisk((drain) =>
        this.#withWriter((writer) => drain(writer.cursor(sql, parameters, size))),
      );
    }
    if (this.#closed) throw closedError();
    // An open cursor pins its connection to a snapshot, which other reads must not share.
    const session = new SqliteSession(this.path, this.settings, true);
    this.#cursors.add(session);
    try {
      yield* session.cursor(sql, parameters, size);
    } finally {
      this.#cursors.delete(session);
      session.close();
    }
  }

  acquire(): Awaitable<Session> {
    if (this.#closed) throw closedError();
    const wait = this.#queue.acquire();
    if (!wait) return this.#writer;
    const since = performance.now();
    return wait.then(() => {
      this.#writer.waited = performance.now() - since;
      return this.#writer;
    });
  }

  release(): void {
    if (!this.#queue.hasQueue) {
      this.#streakStart = undefined;
      this.#queue.release();
      return;
    }
    const now = performance.now();
    this.#streakStart ??= now;
    if (now - this.#streakStart < longestStreak) {
      this.#queue.release();
      return;
    }
    this.#streakStart = undefined;
    setTimeout(() => this.#queue.release(), rest);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#queue.acquire()?.catch(() => undefined);
    for (const session of this.#cursors) session.close();
    this.#reader?.close();
    this.#writer.close();
  }

  #withWriter<T>(work: (writer: Session) => Awaitable<T>): Awaitable<T> {
    const release = (): void => this.release();
    const use = (writer: Session): Awaitable<T> => always(() => work(writer), release);
    const writer = this.acquire();
    return writer instanceof Promise ? writer.then(use) : use(writer);
  }
}
