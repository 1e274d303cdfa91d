import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { createProject } from '../../../migrations/fixtures/project.js';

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
        await expect(query(`insert into parents (name) values ('${name}')`)).rejects.toThrow(
          /unique|check/i,
        );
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

    it('keeps declared types, defaults, rowids, microseconds and a key that numbers rows', async () => {
      const { write, migrations, query } = await createProject(engine);
      await query(
        'create table a (id INTEGER, at DATETIME not null default current_timestamp, n TINYINT default 5, twice INT as (n * 2), constraint pk primary key (id))',
      );
      await query('create table b (at DATETIME)');
      await query("insert into b (rowid, at) values (7, '2020-01-01 00:00:00.000123')");
      write(
        '1_start',
        `m.createTable('a', { columns: { id: { type: 'int' }, at: { type: 'datetime' }, n: { type: 'int', default: 0 }, twice: { type: 'int' } }, primaryKey: ['id'] });
        m.createTable('b', { columns: { at: { type: 'datetime', optional: true } } });`,
      );
      await migrations.markApplied();
      write('2_alter', "m.alterColumn('b', 'at', { type: 'date', optional: true });");
      await expect(migrations.up()).rejects.toThrow('would be lost');
      write(
        '2_alter',
        `m.alterColumn('a', 'id', { type: 'bigint' });
        m.alterColumn('a', 'at', { type: 'datetime', optional: true });
        m.alterColumn('a', 'n', { type: 'bigint', default: 0 });
        m.alterColumn('a', 'twice', { type: 'bigint' });
        m.alterColumn('b', 'at', { type: 'text', optional: true });`,
      );
      await migrations.up();
      await query('insert into a default values');
      expect(await query('select * from a')).toEqual([
        { id: 1, at: expect.any(String), n: 5, twice: 10 },
      ]);
      expect(await query("select type from pragma_table_info('a') where name = 'at'")).toEqual([
        { type: 'DATETIME' },
      ]);
      expect(await query('select rowid, at from b')).toEqual([
        { rowid: 7, at: '2020-01-01 00:00:00.000123' },
      ]);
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
      await expect(query('insert into children values (9, 9)')).rejects.toThrow(/foreign key/i);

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
