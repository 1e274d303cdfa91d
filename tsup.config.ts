import { defineConfig } from 'tsup';

export default defineConfig({
  entry: ['src/index.ts'],
  format: 'esm',
  target: 'node20',
  clean: true,
  sourcemap: true,
  removeNodeProtocol: false,
  // Declarations are written against the built siblings, as users will see them.
  dts: { compilerOptions: { customConditions: [] } },
});
