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
        'create table old (id integer primary key)',
        'insert into shops values (1)',
        `insert into users values ('${id}')`,
        'insert into old values (1)',
      ],
      [...targets(), table('old', {})],
    );
    const [Shop, User] = targets();
    const fields = () => ({ shop: belongsTo(() => Shop), user: belongsTo(() => User) });
    const [Old, Fresh] = [table('old', fields()), table('fresh', fields())];
    await project.migrateTo([Shop, User, Old, Fresh], { fill: { 'old.shop': 1, 'old.user': id } });
    await Fresh.insert({ shop: 1, user: id });
    const typeOf = async (name, at) => (await project.live(name)).columns[at].type.sql;
    for (const name of engine.name === 'sqlite' ? [] : ['old', 'fresh']) {
      expect(await typeOf(name, 1)).toBe(await typeOf('shops', 0));
      expect(await typeOf(name, 2)).toBe(await typeOf('users', 0));
    }
    await project.query('delete from users');
    expect([await Old.all().count(), await Fresh.all().count()]).toEqual([0, 0]);
    expect(await project.migrations.generate()).toBeNull();
    await project.migrations.down();
  });
});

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
