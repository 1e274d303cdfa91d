import type { Reporter, TestModule } from 'vitest/node';

/** Says why tests were skipped, and fails the run for it when WEPPY_TEST_NO_SKIPS is set. */
export class SkipReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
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
