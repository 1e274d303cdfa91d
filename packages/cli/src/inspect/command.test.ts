import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Database } from '@weppy/orm';
import { expect, it } from 'vitest';
import { describeTerminal } from '../fixtures/terminal.js';
import { blog, launch, packages, project, workspace } from '../fixtures/workspace.js';

const url = 'sqlite://shop.db';
const app = `import { Database } from '@weppy/orm';
import { models } from './models.ts';
export const db = new Database('${url}', { models });`;

async function run({ folder }, ...statements) {
  const db = new Database(`sqlite://${join(folder, 'shop.db')}`);
  for (const sql of statements)
    await db.kysely.executeQuery({ sql, parameters: [], query: { kind: 'RawNode' } });
  await db.close();
}

async function shop(place = project({})) {
  await run(
    place,
    'create table stores (id integer primary key, manager_id integer unique references staff)',
    `create table staff (id integer primary key, store_id integer not null references stores,
      password text, rank text not null default 'low' check (rank in ('low', 'high')))`,
    'create table badges (id integer primary key references staff, "class" text)',
    'create view heads as select id, rank from staff',
    'create table schema_migrations (version text)',
  );
  return place;
}

const textOf = ({ folder }, path) => readFileSync(join(folder, path), 'utf8');

it('writes models that compile, then a baseline, and finds drift', async () => {
  const place = await shop(project({ 'app.ts': app }));
  const { code, stdout } = await place.weppy('inspect', url, '--out', 'models.ts', '--baseline');
  expect(code).toBe(0);
  expect(stdout.split('\n')).toEqual([
    'Wrote models.ts.',
    "Skipped schema_migrations: a tool's bookkeeping.",
    'Hidden from forms and APIs, as they look like secrets: Staff.password.',
    expect.stringMatching(/^Wrote migrations.*"weppy migrations mark"/),
    'Mapped 3 tables and 1 view (10 of 10 columns, 3 references), skipped 1, and checked 0 sample rows.',
    '',
  ]);
  place.link('@types/node', join(packages, '../node_modules/@types/node')).write({
    'tsconfig.json': JSON.stringify({
      extends: join(packages, '../tsconfig.base.json'),
      files: ['use.ts'],
    }),
    'use.ts': `import { Store } from './models.js';
      const store = await Store.get(1, { include: ['manager.store'] });
      export const rank: 'low' | 'high' | undefined = store?.manager?.rank;
      // @ts-expect-error
      export const wrong: number | undefined = store?.manager?.rank;`,
  });
  const tsc = join(packages, '../node_modules/typescript/bin/tsc');
  expect(await launch(place.folder, process.execPath, [tsc]).result()).toMatchObject({
    code: 0,
    stdout: '',
  });

  expect(await place.weppy('inspect', '--check')).toMatchObject({ code: 0 });
  await run(place, 'alter table badges drop column "class"');
  const drifted = await place.weppy('inspect', '--check');
  expect(drifted.code).toBe(1);
  expect(drifted.stdout).toMatch(/class.*\n.*found 1 difference\./);
}, 180_000);

it('replaces a file that it wrote, and never one that was edited', async () => {
  const place = await shop();
  const inspect = (...more) => place.weppy('inspect', url, '--out', 'src/models.ts', ...more);
  expect((await inspect('--tables', 'stores,badges')).stdout).toContain('again with --baseline');
  expect(textOf(place, 'src/models.ts')).not.toContain('class Staff');
  await inspect();
  expect(textOf(place, 'src/models.ts')).toContain('class Staff');
  appendFileSync(join(place.folder, 'src/models.ts'), '// mine\n');
  const edited = textOf(place, 'src/models.ts');
  expect(await inspect()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not overwritten'),
  });
  expect(textOf(place, 'src/models.ts')).toBe(edited);
  expect(readdirSync(join(place.folder, 'src'))).toEqual(['models.ts']);
});

it('needs no project, and prints the models of DATABASE_URL when it is given no file', async () => {
  const place = await shop(workspace({ '.env': `DATABASE_URL=${url}` }));
  const { stdout, stderr } = await place.weppy('inspect', '--exclude', 'h*');
  expect(stdout).toMatch(/^import .* from '@weppy\/core';.*models = \[Badge, Staff, Store\];\n$/s);
  expect(stderr).toContain('Mapped 3 tables');
});

it("gives way to an app's own command of that name", async () => {
  const own = "app.command('inspect', { description: 'Mine' }, () => console.log('mine'));";
  const place = project({ 'app.ts': blog('', own) });
  expect(await place.weppy('inspect')).toMatchObject({ code: 0, stdout: 'mine\n' });
});

it('says why it cannot connect, and never repeats a password', async () => {
  const server = createServer((socket) => socket.destroy());
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const remote = `postgres://ann:hunter2@127.0.0.1:${server.address().port}/shop`;
  const place = workspace();
  const [refused, surplus] = await Promise.all([
    place.weppy('inspect', remote, '--out', 'models.ts'),
    place.weppy('inspect', url, remote),
  ]).finally(() => server.close());
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Error: Cannot connect to PostgreSQL.*\n$/),
  });
  expect(surplus.code).toBe(2);
  expect(refused.stderr + surplus.stderr).not.toContain('hunter2');
  expect(readdirSync(place.folder)).toEqual([]);
});

describeTerminal('at a terminal', () => {
  it('offers a baseline', async () => {
    const place = await shop();
    const session = place.terminal('inspect', url, '--out', 'models.ts');
    await session.until(/Write a baseline migration.*\[y\/N\]/);
    session.child.stdin.write('y\n');
    expect(await session.ended).toBe(0);
    expect(existsSync(join(place.folder, 'migrations'))).toBe(true);
  });
});
