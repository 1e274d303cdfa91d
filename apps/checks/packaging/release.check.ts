import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { internalNames, packageNames, root } from '../src/repository.js';
import { run } from './install.js';

it('gives every package one new version, and packs it for publishing', async () => {
  const copy = scratchFolder();
  const filter = (path) =>
    !/[\\/](\.git|\.turbo)$/.test(path) && path !== join(root, 'node_modules');
  cpSync(root, copy, { recursive: true, verbatimSymlinks: true, filter });
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  const versions = () =>
    packageNames.map(
      (name) =>
        JSON.parse(readFileSync(join(copy, 'packages', name, 'package.json'), 'utf8')).version,
    );
  await run(copy, 'node_modules/.bin/changeset', 'version');
  const [before] = versions();

  // Unless told otherwise, changesets answers a peer's minor release with a major one.
  writeFileSync(join(copy, '.changeset/trial.md'), "---\n'@weppy/orm': minor\n---\n\nA trial.\n");
  await run(copy, 'node_modules/.bin/changeset', 'version');
  const [after] = versions();
  expect(after).not.toBe(before);
  expect(after.split('.')[0]).toBe(before.split('.')[0]);
  expect(versions()).toEqual(packageNames.map(() => after));

  const output = await run(
    copy,
    'pnpm',
    'publish',
    '-r',
    '--dry-run',
    '--force',
    '--no-git-checks',
  );
  for (const name of packageNames) expect(output).toContain(`@weppy/${name}@${after}`);
  for (const name of internalNames) expect(output).not.toContain(`@weppy/${name}@`);
});
