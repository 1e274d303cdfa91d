import { describeEngines } from '@weppy/test-support';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { translate } from '../../mysql/schema/definition.js';
import { openConnection } from '../../open.js';
import { readCatalogue, readColumns } from './read.js';

const types = {
  sqlite: {
    INTEGER: { kind: 'int' },
    'unsigned big int': { kind: 'bigint' },
    'NVARCHAR (40)': { kind: 'string', base: 'nvarchar', length: 40 },
    'NUMERIC(10,2)': { kind: 'decimal', precision: 10, scale: 2 },
    'tinyint(1)': { kind: 'bool' },
    'datetime(6)': { kind: 'datetime' },
    'BLOB SUB_TYPE TEXT': { kind: 'text' },
    point: { kind: 'text', foreign: true },
    '': { kind: 'text', foreign: true },
  },
  postgres: {
    smallint: { kind: 'int', range: [-32_768n, 32_767n] },
    real: { kind: 'float', single: true },
    numeric: { kind: 'decimal' },
    'numeric(4,2)': { kind: 'decimal', precision: 4, scale: 2 },
    'character(20)': { kind: 'string', length: 20, padded: true },
    'timestamp(3) without time zone': { kind: 'datetime', scale: 3, zoned: false },
    'timestamp with time zone': { kind: 'datetime', scale: 6, zoned: true },
    inet: { kind: 'text', foreign: true },
    point: { kind: 'text', foreign: true },
    uuid: { kind: 'uuid' },
    '"Mood"': { kind: 'enum', labels: ['sad', "it's ok"], enumType: { name: 'Mood' } },
    '"Mood"[]': { kind: 'list', item: { kind: 'enum', labels: ['sad', "it's ok"] } },
    'character varying(5)[]': { kind: 'list', item: { kind: 'string', length: 5 } },
    zip: { kind: 'string', base: 'varchar', length: 5, domain: { name: 'zip' } },
    'zip[]': { kind: 'list', item: { kind: 'string', length: 5 } },
  },
  mysql: {
    'int unsigned': { kind: 'bigint', range: [0n, 4_294_967_295n], unsigned: true },
    mediumint: { kind: 'int', range: [-8_388_608n, 8_388_607n] },
    'tinyint(1)': { kind: 'bool' },
    'bit(1)': { kind: 'bool' },
    float: { kind: 'float', single: true },
    'datetime(6)': { kind: 'datetime', scale: 6 },
    text: { kind: 'text', length: 65_535 },
    'binary(16)': { kind: 'blob', length: 16, padded: true },
    json: { kind: 'json' },
    "enum('a,b','it''s','c\\d')": { kind: 'enum', labels: ['a,b', "it's", 'c\\d'] },
    "set('x','y')": { kind: 'text', foreign: true, labels: ['x', 'y'] },
  },
};

const counters = { sqlite: 'integer', postgres: 'serial', mysql: 'int auto_increment' };
const triggers = {
  sqlite: ['create trigger t after insert on "Parent" begin select 1; end'],
  postgres: [
    "create function f() returns trigger language plpgsql as 'begin return new; end'",
    'create trigger t before insert on "Parent" for each row execute function f()',
  ],
  mysql: ['create trigger t before insert on "Parent" for each row set new.a = 1'],
};

describeEngines('the catalogue', (engine) => {
  let connection: ReturnType<typeof openConnection>;
  const run = async (...statements) => {
    for (const sql of statements) {
      await connection.write(engine.name === 'mysql' ? translate(sql) : sql, []);
    }
  };
  const whole = async (name, schema?) =>
    (await readCatalogue(connection, [schema])).tables.find((table) => table.name === name);

  beforeAll(async () => {
    connection = openConnection(await engine.createDatabase());
    await run(
      `create table "Parent" (id ${counters[engine.name]} primary key, a int not null, b int not null,
        constraint pair unique (b, a))`,
      `create table "it's child" (x int, y int, parent int, price decimal(4, 2) not null default 4.99,
        note varchar(20) default 'it''s \\ 1', blank varchar(5) default '', nothing_ varchar(5) default null,
        below int default -1, made timestamp null default current_timestamp,
        twice int generated always as (x * 2) stored, primary key (y, x),
        constraint to_parent foreign key (parent) references "Parent" (id) on delete set null,
        constraint to_pair foreign key (y, x) references "Parent" (b, a),
        constraint positive check (price > 0))`,
      `create index by_price on "it's child" (price desc, note)`,
      'create view parents as select id from "Parent"',
      ...triggers[engine.name],
    );
  });
  afterAll(() => connection.close());

  it('gives the nearest kind of each type', async () => {
    if (engine.name === 'postgres') {
      await run(
        `create type "Mood" as enum ('sad', 'it''s ok')`,
        'create domain code as varchar(5) not null',
        "create domain zip as code default '00000' check (value <> '')",
      );
    }
    const expected = Object.entries(types[engine.name]);
    await run(`create table kinds (${expected.map(([type], at) => `c${at} ${type}`)})`);
    const { columns } = await readColumns(connection, 'kinds');
    expect(columns.map((column) => column.type)).toMatchObject(expected.map(([, type]) => type));
    const table = await whole('kinds');
    expect(table.columns).toEqual(columns);
    if (engine.name !== 'postgres') return expect(table.checks).toEqual([]);
    expect(columns.map((column) => column.type.sql)).toEqual(expected.map(([sql]) => sql));
    expect(columns.at(-2)).toMatchObject({ nullable: false, constant: '00000' });
    expect(table.checks).toMatchObject([{ domainOf: columns.at(-2).name }]);
  });

  it('tells constants from other defaults, and what the database fills', async () => {
    const child = await readColumns(connection, "it's child");
    const of = (name) => child.columns.find((column) => column.name === name);
    expect(['price', 'note', 'blank', 'below'].map((name) => of(name).constant)).toEqual([
      '4.99',
      "it's \\ 1",
      '',
      '-1',
    ]);
    expect(of('nothing_')).toMatchObject({ default: undefined, nullable: true });
    expect(of('made').default).toMatch(/^current_timestamp/i);
    expect(of('made')).toMatchObject({ constant: undefined, generated: false });
    expect(of('twice')).toMatchObject({ generated: true, default: undefined });
    expect(of('twice').expression).toContain('* 2');
    expect(of('x')).toMatchObject({ autoIncrement: false, nullable: false });
    expect(child).toMatchObject({ isView: false, hasTriggers: false });
    const parent = await readColumns(connection, 'Parent', child.schema);
    expect(parent.hasTriggers).toBe(true);
    expect(parent.columns[0]).toMatchObject({ autoIncrement: true, default: undefined });
    expect(await readColumns(connection, 'parents')).toMatchObject({ isView: true });
    expect(await readColumns(connection, 'absent')).toBeUndefined();
  });

  it('gives keys, indexes and checks, of a schema or of one table', async () => {
    const child = await whole("it's child");
    expect(child).toMatchObject({ primaryKey: ['y', 'x'], inDefaultSchema: true });
    expect(child.foreignKeys.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
      { name: 'to_pair', columns: ['y', 'x'], references: ['b', 'a'] },
      { table: { name: 'Parent' }, references: ['id'], onDelete: 'set null' },
    ]);
    expect(child.indexes.find((index) => index.name === 'by_price')).toMatchObject({
      parts: [{ column: 'price', descending: true }, { column: 'note' }],
      unique: false,
    });
    expect(child.checks).toEqual([{ name: 'positive', sql: expect.stringContaining('price') }]);
    expect((await whole('Parent')).indexes).toMatchObject([
      { unique: true, parts: [{ column: 'b' }, { column: 'a' }] },
    ]);
    expect((await readCatalogue(connection, [undefined], [child.name])).tables).toEqual([child]);
  });

  if (engine.name !== 'mysql') {
    it('gives the expressions and the condition of an index', async () => {
      await run(`create index odd on "Parent" (a, coalesce(a, b) desc) where b > 1`);
      const { parts, where } = (await whole('Parent')).indexes.find(({ name }) => name === 'odd');
      expect(parts[1].expression.toLowerCase()).toBe('coalesce(a, b)');
      expect(where).toContain('b > 1');
    });
  }

  if (engine.name === 'postgres') {
    it('knows partitions, and takes their foreign keys for the whole', async () => {
      await run(
        'create schema crm',
        'create table crm.logs (id int generated always as identity, parent int) partition by list (id)',
        'create table crm.logs_1 partition of crm.logs for values in (1)',
        'alter table crm.logs_1 add foreign key (parent) references "Parent"',
      );
      expect((await whole('logs_1', 'crm')).partOf).toEqual({ schema: 'crm', name: 'logs' });
      expect(await whole('logs', 'crm')).toMatchObject({
        inDefaultSchema: false,
        columns: [{ autoIncrement: true, generated: true }, {}],
        foreignKeys: [{ table: { schema: 'public', name: 'Parent' } }],
      });
      expect(await readColumns(connection, 'logs')).toBeUndefined();
      const { tables } = await readCatalogue(connection, ['crm'], ['logs']);
      expect(tables).toEqual([await whole('logs', 'crm')]);
    });

    it('takes a table that only inherits for a partition', async () => {
      await run(
        'create table visits (id int)',
        'create table visits_1 () inherits (visits)',
        'create table paid_visits (price int) inherits (visits)',
      );
      expect((await whole('visits_1')).partOf).toEqual({ schema: 'public', name: 'visits' });
      expect((await whole('paid_visits')).partOf).toBeUndefined();
    });
  }

  if (engine.name === 'sqlite') {
    it('knows virtual tables, and a view whose table is gone', async () => {
      await run(
        'create virtual table docs using fts5(body)',
        'create table gone (a)',
        'create view broken as select a from gone',
        'drop table gone',
      );
      expect(await whole('docs')).toMatchObject({ extension: 'fts5', columns: [{ name: 'body' }] });
      expect((await whole('docs_data')).partOf.name).toBe('docs');
      expect((await whole('broken')).unreadable).toContain('no such table');
    });
  }
});
