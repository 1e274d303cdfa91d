import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { belongsTo, Database, Field, Model } from '../index.js';

const optional = { optional: true };
const money = { precision: 30, scale: 2, optional: true };
const noon = new Date('2020-01-31T12:00:00Z');

describeEngines('a table that was made elsewhere', (engine) => {
  const log = [];
  let db: Database;
  let tables = 0;
  const run = async (text) => (await sql.raw(text).execute(db.kysely)).rows;
  const ids = async (set, options = {}) =>
    (await set.select({ orderBy: 'id', ...options })).column('id');

  /** A model over a new table whose column `value` has these SQL literals, one a row. */
  async function tableOf(type, value, literals) {
    const name = `legacy_${tables++}`;
    class Legacy extends Model({ value, note: Field.string(optional) }) {
      static tableName = name;
    }
    db.addModels(Legacy);
    await run(`create table ${name} (id integer primary key, value ${type}, note text)`);
    const rows = literals.map((literal, at) => `(${at + 1}, ${literal})`);
    await run(`insert into ${name} (id, value) values ${rows}`);
    return Legacy;
  }

  beforeAll(async () => {
    db = new Database(await engine.createDatabase(), { onQuery: ({ sql }) => log.push(sql) });
  });
  afterAll(() => db.close());

  it('has its words for true and false read, filtered and left as they are', async () => {
    const words = ["'T'", "'F'", "'true'", "'No'", "'1'", "'0'", "''", 'null'];
    const Legacy = await tableOf('varchar(5)', Field.bool(optional), words);
    const rows = await Legacy.all().select({ orderBy: 'id' });
    expect(rows.column('value')).toEqual([true, false, true, false, true, false, null, null]);
    expect(await ids(Legacy.where((row) => row.value))).toEqual([1, 3, 5]);
    expect(await ids(Legacy.where({ value: null }))).toEqual([7, 8]);
    expect(await Legacy.where({ value: false }).delete()).toBe(3);
    expect(await rows[0].assign({ note: 'edited' }).save()).toBe(true);
    expect(await run(`select value from ${Legacy.tableName} where id = 1`)).toEqual([
      { value: 'T' },
    ]);
  });

  it('has any number but zero taken for true', async () => {
    const Legacy = await tableOf('smallint', Field.bool(), [0, 1, -1, 2]);
    expect(await ids(Legacy.where({ value: true }))).toEqual([2, 3, 4]);
  });

  it.each([
    ['datetime', "'31/01/2020 15:23:00'", 'YYYY-MM-DD HH:MM:SS'],
    ['datetime', "'2020-02-30 15:23:00'", 'YYYY-MM-DD HH:MM:SS'],
    ['datetime', "'2020-01-31 25:61:00'", 'YYYY-MM-DD HH:MM:SS'],
    ['date', "'2002-05-01 13:45:00'", 'Field.datetime()'],
    ['date', "'05/01/2002'", 'YYYY-MM-DD'],
    ['time', "'15:23:00+02'", 'HH:MM:SS'],
    ['int', "'1.5'", 'Field.float()'],
    ['int', "'0x10'", '1234.5'],
    ['float', "'1,5'", '1234.5'],
    ['bool', "'maybe'", 'neither true nor false'],
    ['blob', "'aGk='", 'Field.text()'],
  ])('is refused, not guessed at, where a %s is %s', async (type, literal, advice) => {
    const Legacy = await tableOf('varchar(30)', Field[type](), [literal]);
    const { message } = await Legacy.get(1).catch((error) => error);
    expect(message).toContain(`Legacy.value holds a value that cannot be read as ${type}`);
    expect(message).toContain(advice);
  });

  it('gives a number as text, every digit of a decimal, and null for a blank', async () => {
    const read = async (...table) => (await (await tableOf(...table)).get(1)).value;
    const long = '12345678901234567890.12';
    expect(await read('integer', Field.string(), [123])).toBe('123');
    expect(await read('varchar(30)', Field.decimal(money), [`'${long}'`])).toBe(long);
    expect(await read('varchar(30)', Field.decimal(money), ["'+07.5'"])).toBe('7.50');
    expect(await read('varchar(30)', Field.int(optional), ["''"])).toBeNull();
    expect(await read('varchar(30)', Field.date(optional), ["'0000-00-00'"])).toBeNull();
  });

  it('is paged through once when its instants have microseconds', async () => {
    const type = { sqlite: 'datetime', postgres: 'timestamp', mysql: 'datetime(6)' }[engine.name];
    const instants = [4, 3, 3, 1].map((digit) => `'2020-01-31 10:00:00.123${digit}'`);
    const Legacy = await tableOf(type, Field.datetime(), instants);
    for (const orderBy of ['value', '-value']) {
      const seen = [];
      let after = null;
      do {
        after = (await Legacy.all().select({ orderBy, after, limit: 1 })).first();
      } while (after && seen.push(after.id) < 9);
      expect(seen).toEqual(await ids(Legacy.all(), { orderBy, limit: 9 }));
    }
  });

  it('names the field of a foreign key that the model does not declare', async () => {
    await run('create table rooms (id integer primary key)');
    await run('create table floors (wing integer, level integer, primary key (wing, level))');
    await run(`create table desks (id integer primary key, room integer, spare integer, wing integer, level integer,
      foreign key (room) references rooms (id), foreign key (spare) references rooms ${engine.name === 'sqlite' ? '' : '(id)'},
      foreign key (wing, level) references floors (wing, level))`);
    await run('insert into rooms values (1)');
    const number = Field.int(optional);
    class Desk extends Model({
      room: number,
      other: Field.int({ ...optional, column: 'spare' }),
      wing: number,
      level: number,
    }) {}
    db.addModels(Desk);
    const refused = async (values) => Object.keys((await Desk.create({ id: 1, ...values })).errors);
    await db.transaction(async () => {
      expect(await refused({ room: 1, other: 9 })).toEqual(['other']);
      expect(await refused({ room: 1, wing: 1, level: 2 })).toEqual(['wing', 'level']);
      expect(await refused({ room: 1 })).toEqual([]);
    });
    expect((await Desk.all().validateAndUpdate({ room: 9 })).errors).toEqual({
      room: 'Invalid value',
    });
  });

  it('says what to do about a missing table or column', async () => {
    class Absent extends Model({}) {}
    db.addModels(Absent);
    await expect(Absent.first()).rejects.toThrow('run the migrations');
    await run('create table absents (other integer)');
    await expect(Absent.first()).rejects.toThrow('run the migrations');
  });

  if (engine.name !== 'sqlite') return;

  it('is filtered and sorted by the instant, whatever its spelling', async () => {
    const Legacy = await tableOf('datetime', Field.datetime(), [
      "'2020-01-31T10:00:00.000Z'",
      "'2020-01-31 12:00:00.000000'",
      "'2020-01-31T13:00:00+02:00'",
      "'2020-01-31 13:00'",
    ]);
    await Legacy.insert({ value: noon });
    expect(await ids(Legacy.all(), { orderBy: ['value', 'id'] })).toEqual([1, 3, 2, 5, 4]);
    expect(await ids(Legacy.where({ value: { $in: [noon, new Date(0)] } }))).toEqual([2, 5]);
    expect(await Legacy.all().max('value')).toEqual(new Date('2020-01-31T13:00:00Z'));
    expect(await Legacy.where({ value: { $gt: noon } }).delete()).toBe(1);
  });

  it('has a day found that is stored with midnight, also as a key and in a stream', async () => {
    await run('create table days (day datetime primary key, at time, note text)');
    await run("insert into days values ('2002-05-01 00:00:00', '15:23', '')");
    class Day extends Model({
      day: Field.date({ primaryKey: true }),
      at: Field.time(),
      note: Field.string(),
    }) {}
    db.addModels(Day);
    const day = await Day.get('2002-05-01');
    expect(await day.assign({ note: 'edited' }).save()).toBe(true);
    const notes = [];
    for await (const row of Day.where({ at: '15:23:00' }).iterate()) notes.push(row.note);
    expect(notes).toEqual(['edited']);
  });

  it('has numbers in a text column compared and written as numbers', async () => {
    const Legacy = await tableOf('text', Field.int(optional), ["'9'", "'10'", "''"]);
    expect(await ids(Legacy.where({ value: { $gt: 9 } }))).toEqual([2]);
    await Legacy.where({ value: 9 }).update({ value: 5 });
    expect(await run(`select value from ${Legacy.tableName} where id = 1`)).toEqual([
      { value: '5' },
    ]);
    const Child = await tableOf(
      'text',
      belongsTo(() => Legacy, optional),
      ["'1'", "'2'", "''"],
    );
    expect(await ids(Child.where({ value: 2 }))).toEqual([2]);
    expect(await ids(Child.where({ value: { $in: [1, 2] } }))).toEqual([1, 2]);
    expect((await Child.get(3)).value).toBeNull();
  });

  it('loses no row to a filter on values that cannot be read', async () => {
    const Legacy = await tableOf('datetime', Field.datetime(), [1_900_000_000]);
    const old = Legacy.where({ value: { $lt: noon } });
    await expect(old.delete()).rejects.toThrow('Legacy.value holds a value that cannot be read');
    await Legacy.where({ id: 1 }).update({ value: new Date(0) });
    expect(await old.delete()).toBe(1);
  });

  it('has its newest rows looked at too, and a regular column left to its index', async () => {
    const regular = Array(4100).fill("'2020-01-31 13:00:00'");
    const Mixed = await tableOf('text', Field.datetime(), [...regular, "'2020-01-31T10:00:00Z'"]);
    expect(await Mixed.where({ value: { $lt: noon } }).count()).toBe(1);
    const Regular = await tableOf('text', Field.datetime(), regular);
    log.length = 0;
    await Regular.where({ value: { $lt: noon } }).count();
    expect(log).toEqual([expect.stringContaining('"value" < ?')]);
  });
});
