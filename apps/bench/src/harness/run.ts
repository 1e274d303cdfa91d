import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Contender } from './contender.js';
import { ContenderProcess } from './contender-process.js';
import type { Table } from './report.js';

/** The command line's options. */
export interface RunOptions {
  /** Replaces each group's own number of rounds. */
  rounds?: number;
  /** The folder for a CPU profile of every process. */
  profile?: string;
}

/** Measurements that are chosen by one name. */
export interface Group {
  name: string;
  needs?: readonly ('wrk' | 'postgres')[];
  measure(run: Run): Promise<Table[]>;
}

/** The processes, files and databases of one group, all of which end with it. */
export class Run {
  readonly #options: RunOptions;
  readonly #cleanups: (() => unknown)[] = [];

  constructor(options: RunOptions = {}) {
    this.#options = options;
  }

  defer(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  folder(parent: string = tmpdir()): string {
    const folder = mkdtempSync(join(parent, 'weppy-bench-'));
    this.defer(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }

  start(contender: Contender, database = ''): Promise<ContenderProcess> {
    const { profile } = this.#options;
    const name = `${contender.source}-${contender.size ?? 0}`.replace(/\W+/g, '-');
    const flags = profile
      ? ['--cpu-prof', `--cpu-prof-dir=${profile}`, `--cpu-prof-name=${name}.cpuprofile`]
      : [];
    const child = new ContenderProcess(contender, database, flags);
    this.defer(() => child.stop());
    return child.ready();
  }

  /** Samples each subject once a round, beginning each round with the next one. */
  async interleave<Subject, Sample>(
    subjects: readonly Subject[],
    rounds: number,
    sample: (subject: Subject) => Promise<Sample>,
  ): Promise<Sample[][]> {
    const samples = subjects.map((): Sample[] => []);
    for (let round = 0; round < (this.#options.rounds ?? rounds); round++) {
      for (let turn = 0; turn < subjects.length; turn++) {
        const index = (round + turn) % subjects.length;
        samples[index]?.push(await sample(subjects[index] as Subject));
      }
    }
    return samples;
  }

  async close(): Promise<void> {
    while (this.#cleanups.length > 0) await this.#cleanups.pop()?.();
  }
}
