import type { Awaitable } from './driver.js';

/** When a wait for a place is given up. */
export interface WaitLimit {
  readonly timeout: number;
  /** Count from the last time the queue moved, rather than from joining it. */
  readonly whileStuck?: boolean;
  error(): Error;
}

interface Waiter {
  readonly since: number;
  next?: Waiter;
  resolve(): void;
  reject(error: Error): void;
}

/** Lets a fixed number of holders through, and queues the rest in order of arrival. */
export class Semaphore {
  #free: number;
  #first: Waiter | undefined;
  #last: Waiter | undefined;
  #movedAt = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    places: number,
    private readonly waitLimit?: WaitLimit,
  ) {
    this.#free = places;
  }

  get isFull(): boolean {
    return this.#free === 0;
  }

  get hasQueue(): boolean {
    return this.#first !== undefined;
  }

  /** Takes a place, and gives a promise only if it must wait for one. */
  acquire(): Promise<void> | undefined {
    if (this.#free > 0) {
      this.#free--;
      return undefined;
    }
    return new Promise((resolve, reject) => {
      const waiter: Waiter = { since: performance.now(), resolve, reject };
      if (this.#last) this.#last.next = waiter;
      else this.#first = waiter;
      this.#last = waiter;
      if (!this.#timer) this.#expire();
    });
  }

  release(): void {
    const waiter = this.#shift();
    if (!waiter) {
      this.#free++;
      return;
    }
    if (this.waitLimit?.whileStuck) this.#movedAt = performance.now();
    waiter.resolve();
  }

  /** Runs `work` holding a place, synchronously if nothing has to wait. */
  run<T>(work: () => Awaitable<T>): Awaitable<T> {
    const wait = this.acquire();
    const hold = (): Awaitable<T> => always(work, () => this.release());
    return wait ? wait.then(hold) : hold();
  }

  #shift(): Waiter | undefined {
    const waiter = this.#first;
    if (!waiter) return undefined;
    this.#first = waiter.next;
    if (!this.#first) {
      this.#last = undefined;
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
    return waiter;
  }

  #expire(): void {
    const waitLimit = this.waitLimit;
    while (waitLimit && this.#first) {
      const from = Math.max(this.#first.since, this.#movedAt);
      const left = from + waitLimit.timeout - performance.now();
      if (left > 0) {
        this.#timer = setTimeout(() => this.#expire(), left);
        return;
      }
      this.#shift()?.reject(waitLimit.error());
    }
  }
}

/** `try { work } finally { cleanUp }` for work that may or may not be asynchronous. */
export function always<T>(work: () => Awaitable<T>, cleanUp: () => void): Awaitable<T> {
  let result: Awaitable<T>;
  try {
    result = work();
  } catch (error) {
    cleanUp();
    throw error;
  }
  if (result instanceof Promise) return result.finally(cleanUp);
  cleanUp();
  return result;
}
