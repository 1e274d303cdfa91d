import { defineConfig } from 'tsup';

// Each file is compiled alone, so that a measured process loads only its own contender.
export default defineConfig({
  entry: ['src/**/*.ts', '!src/**/*.test.ts'],
  bundle: false,
  format: 'esm',
  target: 'node20.20',
  clean: true,
  removeNodeProtocol: false,
});
