import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeTerminal } from './fixtures/terminal.js';
import { blog, packages, project, workspace } from './fixtures/workspace.js';

const site = `import { App } from '@weppy/app';
export const app: App = new App();
setInterval(() => {}, 1000);
app.get('/post/<int:id>', { name: 'post' }, () => 'post');
app.module('admin', { prefix: '/admin' }).route('/users', { name: 'users' }, () => 'users');
app.events.bind('shutdown', () => console.error('shut down'));
app.command('greet', {
  description: 'Say hello',
  args: { who: { type: 'positional', required: true }, loudly: { type: 'boolean', alias: 'a' } },
}, ({ args, rest }) => console.log(JSON.stringify([args, rest, process.env.ONE, process.env.TWO])));
app.command('fail', () => { throw new Error('no luck'); });
app.command('three', () => { process.exitCode = 3; });
`;

describe('weppy', () => {
  it('has help and a version without an app', async () => {
    const { weppy } = workspace();
    const [help, nested, version] = await Promise.all([
      weppy(),
      weppy('help', 'migrations', 'up'),
      weppy('--version'),
    ]);
    expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining('new|dev|serve') });
    expect(help.stdout).not.toContain('\u001b');
    expect(nested.stdout).toMatch(/weppy migrations up \[OPTIONS\][\s\S]*--dry-run/);
    const manifest = JSON.parse(readFileSync(join(packages, 'cli/package.json'), 'utf8'));
    expect(version.stdout).toBe(`${manifest.version}\n`);
  });

  it.each([
    ['migration', 2, 'Unknown command "migration". Did you mean "migrations"? See "weppy --help".'],
    ['migrations constructor', 2, 'Unknown command "constructor".'],
    ['serve --prot 1', 2, 'Unknown flag --prot. Did you mean "--port"? See "weppy serve --help".'],
    ['serve --workers 0', 2, '--workers takes a whole number from 1'],
    ['routes', 1, 'There is no app.ts or src/app.ts in'],
    ['dev --app main.ts', 1, '--app names main.ts, but there is no such file'],
    ['routes --env .env.prod', 1, '--env names .env.prod, but there is no such file.'],
  ])('answers "%s" with %i and the fix', async (line, code, message) => {
    const result = await workspace().weppy(...line.split(' '));
    expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toContain('    at ');
  });

  it('says what is wrong with an entry file', async () => {
    const { weppy } = project({
      'empty.js': 'export const other = 1;',
      'broken.ts': 'const = 1;',
      'old/package.json': '{}',
      'old/app.ts': site,
    });
    const [empty, broken, old] = await Promise.all(
      ['empty', 'broken.ts', 'old'].map((file) => weppy('routes', '-a', file)),
    );
    expect(empty.stderr).toContain('empty.js does not export "app". It needs: export const app =');
    expect(broken).toMatchObject({ code: 1, stderr: expect.stringContaining('broken.ts:1:6') });
    expect(old.stderr).toContain('Put "type": "module" in old/package.json');
  });

  it('lists routes, and ends although the app keeps a timer', async () => {
    const { weppy } = project({ 'src/app.ts': site });
    const [table, json] = await Promise.all([weppy('routes'), weppy('routes', 'ADMIN', '--json')]);
    expect(table.stdout).toMatch(/^Methods +Path +Name\n/);
    expect(table.stdout).toMatch(/^GET +\/post\/<int:id> +post$/m);
    expect(JSON.parse(json.stdout)).toEqual([
      { methods: ['GET', 'POST'], path: '/admin/users', name: 'admin.users', hostname: null },
    ]);
  });

  it("runs an app's commands, with .env beneath the real environment", async () => {
    const { weppy, start } = project({
      'site.ts': site,
      '.env': '\ufeffONE="a b"\r\nTWO=file\r\n',
    });
    const own = (...args) => weppy('--app', 'site.ts', ...args);
    expect(
      await start(['greet', 'Ann', 'x', '-a', '--app=site.ts'], { TWO: 'real' }).result(),
    ).toEqual({
      code: 0,
      stdout: '[{"loudly":true,"who":"Ann"},["x"],"a b","real"]\n',
      stderr: 'shut down\n',
    });
    const [help, missing, fail, three] = await Promise.all([
      own('-h'),
      own('greet'),
      own('fail'),
      own('three'),
    ]);
    expect(help.stdout).toMatch(/greet +Say hello/);
    expect(missing).toMatchObject({ code: 2, stderr: expect.stringContaining('Missing <who>.') });
    expect(fail).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/no luck\n.*site\.ts:11/),
    });
    expect(three.code).toBe(3);
  });

  it("migrates with the app's copy of the ORM when that is another one", async () => {
    const app = workspace({
      'package.json': '{"type":"module"}',
      'app.ts': blog('title: Field.string()'),
    });
    const copy = join(app.folder, 'copy');
    mkdirSync(copy);
    for (const part of ['src', 'package.json']) {
      cpSync(join(packages, 'orm', part), join(copy, part), { recursive: true });
    }
    symlinkSync(join(packages, 'orm/node_modules'), join(copy, 'node_modules'));
    app.link('@weppy/app').link('@weppy/orm', copy);
    expect(await app.weppy('migrations', 'status')).toMatchObject({ code: 0, stderr: '' });
  });
});

const posts = { 'app.ts': blog('title: Field.string()', 'await db.createTables();') };

describe('weppy shell', () => {
  it('runs a script from a flag or a pipe', async () => {
    const { weppy, start } = project(posts);
    const piped =
      "await Post.create({ title: 'One' })\nconst post = await Post.first()\npost.title\n";
    expect(await start(['shell']).result(piped)).toEqual({ code: 0, stdout: 'One\n', stderr: '' });
    expect(await weppy('shell', '-e', 'await Nope.first()')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Nope is not defined'),
    });
  });
});

describeTerminal('weppy shell on a terminal', () => {
  it('awaits, outlives an error, and leaves on Ctrl-D', async () => {
    const run = project(posts).terminal('shell');
    await run.until(/Loaded: .*Post[\s\S]*weppy> /);
    run.child.stdin.write(
      "const { row } = await Post.create({ title: 'ab' }); row.title.toUpperCase()\r",
    );
    await run.until(/'AB'\s+weppy> /);
    run.child.stdin.write('await Post.get(undefined)\r');
    await run.until(/Uncaught[\s\S]*weppy> /);
    run.child.stdin.write('(await Post.all().count()) + 4000\r');
    await run.until(/4001\s+weppy> /);
    run.child.stdin.write('\u0004');
    expect(await run.ended).toBe(0);
  });
});
