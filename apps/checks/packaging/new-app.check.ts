import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '@weppy/test-support';
import { expect, inject, it } from 'vitest';
import { root } from '../src/repository.js';
import { writeManifest } from './install.js';
import { describeMachines } from './machines.js';

const overrides = inject('tarballs');

describeMachines('a new app', (machine, stripsTypes) => {
  async function expectToWork(run, app, manager) {
    await run(app, manager, 'run', 'typecheck');
    expect(await run(app, manager, 'test')).toMatch(/pass 7\b/);
    await run(app, 'npx', '--no', 'weppy', 'migrations', 'up');
    expect(await run(app, 'npx', '--no', 'weppy', 'routes')).toContain('/account/login');
    if (!stripsTypes) return;
    expect(await run(app, 'node', 'app.ts')).toBe('');
    expect(await run(app, 'node', '--test')).toMatch(/pass 7\b/);
  }

  it.each(['npm', 'pnpm'])("installs the umbrella's tarball with %s", async (manager) => {
    const [run, folder] = [machine(), scratchFolder()];
    await run(
      folder,
      'node',
      join(root, 'packages/core/bin/weppy.js'),
      'new',
      '.',
      '--from',
      overrides['@weppy/core'],
    );
    const { pnpm } = JSON.parse(await run(folder, 'npm', 'pkg', 'get'));
    writeManifest(folder, { overrides, pnpm: { ...pnpm, overrides } });
    await run(folder, manager, 'install');
    await expectToWork(run, folder, manager);
  });

  it('installs the last commit from Git, as the README says', async () => {
    const [run, clone, app] = [machine(), scratchFolder(), scratchFolder()];
    await run(root, 'git', 'clone', '--quiet', '.', clone);
    await run(app, 'npm', 'init', '-y');
    await run(app, 'npm', 'install', `@weppy/core@git+${pathToFileURL(clone)}`);
    await run(app, 'npx', '--no', 'weppy', 'new', '.');
    await run(app, 'npm', 'install');
    await expectToWork(run, app, 'npm');
  });
});
