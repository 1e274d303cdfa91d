import { AsyncLocalStorage } from 'node:async_hooks';

const idleDelay = 100;

/**
 * A value that follows asynchronous calls. Before Node 24, AsyncLocalStorage taxes every promise
 * in the process while it is on, so this one switches it off whenever nothing needs it.
 */
export class AsyncContext<T extends object> {
  readonly #storage = new AsyncLocalStorage<T>();
  readonly #forgotten = new FinalizationRegistry<undefined>(() => this.release());
  #holds = 0;
  #timer: NodeJS.Timeout | undefined;

  get current(): T | undefined {
    return this.#storage.getStore();
  }

  /** Runs `work` with this value. It reaches later steps only as long as someone holds the context. */
  run<R>(value: T, work: () => R): R {
    return this.#storage.run(value, work);
  }

  hold(): void {
    this.#holds++;
  }

  release(): void {
    if (--this.#holds > 0 || this.#timer) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#holds === 0) this.#storage.disable();
    }, idleDelay).unref();
  }

  /** Releases a hold once no code that runs with `value` is left. */
  releaseAfter(value: T): void {
    this.#forgotten.register(value, undefined);
  }
}
