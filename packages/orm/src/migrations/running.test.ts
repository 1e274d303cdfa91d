import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeEngines, scratchFolder } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { Database, MigrationError, Migrations } from '../index.js';
import { createProject } from './fixtures/project.js';

const create = (name) =>
  `m.createTable('${name}', { columns: { id: { type: 'int', autoIncrement: true }, word: { type: 'string' } } });`;
const drop = (name) => `m.dropTable('${name}');`;
const namesOf = (runs) => runs.map((run) => run.name);

describeEngines('running migrations', (engine) => {
  async function withThree() {
    const project = await createProject(engine);
    for (const [at, name] of ['a', 'b', 'c'].entries())
      project.write(`${at + 2}0_make_${name}`, create(name), drop(name));
    return project;
  }

  it('goes up and down to a target, and reports where it is', async () => {
    const { migrations, tables } = await withThree();
    expect(await migrations.status()).toEqual({
      applied: [],
      pending: ['20_make_a', '30_make_b', '40_make_c'],
      missing: [],
      unfinished: null,
    });
    expect(namesOf(await migrations.up({ to: 'make b' }))).toEqual(['20_make_a', '30_make_b']);
    expect(await migrations.history()).toEqual([
      { name: '20_make_a', appliedAt: expect.any(Date), missing: false },
      { name: '30_make_b', appliedAt: expect.any(Date), missing: false },
      { name: '40_make_c', appliedAt: null, missing: false },
    ]);
    await expect(migrations.down({ to: '40' })).rejects.toThrow('has not been applied');
    expect(namesOf(await migrations.up())).toEqual(['40_make_c']);
    expect(await migrations.up()).toEqual([]);
    expect(namesOf(await migrations.down({ to: '20' }))).toEqual(['40_make_c', '30_make_b']);
    expect(await tables()).toEqual(['a']);
    await migrations.up();
    expect(namesOf(await migrations.down())).toEqual(['40_make_c']);
    expect(namesOf(await migrations.down({ all: true }))).toEqual(['30_make_b', '20_make_a']);
    expect(await migrations.down()).toEqual([]);
    expect(await tables()).toEqual([]);
  });

  it('applies a merged file older than the last applied, and reverts it first', async () => {
    const { migrations, write, tables } = await withThree();
    await migrations.up();
    write('25_merged', create('merged'), drop('merged'));
    expect((await migrations.status()).pending).toEqual(['25_merged']);
    expect(namesOf(await migrations.up())).toEqual(['25_merged']);
    expect(await tables()).toContain('merged');
    expect(namesOf(await migrations.down({ steps: 2 }))).toEqual(['25_merged', '40_make_c']);
  });

  it('names an applied file that is gone, and will not revert past it', async () => {
    const { migrations, directory, tables } = await withThree();
    await migrations.up();
    rmSync(join(directory, '30_make_b.mjs'));
    expect((await migrations.status()).missing).toEqual(['30_make_b']);
    expect(await migrations.up()).toEqual([]);
    await expect(migrations.down({ all: true })).rejects.toThrow('30_make_b: its file is missing');
    expect(await tables()).toEqual(['a', 'b', 'c']);
  });

  it('shows in a dry run the very statements that it then runs, and changes nothing', async () => {
    const { migrations, write, tables } = await withThree();
    write(
      '50_alter',
      `m.alterColumn('a', 'word', { type: 'text', optional: true }); m.sql('delete from "b"');`,
    );
    const shown = await migrations.up({ dryRun: true });
    expect(shown[0].statements[0]).toMatch(/^create table .a./);
    expect(await tables()).toEqual([]);
    expect((await migrations.status()).applied).toEqual([]);
    expect((await migrations.up()).map((run) => run.statements)).toEqual(
      shown.map((run) => run.statements),
    );
    expect((await migrations.down({ steps: 2, dryRun: true }))[1].statements).toEqual([
      expect.stringMatching(/^drop table .c.$/),
    ]);
    expect(await tables()).toEqual(['a', 'b', 'c']);
  });

  it('marks files as applied without running them', async () => {
    const { migrations, tables } = await withThree();
    expect(await migrations.markApplied({ to: 'make_b' })).toEqual(['20_make_a', '30_make_b']);
    await migrations.up();
    expect(await tables()).toEqual(['c']);
    expect(await migrations.markApplied()).toEqual([]);
  });

  it('runs raw SQL and data steps in order, reporting each', async () => {
    const { db, directory, write, query } = await createProject(engine);
    write(
      '1_data',
      `${create('a')}
      m.sql(${JSON.stringify(`insert into "a" ("word") values ('back\\slash "quoted" it''s ?')`)});
      m.run(async (db, { engine, sql }) => { await db.insertInto('a').values({ word: sql\`lower(\${engine.toUpperCase()})\` }).execute(); });
      m.sql({ sqlite: null, postgres: null, mysql: null });
      m.sql('create table "raw" ("n" integer)');
      m.assume((m) => m.createTable('raw', { columns: { n: { type: 'int', optional: true } } }));
      m.renameColumn('raw', 'n', 'number');`,
    );
    const events = [];
    await new Migrations(db, { directory, onProgress: (event) => events.push(event) }).up();
    expect(await query('select word from a order by id')).toEqual([
      { word: 'back\\slash "quoted" it\'s ?' },
      { word: engine.name },
    ]);
    expect(await query('select "number" from "raw"')).toEqual([]);
    expect(events.map((event) => event.type)).toEqual(['start', ...Array(7).fill('step'), 'done']);
    expect(events[1]).toEqual({
      type: 'step',
      name: '1_data',
      direction: 'up',
      step: 1,
      steps: 7,
      description: 'create table a',
    });
  });

  it('runs a corrected file after its third step failed, repeating nothing', async () => {
    const { migrations, write, tables, query } = await createProject(engine);
    const first = `${create('a')} m.sql("insert into a (word) values ('once')");`;
    const insert = "await db.insertInto('a').values({ word: 'third' }).execute();";
    write('1_three', `${first} m.run(async (db) => { ${insert} throw new Error('oops'); });`);
    const error = await migrations.up().catch((it) => it);
    expect(error).toBeInstanceOf(MigrationError);
    expect(error.migration).toBe('1_three');
    expect(error.message).toContain('step 3 of 3 (run a data step): oops');
    expect(await tables()).toEqual(engine.name === 'mysql' ? ['a'] : []);
    expect(await migrations.status()).toMatchObject({
      applied: [],
      unfinished: engine.name === 'mysql' ? '1_three' : null,
    });

    write('1_three', `${first} m.run(async (db) => { ${insert} });`);
    await migrations.up();
    expect(await query('select word from a order by id')).toEqual([
      { word: 'once' },
      { word: 'third' },
    ]);
    expect(await migrations.status()).toMatchObject({ applied: ['1_three'], unfinished: null });
  });

  it('carries on after a unique index met duplicates and the data was corrected', async () => {
    const { migrations, write, query, columns } = await createProject(engine);
    write('1_a', `${create('a')} m.sql("insert into a (word) values ('x'), ('x')");`);
    write(
      '2_b',
      `m.addColumn('a', 'n', { type: 'int', fill: 4 }); m.addIndex('a', 'a_word', { columns: ['word'], unique: true });`,
    );
    await expect(migrations.up()).rejects.toThrow('add index a_word');
    expect(await columns('a')).toEqual(
      engine.name === 'mysql' ? ['id', 'n', 'word'] : ['id', 'word'],
    );
    await query('delete from a where id = 2');
    await migrations.up();
    expect(await query('select * from a')).toEqual([{ id: 1, word: 'x', n: 4 }]);
  });

  it('refuses a foreign key that existing rows break', async () => {
    const { migrations, write } = await createProject(engine);
    write('1_a', `${create('a')} ${create('b')} m.sql("insert into b (word) values ('x')");`);
    write(
      '2_b',
      `m.addColumn('b', 'a', { type: 'int', fill: 9 }); m.addForeignKey('b', { columns: ['a'], table: 'a', references: ['id'] });`,
    );
    await expect(migrations.up()).rejects.toThrow(/2_b failed.*(foreign key|no row of "a")/is);
    expect((await migrations.status()).pending).toEqual(['2_b']);
  });

  it('refuses a bookkeeping table of a later format', async () => {
    const { migrations, query } = await withThree();
    await migrations.up({ to: '20' });
    await query('update weppy_migrations set "format" = 2');
    await expect(migrations.up()).rejects.toThrow('upgrade @weppy/orm');
  });

  if (engine.name === 'mysql')
    it('notices when a step that ran was edited out, and can restart', async () => {
      const { migrations, write, query, tables } = await createProject(engine);
      write('1_half', `${create('a')} m.sql('nonsense');`);
      await expect(migrations.up()).rejects.toThrow('step 2 of 2');
      write('1_half', create('b'));
      await expect(migrations.up()).rejects.toThrow(
        /have run but are not in up\(\) of 1_half: create table a/,
      );
      await query('drop table a');
      await migrations.up({ restart: true });
      expect(await tables()).toEqual(['b']);
    });
});

it.each([
  ["m.createTable('a', { columns: { n: { type: 'integer' } } })", '"integer" is not a column type'],
  [
    "m.createTable('a', { columns: { n: { type: 'int', nullable: true } } })",
    'no option "nullable"',
  ],
  ["m.createTable('a', { columns: { n: { type: 'int', default: 'x' } } })", 'cannot hold "x"'],
  [`m.createTable('${'é'.repeat(32)}', { columns: { n: { type: 'int' } } })`, 'over 63 bytes'],
  ["m.dropTable('constructor')", 'no table "constructor"'],
  [`${create('a')} m.dropColumn('a', 'toString')`, 'no column "toString" among id, word'],
  ["m.sql({ postgres: 'select 1' })", 'no SQL for sqlite'],
  ['m.dropTables()', 'm.dropTables is not a function'],
  ['}}', 'Cannot read'],
])('names the mistake in %s', async (up, message) => {
  const directory = scratchFolder();
  writeFileSync(join(directory, '1_bad.mjs'), `export function up(m) { ${up} }`);
  const db = new Database('sqlite://:memory:');
  await expect(new Migrations(db, { directory }).up()).rejects.toThrow(message);
  await db.close();
});

it('refuses unknown options, targets, formats and endings, and a file without down', async () => {
  const directory = scratchFolder();
  const db = new Database('sqlite://:memory:');
  const migrations = new Migrations(db, { directory });
  expect(() => new Migrations(db, { folder: 'x' })).toThrow('no option "folder"');
  await expect(migrations.up({ dryrun: true })).rejects.toThrow('no option "dryrun"');
  await expect(migrations.down({ to: 'x' })).rejects.toThrow('no migration "x"');

  const first = await migrations.new('../Café au lait!');
  const second = await migrations.new('Café au lait');
  expect(first.name).toMatch(/^\d{14}_cafe_au_lait$/);
  expect(second.name > first.name).toBe(true);
  await expect(migrations.up({ to: 'cafe_au_lait' })).rejects.toThrow('give the whole name');
  expect(await migrations.up()).toHaveLength(2);

  writeFileSync(second.path, 'export function up() {}');
  await expect(migrations.down()).rejects.toThrow('exports no down(m)');
  writeFileSync(second.path, readFileSync(first.path, 'utf8').replace('format = 1', 'format = 2'));
  await expect(migrations.down()).rejects.toThrow('upgrade @weppy/orm');
  writeFileSync(join(directory, '3_typed.ts'), '');
  await expect(migrations.up()).rejects.toThrow('ends in .mjs');
  await db.close();
});
