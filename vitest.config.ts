import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { SkipReporter } from './apps/test-support/src/skip-reporter.js';

const workingSqlite = fileURLToPath(
  new URL('packages/orm/src/connection/fixtures/working-sqlite.ts', import.meta.url),
);

// Every package runs this file from its own folder. The condition resolves sibling packages to
// their source, so tests need no build.
export default defineConfig({
  ssr: { resolve: { conditions: ['weppy-source', 'node'] } },
  test: {
    root: process.cwd(),
    // Tests get the build that the orm chose, since the one of this name may not have compiled.
    alias: [{ find: /^better-sqlite3$/, replacement: workingSqlite }],
    include: ['**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/dist/**', '**/.scratch/**', 'template/**'],
    reporters: ['default', new SkipReporter()],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
