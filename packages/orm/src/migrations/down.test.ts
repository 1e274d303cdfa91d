import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { Field, MigrationDataLossError } from '../index.js';
import { createProject, table } from './fixtures/project.js';

const create = (name) => `m.createTable('${name}', { columns: { n: { type: 'int' } } });`;
const targetsOf = (error) => {
  expect(error).toBeInstanceOf(MigrationDataLossError);
  return error.losses.map((loss) => loss.target);
};

describeEngines('going down', (engine) => {
  /** A marked file for a table that was there, then one that ran; both tables have a row. */
  async function adopted() {
    const project = await createProject(engine);
    await project.query('create table old (n integer not null)');
    project.write('1_adopt', create('old'), "m.dropTable('old');");
    await project.migrations.markApplied();
    project.write('2_make', create('made'), "m.dropTable('made');");
    await project.migrations.up();
    for (const name of ['old', 'made']) await project.query(`insert into ${name} values (1)`);
    return project;
  }

  it('only unmarks a marked file, unless told to drop', async () => {
    const { migrations, tables } = await adopted();
    for (const dryRun of [true, false]) {
      expect(await migrations.down({ all: true, allowDrop: true, dryRun })).toMatchObject([
        { name: '2_make', statements: [expect.stringContaining('drop table')] },
        { name: '1_adopt', statements: [], unmarked: true },
      ]);
    }
    expect(await tables()).toEqual(['old']);
    expect(await migrations.markApplied({ to: '1' })).toEqual(['1_adopt']);
    await migrations.down({ dropMarked: true });
    expect(await tables()).toEqual([]);
  });

  it('doubts a file of unknown origin whose table it did not make', async () => {
    const { migrations, tables, query } = await adopted();
    await query('alter table weppy_migrations drop column origin');
    expect(await migrations.down({ all: true }).catch(targetsOf)).toEqual(['old']);
    expect(await tables()).toEqual(['made', 'old']);
    await migrations.down();
    await migrations.up();
    await migrations.down();
    await expect(migrations.down()).rejects.toThrow(/may only have been marked.*unmark: true/s);
    await migrations.down({ unmark: true });
    expect(await query('select n from old')).toEqual([{ n: 1 }]);
    expect((await migrations.status()).applied).toEqual([]);
  });

  it('names the data at stake under its present names, before anything runs', async () => {
    const { migrations, tables, write, query } = await createProject(engine);
    write('1_a', create('a') + create('empty'), "m.dropTable('a'); m.dropTable('empty');");
    write(
      '2_columns',
      "for (const name of ['x', 'blank']) m.addColumn('a', name, { type: 'int', optional: true });",
      "for (const name of ['x', 'blank']) m.dropColumn('a', name);",
    );
    write(
      '3_rename',
      "m.renameColumn('a', 'x', 'y'); m.renameTable('a', 'b');",
      "m.renameTable('b', 'a'); m.renameColumn('a', 'y', 'x');",
    );
    await migrations.up();
    await query('insert into b (n, y) values (1, 2)');
    const down = (allowDrop) => migrations.down({ all: true, allowDrop });
    expect(await down(false).catch(targetsOf)).toEqual(['b.y', 'b']);
    expect(await down(['b.y']).catch(targetsOf)).toEqual(['b']);
    await expect(down('b')).rejects.toThrow('allowDrop is true, false or a list');
    expect(await tables()).toEqual(['b', 'empty']);
    expect(await down(['b'])).toHaveLength(3);
  });

  it('never takes a table of createTables for one that a migration made', async () => {
    const project = await createProject(engine);
    const migrations = await project.use(table('a', {}), table('b', { n: Field.int() }));
    await project.db.createTables();
    await project.query('drop table a');
    await migrations.generate('first');
    await expect(migrations.up()).rejects.toThrow(/exists already.*Nothing was changed/);
    expect(await migrations.down()).toEqual([]);
    expect(await project.tables()).toEqual(['b']);
  });
});
