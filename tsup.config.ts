import { defineConfig } from 'tsup';

export default defineConfig({
  entry: ['src/index.ts'],
  format: 'esm',
  // For a Node before 20.10, esbuild would drop the attribute that a JSON import needs.
  target: 'node20.20',
  clean: true,
  sourcemap: true,
  removeNodeProtocol: false,
  // Declarations are written against the built siblings, as users will see them.
  dts: { compilerOptions: { customConditions: [] } },
});
