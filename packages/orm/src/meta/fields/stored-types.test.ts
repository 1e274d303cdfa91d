import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@weppy/test-support';
import Sqlite from 'better-sqlite3';
import { SqliteDialect, sql } from 'kysely';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  belongsTo,
  Database,
  Field,
  hasMany,
  Model,
  UnsupportedOperatorError,
} from '../../index.js';
import { storeOf } from '../store.js';
import { Specimen, specimen } from './fixtures/stored-types.js';

function openFrozen() {
  const path = join(scratchFolder(), 'copy.db');
  copyFileSync(new URL('./fixtures/frozen/stored-types-1.sqlite', import.meta.url), path);
  const db = new Database(`sqlite://${path}`, { models: [Specimen] });
  onTestFinished(() => db.close());
  return db;
}

describe('a database of the first release', () => {
  it('is read, matched and added to in the same stored forms', async () => {
    const db = openFrozen();
    const row = await Specimen.get(specimen);
    const { password, ...values } = specimen;
    expect(row.asDict()).toEqual({ id: 1, ...values });
    expect([row.password, `${row.spot}`]).toEqual([`${password}`, 'POINT(44 12)']);
    await Specimen.insert(specimen);
    const [frozen, fresh] = await db.kysely.selectFrom('specimens').selectAll().execute();
    expect(fresh).toEqual({ ...frozen, id: 2 });
    expect(frozen).toMatchObject({
      whole: '1955-11-12 22:04:00',
      precise: '2020-01-31 15:23:00.050',
      bool: 1,
      decimal: 19.9,
      bigints: '["4611686018427387904"]',
    });
  });

  it.each([
    ['bool', 'secret'],
    ['json', '{secret'],
    ['whole', 'secret'],
    ['int', 2n ** 60n],
  ])('names the field, and not the value, when %s holds something else', async (name, value) => {
    await openFrozen()
      .kysely.updateTable('specimens')
      .set({ [name]: value })
      .execute();
    const error = await Specimen.get(1).catch((thrown) => thrown);
    expect(error.message).toContain(`Specimen.${name} holds a value that cannot be read`);
    expect(error.message).not.toContain('secret');
  });

  it('keeps a bounded number of compiled statements', async () => {
    const db = openFrozen();
    for (let limit = 1; limit <= 1100; limit++)
      await Specimen.all().select({ columns: ['id'], limit });
    expect(storeOf(db).engine.statements.size).toBe(1000);
  });
});

describe('another Kysely dialect', () => {
  class Shelf extends Model({ name: Field.string(), books: hasMany(() => Book) }) {
    static tableName = 'shelves';
  }
  class Book extends Model({ shelf: belongsTo(() => Shelf), lent: Field.bool() }) {}

  it('runs standard SQL with the operators and stored forms that it states', async () => {
    const database = new Sqlite(':memory:');
    database.exec(
      'create table shelves (id integer primary key, name text); create table books (id integer primary key, shelf integer, lent text)',
    );
    const db = new Database(new SqliteDialect({ database }), {
      models: [Shelf, Book],
      dialect: {
        operators: { length: (text) => sql`length(${text})` },
        stored: { bool: { encode: (value) => (value ? 'T' : 'F'), decode: (raw) => raw === 'T' } },
      },
    });
    onTestFinished(() => db.close());
    const [shelf] = await Shelf.insertMany([{ name: '100%' }, { name: '1000' }]);
    await Book.create({ shelf, lent: false });
    expect(database.prepare('select lent from books').pluck().get()).toBe('F');
    const rows = await Shelf.where((s) => s.name.length().eq(4)).select({
      include: ['books'],
      paginate: [1, 5],
    });
    expect(rows.map((row) => row.books.rows.column('lent'))).toEqual([[false], []]);
    expect(await Shelf.where({ name: { $endsWith: '0%' }, books: { lent: false } }).count()).toBe(
      1,
    );
    await expect(Shelf.where((s) => s.name.regexp('a')).count()).rejects.toThrow(
      UnsupportedOperatorError,
    );
  });
});
