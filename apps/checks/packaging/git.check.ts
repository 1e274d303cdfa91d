import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { root } from '../src/repository.js';
import { run, writeManifest } from './install.js';

it('installs the last commit from Git, with types and the bin', async () => {
  const clone = join(scratchFolder(), 'weppy');
  await run(root, 'git', 'clone', '--quiet', '.', clone);

  const app = scratchFolder();
  writeManifest(app);
  await run(app, 'npm', 'install', `@weppy/core@git+${pathToFileURL(clone)}`);
  await run(app, 'npx', '--no', 'weppy', 'new', '.');
  await run(app, 'npm', 'install');
  await run(app, 'npm', 'run', 'typecheck');
  await run(app, 'npm', 'test');
  expect(await run(app, 'npx', '--no', 'weppy', 'routes')).toContain('/account/login');
});
