import { defineConfig } from 'vitest/config';
import { SkipReporter } from '../../test-support/src/skip-reporter.js';

// These checks need built packages and the npm registry, and take minutes: `pnpm test:packaging`.
export default defineConfig({
  test: {
    include: ['packaging/*.check.ts'],
    globalSetup: 'packaging/pack.ts',
    reporters: ['default', new SkipReporter()],
    testTimeout: 1_500_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
  },
});
