import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '@weppy/app';
import {
  belongsTo,
  Database,
  Field,
  ForeignKeyViolationError,
  hasMany,
  Migrations,
  Model,
  UniqueViolationError,
} from '@weppy/orm';
import { describeEngines, scratchFolder } from '@weppy/test-support';
import { sql } from 'kysely';
import { LibsqlDialect } from 'kysely-libsql';
import { expect, it, onTestFinished } from 'vitest';
import { extractExamples } from './extract-examples.js';
import { root } from './repository.js';

/** Imports the block of a page that is marked `file=<name>`. */
async function recipe(page, name) {
  const examples = extractExamples(readFileSync(join(root, 'docs', page), 'utf8'));
  const scratch = join(import.meta.dirname, '../.scratch');
  mkdirSync(scratch, { recursive: true });
  const folder = mkdtempSync(join(scratch, 'recipe-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, name),
    examples.find(({ path }) => path.endsWith(name)).lines.join('\n'),
  );
  return import(join(folder, name));
}

function declareModels(length) {
  class Author extends Model({
    name: Field.string({ unique: true, length }),
    books: hasMany(() => Book),
  }) {}
  class Book extends Model({
    author: belongsTo(() => Author),
    pages: Field.int(),
    sold: Field.bigint(),
    price: Field.decimal({ precision: 8, scale: 2 }),
    weight: Field.float(),
    inPrint: Field.bool(),
    day: Field.date(),
    at: Field.datetime(),
    notes: Field.json(),
    cover: Field.blob(),
  }) {}
  return [Author, Book];
}

const book = {
  pages: 7,
  sold: 2n ** 60n + 1n,
  price: '12.50',
  weight: 0.1 + 0.2,
  inPrint: true,
  day: '1975-05-11',
  at: new Date('2020-03-08T02:30:00.123Z'),
  notes: { tags: ['a', 1] },
  cover: new Uint8Array([0, 255]),
};

it.each([
  ['pglite.ts', ''],
  ['libsql.ts', 'file:'],
])('runs an app on the recipe %s', { timeout: 120_000 }, async (name, scheme) => {
  const { openDatabase } = await recipe('databases.md', name);
  const [location, directory] = [`${scheme}${join(scratchFolder(), 'data')}`, scratchFolder()];
  let db: Database;
  onTestFinished(() => db.close());
  async function release(length) {
    await db?.close();
    const models = declareModels(length);
    db = await openDatabase(location, models);
    const migrations = new Migrations(db, { directory });
    await migrations.generate(`names of ${length}`);
    expect(await migrations.up()).toHaveLength(1);
    expect((await migrations.status()).pending).toEqual([]);
    return models;
  }

  let [Author, Book] = await release(20);
  expect(await Author.insert({ name: 'Ann' })).toBe(1);
  const { errors, id } = await Book.create({ ...book, author: 1 });
  expect(errors).toEqual({});
  [Author, Book] = await release(40);
  expect(await Book.get(id)).toMatchObject(book);
  const { notes, cover, ...comparable } = book;
  expect(await Book.where(comparable).count()).toBe(1);
  expect(
    await Book.where({ id: { $in: [id, 9] } }).update((b) => ({ pages: b.pages.add(1) })),
  ).toBe(1);
  const ann = await Author.get({ name: { $icontains: 'aNN' } }, { include: ['books'] });
  expect(ann.books.rows.column('pages')).toEqual([8]);

  await db.transaction(async () => {
    await Author.insert({ name: 'Bob' });
    expect(Object.keys((await Author.create({ name: 'Ann' })).errors)).toEqual(['name']);
    const nested = db.transaction(async () => {
      await Author.insert({ name: 'Cy' });
      await Author.insert({ name: 'Ann' });
    });
    await expect(nested).rejects.toThrow(UniqueViolationError);
  });
  const undone = db.transaction(async () => {
    await Author.insert({ name: 'Di' });
    await Book.insert({ ...book, author: 99 });
  });
  await expect(undone).rejects.toThrow(ForeignKeyViolationError);
  await Promise.all(['Ed', 'Flo'].map((name) => db.transaction(() => Author.insert({ name }))));
  const names = [];
  for await (const author of Author.all().iterate({ orderBy: ['name'] })) names.push(author.name);
  expect(names).toEqual(['Ann', 'Bob', 'Ed', 'Flo']);
  const raw = await sql`select cast(${5} as text) as five, count(*) as n from authors`.execute(
    db.kysely,
  );
  expect(raw.rows).toEqual([{ five: '5', n: 4 }]);
  await new Migrations(db, { directory }).down();
  expect(await Book.all().count()).toBe(1);
});

it('keeps the rows when a dialect cannot keep foreign keys off', async () => {
  const dialect = new LibsqlDialect({ url: `file:${join(scratchFolder(), 'data')}` });
  const driver = dialect.createDriver();
  const begin = driver.beginTransaction.bind(driver);
  driver.beginTransaction = async (connection, settings) => {
    await connection.executeQuery({ sql: 'pragma foreign_keys = on', parameters: [] });
    await begin(connection, settings);
  };
  dialect.createDriver = () => driver;
  const [Author, Book] = declareModels(20);
  const db = new Database(dialect, { engine: 'sqlite', models: [Author, Book] });
  onTestFinished(() => db.close());
  await db.createTables();
  await Author.insert({ name: 'Ann' });
  await expect(db.dropTables()).rejects.toThrow('needs foreign keys off');
  expect(await Author.all().count()).toBe(1);
});

describeEngines('the counter recipe', (engine) => {
  it('counts eight POSTs at once', async () => {
    const { Post, Comment } = await recipe('transactions.md', 'counter.ts');
    const db = new Database(await engine.createDatabase(), { models: [Post, Comment] });
    onTestFinished(() => db.close());
    await db.createTables();
    const post = await Post.insert({});
    const app = new App();
    app.use(db.pipe);
    app.post('/', async (ctx) => ctx.json(await Comment.insert({ post, text: 'Hi' })));
    const send = () => app.fetch(new Request('http://localhost/', { method: 'POST' }));
    for (const total of [8, 16]) {
      const answers = await Promise.all(Array.from({ length: 8 }, send));
      expect(answers.map(({ status }) => status)).toEqual(Array(8).fill(200));
      expect((await Post.get(post)).commentCount).toBe(total);
    }
  });
});
