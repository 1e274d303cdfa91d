import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDatabases, scratchFolder, startSmtp } from '@weppy/test-support';
import { expect, inject, it } from 'vitest';
import { packageNames, readManifest, root } from '../src/repository.js';
import { addProgram, writeManifest } from './install.js';
import { describeMachines } from './machines.js';

const overrides = inject('tarballs');
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** Each dependency at the lowest version that its range allows. */
function lowest(ranges) {
  const pin = (range) => {
    const [, alias = '', version] = /^(npm:.+@)?[~^](\d+\.\d+\.\d+)$/.exec(range) ?? [];
    expect(version, `the floor of ${range}`).toBeDefined();
    return alias + version;
  };
  return Object.fromEntries(Object.entries(ranges).map(([name, range]) => [name, pin(range)]));
}

// Another check keeps the root's lists equal to those of the packages.
const { dependencies, optionalDependencies, peerDependencies } = readManifest('.');
const floors = lowest({ ...dependencies, ...peerDependencies });

// The type checker reads the first, and a browser runs the second.
const notLoaded = ['@standard-schema/spec', 'swagger-ui-dist'];

describeMachines('every dependency at its lowest version', (machine) => {
  it('runs a new app, the command line and the databases', async (test) => {
    const [run, app, coverage] = [machine(), scratchFolder(), scratchFolder()];
    await run(app, 'node', join(root, 'packages/core/bin/weppy.js'), 'new', '.');
    const { tsx, ...tools } = lowest(readJson(app, 'package.json').devDependencies);
    expect(tsx).toBe(floors.tsx);
    writeManifest(app, {
      dependencies: { '@weppy/core': overrides['@weppy/core'], ...floors },
      optionalDependencies: lowest(optionalDependencies),
      devDependencies: tools,
      overrides,
    });
    await run(app, 'npm', 'install');
    const ownCopies = (name) => existsSync(join(app, 'node_modules/@weppy', name, 'node_modules'));
    expect(packageNames.filter(ownCopies)).toEqual([]);

    await run(app, 'npm', 'run', 'typecheck');
    expect(await run(app, 'npm', 'test')).toMatch(/pass 7\b/);

    const node = (...args) =>
      run(app, '/usr/bin/env', `NODE_V8_COVERAGE=${coverage}`, 'node', ...args);
    const program = (name, ...args) => {
      addProgram(app, name);
      return node('program.js', ...args);
    };
    expect(await node('node_modules/.bin/weppy', '--help')).toMatch(/routes +\w/);
    await program('dev');
    const smtp = await startSmtp();
    await program('core', smtp.url);
    expect(smtp.received).toMatchObject([{ subject: 'Café', recipients: ['ada@example.com'] }]);
    const urls = await scratchDatabases(test, ['sqlite', 'postgres', 'mysql', 'mysql9']);
    expect(await program('database', ...urls)).toBe('done\n');

    const loaded = readdirSync(coverage).flatMap((file) => readJson(coverage, file).result);
    const idle = Object.keys(floors).filter(
      (name) =>
        !notLoaded.includes(name) &&
        !loaded.some(({ url }) => url.includes(`${app}/node_modules/${name}/`)),
    );
    expect(idle, 'dependencies that no file in programs/ uses').toEqual([]);
  });
});
