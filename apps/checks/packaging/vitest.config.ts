import { defineConfig } from 'vitest/config';

// These checks need built packages and the npm registry, and take minutes: `pnpm test:packaging`.
export default defineConfig({
  test: {
    include: ['packaging/*.check.ts'],
    testTimeout: 1_500_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
  },
});
