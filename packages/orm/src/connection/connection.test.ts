import { inspect } from 'node:util';
import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openConnection, parseDatabaseUrl } from '../engines/open.js';
import { peerFailure } from '../engines/sql/driver/optional-peer.js';
import {
  ConstraintError,
  DatabaseError,
  ForeignKeyViolationError,
  NotNullViolationError,
  UniqueViolationError,
} from '../errors.js';
import { connect, failureOf, useDatabase } from './fixtures/harness.js';

const types = {
  sqlite: { key: 'integer primary key', instant: 'text', bytes: 'blob', json: 'text' },
  postgres: { key: 'serial primary key', instant: 'timestamp(3)', bytes: 'bytea', json: 'jsonb' },
  mysql: {
    key: 'integer primary key auto_increment',
    instant: 'datetime(3)',
    bytes: 'blob',
    json: 'json',
  },
};

describeEngines('a connection', (engine) => {
  const t = useDatabase(engine);
  const { key, instant, bytes, json } = types[engine.name];
  const charset = engine.name === 'mysql' ? ' character set utf8mb4' : '';
  const fill = (count) => {
    const rows = Array.from({ length: count }, (_, i) => sql`(${i + 1}, 0)`);
    return t.write(sql`insert into items values ${sql.join(rows)}`);
  };

  beforeAll(async () => {
    for (const statement of [
      `create table things (id ${key}, big bigint, day date, at ${instant}, data ${bytes}, doc ${json}, note varchar(20)${charset}, flag boolean)`,
      'create table owners (id integer primary key)',
      `create table pets (name varchar(200) not null, age integer, owner integer,
        constraint pets_name_age unique (name, age), constraint pets_age check (age >= 0),
        constraint pets_owner foreign key (owner) references owners (id))`,
    ]) {
      await t.db.write(statement, []);
    }
  });

  it.each(['Pacific/Kiritimati', 'America/Los_Angeles'])(
    'keeps values exact in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      onTestFinished(() => void vi.unstubAllEnvs());
      const big = 1152735103331642317n;
      const at = new Date('2020-03-08T02:30:00.123Z');
      await t.write(sql`delete from things`);
      await t.write(sql`insert into things (big, day, at, data, doc, note, flag)
      values (${big}, ${'1975-05-11'}, ${at}, ${new Uint8Array([0, 255])}, ${'[1]'}, ${"😀 ? ' \\"}, ${true})`);
      const query = sql`select big, day, at, data, doc, note, flag from things where big = ${big}`;
      const flag = engine.name === 'postgres' ? true : 1;
      const rows = [
        [
          big,
          '1975-05-11',
          '2020-03-08 02:30:00.123',
          Buffer.from([0, 255]),
          '[1]',
          "😀 ? ' \\",
          flag,
        ],
      ];
      expect(await t.read(query)).toEqual(rows);
      for await (const batch of t.stream(query, 10)) expect(batch).toEqual(rows);
      expect(
        await t.read(sql`select count(*) from things where big in (${big + 1n}, ${big - 1n})`),
      ).toEqual([[0]]);
      expect(await t.read(sql`select -big from things`)).toEqual([[-big]]);
    },
  );

  it('counts matched rows and gives inserted keys', async () => {
    await fill(2);
    expect((await t.write(sql`update items set n = ${0}`)).count).toBe(2);
    expect((await t.write(sql`delete from items where id > ${5}`)).count).toBe(0);
    const returning = sql.raw(engine.name === 'postgres' ? 'returning id' : '');
    const { rows, insertId } = await t.write(
      sql`insert into things (note) values (${'new'}) ${returning}`,
    );
    expect(await t.db.readOne("select id from things where note = 'new'", [])).toEqual([
      rows[0]?.[0] ?? insertId,
    ]);
    expect(await t.db.readOne('select id from items where id = 9', [])).toBeUndefined();
  });

  it('computes a hand-written update from the old values, except on MySQL', async () => {
    await fill(1);
    await t.write(sql`update items set id = id + 5, n = id`);
    const inOrder = engine.name === 'mysql' && !(await engine.isMariaDb());
    expect(await t.read(sql`select id, n from items`)).toEqual([[6, inOrder ? 6 : 1]]);
  });

  it('refuses undefined and objects as parameters', async () => {
    await expect(t.read(sql`select ${1}, ${undefined}`)).rejects.toThrow(
      'Parameter 2 is undefined',
    );
    await expect(t.read(sql`select ${{ a: 1 }}`)).rejects.toThrow('Parameter 1 is an object');
  });

  it('names the place of a violation, and never a value', async () => {
    const secret = `s3cr3t" for key 'x' ${'s3cr3t'.repeat(20)}`;
    const addPet = (name, age, owner) =>
      t.write(sql`insert into pets values (${name}, ${age}, ${owner})`);
    await t.write(sql`insert into owners values (1)`);
    await addPet(secret, 1, 1);
    const errors = {
      unique: await failureOf(addPet(secret, 1, null)),
      orphan: await failureOf(addPet(secret, 2, 987654)),
      parent: await failureOf(t.write(sql`delete from owners`)),
      absent: await failureOf(addPet(null, 987654, null)),
      check: await failureOf(addPet(secret, -987654, null)),
      type: await failureOf(t.add(secret)),
      json: await failureOf(
        t.write(
          engine.name === 'sqlite'
            ? sql`select json_extract('1', ${secret})`
            : sql`insert into things (doc) values (${secret})`,
        ),
      ),
    };
    expect(errors.unique).toBeInstanceOf(UniqueViolationError);
    expect(errors.unique).toMatchObject({ table: 'pets', columns: ['name', 'age'] });
    expect(errors.orphan).toBeInstanceOf(ForeignKeyViolationError);
    expect(errors.orphan).toMatchObject(
      engine.name === 'sqlite'
        ? { table: 'pets' }
        : { table: 'pets', columns: ['owner'], constraint: 'pets_owner' },
    );
    expect(errors.parent).toBeInstanceOf(ForeignKeyViolationError);
    expect(errors.absent).toBeInstanceOf(NotNullViolationError);
    expect(errors.absent).toMatchObject({ table: 'pets', columns: ['name'] });
    expect(errors.check).toBeInstanceOf(ConstraintError);
    expect(errors.check).toMatchObject({ code: 'check_violation', constraint: 'pets_age' });
    for (const error of Object.values(errors)) {
      expect(error).toBeInstanceOf(DatabaseError);
      expect(inspect(error, { depth: 9, showHidden: true })).not.toMatch(/s3cr3t|987654/);
    }
    await expect(t.read(sql`select missing from pets where age = ${1}`)).rejects.toThrow('missing');
  });

  it('survives a change to a table that a prepared statement reads', async () => {
    const other = connect(t.url);
    await t.write(sql`create table shifting (id integer)`);
    await t.write(sql`insert into shifting values (1)`);
    const select = () =>
      t.db.kysely.selectFrom('shifting').selectAll().where('id', '=', 1).execute();
    expect(await select()).toEqual([{ id: 1 }]);
    await other.write(sql`alter table shifting add column extra integer`);
    expect(await select()).toEqual([{ id: 1, extra: null }]);
  });

  it.each([0, 2])('runs more statements than a cache of %i holds', async (statementCache) => {
    const { read } = connect(t.url, { statementCache, poolSize: 1 });
    await t.add(1);
    for (const n of [1, 2, 3, 4, 1, 4, 2, 2]) {
      expect(await read(sql`select id + ${sql.lit(n)} from items where id = ${1}`)).toEqual([
        [n + 1],
      ]);
    }
    if (engine.name === 'postgres') {
      expect(await read(sql`select count(*) from pg_prepared_statements`)).toEqual([
        [engine.server === 'pgbouncer' ? 0 : statementCache],
      ]);
    }
  });

  const places = {
    'on its own': (_db, work) => work(),
    'in a transaction': (db, work) => db.transaction(work),
    'under the pipe': (db, work) => db.pipe.pipe({}, work),
  };
  describe.each([1, 10])('with a pool of %i', (poolSize) => {
    it.each(Object.keys(places))(
      'streams a snapshot %s, with queries in the loop',
      async (place) => {
        await fill(250);
        const { db, stream, add, ids } = connect(t.url, { poolSize });
        const batches = [];
        await places[place](db, async () => {
          for await (const rows of stream(
            sql`select id from items where id > ${0} order by id`,
            100,
          )) {
            batches.push(rows.flat());
            await add(1000 + batches.length);
            for await (const inner of stream(sql`select id from items`, 7)) {
              expect(inner).toHaveLength(7);
              break;
            }
          }
        });
        expect(batches.map((rows) => rows.length)).toEqual([100, 100, 50]);
        expect(await ids()).toEqual([...batches.flat(), 1001, 1002, 1003]);
      },
    );
  });

  it('reports a stream that fails, and streams through Kysely', async () => {
    await fill(3);
    await expect(t.stream(sql`select missing from items`, 2).next()).rejects.toThrow('missing');
    const seen = [];
    for await (const row of t.db.kysely.selectFrom('items').select('id').orderBy('id').stream(2))
      seen.push(row);
    expect(seen).toEqual([{ id: 1 }, { id: 2 }, { id: 3 }]);
  });

  it('logs each statement, and is not failed by its log', async () => {
    const [events, faults] = [[], []];
    const onQuery = (event) => {
      events.push(event);
      throw new Error('log');
    };
    const { db, add, ids } = connect(t.url, {
      onQuery,
      onHookError: (error) => faults.push(error),
    });
    await db.transaction(() => add(7));
    const error = await failureOf(add(7));
    expect(await ids()).toEqual([7]);
    expect(events).toMatchObject([
      { sql: expect.stringContaining('insert'), parameters: [7], duration: expect.any(Number) },
      { error },
      { sql: expect.stringContaining('select') },
    ]);
    expect(faults).toHaveLength(3);
  });

  if (engine.name !== 'sqlite') {
    it('refuses a text that is too long, whatever the server would do', async () => {
      await expect(
        t.write(sql`insert into things (note) values (${'x'.repeat(21)})`),
      ).rejects.toThrow('too long');
    });
  }

  it('works through a plain Kysely dialect', async () => {
    const kysely = await import('kysely');
    const dialects = {
      async sqlite() {
        const { default: Sqlite } = await import('better-sqlite3');
        return new kysely.SqliteDialect({ database: new Sqlite(t.url.slice('sqlite://'.length)) });
      },
      async postgres() {
        const { default: pg } = await import('pg');
        return new kysely.PostgresDialect({ pool: new pg.Pool({ connectionString: t.url }) });
      },
      async mysql() {
        const { createPool } = await import('mysql2');
        return new kysely.MysqlDialect({ pool: createPool(t.url) });
      },
    };
    const { db, add, ids, write, stream } = connect(await dialects[engine.name](), {
      engine: engine.name,
    });
    await db.transaction(async () => {
      await add(1);
      expect(await failureOf(add(1, true))).toBeInstanceOf(UniqueViolationError);
      await db
        .transaction(() => add(2).then(() => Promise.reject(new Error('no'))))
        .catch(() => {});
      await add(3);
    });
    expect(await ids()).toEqual([1, 3]);
    expect((await write(sql`update items set n = 0`)).count).toBe(2);
    const batches = [];
    for await (const rows of stream(sql`select id from items order by id`, 5))
      batches.push(...rows);
    expect(batches).toEqual([[1], [3]]);
  });
});

describe('setting up', () => {
  it.each([
    ['sqlite://:memory:', 'sqlite', ':memory:'],
    ['sqlite:///var/my app/é#1.db', 'sqlite', '/var/my app/é#1.db'],
    [' SQLite://app.db\n', 'sqlite', `${process.cwd()}/app.db`],
    ['postgresql://u:p@h/d?sslmode=require', 'postgres', 'postgres://u:p@h/d?sslmode=require'],
    ['postgres://u@/d?host=/run/postgresql', 'postgres', 'postgres://u@/d?host=/run/postgresql'],
    ['mariadb://u@h/d', 'mysql', 'mysql://u@h/d'],
  ])('reads %j', (url, engine, location) => {
    expect(parseDatabaseUrl(url)).toEqual({ engine, location });
  });

  it.each([
    ['app.db', {}, 'has no scheme'],
    ['oracle://u:hunter2@h/d', {}, 'Unknown database scheme "oracle"'],
    ['postgres://u:hunter2/x@h/d', {}, 'Percent-encode'],
    ['sqlite://', {}, 'names no file'],
    ['sqlite://a.db?mode=ro', {}, 'takes no query'],
    [undefined, {}, 'needs a URL'],
    ['sqlite://a.db', { poolsize: 1 }, 'Unknown database option "poolsize"'],
    ['sqlite://a.db', { busyTimeout: Infinity }, '"busyTimeout" must be a whole number'],
    ['sqlite://a.db', { synchronous: 'fast' }, '"synchronous" must be'],
  ])('refuses %j with %j', async (url, options, message) => {
    const error = await failureOf(() => openConnection(url, options));
    expect(error.message).toContain(message);
    expect(inspect(error)).not.toContain('hunter2');
  });

  it('says which driver to install', async () => {
    const { createRequire } = await import('node:module');
    const load = async () => createRequire(import.meta.url)('absent-driver');
    const failure = peerFailure('absent-driver', 'Absent', await load().catch((error) => error));
    expect(failure.message).toContain('npm install absent-driver');
  });
});
