import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { createProject } from '../../migrations/fixtures/project.js';

const handWritten = [
  `CREATE TABLE [parents] ( -- the comment has a , and a )
    [id] INTEGER PRIMARY KEY AUTOINCREMENT,
    \`name\` NVARCHAR(20) CONSTRAINT named NOT NULL ON CONFLICT IGNORE COLLATE NOCASE CHECK (name <> 'no, (never)') UNIQUE,
    boss INTEGER DEFAULT NULL REFERENCES parents (id) ON DELETE SET NULL NOT DEFERRABLE,
    loud TEXT GENERATED ALWAYS AS (upper(name)) STORED,
    "a ""note""" TEXT DEFAULT ('x' || 'y') /* , */,
    CONSTRAINT short CHECK (length(name) < 9) CHECK (id < 100))`,
  'create table children (id integer primary key, parent integer not null references parents on delete cascade)',
  'create table log (word text)',
  'create index by_length on parents (length(name)) where boss is not null',
  'create trigger logged after insert on parents begin insert into log values (new.name); end',
  "create trigger touch after insert on children begin update parents set boss = boss where id = new.parent; insert into log values ('child'); end",
  'create view names as select name from parents',
  "insert into parents (name, boss) values ('ann', null), ('bob', 1), ('gone', null)",
  'delete from parents where id = 3',
  'insert into children values (1, 1), (2, 2)',
  'delete from log',
];

describeEngines(
  'rebuilding a table',
  (engine) => {
    async function withHandWrittenTables() {
      const project = await createProject(engine);
      for (const sql of handWritten) await project.query(sql);
      project.write(
        '1_start',
        `m.createTable('parents', {
          columns: { id: { type: 'int', autoIncrement: true }, name: { type: 'string', length: 20 }, boss: { type: 'int', optional: true } },
          foreignKeys: [{ columns: ['boss'], table: 'parents', references: ['id'], onDelete: 'set null' }],
        });`,
      );
      await project.migrations.markApplied();
      return project;
    }

    it('keeps children, indexes, triggers, views, constraints and the id counter', async () => {
      const { write, migrations, query } = await withHandWrittenTables();
      write(
        '2_alter',
        "m.alterColumn('parents', 'name', { type: 'text' }); m.alterColumn('parents', 'boss', { type: 'bigint', optional: true, default: 1 });",
      );
      await migrations.up();

      expect(await query('select * from children')).toHaveLength(2);
      expect(await query('select * from log')).toEqual([]);
      expect(await query("select name from sqlite_master where name = 'by_length'")).toHaveLength(
        1,
      );
      for (const name of ['ANN', 'far too long'])
        await expect(query(`insert into parents (name) values ('${name}')`)).rejects.toThrow();
      await query("insert into parents (name) values ('cy')");
      await query('insert into children values (3, 4)');
      expect(await query('select * from parents where id > 2')).toEqual([
        { id: 4, name: 'cy', boss: 1, loud: 'CY', 'a "note"': 'xy' },
      ]);
      expect(await query('select word from log')).toEqual([{ word: 'cy' }, { word: 'child' }]);
      expect(await query('select * from names')).toHaveLength(3);

      await query('delete from parents where id = 1');
      expect(await query('select id from children')).toEqual([{ id: 2 }, { id: 3 }]);
      expect(await query('select distinct boss from parents')).toEqual([{ boss: null }]);
    });

    it('drops a foreign key that was declared on its column', async () => {
      const { write, migrations, query } = await withHandWrittenTables();
      write('2_drop', "m.dropForeignKey('parents', ['boss']);");
      await migrations.up();
      expect(await query("select * from pragma_foreign_key_list('parents')")).toEqual([]);
    });

    it('refuses to orphan rows, tolerates old orphans, and turns foreign keys back on', async () => {
      const { write, migrations, query } = await withHandWrittenTables();
      const alter = "m.alterColumn('parents', 'name', { type: 'text' });";
      write('2_alter', `${alter} m.sql('delete from parents where id = 2');`);
      await expect(migrations.up()).rejects.toThrow(
        '1 row(s) of "children" would refer to no row of "parents"',
      );
      await expect(query('insert into children values (9, 9)')).rejects.toThrow();

      for (const sql of [
        'pragma foreign_keys = off',
        'insert into children values (9, 9)',
        'pragma foreign_keys = on',
      ])
        await query(sql);
      write('2_alter', alter);
      write('3_delete', "m.sql('delete from parents where id = 2');");
      await migrations.up();
      expect(await query('select id from children')).toEqual([{ id: 1 }, { id: 9 }]);
    });
  },
  ['sqlite'],
);
