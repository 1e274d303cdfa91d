import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { scratchFolder } from '@weppy/test-support';
import Sqlite from 'better-sqlite3';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { connect, failureOf, signal } from '../../../connection/fixtures/harness.js';
import { DatabaseBusyError, DatabaseConnectionError, DatabaseFullError } from '../../../errors.js';

const newUrl = () => `sqlite://${join(scratchFolder(), 'data', 'app.db')}`;

async function open(url, options?) {
  const t = connect(url, options);
  await t.write(sql`create table if not exists items (id integer primary key, n not null)`);
  return t;
}

it('is durable by default, and answers synchronously', async () => {
  const { db } = await open(newUrl());
  const pragma = (connection, name) => connection.write(`pragma ${name}`, []).rows[0][0];
  expect(['journal_mode', 'synchronous', 'foreign_keys'].map((name) => pragma(db, name))).toEqual([
    'wal',
    2,
    1,
  ]);
  expect(db.readOne('select ?', [1])).toEqual([1]);
  expect(pragma(connect(newUrl(), { synchronous: 'normal' }).db, 'synchronous')).toBe(1);
});

it('turns foreign keys off for dedicated work only', async () => {
  const { db } = await open(newUrl());
  const state = async () => (await db.write('pragma foreign_keys', [])).rows[0][0];
  for (let round = 0; round < 2; round++) {
    const work = async () => Promise.reject(await db.transaction(state));
    await expect(db.dedicated(work, { foreignKeys: false })).rejects.toBe(0);
    expect(await state()).toBe(1);
  }
});

it('keeps the event loop running while another connection holds the lock', async () => {
  const url = newUrl();
  const [holder, waiter] = [await open(url), await open(url)];
  let waiting: Promise<unknown>;
  await holder.db.transaction(async () => {
    await holder.add(1);
    waiting = waiter.add(2);
    for (let turn = 0; turn < 100; turn++) await nextTurn();
    expect(await waiter.ids()).toEqual([]);
  });
  await waiting;
  expect(await waiter.ids()).toEqual([1, 2]);
});

it('gives up on the queue at the deadline, and serves later writers', async () => {
  const t = await open(newUrl(), { busyTimeout: 30 });
  const finish = signal();
  const holder = t.db.transaction(() => finish.fired);
  const errors = await Promise.all([
    failureOf(t.add(1)),
    failureOf(t.db.transaction(() => t.add(2))),
  ]);
  for (const error of errors) expect(error).toBeInstanceOf(DatabaseBusyError);
  finish.fire();
  await holder;
  await t.add(3);
  expect(await t.ids()).toEqual([3]);
});

it('makes readers of a memory database wait for an open transaction', async () => {
  const t = await open('sqlite://:memory:');
  const written = signal();
  const undone = t.db.transaction(async () => {
    await t.add(1);
    written.fire();
    await nextTurn();
    throw new Error('undone');
  });
  await written.fired;
  expect(await Promise.all([t.ids(), failureOf(undone)])).toEqual([[], new Error('undone')]);
  for (const id of [1, 2, 3]) await t.add(id);
  for await (const [[id]] of t.stream(sql`select id from items`, 1)) await t.add(id + 10);
  expect(await t.ids()).toEqual([1, 2, 3, 11, 12, 13]);
});

it('reports a full database, commits no half of a transaction, and recovers', async () => {
  const t = await open(newUrl());
  await t.write(sql`pragma max_page_count = 20`);
  const overflow = () => t.write(sql`insert into items values (2, zeroblob(1000000))`);
  await expect(overflow()).rejects.toThrow(DatabaseFullError);
  const half = t.db.transaction(async () => {
    await t.add(1);
    await overflow().catch(() => {});
    await t.add(3);
  });
  await expect(half).rejects.toMatchObject({ code: 'database_full', httpStatus: 503 });
  expect(await t.ids()).toEqual([]);
  await t.write(sql`pragma max_page_count = 100000`);
  await overflow();
  expect(await t.ids()).toEqual([2]);
});

it('rolls back when a deferred constraint fails at commit', async () => {
  const t = await open(newUrl());
  await t.write(
    sql`create table notes (item integer references items deferrable initially deferred)`,
  );
  const orphan = t.db.transaction(() =>
    t.add(1).then(() => t.write(sql`insert into notes values (9)`)),
  );
  await expect(orphan).rejects.toMatchObject({ code: 'foreign_key_violation' });
  await t.db.transaction(() => t.add(2));
  expect(await t.ids()).toEqual([2]);
});

it('reads huge integers exactly, also from a write and beside huge floats', async () => {
  const t = await open('sqlite://:memory:');
  const big = 2n ** 53n + 1n;
  expect((await t.add(big)).insertId).toBe(big);
  expect((await t.write(sql`update items set n = n + 1 returning id, n`)).rows).toEqual([[big, 1]]);
  expect(await t.read(sql`select id, n, 1e300 from items`)).toEqual([[big, 1, 1e300]]);
});

it('has regexp and case folding beyond ASCII', async () => {
  const { read } = connect('sqlite://:memory:');
  const query = sql`select 'é😀' regexp '^..$', 'a-b' regexp 'a\\-c', null regexp 'a',
    unicode_lower('ÉΟΔΟΣ'), unicode_upper('éж'), unicode_lower(null)`;
  expect(await read(query)).toEqual([[1, 0, null, 'éοδοσ', 'ÉЖ', null]]);
  await expect(read(sql`select 'a' regexp ${'(secret'}`)).rejects.toThrow(
    /^The regular expression is not valid$/,
  );
});

it('reads a file that it may not write', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'shipped.db');
  new Sqlite(path).exec('create table items (id); insert into items values (7)').close();
  chmodSync(folder, 0o755);
  chmodSync(path, 0o444);
  const t = connect(`sqlite://${path}`);
  // Permissions do not bind root.
  const isRoot = process.geteuid?.() === 0;
  if (isRoot) process.seteuid(65_534);
  try {
    expect(await t.ids()).toEqual([7]);
    expect(await failureOf(t.write(sql`delete from items`))).toMatchObject({
      message: 'The database is read-only',
      httpStatus: 503,
    });
  } finally {
    if (isRoot) process.seteuid(0);
  }
});

it('names a file or an extension that it cannot open', async () => {
  const path = join(scratchFolder(), 'notes.txt');
  writeFileSync(path, 'plain text, and long enough to pass for a header');
  const error = await failureOf(connect(`sqlite://${path}`).ids());
  expect(error).toBeInstanceOf(DatabaseConnectionError);
  expect(error.message).toContain('notes.txt: file is not a database');
  await expect(connect(newUrl(), { extensions: ['absent_module'] }).ids()).rejects.toThrow(
    'absent_module',
  );
});
