import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { useLegacyTables } from '../engines/fixtures/legacy-tables.js';
import { Database, Field, Model } from '../index.js';

const optional = { optional: true };
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

describeEngines('what the database fills in', (engine) => {
  const legacy = useLegacyTables(engine);
  const { counter, run, table } = legacy;
  const instant = engine.name === 'postgres' ? 'timestamptz' : 'datetime';

  it('is the default of a column whose field is not given, in every kind of write', async () => {
    const Note = await table(
      `id ${counter}, code varchar(9) unique, state varchar(9) default 'new', size int not null default 7,
        own int default 1, made ${instant} default current_timestamp`,
      {
        code: Field.string({ unique: true }),
        state: Field.string({ validation: { presence: true } }),
        size: Field.int(),
        own: Field.int({ default: 2 }),
        made: Field.datetime(optional),
      },
    );
    const filled = { state: 'new', size: 7, own: 2, made: expect.any(Date) };
    expect(await Note.validate({ code: 'a' })).toEqual({});
    expect((await Note.create({ code: 'a' })).row).toMatchObject(filled);
    expect(await Note.upsert({ code: 'b' }, { on: ['code'] })).toMatchObject(filled);
    Note.on('beforeSave', () => {});
    const note = Note.new({ code: 'c' });
    await note.save({ raiseOnError: true });
    expect(note).toMatchObject({ ...filled, hasChanged: false });
    const keys = await Note.insertMany([
      { code: 'd' },
      { code: 'e', size: 1, made: null },
      { code: 'f' },
    ]);
    const rows = await Note.where({ id: { $in: keys } }).select({ orderBy: 'id' });
    expect(rows.asList()).toMatchObject([filled, { code: 'e', size: 1, made: null }, filled]);
  });

  it('is also taken by the new rows of a user, who need not be allowed to write it', async () => {
    const Memo = await table(`id ${counter}, size int, state varchar(9) default 'new'`, {
      size: Field.int(),
      state: Field.string(),
    });
    Memo.policy({
      read: () => true,
      write: () => ({ size: { $gt: 0 } }),
      fields: { state: { write: () => false } },
    });
    const memos = Memo.for({ id: 1 });
    expect((await memos.create({ size: 1 })).row.state).toBe('new');
    expect((await memos.write({}, { row: Memo.new({ size: 2 }) })).row.state).toBe('new');
  });

  it('is a whole row, when no field is given', async () => {
    const Bare = await table(`id ${counter}, size int default 7`, { size: Field.int() });
    expect(await Bare.insertMany([{}, {}])).toEqual([1, 2]);
    expect(await Bare.all().sum('size')).toBe(14);
  });

  it.each(['string', 'uuid'])('is a %s key that has a default', async (type) => {
    const column = {
      sqlite: "text default ('00000000-0000-4000-8000-' || lower(hex(randomblob(6))))",
      postgres: 'uuid default gen_random_uuid()',
      mysql: 'char(36) default (uuid())',
    }[engine.name];
    const Keyed = await table(`id ${column} primary key, size int`, {
      id: Field[type]({ primaryKey: true }),
      size: Field.int(),
    });
    const { id } = await Keyed.create({ size: 0 });
    const keys = [id, ...(await Keyed.insertMany([{ size: 1 }, { size: 2 }]))];
    for (const [size, key] of keys.entries()) {
      expect(key).toMatch(UUID);
      expect((await Keyed.get(key)).size).toBe(size);
    }
    expect(await Keyed.get('abc')).toBeNull();
  });

  it('is not a key that nothing counts up, which is then asked for', async () => {
    const Manual = await table('id int primary key', {});
    expect((await Manual.create({})).errors.id).toContain('does not generate');
    await expect(Manual.insert({})).rejects.toThrow('does not generate');
    expect(await Manual.all().count()).toBe(0);
    expect(await Manual.insert({ id: 4 })).toBe(4);
  });

  it('is not a key that is taken, even where migrations cannot name a column', async () => {
    const column = 'n'.repeat(64);
    await legacy.run(`create table odds (id int primary key, ${column} int)`);
    class Odd extends Model({
      id: Field.int({ primaryKey: true }),
      size: Field.int({ column, ...optional }),
    }) {
      static managed = false;
    }
    legacy.db.addModels(Odd);
    await Odd.create({ id: 1, size: 2 });
    expect(Object.keys((await Odd.create({ id: 1 })).errors)).toEqual(['id']);
  });

  it('is a generated column, which is never written', async () => {
    const Box = await table(
      `id ${counter}, side int, area int generated always as (side * side) stored`,
      {
        side: Field.int(),
        area: Field.int(),
      },
    );
    const { row } = await Box.create({ side: 2, area: 99 });
    expect(row.area).toBe(4);
    await row.assign({ side: 3 }).save();
    expect(row).toMatchObject({ area: 9, hasChanged: false });
    expect((await row.updateRecord({ side: 4, area: 1 })).area).toBe(16);
    expect((await Box.write({ side: 5 }, { row })).row.area).toBe(25);
    expect(await Box.all().update({ area: 1 })).toBe(1);
  });

  it('is what a trigger sets, while a change that is not saved stays', async () => {
    const Item = await table(`id ${counter}, name varchar(9), loud varchar(9), note varchar(9)`, {
      name: Field.string(),
      loud: Field.string(),
      note: Field.string(),
    });
    const name = Item.tableName;
    await Item.first();
    if (engine.name === 'postgres') {
      await run(`create function shout() returns trigger language plpgsql
        as 'begin new.loud = upper(new.name); return new; end'`);
    }
    for (const event of ['insert', 'update']) {
      const body = {
        sqlite: `after ${event} on ${name} begin update ${name} set loud = upper(name) where id = new.id; end`,
        postgres: `before ${event} on ${name} for each row execute function shout()`,
        mysql: `before ${event} on ${name} for each row set new.loud = upper(new.name)`,
      }[engine.name];
      await run(`create trigger shout_${event} ${body}`);
    }
    const { row } = await Item.create({ name: 'a' });
    expect(row.loud).toBe('A');
    await row.assign({ note: 'unsaved' }).updateRecord({ name: 'b' });
    expect([row.loud, Object.keys(row.changes)]).toEqual(['B', ['note']]);

    legacy.log.length = 0;
    await row.updateRecord({ name: 'b' });
    await Item.write({ name: 'b' }, { row });
    expect(legacy.log.filter((text) => text.startsWith('update'))).toEqual([]);
    await Item.all().update({ name: 'c' });
    expect((await row.updateRecord({ name: 'b' })).loud).toBe('B');
  });

  it('costs no statement where there is none, and the catalogue is not logged', async () => {
    class Plain extends Model({
      name: Field.string(),
      size: Field.int({ default: 1 }),
      at: Field.datetime(optional),
      on: Field.time(optional),
      tags: Field.list(Field.string(), optional),
      price: Field.decimal({ precision: 5, scale: 2, ...optional }),
      code: Field.uuid(optional),
    }) {}
    legacy.db.addModels(Plain);
    await legacy.db.createTables();
    legacy.log.length = 0;
    const { row } = await Plain.create({});
    await row.assign({ name: 'a' }).save();
    expect(legacy.log.map((text) => text.split(' ')[0])).toEqual(['insert', 'update']);
  });

  it('is learnt inside a transaction on the only connection, once the table exists', async () => {
    class Late extends Model({ size: Field.int() }) {}
    const db = new Database(legacy.url, { models: [Late], poolSize: 1 });
    await expect(Late.create({ size: 1 })).rejects.toThrow('run the migrations');
    await run(`create table lates (id ${counter}, size int default 7)`);
    await db.transaction(async () => {
      await sql`insert into lates (size) values (1)`.execute(db.kysely);
      expect((await Late.create({})).row.size).toBe(7);
    });
    await db.dropTables();
    await db.createTables();
    expect(Object.keys((await Late.create({})).errors)).toEqual(['size']);
    await db.close();
  });

  if (engine.name === 'sqlite') {
    it('is found in the spelling that its default gives it, in a table that was empty', async () => {
      const Event = await table(
        `id text primary key default (hex(randomblob(16))), open boolean default 't',
          at datetime default (strftime('%Y-%m-%dT%H:%M:%fZ'))`,
        { id: Field.uuid({ primaryKey: true }), open: Field.bool(), at: Field.datetime() },
      );
      expect(await Event.where({ open: true, at: new Date() }).count()).toBe(0);
      const { row } = await Event.create({});
      expect(await Event.where(row.asDict()).count()).toBe(1);
    });
  }

  if (engine.name === 'postgres') {
    it('is an identity that is always generated', async () => {
      const Always = await table('id int generated always as identity primary key, size int', {
        size: Field.int(),
      });
      const { row } = await Always.create({ id: 9, size: 1 });
      await row.updateRecord({ ...row.asDict(), size: 2 });
      expect((await Always.upsert({ id: 1, size: 3 })).asDict()).toEqual({ id: 1, size: 3 });
    });
  }

  if (engine.name !== 'mysql') return;

  it('is the time of the last update', async () => {
    const Stamped = await table(
      `id ${counter}, size int, at timestamp null on update current_timestamp`,
      {
        size: Field.int(),
        at: Field.datetime(optional),
      },
    );
    const { row } = await Stamped.create({ size: 1 });
    await row.assign({ size: 2 }).save();
    expect(row.at).toBeInstanceOf(Date);
  });

  it('is an unsigned key past the greatest signed one', async () => {
    const Large = await table('id bigint unsigned auto_increment primary key', {
      id: Field.bigint({ primaryKey: true }),
    });
    await legacy.run(`insert into ${Large.tableName} values (${2n ** 63n})`);
    expect((await Large.create({})).row.id).toBe(2n ** 63n + 1n);
  });

  it('is a zero date, where that is the default', async () => {
    await legacy.runLax(
      `create table drafts (id ${counter}, size int, sent datetime not null default '0000-00-00 00:00:00')`,
    );
    class Draft extends Model({ size: Field.int(), sent: Field.datetime() }) {}
    legacy.db.addModels(Draft);
    const { row, errors } = await Draft.create({ size: 1 });
    expect([errors, row.sent]).toEqual([{}, null]);
    expect(await row.assign({ size: 2 }).save()).toBe(true);
    expect(await Draft.where({ sent: null }).update({ size: 3 })).toBe(1);
  });
});
