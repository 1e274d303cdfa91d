import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { pinned } from '../harness/cores.js';
import type { Group } from '../harness/run.js';
import { drizzleProgram, MODELS, weppyProgram } from '../workloads/typed-programs.js';

// Inside this package, so that the programs find its dependencies.
const scratch = fileURLToPath(new URL('../../.scratch', import.meta.url));

const compilerOptions = {
  strict: true,
  target: 'ES2023',
  lib: ['ES2023'],
  module: 'NodeNext',
  types: ['node'],
  skipLibCheck: true,
  noEmit: true,
};

function writeProject(folder: string, program: string): string {
  writeFileSync(join(folder, 'program.ts'), program);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  return folder;
}

async function check(project: string): Promise<number> {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const before = performance.now();
  await promisify(execFile)(...pinned('contender', process.execPath, [tsc, '-p', project])).catch(
    ({ stdout }) => Promise.reject(new Error(`A program does not type-check.\n${stdout}`)),
  );
  return performance.now() - before;
}

/** The time that tsc takes over many related models, through published declarations. */
export const types: Group = {
  name: 'types',
  async measure(run) {
    mkdirSync(scratch, { recursive: true });
    const projects = [weppyProgram(), drizzleProgram()].map((program) =>
      writeProject(run.folder(scratch), program),
    );
    const [weppy = [], drizzle = []] = await run.interleave(projects, 2, check);
    const series = [
      { name: 'weppy', samples: weppy },
      { name: 'Drizzle', samples: drizzle },
    ];
    const targets = [{ of: 'weppy', against: ['Drizzle'], atMost: 2 }];
    return [{ title: `Type-checking ${MODELS} related models`, unit: 'ms', series, targets }];
  },
};
