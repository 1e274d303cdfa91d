import cluster from 'node:cluster';
import { setTimeout as sleep } from 'node:timers/promises';
import { counted, note, print } from '../command-line/output.js';
import { Child, type ChildRole, childEnvironment, describeEnd } from './child.js';
import { onStopSignal } from './signals.js';

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 10_000;

/** Keeps a number of worker processes serving one port. */
export class WorkerPool {
  readonly #children = new Set<Child>();
  readonly #stopping = new AbortController();

  /** Runs `weppy <words>` in each worker until a signal comes; resolves to the exit code. */
  async run(count: number, words: readonly string[]): Promise<number> {
    cluster.setupPrimary({ args: [...words] });
    const { signal } = this.#stopping;
    const stopped = new Promise((resolve) => signal.addEventListener('abort', resolve));
    const unbind = onStopSignal(
      () => this.#stopping.abort(),
      () => {
        for (const child of this.#children) child.kill();
      },
    );
    const started = await Promise.race([this.#start(count), stopped.then(() => true)]);
    if (started) await stopped;
    this.#stopping.abort();
    const clean = await Promise.all([...this.#children].map((child) => child.stop()));
    unbind();
    return started && !clean.includes(false) ? 0 : 1;
  }

  /** One worker goes ahead, so that it alone migrates and a broken app is reported once. */
  async #start(count: number): Promise<boolean> {
    const first = this.#fork('first');
    const url = await first.listening;
    if (url === undefined || this.#stopping.signal.aborted) return false;
    const all = [first, ...Array.from({ length: count - 1 }, () => this.#fork('later'))];
    if ((await Promise.all(all.map((child) => child.listening))).includes(undefined)) return false;
    for (const child of all) void this.#keepAlive(child);
    print(`Listening on ${url} with ${counted(count, 'worker')}`);
    return true;
  }

  async #keepAlive(original: Child): Promise<void> {
    const { signal } = this.#stopping;
    let pause = FIRST_PAUSE_MS;
    for (let child = original; ; child = this.#fork('later')) {
      const began = performance.now();
      const end = await child.ended;
      if (performance.now() - began > LONGEST_PAUSE_MS) pause = FIRST_PAUSE_MS;
      await sleep(pause, undefined, { signal }).catch(() => {});
      if (signal.aborted) return;
      note(`Worker ${child.process.pid} ended (${describeEnd(end)}). Starting another.`);
      pause = Math.min(pause * 2, LONGEST_PAUSE_MS);
    }
  }

  #fork(role: ChildRole): Child {
    // A worker that dies while it is handed a connection emits an error; its exit says enough.
    const worker = cluster.fork(childEnvironment(role)).on('error', () => {});
    const child = new Child(worker.process);
    this.#children.add(child);
    child.ended.then(() => this.#children.delete(child));
    return child;
  }
}
