import { defineConfig } from 'vitest/config';
import { SkipReporter } from './apps/test-support/src/skip-reporter.js';

// Every package runs this file from its own folder. The condition resolves sibling packages to
// their source, so tests need no build.
export default defineConfig({
  ssr: { resolve: { conditions: ['weppy-source', 'node'] } },
  test: {
    root: process.cwd(),
    include: ['**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/dist/**', '**/.scratch/**', 'template/**'],
    reporters: ['default', new SkipReporter()],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
