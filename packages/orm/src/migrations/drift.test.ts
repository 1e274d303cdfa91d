import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { belongsTo, Field } from '../index.js';
import { table as anyTable, createProject } from './fixtures/project.js';

const table = (name, fields, statics) =>
  Object.defineProperty(anyTable(name, fields, statics), 'name', { value: name.toUpperCase() });

describeEngines('drift', (engine) => {
  it("finds none in weppy's own tables", async () => {
    const project = await createProject(engine);
    const simple =
      'text int bigint float bool date time datetime json jsonb blob uuid decimal password upload';
    const Tag = table('tags', {
      id: Field.uuid({ primaryKey: true }),
      n: Field.bigint({ unique: true }),
    });
    const All = table(
      'everything',
      {
        ...Object.fromEntries(simple.split(' ').map((type) => [type, Field[type]()])),
        long: Field.string({ length: 2000, unique: true }),
        price: Field.decimal({ precision: 8, scale: 2, optional: true }),
        state: Field.enum(['a', "é's", '\\']),
        list: Field.list(Field.int(), { index: true }),
        tag: belongsTo(() => Tag, { optional: true }),
        counted: belongsTo(() => Tag, { references: 'n', onDelete: 'nothing' }),
      },
      { indexes: { some: { fields: ['int'], unique: true, where: '"int" > 0' } } },
    );
    const Pair = table('pairs', {
      a: belongsTo(() => All, { primaryKey: true, onDelete: 'restrict' }),
      b: Field.string({ primaryKey: true }),
    });
    await project.migrateTo([Tag, All, Pair]);
    expect(await project.migrations.drift()).toEqual([]);
  });

  it('names each difference', async () => {
    const project = await createProject(engine);
    await project.query('create table a (id integer, code varchar(255) not null primary key)');
    await project.query(`create table b (id integer primary key, n varchar(9) not null, name varchar(20) not null,
      x integer, y integer not null, state varchar(9) not null check (state in ('on', 'off')),
      mail varchar(255) not null, nick varchar(255) not null unique, lost integer not null,
      up integer not null, needed integer not null, spare integer, made integer not null,
      foreign key (up) references b (id))`);
    const key = { id: Field.int({ primaryKey: true, autoIncrement: false }) };
    const B = table(
      'b',
      {
        ...key,
        n: Field.int(),
        name: Field.string({ length: 30 }),
        x: Field.int(),
        y: Field.int({ optional: true }),
        state: Field.enum(['on', 'idle']),
        mail: Field.string({ unique: true }),
        nick: Field.string(),
        lost: belongsTo(() => B),
        up: belongsTo(() => B),
        made: Field.int({ dbDefault: true }),
        gone: Field.int(),
      },
      { indexes: { x: { name: 'by_x', fields: ['x'] } } },
    );
    const migrations = await project.use(
      table('a', { ...key, code: Field.string() }),
      B,
      table('c', {}),
    );
    expect(
      (await migrations.drift()).map((it) =>
        it.replace('character varying', 'varchar').replace(/delete restrict/, 'delete no action'),
      ),
    ).toEqual([
      'a.id can be null, but A.id is not optional.',
      'a has the key (code), but the key of A is (id).',
      'b.n is varchar(9) in the database, but B.n is int.',
      'b.name is varchar(20) in the database, but B.name is string(30).',
      'b.x can be null, but B.x is not optional.',
      'b.y cannot be null, but B.y is optional.',
      'b.state lacks the label "idle" of B.state.',
      'B.state lacks the label "off" of b.state.',
      'The database gives b.made no value, but B.made counts on it to.',
      'The column b.gone of B.gone does not exist.',
      'b.needed is required and has no default, but B has no field for it.',
      'The index by_x of B does not exist.',
      'b has no unique index on (mail), but B declares one.',
      'b is unique on (nick), but B does not say so.',
      'b.lost has no foreign key to b.id, which B.lost refers to.',
      'b.up has "on delete no action", but B.up says "cascade".',
      'The table c of C does not exist.',
    ]);
  });
});
