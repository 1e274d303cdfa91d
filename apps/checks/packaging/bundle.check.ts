import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDatabases, scratchFolder } from '@weppy/test-support';
import { expect, inject, it } from 'vitest';
import { addProgram, writeManifest } from './install.js';
import { describeMachines } from './machines.js';

const overrides = inject('tarballs');

// The flags that docs/deployment.md gives.
const common = ['--bundle', '--platform=node', '--external:@node-rs/argon2'];
const banner =
  "--banner:js=import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";
const formats = {
  'out/app.mjs': ['--format=esm', banner],
  'out/app.cjs': ['--format=cjs'],
};

describeMachines('a bundled app', (machine) => {
  async function bundled(drivers) {
    const [run, folder] = [machine(), scratchFolder()];
    const dependencies = { '@weppy/orm': overrides['@weppy/orm'], esbuild: '^0.27.0', ...drivers };
    writeManifest(folder, { dependencies, overrides });
    await run(folder, 'npm', 'install');
    addProgram(folder, 'database');
    for (const [file, flags] of Object.entries(formats)) {
      await run(
        folder,
        'node_modules/.bin/esbuild',
        'program.js',
        ...common,
        ...flags,
        `--outfile=${file}`,
      );
    }
    for (const name of ['@weppy', 'kysely', ...Object.keys(drivers)]) {
      rmSync(join(folder, 'node_modules', name), { recursive: true });
    }
    return (...args) => run(folder, 'node', ...args);
  }

  it('uses SQLite with neither pg nor mysql2 installed', async () => {
    const node = await bundled({});
    for (const file of Object.keys(formats)) {
      expect(await node(file, 'sqlite://:memory:')).toBe('done\n');
      await expect(node(file, 'postgres://127.0.0.1/absent')).rejects.toThrow('npm install pg');
      await expect(node(file, 'mysql://127.0.0.1/absent')).rejects.toThrow('npm install mysql2');
    }
  });

  it('carries the drivers that are installed', async (test) => {
    const node = await bundled({ pg: '8', mysql2: '3' });
    for (const file of Object.keys(formats)) {
      const urls = await scratchDatabases(test, ['postgres', 'mysql']);
      expect(await node(file, ...urls)).toBe('done\n');
    }
  });
});
