import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { TestClient } from '@weppy/app';
import { describe, expect, it, onTestFinished } from 'vitest';
import { launch, packages, workspace } from '../fixtures/workspace.js';
import { ownVersion } from '../package-files.js';
import { packageName } from './app-manifest.js';
import { weppyDependency } from './dependency.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const manifest = (contents) => ({ 'package.json': JSON.stringify(contents) });

/** A new app, with this workspace's packages in place of an install. */
async function installedApp() {
  const app = workspace();
  expect(await app.weppy('new', '.')).toMatchObject({ code: 0, stderr: '' });
  app.link('@weppy/core').link('.bin/weppy', join(packages, 'core/bin/weppy.js'));
  for (const name of ['tsx', 'typescript', '@types/node']) {
    app.link(name, join(packages, '../node_modules', name));
  }
  app.link('.bin/tsx', '../tsx/dist/cli.mjs').link('.bin/tsc', '../typescript/bin/tsc');
  return app;
}

describe('weppy new', () => {
  it('writes an app with a secret of its own, which Git ignores', async () => {
    const { weppy, folder } = workspace();
    const [made] = await Promise.all([
      weppy('new', 'Mon Café'),
      weppy('new', 'a/b', '--from', './core.tgz'),
    ]);
    expect(made).toMatchObject({ code: 0, stdout: expect.stringContaining('cd "Mon Café"') });
    const [one, two] = [join(folder, 'Mon Café'), join(folder, 'a/b')];
    expect(JSON.parse(read(one, 'package.json'))).toMatchObject({
      name: 'mon-cafe',
      type: 'module',
    });
    expect(JSON.parse(read(two, 'package.json')).dependencies).toEqual({
      '@weppy/core': 'file:../../core.tgz',
    });
    const secrets = [one, two].map((app) => /^SECRET=(.{43})$/m.exec(read(app, '.env'))[1]);
    expect(secrets[0]).not.toBe(secrets[1]);
    expect(statSync(join(one, '.env')).mode & 0o077).toBe(0);
    expect(read(one, '.gitignore').split('\n')).toContain('.env');
    expect(read(one, '.env.example')).toMatch(/^SECRET=$/m);
    expect(read(one, 'README.md')).toMatch(/^# mon-cafe\n/);
  });

  it('fills a folder that holds only an install, and refuses any other', async () => {
    const dependencies = { '@weppy/core': 'git+file:///clone#main', pg: '^8.0.0' };
    const scripts = { test: 'echo "Error: no test specified" && exit 1', lint: 'biome check' };
    const { weppy, folder } = workspace({
      ...manifest({ name: 'mine', type: 'commonjs', dependencies, scripts }),
      'package-lock.json': '{}',
      'node_modules/.package-lock.json': '{}',
    });
    expect((await weppy('new', '.')).code).toBe(0);
    expect(JSON.parse(read(folder, 'package.json'))).toMatchObject({
      name: 'mine',
      type: 'module',
      dependencies,
      scripts: { lint: 'biome check', test: expect.stringContaining('--test') },
    });
    const secret = read(folder, '.env');
    expect(await weppy('new', '.')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Choose a new or empty folder'),
    });
    expect(read(folder, '.env')).toBe(secret);
    expect(existsSync(join(folder, '_gitignore'))).toBe(false);
  });

  it.each([
    ['git+https://example.com/weppy.git#v1', 'git+https://example.com/weppy.git#v1'],
    ['owner/weppy', 'owner/weppy'],
    ['https://example.com/core.tgz', 'https://example.com/core.tgz'],
    ['file:/packs/core.tgz', 'file:/packs/core.tgz'],
    ['file:../packs/core.tgz', 'file:../../packs/core.tgz'],
    ['git+file:../clone', 'git+file:../../clone'],
    ['^0.0.1', `^${ownVersion()}`],
  ])('passes on the specifier %s', (specifier, expected) => {
    const { folder } = workspace(manifest({ devDependencies: { '@weppy/core': specifier } }));
    expect(weppyDependency(join(folder, 'app'))).toEqual({
      dependencies: { '@weppy/core': expected },
    });
  });

  it('passes on the tarballs of the other packages', () => {
    const dependencies = { '@weppy/core': 'file:core.tgz', '@weppy/app': 'file:app.tgz', pg: '8' };
    const { folder } = workspace(
      manifest({ dependencies, overrides: { '@weppy/orm': 'file:orm.tgz' } }),
    );
    expect(weppyDependency(join(folder, 'app'))).toEqual({
      dependencies: { '@weppy/core': 'file:../core.tgz', '@weppy/app': 'file:../app.tgz' },
      overrides: { '@weppy/orm': 'file:../orm.tgz' },
    });
  });

  it('passes on the specifier that npx was given', () => {
    const program = 'node_modules/weppy/dist/weppy.js';
    const dependencies = { weppy: 'git+file:///clone' };
    const cache = workspace({ ...manifest({ dependencies }), [program]: '' });
    const { argv } = process;
    process.argv = [argv[0], join(cache.folder, program)];
    onTestFinished(() => {
      process.argv = argv;
    });
    expect(weppyDependency(workspace().folder)).toEqual({
      dependencies: { '@weppy/core': 'git+file:///clone' },
    });
  });

  it('names any folder in a way that npm and a page accept', () => {
    expect(['_My App!', '日本', "<a href='x'>"].map(packageName)).toEqual([
      'my-app',
      'app',
      'a-href-x',
    ]);
  });
});

describe('a new app', () => {
  const source = { NODE_OPTIONS: '--conditions=weppy-source' };

  it('passes its tests, which keep its migration in step with its models', async () => {
    const { folder } = await installedApp();
    const { code, stdout, stderr } = await launch(folder, 'npm', ['test'], source).result();
    expect(code, stdout + stderr).toBe(0);
    expect(stdout).toMatch(/pass 7\b/);
  }, 180_000);

  it('passes the type checker', async () => {
    const { folder } = await installedApp();
    // Here tsc reads weppy's own source too, which Node never has to strip.
    const flags = ['--customConditions', 'weppy-source', '--erasableSyntaxOnly', 'false'];
    const args = ['run', 'typecheck', '--', ...flags];
    const { code, stdout } = await launch(folder, 'npm', args).result();
    expect(code, stdout).toBe(0);
  }, 300_000);

  it('migrates and serves its page, its API and their documentation', async () => {
    const run = (await installedApp()).start(['serve', '--migrate', '--port', '0']);
    const url = await run.url();
    for (const [path, text] of [
      ['/', 'Your app is running'],
      ['/account/register', 'password2'],
      ['/api/notes', '"data":[]'],
      ['/openapi.json', '/api/notes/{id}'],
      ['/docs', 'swagger-ui'],
    ]) {
      expect(await (await fetch(url + path)).text()).toContain(text);
    }
    expect(run.stderr).toBe('');
    expect(run.output).not.toMatch(/REST .* is open/);
  }, 180_000);

  it("keeps accounts private when its README's recipe for an API is applied to users", async () => {
    const app = await installedApp();
    const [recipe] = /restModule\(api, Link.*/.exec(read(app.folder, 'README.md'));
    app.write({ 'app.ts': read(app.folder, 'app.ts') + recipe.replace('Link', 'User') });
    const run = app.start(['serve', '--migrate', '--port', '0']);
    const url = await run.url();
    const [ann, eve] = [new TestClient(url), new TestClient(url)];
    const password = 'a long enough password';
    const form = { password, password2: password, firstName: 'A', lastName: 'B' };
    await ann.post('/account/register', { form: { ...form, email: 'ann@example.com' } });
    await eve.post('/account/register', { form: { ...form, email: 'eve@example.com' } });
    expect((await eve.get('/api/users')).json().data).toMatchObject([{ email: 'eve@example.com' }]);
    const json = { password: 'another long password' };
    expect((await eve.patch('/api/users/1', { json })).status).toBe(404);
    expect((await eve.patch('/api/users/2', { json })).status).toBe(403);
    expect(run.output).not.toMatch(/REST .* is open/);
  }, 180_000);
});
