import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { describeEngines, sourceNodeArguments, startProxy } from '@weppy/test-support';
import { sql } from 'kysely';
import { beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { DatabaseBusyError, DatabaseConnectionError } from '../errors.js';
import { connect, failureOf, signal, useDatabase } from './fixtures/harness.js';

const kills = Number(process.env.WEPPY_TEST_KILLS ?? 2);

/** Runs a writing process until it ends, or kills it after that many commits. */
async function runWriter(url, name, writers, rounds, killAfter = Infinity) {
  const script = join(import.meta.dirname, 'fixtures', 'writer.ts');
  const child = spawn(
    process.execPath,
    [...sourceNodeArguments, script, url, name, writers, rounds],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  const exited = once(child, 'exit');
  const keys = [];
  for await (const key of createInterface({ input: child.stdout })) {
    if (keys.push(key) === killAfter) child.kill('SIGKILL');
  }
  const [code, signalName] = await exited;
  return { keys, ending: signalName ?? code };
}

describeEngines('durability', (engine) => {
  const t = useDatabase(engine);

  beforeAll(async () => {
    await t.write(sql`create table halves (name varchar(40), half integer)`);
    await t.write(sql`create table total (n integer)`);
    await t.write(sql`insert into total values (0)`);
  });

  beforeEach(async () => {
    await t.write(sql`update total set n = 0`);
    await t.write(sql`delete from halves`);
  });

  /** The stored keys, after checking that each transaction is whole and was counted once. */
  async function storedKeys(reader) {
    const rows = await reader.read(
      sql`select name, count(*), (select n from total) from halves group by name`,
    );
    expect(rows.filter(([, halves, total]) => halves !== 2 || total !== rows.length)).toEqual([]);
    return new Set(rows.map(([name]) => name));
  }

  it('keeps every acknowledged write, and no half of one, after SIGKILL', {
    timeout: kills * 30_000,
  }, async () => {
    // On SQLite nothing else holds the file open, so that each reader has to recover the log.
    const url = engine.name === 'sqlite' ? `${t.url}.killed` : t.url;
    if (engine.name === 'sqlite') await t.write(sql`vacuum into ${url.slice('sqlite://'.length)}`);
    const acknowledged = [];
    for (let kill = 0; kill < kills; kill++) {
      const { keys, ending } = await runWriter(url, `k${kill}`, 8, 100_000, 5 + ((kill * 7) % 31));
      expect(ending).toBe('SIGKILL');
      acknowledged.push(...keys);
      const reader = connect(url);
      const stored = await storedKeys(reader);
      expect(acknowledged.filter((key) => !stored.has(key))).toEqual([]);
      if (engine.name === 'sqlite') {
        expect((await reader.write(sql`pragma integrity_check`)).rows).toEqual([['ok']]);
      }
      await reader.db.close();
    }
  });

  if (engine.name === 'sqlite') {
    it('loses no update of 200 concurrent writers in each of three processes', async () => {
      const runs = await Promise.all(['a', 'b', 'c'].map((name) => runWriter(t.url, name, 200, 2)));
      expect(runs.map(({ keys, ending }) => [keys.length, ending])).toEqual(
        Array(3).fill([400, 0]),
      );
      expect((await storedKeys(t)).size).toBe(1200);
    });
    return;
  }

  it('fails while the server is away, and recovers when it returns', async () => {
    const proxy = await startProxy(t.url);
    const { add, ids } = connect(proxy.url, { poolSize: 3 });
    await Promise.all([add(1), add(2), add(3)]);
    proxy.stop();
    for (const error of await Promise.all(Array.from({ length: 8 }, () => failureOf(ids())))) {
      expect(error).toBeInstanceOf(DatabaseConnectionError);
      expect(error.httpStatus).toBe(503);
    }
    proxy.start();
    await Promise.all([add(4), add(5), add(6), add(7)]);
    expect(await ids()).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });

  it.each(['update items', 'commit'])('stores nothing when cut off at "%s"', async (statement) => {
    const proxy = await startProxy(t.url);
    const { db, add, ids, write } = connect(proxy.url, { poolSize: 1 });
    const outcome = db.transaction(async () => {
      await add(1);
      proxy.cutAt(statement);
      await write(sql`update items set n = 1`).catch(() => {});
      await add(2).catch(() => {});
    });
    await expect(outcome).rejects.toThrow(DatabaseConnectionError);
    await add(3);
    expect(await ids()).toEqual([3]);
  });

  it('fails a stream that is cut off, rather than ending it early', async () => {
    const proxy = await startProxy(t.url);
    const { stream, ids } = connect(proxy.url);
    for (let id = 0; id < 40; id++) await t.add(id);
    const drain = async () => {
      for await (const _ of stream(sql`select a.id from items a, items b, items c, items d`, 10))
        proxy.cut();
    };
    await expect(drain()).rejects.toThrow(DatabaseConnectionError);
    expect(await ids()).toHaveLength(40);
  });

  it('rejects the victim of a deadlock, even if it catches the error', async () => {
    await Promise.all([t.add(1), t.add(2)]);
    const locked = [signal(), signal()];
    const cross = (mine, other) =>
      t.db.transaction(async () => {
        await t.write(sql`update items set n = n + 1 where id = ${mine + 1}`);
        locked[mine].fire();
        await locked[other].fired;
        await t.write(sql`update items set n = n + 1 where id = ${other + 1}`).catch(() => {});
        await t.add(10 + mine);
      });
    const outcomes = await Promise.allSettled([cross(0, 1), cross(1, 0)]);
    expect(outcomes.flatMap(({ reason }) => reason ?? [])).toEqual([expect.any(DatabaseBusyError)]);
    expect(await t.read(sql`select n from items order by id`)).toEqual([[1], [1], [0]]);
  });
});
