import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { packageNames, readManifest, root } from '../src/repository.js';
import { npmInstall, packAll, run, writeManifest } from './install.js';

const packed = mkdtempSync(join(tmpdir(), 'weppy-tarballs-'));
let tarballs = {};

beforeAll(async () => {
  tarballs = await packAll(packed);
});
afterAll(() => rmSync(packed, { recursive: true }));

it.each(packageNames)('%s passes publint and ships what it should', async (name) => {
  const file = tarballs[`@weppy/${name}`].slice('file:'.length);
  const tarball = new Uint8Array(readFileSync(file)).buffer;
  expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);

  const files = (await run(packed, 'tar', 'tf', file)).split('\n');
  for (const wanted of ['README.md', 'LICENSE', 'dist/index.d.ts', 'dist/index.js.map']) {
    expect(files).toContain(`package/${wanted}`);
  }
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
  await npmInstall(folder);

  copyFileSync(join(import.meta.dirname, `programs/${name}.js`), join(folder, 'program.js'));
  await expect(run(folder, 'node', 'program.js')).resolves.toBe('');

  // Without skipLibCheck, so declarations that need an undeclared package fail here.
  writeFileSync(join(folder, 'types.ts'), `export * from '@weppy/${name}';`);
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--skipDefaultLibCheck'];
  await run(folder, join(root, 'node_modules/.bin/tsc'), ...flags, 'types.ts');
});

it('runs an app made by `weppy new` on the umbrella', async () => {
  const folder = scratchFolder();
  const dependencies = { '@weppy/core': tarballs['@weppy/core'] };
  writeManifest(folder, { dependencies, overrides: tarballs });
  await npmInstall(folder);
  await run(folder, 'npx', '--no', 'weppy', 'new', 'notes');

  const app = join(folder, 'notes');
  writeManifest(app, { overrides: tarballs });
  await npmInstall(app);
  await run(app, 'npm', 'run', 'typecheck');
  await run(app, 'npm', 'test');
  await run(app, 'npx', '--no', 'weppy', 'migrations', 'up');
  expect(await run(app, 'npx', '--no', 'weppy', 'routes')).toContain('/account/login');
});
