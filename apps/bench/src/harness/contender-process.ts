import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { Commands } from './child.js';
import type { Contender } from './contender.js';
import { pinned } from './cores.js';

const entry = fileURLToPath(new URL('child.js', import.meta.url));

/** A contender in a process of its own, so that it shares no heap or compiled code with another. */
export class ContenderProcess {
  readonly name: string;
  readonly #child: ChildProcess;
  readonly #exit: Promise<unknown>;
  readonly #ready: Promise<unknown>;
  #failWaiting: ((error: Error) => void) | undefined;

  constructor(contender: Contender, database: string, nodeOptions: readonly string[]) {
    const args = ['--expose-gc', ...nodeOptions, entry, JSON.stringify([contender, database])];
    this.name = contender.name;
    this.#child = spawn(...pinned('contender', process.execPath, args), {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
      env: { ...process.env, NODE_ENV: 'production', NODE_OPTIONS: '' },
    });
    this.#exit = once(this.#child, 'exit').then(() => {
      this.#failWaiting?.(new Error(`The process of ${this.name} ended early.`));
    });
    this.#ready = this.#reply();
  }

  async ready(): Promise<this> {
    await this.#ready;
    return this;
  }

  /** Runs one command at a time in the process. */
  ask<Name extends keyof Commands>(
    name: Name,
    ...args: Parameters<Commands[Name]>
  ): Promise<Awaited<ReturnType<Commands[Name]>>> {
    this.#child.send([name, ...args]);
    return this.#reply();
  }

  /** The highest resident size seen while `work` goes on. */
  async peakDuring(work: Promise<unknown>): Promise<number> {
    const finished = work.then(() => true);
    const pause = (): Promise<false> => new Promise((resolve) => setTimeout(resolve, 25, false));
    let peak = 0;
    for (let done = false; !done; ) {
      done = await Promise.race([finished, pause()]);
      peak = Math.max(peak, await this.ask('resident'));
    }
    return peak;
  }

  async stop(): Promise<void> {
    if (this.#child.connected) this.#child.disconnect();
    await this.#exit;
  }

  #reply<Value>(): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.#failWaiting = reject;
      this.#child.once('message', ({ value }: { value: Value }) => resolve(value));
    });
  }
}
