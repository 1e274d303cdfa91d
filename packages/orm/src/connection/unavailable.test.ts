import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { connect, failureOf, useDatabase } from './fixtures/harness.js';

describeEngines('a database that refuses work', (engine) => {
  const t = useDatabase(engine);
  const readOnly = {
    code: 'connection_failed',
    httpStatus: 503,
    message: 'The database is read-only',
  };

  if (engine.name === 'sqlite') {
    it('is a 503 when it is read-only', async () => {
      const { write, add, ids } = connect(t.url);
      await write(sql`pragma query_only = on`);
      expect(await failureOf(add(1))).toMatchObject(readOnly);
      expect(await ids()).toEqual([]);
    });
    return;
  }

  it('is a 503 when it is read-only, and is connected to afresh', async () => {
    const { db, write, add, ids } = connect(t.url, { poolSize: 3 });
    if (engine.server === 'pgbouncer') {
      const refused = db.transaction(() =>
        write(sql`set transaction read only`).then(() => add(1)),
      );
      expect(await failureOf(refused)).toMatchObject(readOnly);
    } else {
      const characteristics = sql.raw(engine.name === 'postgres' ? 'characteristics as' : '');
      const demote = () => write(sql`set session ${characteristics} transaction read only`);
      await Promise.all([demote(), demote(), demote()]);
      expect(await failureOf(add(1))).toMatchObject(readOnly);
    }
    await Promise.all([add(2), add(3), add(4)]);
    expect(await ids()).toEqual([2, 3, 4]);
  });

  it("is a 503 when a statement passes the server's time limit", async () => {
    const postgres = engine.name === 'postgres';
    const { read, write, ids } = connect(`${t.url}${postgres ? '?statement_timeout=300' : ''}`, {
      poolSize: 1,
    });
    await t.add(1);
    const limit = (await engine.isMariaDb())
      ? 'max_statement_time = 0.05'
      : 'max_execution_time = 50';
    if (!postgres) await write(sql`set session ${sql.raw(limit)}`);
    const session = () =>
      read(postgres ? sql`select pg_backend_pid()` : sql`select connection_id()`);
    const before = await session();
    const slow = postgres
      ? sql`select pg_sleep(${20})`
      : sql`select id from items where sleep(20) = 0`;
    expect(await failureOf(read(slow))).toMatchObject({ code: 'busy', httpStatus: 503 });
    expect(await ids()).toEqual([1]);
    if (engine.server !== 'pgbouncer') expect(await session()).not.toEqual(before);
  });

  if (engine.name === 'postgres') {
    it('is a 503 when the server ends the session', async () => {
      const { read, ids } = connect(t.url, { poolSize: 1 });
      const ended = await failureOf(read(sql`select pg_terminate_backend(pg_backend_pid())`));
      expect(ended).toMatchObject({ code: 'connection_failed', httpStatus: 503 });
      expect(await ids()).toEqual([]);
    });
    return;
  }

  if (engine.server !== 'mysql') {
    it('is a 503 while the database alone is read-only', async () => {
      await t.write(sql`alter database read only = 1`);
      const error = await failureOf(t.add(1)).finally(() =>
        t.write(sql`alter database read only = 0`),
      );
      expect(error).toMatchObject(readOnly);
    });
  }

  it('has the session that the manual describes', async () => {
    const isolation = (await engine.isMariaDb()) ? '@@tx_isolation' : '@@transaction_isolation';
    expect(
      await t.read(sql`select @@character_set_connection, @@time_zone, ${sql.raw(isolation)}`),
    ).toEqual([['utf8mb4', '+00:00', 'READ-COMMITTED']]);
  });

  it('ends the whole transaction at a lock timeout, and commits it at a schema change', async () => {
    await t.add(1);
    const other = connect(t.url, { busyTimeout: 1000 });
    await t.db.transaction(async () => {
      await t.write(sql`update items set n = 1`);
      const waiting = t.db.outside(() =>
        other.db.transaction(async () => {
          await other.add(2);
          await failureOf(other.write(sql`update items set n = 2 where id = 1`));
        }),
      );
      await expect(waiting).rejects.toThrow('busyTimeout');
    });
    const changing = t.db.transaction(async () => {
      await t.add(3);
      await t.write(sql`create table extra (id integer)`);
      throw new Error('late');
    });
    await expect(changing).rejects.toThrow('late');
    expect(await t.ids()).toEqual([1, 3]);
  });
});
