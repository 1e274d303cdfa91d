import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import Sqlite from 'better-sqlite3';
import { SqliteDialect, sql } from 'kysely';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { belongsTo, Database, DatabaseFullError, Field, Migrations, Model } from '../index.js';
import { engines } from './built-in.js';
import type { EngineDefinition } from './sql/definition.js';
import { ExternalDriver } from './sql/driver/external-driver.js';
import { sqlite } from './sqlite/engine.js';

let sent: string[] = [];
const savepointVerbs = {
  create: 'SAVEPOINT',
  release: 'RELEASE',
  rollback: 'ROLLBACK TRANSACTION TO',
};

// It says each thing in a way that SQLite also takes, and that no built-in engine uses.
const quirky: EngineDefinition = {
  name: 'quirky',
  schemes: ['quirky'],
  exampleUrls: ['quirky://memory'],
  locate: (rest) => `:${rest}:`,
  open(location, settings) {
    const database = new Sqlite(location, { verbose: (text) => sent.push(text) });
    const grammar = new SqliteDialect({ database });
    return { driver: new ExternalDriver(grammar, settings, quirky), grammar };
  },
  dialect: {
    ...sqlite.dialect,
    page: (select, limit = -1, offset = sql.lit(0)) =>
      select.modifyEnd(sql`LIMIT ${offset}, ${sql.lit(limit)}`),
    returnKey: (insert, column) => insert.modifyEnd(sql`RETURNING (${sql.id(column)})`),
    savepoint: (action, name) => `${savepointVerbs[action]} [${name}]`,
    lock: () => sql`/* WITH LOCK */`,
    isTrue: (value) => sql`(${value} IS TRUE)`,
    list: undefined,
    maxInsertRows: 2,
    maxParameters: 20,
    maxNameBytes: 20,
  },
  translateError: (failed) =>
    /no room/.test(failed.cause.message) ? failed.full() : sqlite.translateError(failed),
  externalDriver: sqlite.externalDriver,
};

class Shelf extends Model({ open: Field.bool({ default: true }) }) {
  static tableName = 'shelves';
}
class Book extends Model({ shelfOfTheBook: belongsTo(() => Shelf) }) {}
class Wide extends Model(
  Object.fromEntries([...'abcdefghij'].map((name) => [name, Field.int({ default: 0 })])),
) {}

let db: Database;
const matching = (pattern) => sent.filter((text) => pattern.test(text));

beforeAll(async () => {
  engines.push(quirky);
  db = new Database('quirky://memory', { models: [Shelf, Book, Wide] });
  await db.createTables();
});
beforeEach(() => {
  sent = [];
});
afterAll(() => {
  engines.pop();
  return db.close();
});

it('inserts as many rows and values at once as the engine takes, and reads their keys its way', async () => {
  expect(db.engine).toBe('quirky');
  expect(await Shelf.insertMany([{}, { open: false }, {}])).toEqual([1, 2, 3]);
  expect(matching(/^insert into "shelves".* RETURNING \("id"\)$/)).toHaveLength(2);
  await Wide.insertMany([{}, {}]);
  expect(matching(/^insert into "wides"/)).toHaveLength(2);
});

it('samples, pages, locks and tests a bool in its words', async () => {
  const open = Shelf.where((shelf) => shelf.open);
  const rows = await db.transaction(() =>
    open.select({ orderBy: 'id', paginate: [2, 1], lock: true }),
  );
  expect(rows.column('id')).toEqual([3]);
  expect(matching(/IS TRUE\).* LIMIT 1\.0, 1 \/\* WITH LOCK/)).toHaveLength(1);
  expect(matching(/LIMIT 0, 2000$/)).toHaveLength(1);
  expect(matching(/ limit /)).toEqual([]);
});

it('makes savepoints in its words', async () => {
  const undone = async () => {
    await Shelf.insert({});
    throw new Error('undone');
  };
  await db.transaction(() => expect(db.transaction(undone)).rejects.toThrow('undone'));
  expect(await Shelf.all().count()).toBe(3);
  expect(matching(/\[weppy_1\]/)).toEqual([
    'SAVEPOINT [weppy_1]',
    'ROLLBACK TRANSACTION TO [weppy_1]',
    'RELEASE [weppy_1]',
  ]);
});

it('looks for a broken reference with its limit', async () => {
  await sql`create table rooms (id integer primary key)`.execute(db.kysely);
  await sql`create table desks (id integer primary key, room integer references rooms)`.execute(
    db.kysely,
  );
  class Desk extends Model({ room: Field.int() }) {}
  db.addModels(Desk);
  expect(Object.keys((await Desk.create({ room: 7 })).errors)).toEqual(['room']);
  expect(matching(/^select 1 from "rooms" .* LIMIT 0, 1$/)).toHaveLength(1);
});

it('translates errors its way', async () => {
  await sql`create trigger crowded before insert on books begin select raise(abort, 'no room'); end`.execute(
    db.kysely,
  );
  await expect(Book.insert({ shelfOfTheBook: 1 })).rejects.toThrow(DatabaseFullError);
});

it('shortens the names of indexes, refuses other long names, and checks data with its limit', async () => {
  const { rows } = await sql`select name from pragma_index_list('books')`.execute(db.kysely);
  expect(rows).toEqual([{ name: expect.stringMatching(/^books__shel_[\da-f]{8}$/) }]);
  const directory = scratchFolder();
  const steps = `
    m.createTable('notes', { columns: { text: { type: 'text', optional: true } } });
    m.alterColumn('notes', 'text', { type: 'string' });
    m.addColumn('notes', 'a_name_of_over_twenty_bytes', { type: 'int', optional: true });`;
  writeFileSync(join(directory, '1_notes.mjs'), `export function up(m) { ${steps} }`);
  await expect(new Migrations(db, { directory }).up()).rejects.toThrow('over 20 bytes');
  expect(matching(/from "notes" where .* LIMIT 0, (1|2000)$/)).toHaveLength(2);
  expect(matching(/ limit /)).toEqual([]);
});
