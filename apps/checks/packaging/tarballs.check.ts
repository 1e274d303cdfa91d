import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import { publint } from 'publint';
import { expect, inject, it } from 'vitest';
import { internalNames, packageNames, readManifest, root } from '../src/repository.js';
import { addProgram, run, writeManifest } from './install.js';
import { thisMachine } from './machines.js';

const tarballs = inject('tarballs');

it.each(packageNames)('%s passes publint and ships what it should', async (name) => {
  const file = tarballs[`@weppy/${name}`].slice('file:'.length);
  const tarball = new Uint8Array(readFileSync(file)).buffer;
  expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);

  const files = (await run(root, 'tar', 'tf', file)).split('\n');
  for (const wanted of ['README.md', 'LICENSE', 'dist/index.d.ts', 'dist/index.js.map']) {
    expect(files).toContain(`package/${wanted}`);
  }

  const code = files.filter((path) => /\.(js|d\.ts)$/.test(path));
  const text = await run(root, 'tar', 'xOf', file, ...code);
  for (const internal of internalNames)
    expect(text).not.toMatch(new RegExp(`['"]@weppy/${internal}['"/]`));
});

it.each(packageNames.filter((name) => name !== 'core'))('%s works alone', async (name) => {
  const folder = scratchFolder();
  const peers = Object.keys(readManifest(`packages/${name}`).peerDependencies ?? {});
  const names = [`@weppy/${name}`, ...peers.filter((peer) => peer in tarballs)];
  writeManifest(folder, {
    dependencies: Object.fromEntries(names.map((each) => [each, tarballs[each]])),
    devDependencies: { '@types/node': '^20.19.0' },
    overrides: tarballs,
  });
  await thisMachine()(folder, 'npm', 'install');

  addProgram(folder, name);
  await expect(run(folder, 'node', 'program.js')).resolves.toBe('');

  // Without skipLibCheck, so declarations that need an undeclared package fail here.
  writeFileSync(join(folder, 'types.ts'), `export * from '@weppy/${name}';`);
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--skipDefaultLibCheck'];
  await run(folder, join(root, 'node_modules/.bin/tsc'), ...flags, 'types.ts');
});
