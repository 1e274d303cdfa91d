import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import pg from 'pg';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { connect, failureOf, useDatabase } from '../../../connection/fixtures/harness.js';
import { belongsTo, Database, Field, hasMany, Model } from '../../../index.js';

const times = (count, work) => Promise.all(Array.from({ length: count }, (_, i) => work(i)));

describeEngines(
  'the PostgreSQL driver',
  (engine) => {
    const t = useDatabase(engine);
    const pooled = engine.server === 'pgbouncer';
    const withQuery = (query, url = t.url) => `${url}?${new URLSearchParams(query)}`;
    const oddSchema = `My "Shop", it's a\\b.é`;

    beforeAll(async () => {
      await t.write(sql`create schema ${sql.id(oddSchema)}; create schema shop;
        create table ${sql.id(oddSchema, 'items')} (id integer primary key, n integer);
        create table shop.items (id integer primary key, n integer);
        insert into shop.items values (7, 7);
        create table notes (id serial primary key, text text, item integer);
        create extension citext`);
    });

    it('gives each of several pools the rows of its own statements', async () => {
      await t.add(1);
      const pools = [connect(t.url), connect(t.url)];
      const answers = await times(200, (i) => {
        const { db, read } = pools[i % 2];
        const ask = () => read(sql`select id + ${sql.lit(i % 7)} from items where id = ${1}`);
        return i % 3 ? ask() : db.transaction(ask);
      });
      expect(answers).toEqual(await times(200, (i) => [[1 + (i % 7)]]));
    });

    it('prepares statements unless there is a pooler, or the URL says so', async () => {
      const prepared = async (url) => {
        const { read } = connect(url, { poolSize: 1 });
        await read(sql`select ${1}::int`);
        return (await read(sql`select count(*) from pg_prepared_statements`))[0][0];
      };
      expect(await prepared(t.url)).toBe(pooled ? 0 : 2);
      expect(await prepared(withQuery({ pgbouncer: 'true' }))).toBe(0);
    });

    it('prepares a stale statement again, after failing once inside a transaction', async () => {
      const { db, read } = connect(t.url, { poolSize: 1 });
      await t.write(sql`create table shifting as select 1 as id`);
      const select = () => db.transaction(() => read(sql`select * from shifting`));
      await select();
      await t.write(sql`alter table shifting add column extra integer`);
      if (!pooled) await expect(select()).rejects.toThrow('cached plan');
      expect(await select()).toEqual([[1, null]]);
    });

    it("holds its settings against the database's own, and leaves none to other clients", async () => {
      const url = await engine.createDatabase();
      const name = sql.id(new URL(url).pathname.slice(1));
      await t.write(sql`alter database ${name} set timezone = 'Asia/Kathmandu';
        alter database ${name} set datestyle = 'German, DMY';
        alter database ${name} set extra_float_digits = -3`);
      const { db, read, stream } = connect(withQuery({ schema: 'shop' }, url), {
        busyTimeout: 4321,
      });
      const settings = `current_setting('lock_timeout'), current_setting('search_path')`;
      const query = (at) =>
        sql`select ${at}::timestamptz, 0.1::float8 + 0.2::float8, ${sql.raw(settings)}`;
      const streamed = async (one) => {
        for await (const rows of stream(one, 5)) return rows;
      };
      const ways = [read, streamed, (one) => db.transaction(() => read(one))];
      const moments = ['2020-03-04 05:06:07', sql.lit('2020-03-04 05:06:07')];
      for (const rows of await times(30, (i) => ways[i % 3](query(moments[i % 2])))) {
        expect(rows).toEqual([['2020-03-04 05:06:07+00', 0.1 + 0.2, '4321ms', expect.any(String)]]);
        expect(rows[0][3]).toMatch(/^"?shop"?, "?public"?$/);
      }
      const others = new pg.Pool({ connectionString: url });
      onTestFinished(() => others.end());
      const text = `select to_timestamp(0)::text, (0.1::float8 + 0.2)::text, ${settings}`;
      for (const { rows } of await times(30, () => others.query({ text, rowMode: 'array' }))) {
        expect(rows).toEqual([['01.01.1970 05:30:00 +0530', '0.3', '0', '"$user", public']]);
      }
    });

    it('runs statements that refuse a transaction, or must come first in one', async () => {
      await t.write(sql`vacuum items`);
      await t.write(sql`create index concurrently items_n on items (n)`);
      const level = await t.db.transaction(async () => {
        await t.write(sql`set transaction isolation level serializable`);
        return t.read(sql`show transaction_isolation`);
      });
      expect(level).toEqual([['serializable']]);
      const vacuum = connect(withQuery({ schema: 'shop' })).write(sql`vacuum items`);
      if (pooled) await expect(vacuum).rejects.toThrow('on a direct connection');
      else await vacuum;
    });

    it.each([
      { schema: 'shop' },
      { currentSchema: 'shop' },
      { search_path: 'Shop, public' },
      { options: '-c statement_timeout=9000 -c search_path=shop,\\ public' },
      { options: '--search-path=shop' },
    ])('looks for tables where %j says', async (query) => {
      const { db, ids } = connect(withQuery(query));
      expect([await ids(), await db.transaction(ids)]).toEqual([[7], [7]]);
    });

    it("keeps to a schema of any name, with public's extensions and without its tables", async () => {
      class Item extends Model({ n: Field.int(), notes: hasMany(() => Note) }) {}
      class Note extends Model({ text: Field.text(), item: belongsTo(() => Item) }) {}
      const db = new Database(withQuery({ schema: oddSchema }), { models: [Item, Note] });
      onTestFinished(() => db.close());
      await db.kysely.insertInto('items').values({ id: 3, n: 1 }).execute();
      await db.transaction(async () => {
        await Object.assign(await Item.get(3, { lock: true }), { n: 2 }).save();
      });
      expect(await t.read(sql`select * from ${sql.id(oddSchema, 'items')}`)).toEqual([[3, 2]]);
      const same = sql`select 'A'::citext = ${'a'} as same, n from items`;
      expect((await same.execute(db.kysely)).rows).toEqual([{ same: true, n: 2 }]);
      const common = db.kysely.with('few', (q) => q.selectFrom('items as i').select('i.id'));
      expect(await common.selectFrom('few').selectAll().execute()).toEqual([{ id: 3 }]);
      for (const attempt of [
        () => Note.all().count(),
        () => Note.get(1),
        () => Item.all().join('notes').count(),
        () => Note.insert({ text: 'lost', item: 3 }),
        () => Note.all().update({ text: 'lost' }),
        () => Note.all().delete(),
        () => Item.where((i) => i.n.belongs(Note.all().subquery((n) => n.id))).count(),
      ]) {
        expect((await failureOf(attempt)).engineCode).toBe('42P01');
      }
    });
  },
  ['postgres'],
);
