import { TransactionError } from '../errors.js';
import type { Awaitable, Bindings, Result, SessionProvider, StatementRunner } from './driver.js';
import { Hooks } from './hooks.js';
import { SavepointStack } from './savepoint-stack.js';
import { Semaphore } from './semaphore.js';
import type { ConnectionSettings } from './settings.js';

/** Where the running code's statements go. */
export type Executor = Transaction | SessionProvider;

/** The executor that takes the statements of `executor`, which may have committed by now. */
export function activeExecutor(executor: Executor): Executor {
  let live = executor;
  while (live instanceof Transaction && live.state === 'committed') live = live.outer;
  return live;
}

/** One level of a transaction: the outermost, or a savepoint. It begins when first asked to. */
export class Transaction implements StatementRunner {
  state: 'open' | 'committed' | 'rolled back' = 'open';
  hooks: Hooks | undefined;
  /** Told when the level has begun. */
  onBegin: (() => void) | undefined;
  #stack: SavepointStack | undefined;
  #depth = 0;
  #inner: Transaction | undefined;
  #queue: Semaphore | undefined;
  #rollingBack: Promise<void> | undefined;

  constructor(
    public outer: Executor,
    private readonly settings: ConnectionSettings,
  ) {}

  /** Whether there is nothing to commit, undo or call. */
  get isEmpty(): boolean {
    return this.#queue === undefined && this.hooks === undefined;
  }

  /** Whether this level or one around it holds a session. */
  get holdsSession(): boolean {
    return (
      this.#stack !== undefined || (this.outer instanceof Transaction && this.outer.holdsSession)
    );
  }

  /** Whether this level or one around it was rolled back. */
  get isUndone(): boolean {
    return (
      this.state === 'rolled back' || (this.outer instanceof Transaction && this.outer.isUndone)
    );
  }

  get provider(): SessionProvider {
    return this.outer instanceof Transaction ? this.outer.provider : this.outer;
  }

  /**
   * Held by a write of this level, or by a savepoint from its start to its end. A write that
   * slipped in while a savepoint is open would be undone with it.
   */
  get writeQueue(): Semaphore {
    this.#queue ??= new Semaphore(1, {
      timeout: this.settings.busyTimeout,
      whileStuck: true,
      error: () =>
        new TransactionError(
          `A nested transaction kept the one around it waiting for ${this.settings.busyTimeout} ms (busyTimeout). It must not await a write that was started outside it.`,
        ),
    });
    return this.#queue;
  }

  /** The hooks of this level, to add to. */
  collect(): Hooks {
    this.hooks ??= new Hooks();
    return this.hooks;
  }

  read(sql: string, parameters: Bindings, firstOnly = false): Awaitable<Result> {
    if (!this.#stack) return this.outer.read(sql, parameters, firstOnly);
    return this.#stack.run(sql, parameters, firstOnly, false);
  }

  /** A read whose failure leaves the transaction usable on every engine. */
  attempt(sql: string, parameters: Bindings): Awaitable<Result> {
    if (this.#stack) return this.#stack.run(sql, parameters, false, true);
    const { outer } = this;
    return outer instanceof Transaction
      ? outer.attempt(sql, parameters)
      : outer.read(sql, parameters);
  }

  async *stream(sql: string, parameters: Bindings, size: number): AsyncGenerator<Result> {
    yield* (this.#stack ?? this.outer).stream(sql, parameters, size);
  }

  write(sql: string, parameters: Bindings, contain = false): Awaitable<Result> {
    const send = (): Awaitable<Result> => this.#begun().run(sql, parameters, false, contain);
    return this.writeQueue.run(() => {
      if (this.state === 'committed') return this.outer.write(sql, parameters, contain);
      return this.#stack ? send() : this.begin().then(send);
    });
  }

  /** Starts the transaction or the savepoint. The caller holds this level's write queue. */
  async begin(): Promise<void> {
    this.#assertNotUndone();
    while (this.outer instanceof Transaction) {
      const outer: Transaction = this.outer;
      await outer.writeQueue.acquire();
      if (outer.state !== 'committed') return this.#beginInside(outer);
      outer.writeQueue.release();
      this.outer = outer.outer;
    }
    const provider = this.outer;
    const session = await provider.acquire();
    try {
      await session.begin();
      if (this.isUndone) await session.rollback();
      this.#assertNotUndone();
    } catch (error) {
      provider.release(session);
      throw error;
    }
    this.#stack = new SavepointStack(session, this.settings.savepoint);
    this.onBegin?.();
  }

  /** Keeps this level's work. The caller holds its write queue, and rolls back if this throws. */
  async commit(): Promise<void> {
    this.#assertNotUndone();
    const stack = this.#stack;
    // Reads that arrive from here on must not queue for a session that is about to be given back.
    this.#stack = undefined;
    try {
      await stack?.commit(this.#depth);
      this.#assertNotUndone();
    } catch (error) {
      if (this.state === 'open') this.#undo(stack, false);
      throw error;
    }
    this.state = 'committed';
    const parent = activeExecutor(this);
    if (this.hooks && parent instanceof Transaction) {
      parent.collect().adopt(this.hooks);
      this.hooks = undefined;
    }
    if (stack) this.#release(stack);
  }

  /** Undoes this level without waiting for the code in it; `interrupt` cuts a running statement. */
  rollback(interrupt = false): Promise<void> | undefined {
    if (this.state === 'open') this.#undo(this.#stack, interrupt);
    return this.#rollingBack;
  }

  #assertNotUndone(): void {
    if (!this.isUndone) return;
    throw new TransactionError(
      'The transaction that this code runs in was rolled back. Await all work inside a transaction, and start work that should outlive it with db.outsideTransaction().',
    );
  }

  async #beginInside(outer: Transaction): Promise<void> {
    try {
      if (!outer.#stack) await outer.begin();
      this.#assertNotUndone();
    } catch (error) {
      outer.writeQueue.release();
      throw error;
    }
    const stack = outer.#begun();
    outer.#inner = this;
    this.#stack = stack;
    this.#depth = outer.#depth + 1;
    try {
      await stack.push(this.#depth);
    } catch (error) {
      await this.rollback();
      throw error;
    }
    this.onBegin?.();
  }

  #begun(): SavepointStack {
    if (!this.#stack) this.#assertNotUndone();
    return this.#stack as SavepointStack;
  }

  #undo(stack: SavepointStack | undefined, interrupt: boolean): void {
    this.#abandon();
    this.#rollingBack = stack?.rollback(this.#depth, interrupt).then(() => this.#release(stack));
  }

  #abandon(): void {
    this.state = 'rolled back';
    this.#stack = undefined;
    const inner = this.#inner;
    if (inner?.state !== 'open') return;
    inner.#abandon();
    this.writeQueue.release();
  }

  #release(stack: SavepointStack): void {
    if (this.outer instanceof Transaction) {
      this.outer.#inner = undefined;
      this.outer.writeQueue.release();
    } else {
      this.outer.release(stack.session);
    }
  }
}
