import { describeIf, scratchFolder } from '@weppy/test-support';
import { expect, inject, it } from 'vitest';
import { addProgram, run, writeManifest } from './install.js';
import { describeMachines, onNode20 } from './machines.js';

const overrides = inject('tarballs');

function ormAlone(others = {}) {
  const folder = scratchFolder();
  writeManifest(folder, {
    dependencies: { '@weppy/orm': overrides['@weppy/orm'], ...others },
    overrides,
    pnpm: { overrides, onlyBuiltDependencies: ['better-sqlite3'] },
  });
  addProgram(folder, 'orm');
  return folder;
}

describeMachines('the orm alone', (machine) => {
  it.each(['npm', 'pnpm'])('opens SQLite after an install with %s', async (manager) => {
    const [run, folder] = [machine(), ormAlone()];
    await run(folder, manager, 'install');
    await expect(run(folder, 'node', 'program.js')).resolves.toBe('');
  });
});

describeIf(onNode20, 'the orm on Node 20', 'needs Node 20', () => {
  it.each([
    ['was not built', {}, '--ignore-scripts', 'Could not locate the bindings file'],
    ['is version 13', { 'better-sqlite3': '13' }, '--omit=optional', 'needs Node 22'],
    ['is absent', {}, '--omit=optional', ''],
  ])('says what to install if better-sqlite3 %s', async (_, others, flag, cause) => {
    const folder = ormAlone(others);
    await run(folder, 'npm', 'install', flag);
    await expect(run(folder, 'node', 'program.js')).rejects.toThrow(
      new RegExp(`npm install better-sqlite3@12[^]*${cause}`),
    );
  });
});
