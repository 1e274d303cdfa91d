import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { belongsTo, Database, Field, hasMany, Model, NoKey, ReadOnlyModelError } from '../index.js';

describe("a model's table settings", () => {
  it('are inherited, and give way to a static of another type', () => {
    class Base extends Model({}) {
      static tableSchema = 'auth';
      static managed = false;
    }
    class Derived extends Model(Model({}), Base, {}) {}
    class Own extends Model({}) {
      static readOnly = ['id'];
      static managed() {
        return Own.all();
      }
    }
    expect(Derived.meta).toMatchObject({ tableSchema: 'auth', managed: false, readOnly: false });
    expect(Own.meta).toMatchObject({ tableSchema: undefined, managed: true, readOnly: false });
  });

  it('cannot contradict NoKey', () => {
    class Keyed extends Model(NoKey, { a: Field.int({ primaryKey: true }) }) {}
    class Written extends Model(NoKey, { a: Field.int() }) {
      static readOnly = false;
    }
    expect(() => Keyed.meta).toThrow('needs fields and no primaryKey');
    expect(() => Written.meta).toThrow('Give it a key to write it');
  });
});

describeEngines('tables that are declared as they were found', (engine) => {
  const log = [];
  let db: Database;
  const run = async (...statements) => {
    for (const text of statements)
      await sql.raw(engine.name === 'mysql' ? text.replaceAll('"', '`') : text).execute(db.kysely);
  };
  const serial = {
    sqlite: 'integer primary key',
    postgres: 'serial primary key',
    mysql: 'int auto_increment primary key',
  }[engine.name];

  class Shop extends Model({ name: Field.string(), sales: hasMany(() => Sale) }) {
    static readOnly = true;
  }
  class Sale extends Model(NoKey, {
    id: Field.string({ optional: true }),
    shop: belongsTo(() => Shop),
    total: Field.int(),
    paid: Field.bool(),
  }) {}

  beforeAll(async () => {
    const onQuery = ({ sql }) => log.push(sql);
    db = new Database(await engine.createDatabase(), { models: [Shop, Sale], onQuery });
    await run(
      `create table shops (id ${serial}, name text)`,
      'create table till (id text, shop integer, total integer, paid boolean)',
      'create view sales as select * from till',
      "insert into shops (name) values ('North'), ('South')",
      "insert into till values ('b', 1, 5, true), ('a', 1, 5, true), ('a', 1, 5, true), (null, 2, 9, false)",
    );
  });
  afterAll(() => db.close());

  it('refuse every write to a read-only model before anything is sent', async () => {
    const [shop, sale] = [await Shop.get(1), await Sale.first()];
    log.length = 0;
    for (const [Any, row] of [
      [Shop, shop],
      [Sale, sale],
    ]) {
      const writes = [
        ...['create', 'write', 'insert', 'upsert'].map((method) => () => Any[method]({})),
        ...['update', 'validateAndUpdate', 'delete'].map((method) => () => Any.all()[method]({})),
        ...['save', 'destroy', 'updateRecord', 'deleteRecord'].map(
          (method) => () => row[method]({}),
        ),
        () => Any.insertMany([]),
        () => Any.new().save(),
        () => Any.for(null).create({}),
        () => shop.sales.add(sale),
        () => shop.sales.remove(sale),
        () => shop.sales.create({}),
      ];
      for (const write of writes) await expect(write()).rejects.toThrow(ReadOnlyModelError);
    }
    expect(log).toEqual([]);
    await expect(Shop.insert({})).rejects.toThrow('Shop is read-only: it sets static readOnly.');
  });

  it('read, filter, total and page rows that have no key', async () => {
    const pages = [];
    for (const page of [1, 2, 3, 4])
      pages.push(...(await Sale.all().select({ orderBy: '-total', paginate: [page, 1] })));
    expect(pages.map((sale) => sale.id)).toEqual([null, 'a', 'a', 'b']);
    expect(pages[0].toJSON()).toEqual({ id: null, shop: 2, total: 9, paid: false });
    expect([(await Sale.last()).id, (await Sale.get({ paid: false })).total]).toEqual(['b', 9]);
    const north = Sale.all()
      .join('shop')
      .where((_, { shop }) => shop.name.eq('North'));
    expect([await north.count(), await north.sum('total')]).toEqual([3, 15]);
    const names = [];
    for await (const sale of north.iterate({ include: ['shop'], batchSize: 2 }))
      names.push(sale.shop.name);
    expect(names).toEqual(['North', 'North', 'North']);
    const shops = await Shop.where({ sales: { paid: true } }).select({ include: ['sales'] });
    expect(shops.map((shop) => shop.sales.rows.column('id'))).toEqual([['a', 'a', 'b']]);
  });

  it('say what needs a key', async () => {
    const sale = await Sale.first();
    for (const use of [
      () => Sale.get('a'),
      () => Sale.all().select({ after: sale }),
      () => sale.refresh(),
      async () => Sale.ref('a'),
      async () => (await Sale.all().select()).asDict(),
      () =>
        Sale.all()
          .join('twin', Sale, (a, b) => a.total.eq(b.total))
          .select(),
    ])
      await expect(use()).rejects.toThrow('needs a key, and Sale has none.');
  });

  it('are read by a model that takes an id for granted', async () => {
    class Line extends Model({ text: Field.string(), seen: Field.bool() }) {
      static tableName = 'log_lines';
    }
    db.addModels(Line);
    await run(
      'create table log_lines (text text, seen boolean)',
      "insert into log_lines values ('b', true), ('c', false), ('a', true)",
    );
    const page = await Line.where({ seen: true }).select({ paginate: [2, 1] });
    expect(page.asList()).toEqual([{ id: null, text: 'b', seen: true }]);
    expect([(await Line.last()).text, await Line.all().count()]).toEqual(['c', 3]);
    await expect(Line.create({ seen: true })).rejects.toThrow('Line is read-only: it has no key.');
    const [line] = page;
    await expect(line.assign({ text: 'x' }).save()).rejects.toThrow(ReadOnlyModelError);
    await expect(Line.insert({ seen: true })).rejects.toThrow(ReadOnlyModelError);
    for (const use of [
      () => Line.get(1),
      () => Line.all().select({ after: line }),
      () => line.destroy(),
    ])
      await expect(use()).rejects.toThrow('log_lines has no column "id". Give its key primaryKey');
  });

  it('have names with spaces, dots and quotes, and an id that is not the key', async () => {
    class Odd extends Model({
      code: Field.int({ primaryKey: true, column: 'the.key' }),
      id: Field.string({ column: "it's as is" }),
      parent: belongsTo(() => Odd, { optional: true, column: 'a as b' }),
      children: hasMany(() => Odd),
    }) {
      static tableName = "v1.0 as it's";
      static managed = false;
    }
    db.addModels(Odd);
    await run(
      `create table "${Odd.tableName}" ("the.key" ${serial}, "it's as is" text, "a as b" integer)`,
    );
    await Odd.insert({ code: 7, id: 'top' });
    const { row, id } = await Odd.create({ id: 'low', parent: await Odd.get(7) });
    expect([id, row.id, row.parent.code]).toEqual([8, 'low', 7]);
    expect(await Odd.where({ parent: { id: 'top' } }).update({ id: 'mid' })).toBe(1);
    const top = await Odd.all()
      .join('children')
      .first({ include: ['children'] });
    expect(top.children.rows.column('id')).toEqual(['mid']);
    expect(await top.children.remove(row)).toBe(1);
    expect(await Odd.where({ children: { $exists: false } }).delete()).toBe(2);
  });

  const inSchema = (name) => {
    class Account extends Model({ email: Field.string() }) {
      static tableName = 'users';
      static tableSchema = name;
    }
    return Account;
  };

  if (engine.name !== 'sqlite') {
    it('share a name between two schemas', async () => {
      const other =
        engine.name === 'mysql'
          ? new URL(await engine.createDatabase()).pathname.slice(1)
          : 'Au.th';
      const Account = inSchema(other);
      class User extends Model({ email: Field.string(), account: belongsTo(() => Account) }) {}
      db.addModels(Account, User);
      if (engine.name === 'postgres') await run(`create schema "${other}"`);
      await run(
        `create table "${other}".users (id ${serial}, email text)`,
        `create table users (id ${serial}, email text, account integer)`,
      );
      await Account.insert({ id: 5, email: 'old' });
      const account = await Account.insert({ email: 'inner' });
      await User.create({ email: 'outer', account });
      expect([account, db.model('users'), db.model(`${other}.users`)]).toEqual([6, User, Account]);
      const columns = (user, { account }) => ({ own: user.email, other: account.email });
      expect(
        (
          await User.all()
            .join('account')
            .first({ include: ['account'] })
        ).account.email,
      ).toBe('inner');
      expect((await User.all().join('account').select({ columns })).asList()).toEqual([
        { own: 'outer', other: 'inner' },
      ]);
      const differs = Account.where((row) => row.email.ne(User.columns().email));
      expect(await User.where((user) => user.account.belongs(differs)).count()).toBe(1);
      const used = Account.where((row) => row.id.belongs(User.all().subquery('account')));
      expect(await used.update({ email: 'new' })).toBe(1);
      expect(await db.transaction(async () => (await used.first({ lock: true })).email)).toBe(
        'new',
      );
      expect(await used.delete()).toBe(1);
      expect([await Account.all().count(), await User.all().count()]).toEqual([1, 1]);
      expect(() => db.addModels(inSchema(other))).toThrow('both use the table');
    });
  }

  if (engine.name === 'sqlite') {
    it('take an attached database for a schema', async () => {
      const [Account, Lost] = [inSchema('auth'), inSchema('lost')];
      const memory = new Database('sqlite://:memory:', { models: [Account, Lost] });
      onTestFinished(() => memory.close());
      await sql`attach ':memory:' as auth`.execute(memory.kysely);
      await sql`create table auth.users (id integer primary key, email text)`.execute(
        memory.kysely,
      );
      expect((await Account.get(await Account.insert({ email: 'a' }))).email).toBe('a');
      await expect(Lost.first()).rejects.toThrow('tableSchema must name an attached database');
    });
  }

  it('may have a key that is not counted up, and types by the right name of an engine', async () => {
    class Year extends Model({ id: Field.int({ autoIncrement: false }) }) {}
    class Typo extends Model({ a: Field.int({ columnType: { postgresql: 'int2' } }) }) {}
    expect(() => db.addModels(Typo)).toThrow('columnType for "postgresql". Write "postgres".');
    db.addModels(Year);
    await run('create table years (id integer primary key)');
    expect((await Year.create({})).errors).toEqual({ id: 'Cannot be empty' });
    expect([await Year.insert({ id: 0 }), Year.meta.field('id').writable]).toEqual([0, true]);
  });
});
