import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { readCatalogue } from '../engines/sql/catalogue/read.js';
import { belongsTo, Field } from '../index.js';
import { storeOf } from '../meta/store.js';
import { createProject, table } from './fixtures/project.js';

async function adopt(engine, statements, models) {
  const project = await createProject(engine);
  for (const sql of statements) await project.query(sql);
  await (await project.use(...models)).generate();
  await project.migrations.markApplied();
  const live = async (name) =>
    (await readCatalogue(storeOf(project.db).connection, [undefined], [name])).tables[0];
  return Object.assign(project, { live });
}

describeEngines('a new reference to an adopted key', (engine) => {
  const id = '0190a1b2-c3d4-4e5f-8a6b-7c8d9e0f1a2b';
  const keys = {
    sqlite: ['smallint', 'uuid'],
    postgres: ['smallint', 'uuid'],
    mysql: ['smallint unsigned', 'char(36) character set latin1'],
  }[engine.name];

  it('has the real type of that key, in a new table and in an old one', async () => {
    const targets = () => [
      table('shops', {}),
      table('users', { id: Field.string({ primaryKey: true }) }),
    ];
    const project = await adopt(
      engine,
      [
        `create table shops (id ${keys[0]} primary key)`,
        `create table users (id ${keys[1]} primary key)`,
        'create table older (id integer primary key)',
        'insert into shops values (1)',
        `insert into users values ('${id}')`,
        'insert into older values (1)',
      ],
      [...targets(), table('older', {})],
    );
    const [Shop, User] = targets();
    const fields = () => ({ shop: belongsTo(() => Shop), user: belongsTo(() => User) });
    const [Old, Fresh] = [table('older', fields()), table('fresh', fields())];
    await project.migrateTo([Shop, User, Old, Fresh], {
      fill: { 'older.shop': 1, 'older.user': id },
    });
    await Fresh.insert({ shop: 1, user: id });
    const typeOf = async (name, at) => (await project.live(name)).columns[at].type.sql;
    for (const name of engine.name === 'sqlite' ? [] : ['older', 'fresh']) {
      expect(await typeOf(name, 1)).toBe(await typeOf('shops', 0));
      expect(await typeOf(name, 2)).toBe(await typeOf('users', 0));
    }
    await project.query('delete from users');
    expect([await Old.all().count(), await Fresh.all().count()]).toEqual([0, 0]);
    expect(await project.migrations.generate()).toBeNull();
    await project.migrations.down();
  });
});

describeEngines(
  'types that only some engines have',
  (engine) => {
    if (engine.name === 'postgres') {
      it('stay arrays when their labels and defaults change, until they become text', async () => {
        const posts = (tags) => [table('posts', { tags })];
        const list = (...labels) => Field.list(Field.enum(labels), { default: [labels.at(-1)] });
        const project = await adopt(
          engine,
          [
            "create table posts (id serial primary key, tags text[] not null default '{b}')",
            "insert into posts (tags) values ('{a,b,a}')",
          ],
          posts(list('a', 'b')),
        );
        await project.migrateTo(posts(list('x', 'b', 'c "d"')), {
          renames: { 'posts.tags.a': 'x' },
        });
        await project.query('insert into posts default values');
        await project.migrateTo(posts(Field.text()));
        expect(await project.query('select tags from posts order by id')).toEqual([
          { tags: '["x", "b", "x"]' },
          { tags: '["c \\"d\\""]' },
        ]);
      });
    } else {
      it('stay sets when their labels and defaults change', async () => {
        const films = (...labels) => [
          table('films', {
            extras: Field.list(Field.enum(labels), { default: labels.slice(0, 2) }),
          }),
        ];
        const project = await adopt(
          engine,
          [
            "create table films (id int auto_increment primary key, extras set('a', 'ab', 'c') not null default 'a,ab')",
            "insert into films (extras) values ('a,ab,c'), ('')",
          ],
          films('a', 'ab', 'c'),
        );
        await project.migrateTo(films('A', 'new', 'ab', 'c'), {
          renames: { 'films.extras.a': 'A' },
        });
        await project.query('insert into films () values ()');
        const rows = await project.query('select extras from films order by id');
        expect(rows.map((row) => row.extras)).toEqual(['A,ab,c', '', 'A,new']);
        await expect(project.migrations.down()).rejects.toThrow('the row with id 3 holds it');
        await project.query('delete from films where id = 3');
        await project.migrations.down();
        expect((await project.live('films')).columns[1]).toMatchObject({
          constant: 'a,ab',
          type: { sql: "set('a','ab','c')" },
        });
      });

      it('take a reference with no foreign key to MyISAM, and with one to a binary key', async () => {
        const targets = [
          table('logs', {}),
          table('files', { id: Field.blob({ primaryKey: true }) }),
        ];
        const fields = () => ({
          log: belongsTo(() => targets[0], { optional: true }),
          file: belongsTo(() => targets[1], { optional: true }),
        });
        const project = await adopt(
          engine,
          [
            'create table logs (id int auto_increment primary key) engine = MyISAM',
            'create table files (id binary(16) primary key)',
            'create table older (id int auto_increment primary key)',
          ],
          [...targets, table('older', {})],
        );
        await project.migrateTo([...targets, table('older', fields()), table('fresh', fields())]);
        for (const name of ['older', 'fresh'])
          expect((await project.live(name)).foreignKeys).toMatchObject([{ columns: ['file'] }]);
        expect(await project.migrations.drift()).toEqual([]);
      });
    }

    it('stay enums when the model comes to say so, and become strings when it goes back', async () => {
      const films = (rating) => [table('films', { rating })];
      const type = engine.name === 'postgres' ? 'rating' : "enum('G', 'R')";
      const project = await adopt(
        engine,
        [
          ...(engine.name === 'postgres' ? ["create type rating as enum ('G', 'R')"] : []),
          `create table films (id integer primary key, rating ${type} not null default 'G')`,
          "insert into films values (1, 'R')",
        ],
        films(Field.string({ length: 5 })),
      );
      const rating = async () => (await project.live('films')).columns[1];
      await project.migrateTo(films(Field.enum(['G', 'PG', 'R'])), { allowDrop: true });
      expect((await rating()).type.labels).toEqual(['G', 'PG', 'R']);
      await project.migrateTo(films(Field.string({ length: 9 })));
      expect(await rating()).toMatchObject({ constant: 'G', type: { kind: 'string', length: 9 } });
      expect(await project.query('select rating from films')).toEqual([{ rating: 'R' }]);
    });
  },
  ['postgres', 'mysql'],
);

describeEngines('the constraints of an adopted table', (engine) => {
  const statements = [
    'create table teams (id integer primary key)',
    `create table people (id integer primary key, email varchar(255) not null unique,
      nick varchar(255) not null, city varchar(255) not null, team integer not null,
      constraint "Their Key" foreign key (team) references teams (id) on update cascade)`,
    'create unique index their_nick on people (nick)',
    'create index their_city on people (city)',
    'create table pets (id integer primary key, owner integer not null, foreign key (owner) references people (id) on delete cascade)',
    'insert into teams values (1)',
    "insert into people values (1, 'a', 'a', 'a', 1)",
    'insert into pets values (1, 1)',
  ];
  function models({ strict = true, team = {}, nick = 'nick', statics = {} } = {}) {
    const Team = table('teams', {});
    const fields = {
      email: Field.string({ unique: strict }),
      [nick]: Field.string({ unique: strict }),
      city: Field.string({ index: strict }),
      team: team ? belongsTo(() => Team, team) : Field.int(),
    };
    return [Team, table('people', fields, statics)];
  }
  const indexes = async (project) =>
    (await project.live('people')).indexes.filter((it) => it.parts[0].column !== 'team');

  it('are found by their columns when they are dropped', async () => {
    const project = await adopt(engine, statements, models());
    await project.migrateTo(models({ nick: 'alias' }), { renames: { 'people.nick': 'alias' } });
    expect(await indexes(project)).toHaveLength(3);
    await (await project.use(...models({ strict: false, team: null, nick: 'alias' }))).generate();
    expect((await project.migrations.up({ dryRun: true }))[0].statements.join()).toContain(
      'their_nick',
    );
    await project.migrations.up();
    expect(await indexes(project)).toEqual([]);
    await project.query("insert into people values (2, 'a', 'a', 'a', 7)");
    expect(await project.query('select id from pets')).toHaveLength(1);
  });

  it('keep their names and actions when the column changes, and only the action asked for changes', async () => {
    const project = await adopt(engine, statements, models());
    const { foreignKeys } = await project.live('people');
    await project.migrateTo(models({ team: { optional: true, onDelete: 'cascade' } }));
    expect((await project.live('people')).foreignKeys).toEqual(foreignKeys);
    await project.migrateTo(models({ team: { optional: true } }));
    expect((await project.live('people')).foreignKeys).toEqual([
      { ...foreignKeys[0], onDelete: 'set null' },
    ]);
  });

  it('are not made up when a reference that has none changes', async () => {
    const withoutKey = statements.map((sql) => sql.replace(/,\s+constraint "Their.*cascade/, ''));
    const project = await adopt(engine, withoutKey, models());
    await project.query('update people set team = 0');
    await project.migrateTo(models({ team: { optional: true } }));
    expect((await project.live('people')).foreignKeys).toEqual([]);
  });

  it('stand in for the automatic ones when the model names them', async () => {
    const statics = (name) => ({
      indexReferences: false,
      indexes: {
        nick: { name: 'their_nick', fields: ['nick'], unique: true },
        city: { name, fields: ['city'] },
      },
    });
    const project = await adopt(engine, statements, models({ statics: statics('their_city') }));
    const { steps } = await project.migrateTo(models({ statics: statics('our_city') }));
    expect(steps).toEqual(['rename index their_city to our_city']);
    expect((await indexes(project)).map((it) => it.name)).toContain('our_city');
    const dropped = await (await project.use(table('teams', {}))).generate('', { allowDrop: true });
    expect(dropped.source.match(/\w+(?=: \{ columns)/g)).toEqual([
      'their_nick',
      'our_city',
      'people__email__unique',
    ]);
  });

  it('stop the migration when a uniqueness of another kind would stay', async () => {
    const users = (unique) => [table('users', { email: Field.string({ unique }) })];
    const project = await adopt(
      engine,
      [
        'create table users (id integer primary key, email varchar(255) not null)',
        `create unique index theirs on users (${(await engine.isMariaDb()) ? 'email(9)' : '(lower(email))'})`,
      ],
      users(true),
    );
    const migrating = project.migrateTo(users(false));
    // MariaDB has no index on an expression, and one on a column's start is found like any other.
    if (await engine.isMariaDb()) await migrating;
    else await expect(migrating).rejects.toThrow('"theirs" on the same columns would stay');
    expect((await project.live('users')).indexes).toHaveLength((await engine.isMariaDb()) ? 0 : 1);
  });
});
