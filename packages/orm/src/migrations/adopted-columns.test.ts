import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { createProject } from './fixtures/project.js';

const [int, bigint, text, datetime] = ['int', 'bigint', 'text', 'datetime'].map((type) => ({
  type,
}));
const string = (length = 20) => ({ type: 'string', length });
const decimal = (precision) => ({ type: 'decimal', precision, scale: 2 });

/** Makes the table `t` by hand from `name: [SQL, description]`, and marks a file that describes it. */
async function adopt(engine, columns, before = []) {
  const project = await createProject(engine);
  const entries = Object.entries(columns);
  for (const sql of before) await project.query(sql);
  const options = engine.name === 'mysql' ? 'character set utf8mb4' : '';
  await project.query(
    `create table t (${entries.map(([name, [sql]]) => `${name} ${sql}`)}) ${options}`,
  );
  const described = Object.fromEntries(entries.map(([name, [, it]]) => [name, it]));
  project.write('1_adopt', `m.createTable('t', ${JSON.stringify({ columns: described })});`);
  await project.migrations.markApplied();
  const steps = (changes) =>
    Object.entries(changes)
      .map(([name, it]) => `m.alterColumn('t', '${name}', ${JSON.stringify(it)});`)
      .join('\n');
  const alter = (changes) => {
    const back = Object.fromEntries(Object.keys(changes).map((name) => [name, described[name]]));
    project.write('2_alter', steps(changes), steps(back));
    return project.migrations.up();
  };
  const optional = (names) =>
    Object.fromEntries(names.map((name) => [name, { ...described[name], optional: true }]));
  return { ...project, alter, optional };
}

describeEngines(
  'altering an adopted column',
  (engine) => {
    const mysql = engine.name === 'mysql';

    it('refuses a type that would round what the real one holds, or replace a richer one', async () => {
      const { alter, query } = await adopt(engine, {
        price: ['decimal(10, 4) not null', decimal(10)],
        at: [mysql ? 'datetime(6)' : 'timestamptz', datetime],
        kind: [mysql ? "enum('a', 'b')" : 'uuid', string()],
      });
      await query('insert into t (price) values (1.2345)');
      await expect(alter({ price: decimal(12) })).rejects.toThrow('would be lost');
      for (const name of ['at', 'kind'])
        await expect(alter({ [name]: text })).rejects.toThrow(
          /in the database.*m\.assume.*Nothing was changed/,
        );
    });

    if (!mysql) {
      it('keeps types, defaults, collations and sequences', async () => {
        const { alter, query, optional } = await adopt(engine, {
          id: ['serial primary key', int],
          at: [
            "timestamp(6) not null default '2020-01-01 00:00:00.000123'",
            { ...datetime, default: '2000-01-01' },
          ],
          name: [
            `varchar(20) collate "C" not null default 'live' check (name <> '')`,
            { ...string(), default: 'x' },
          ],
        });
        const read = () =>
          query(
            `select column_name, data_type, character_maximum_length as length, column_default, collation_name, is_nullable
             from information_schema.columns where table_name = 't' order by 1`,
          );
        const [at, id, name] = await read();
        await alter({ ...optional(['at']), name: { ...string(30), default: 'x' }, id: bigint });
        expect(await read()).toEqual([
          { ...at, is_nullable: 'YES' },
          { ...id, data_type: 'bigint' },
          { ...name, length: 30 },
        ]);
        await query("select setval('t_id_seq', 3000000000)");
        await expect(query("insert into t (name) values ('')")).rejects.toThrow('t_name_check');
      });
      return;
    }

    const show = async (query) => (await query('show create table t'))[0]['Create Table'];

    it('changes nothing but what differs, up and down', async () => {
      const maria = await engine.isMariaDb();
      const columns = {
        at: [
          'datetime(6) not null default current_timestamp(6) on update current_timestamp(6)',
          datetime,
        ],
        n: [
          "smallint unsigned not null default 7 comment 'it''s NOT NULL, \\\\ DEFAULT (' check (n < 99)",
          { ...int, default: 1 },
        ],
        padded: ['int(5) zerofill not null default 1', int],
        kind: ["enum('a b', 'NULL', 'it''s') not null default 'NULL'", string()],
        latin: [
          "varchar(20) character set latin1 collate latin1_german1_ci not null default 'é'",
          string(),
        ],
        face: ["varchar(20) not null default '😀?'", string()],
        raw: ["varbinary(4) not null default x'ff00'", { type: 'blob' }],
        ratio: ['float not null default 1.25', { type: 'float' }],
        day: ['date not null default (curdate() + interval 1 day)', { type: 'date' }],
        doc: ["json not null default ('[]')", { type: 'json' }],
        hidden: ['int not null default 3 invisible', int],
        twice: [`int as (n * 2) stored ${maria ? '' : 'not null'}`, int],
        spot: [
          `point not null ${maria ? '' : 'srid 0'} default (point(1, 2))`,
          { type: 'geometry' },
        ],
      };
      if (maria) delete columns.twice;
      const { alter, query, optional, migrations } = await adopt(engine, columns);
      await query("insert into t (at) values ('2020-01-01 00:00:00.000123')");
      const read = () =>
        query('select cast(at as char) as at, hex(face), hex(raw), ratio + 0e0 from t');
      const [table, [row]] = [await show(query), await read()];

      await alter(optional(Object.keys(columns)));
      expect(await show(query)).toBe(table.replace(/ NOT NULL(?!,.*\(')/g, ''));
      await query("insert into t (at) values ('2020-01-01 00:00:00.000123')");
      expect(await read()).toEqual([row, row]);
      await migrations.down();
      expect(await show(query)).toBe(table);
    });

    it('keeps the rest of a column through a rename, a new type and a fill, as a dry run shows', async () => {
      const { write, query, migrations } = await adopt(engine, {
        id: ["int unsigned not null auto_increment primary key comment 'key'", int],
        name: [
          "varchar(20) character set latin1 default 'x' comment 'who'",
          { ...string(), optional: true },
        ],
        twice: ['int as (length(name) * 2) virtual', { ...int, optional: true }],
        n: ['int unsigned not null default 4', int],
        at: ['timestamp(6) null on update current_timestamp(6)', { ...datetime, optional: true }],
      });
      await query('insert into t (name) values (null)');
      write(
        '2_alter',
        `m.alterColumn('t', 'id', { type: 'bigint' });
        m.alterColumn('t', 'twice', { type: 'bigint', optional: true });
        m.alterColumn('t', 'name', { type: 'string', length: 30, fill: 'y' });
        m.renameColumn('t', 'n', 'k');
        m.alterColumn('t', 'k', { type: 'bigint' });
        m.alterColumn('t', 'k', { type: 'bigint', optional: true });`,
      );
      const [shown] = await migrations.up({ dryRun: true });
      expect((await migrations.up())[0].statements).toEqual(shown.statements);
      const table = (await show(query)).replaceAll('(20)', '');
      expect(table).toContain("`id` bigint unsigned NOT NULL AUTO_INCREMENT COMMENT 'key'");
      expect(table).toMatch(
        /`name` varchar\(30\) CHARACTER SET latin1 .*NOT NULL DEFAULT 'x' COMMENT 'who'/,
      );
      expect(table).toMatch(/`k` bigint unsigned DEFAULT '?4/);
      expect(table).toContain('`twice` bigint GENERATED');
      expect(await query('select name, at from t')).toEqual([{ name: 'y', at: null }]);
    });

    it('refuses labels that the server cannot print', async () => {
      const { alter, optional } = await adopt(engine, { face: ["enum('😀') not null", string()] });
      await expect(alter(optional(['face']))).rejects.toThrow("the column's labels");
    });
  },
  ['postgres', 'mysql'],
);
