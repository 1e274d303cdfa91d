import type { MigrationProgress } from '@weppy/orm';
import { print } from '../command-line/output.js';

const HEARTBEAT_MS = 5000;

function elapsed(since: number): string {
  const ms = performance.now() - since;
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** Prints each step before it runs, and a sign of life while it lasts. */
export class ProgressPrinter {
  #began = 0;
  #heartbeat: NodeJS.Timeout | undefined;

  readonly report = (event: MigrationProgress): void => {
    this.stop();
    if (event.type === 'waiting') {
      this.#begin('Waiting for another process to finish migrating', 'waiting');
    } else if (event.type === 'step') {
      this.#begin(`  [${event.step}/${event.steps}] ${event.description}`, 'running');
    } else if (event.type === 'start') {
      this.#began = performance.now();
      print(`${event.direction === 'up' ? 'Applying' : 'Reverting'} ${event.name}`);
    } else print(`  done in ${elapsed(this.#began)}`);
  };

  stop(): void {
    clearInterval(this.#heartbeat);
  }

  #begin(line: string, activity: string): void {
    const since = performance.now();
    print(line);
    const beat = (): void => print(`  still ${activity} after ${elapsed(since)}`);
    this.#heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
  }
}
