import { appendFileSync } from 'node:fs';
import type { Reporter, TestModule } from 'vitest/node';

/** Adds a line of passed, failed and skipped tests to the file that .ci/run sums. */
function tally(file: string, modules: readonly TestModule[]): void {
  const count = (state: 'passed' | 'failed' | 'skipped'): number =>
    modules.flatMap((module) => [...module.children.allTests(state)]).length;
  // A file that did not load, or whose hook threw, has no failed test of its own.
  const broken = modules.filter(
    (module) => !module.ok() && [...module.children.allTests('failed')].length === 0,
  );
  appendFileSync(
    file,
    `${count('passed')} ${count('failed') + broken.length} ${count('skipped')}\n`,
  );
}

/** Says why tests were skipped, and fails the run for it when WEPPY_TEST_NO_SKIPS is set. */
export class SkipReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    if (process.env.WEPPY_TEST_TALLY) tally(process.env.WEPPY_TEST_TALLY, modules);
    const counts = new Map<string, number>();
    for (const module of modules) {
      for (const test of module.children.allTests('skipped')) {
        const result = test.result();
        const reason = (result.state === 'skipped' && result.note) || 'no reason given';
        counts.set(reason, (counts.get(reason) ?? 0) + 1);
      }
    }
    for (const [reason, count] of counts) console.log(`Skipped ${count}: ${reason}`);
    if (counts.size > 0 && process.env.WEPPY_TEST_NO_SKIPS) {
      console.error('WEPPY_TEST_NO_SKIPS is set, so a skipped test fails the run.');
      process.exitCode = 1;
    }
  }
}
