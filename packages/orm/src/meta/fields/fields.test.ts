import { inspect } from 'node:util';
import { hashPassword, verifyPassword } from '@weppy/password';
import { describeEngines } from '@weppy/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { useDatabase } from '../../fixtures/suite.js';
import {
  belongsTo,
  existingHash,
  Field,
  geo,
  Model,
  NotNullViolationError,
  RecordValidationError,
} from '../../index.js';
import { decimalText } from '../../values/decimal-text.js';
import { isoInstant, readInstant, storedInstant } from '../../values/time-text.js';

const optional = { optional: true };

class Tag extends Model({ id: Field.bigint({ primaryKey: true }), name: Field.string() }) {}

class Sample extends Model({
  string: Field.string(optional),
  text: Field.text(optional),
  int: Field.int(optional),
  bigint: Field.bigint(optional),
  float: Field.float(optional),
  bool: Field.bool(optional),
  decimal: Field.decimal({ precision: 24, scale: 4, optional: true }),
  date: Field.date(optional),
  time: Field.time(optional),
  datetime: Field.datetime(optional),
  json: Field.json(optional),
  jsonb: Field.jsonb(optional),
  blob: Field.blob(optional),
  strings: Field.list(Field.string(), optional),
  ints: Field.list(Field.int(), optional),
  tags: Field.list(
    belongsTo(() => Tag),
    optional,
  ),
  tag: belongsTo(() => Tag, optional),
}) {}

class Ticket extends Model({}) {}

class Fare extends Model({ prices: Field.list(Field.decimal({ precision: 5, scale: 2 })) }) {}

class Place extends Model({ spot: Field.geography({ type: 'POINT' }) }) {}

class Strict extends Model({
  name: Field.string(),
  body: Field.text(),
  count: Field.int(),
  open: Field.bool(),
  at: Field.datetime(),
  tags: Field.list(belongsTo(() => Tag)),
  score: Field.float({ validation: { allow: 'empty', gte: 0 } }),
  loose: Field.string({ length: 300, autoValidation: false, validation: { len: { gte: 0 } } }),
}) {}

class Lax extends Model({
  name: Field.string(),
  count: Field.int({ default: 1 }),
  word: Field.password(optional),
}) {
  static autoValidation = false;
}

class Account extends Model({
  email: Field.string({ unique: true, validation: { is: 'email', lower: true } }),
  password: Field.password(),
  avatar: Field.upload({ optional: true, validation: { is: { file: { maxSize: 100 } } } }),
}) {}

class Note extends Model({
  account: belongsTo(() => Account),
  attachment: Field.upload(optional),
}) {}

const instants = fc.date({
  min: new Date('0001-01-01T00:00:00Z'),
  max: new Date('9999-12-31T23:59:59.999Z'),
  noInvalidDate: true,
});
const texts = fc.string({ unit: 'binary' }).filter((text) => !text.includes('\0'));
const file = (name, content = 'abc') => new File([content], name);

describe('text forms', () => {
  it('spell and read every instant as Date does', () => {
    fc.assert(
      fc.property(instants, (date) => {
        expect(isoInstant(date)).toBe(date.toISOString());
        expect(storedInstant(date)).toBe(
          date
            .toISOString()
            .replace('T', ' ')
            .replace(/(\.000)?Z/, ''),
        );
        for (const text of [storedInstant(date), `${storedInstant(date)}+00`, date.toISOString()]) {
          expect(readInstant(text)).toEqual(date);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
    expect(readInstant('2020-01-31 15:23:00.12+00').getTime()).toBe(
      Date.UTC(2020, 0, 31, 15, 23, 0, 120),
    );
    expect(readInstant('2020-01-31T15:23:00+02:00').getUTCHours()).toBe(13);
    expect(readInstant('2020-01-31 15:23:00+02').getUTCHours()).toBe(13);
    expect(readInstant('2020-01-31T15:23+02').getUTCHours()).toBe(13);
    expect(() => readInstant('soon')).toThrow('YYYY-MM-DD');
  });

  it('spell decimals without an exponent', () => {
    const spelled = [1e-7, 1.5e21, -0.1, 3, '2.500000'].map((raw) => decimalText(raw, 2));
    expect(spelled).toEqual(['0.0000001', '1500000000000000000000.00', '-0.10', '3.00', '2.50']);
  });
});

describeEngines('fields', (engine) => {
  const suite = useDatabase(engine, [Tag, Sample, Ticket, Fare, Place, Strict, Lax, Account, Note]);

  it('read back, compare and serialise what was written', async () => {
    const values = {
      string: 'héllo 😀 ',
      text: 'a\r\nb',
      int: -(2 ** 31),
      bigint: 1152735103331642317n,
      float: 0.1 + 0.2,
      bool: true,
      decimal: '12345678901.2300',
      date: '1975-05-11',
      time: '15:23:00.120',
      datetime: new Date('1955-11-12T22:04:00.500Z'),
      json: [1, 2, 3],
      jsonb: { a: 'x' },
      blob: new Uint8Array([0, 255]),
      strings: ['a', 'b|c', ''],
      ints: [],
    };
    const { row, errors } = await Sample.create(values);
    expect(errors).toEqual({});
    const read = await Sample.get(row.id);
    expect({ ...read }).toStrictEqual({ id: row.id, ...values, tags: null, tag: null });
    expect({ ...row }).toStrictEqual({ ...read });
    expect(read.hasChanged).toBe(false);
    const json = JSON.parse(JSON.stringify(read));
    expect(json).toMatchObject({
      bigint: '1152735103331642317',
      datetime: '1955-11-12T22:04:00.500Z',
      blob: 'AP8=',
    });
    expect(Sample.meta.serializer()(read)).toEqual(json);
    for (const [name, value] of Object.entries(values)) {
      for (const form of [value, json[name]]) {
        expect(await Sample.where({ [name]: form }).count(), name).toBe(1);
        expect(await Sample.where({ [name]: { $in: [form, form] } }).count(), name).toBe(1);
        expect(await Sample.where({ [name]: { $ne: form } }).count(), name).toBe(0);
      }
    }
    expect(await Sample.where({ bigint: 1152735103331642316n }).count()).toBe(0);
    expect(await Sample.where({ bigint: { $in: [1152735103331642316n, 1n] } }).count()).toBe(0);
    expect(await Sample.where({ int: { $in: [2 ** 40, 1], $lt: 2 ** 40 } }).count()).toBe(0);
  });

  it('keep generated values of every type', async () => {
    const rows = fc.sample(
      fc.record({
        string: texts,
        int: fc.integer(),
        bigint: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
        float: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
        bool: fc.boolean(),
        decimal: fc.integer({ min: 1 - 1e15, max: 1e15 - 1 }).map((n) => (n / 1e4).toFixed(4)),
        date: instants.map((date) => date.toISOString().slice(0, 10)),
        datetime: instants,
        json: fc.oneof(texts, fc.integer(), fc.boolean(), fc.array(texts)),
        blob: fc.uint8Array(),
        strings: fc.array(texts),
      }),
      { seed: 2, numRuns: 150 },
    );
    const keys = await Sample.insertMany(rows);
    const read = await Sample.all().select({
      columns: ['id', ...Object.keys(rows[0])],
      orderBy: 'id',
    });
    expect([...read]).toEqual(rows.map((row, index) => ({ id: keys[index], ...row })));
  });

  it('read dates and instants alike east and west of UTC', async () => {
    const { TZ } = process.env;
    const datetime = new Date('1975-05-11T23:30:00Z');
    try {
      process.env.TZ = 'Pacific/Auckland';
      const id = await Sample.insert({ date: '1975-05-11', datetime });
      process.env.TZ = 'America/Los_Angeles';
      expect(await Sample.get(id)).toMatchObject({ date: '1975-05-11', datetime });
    } finally {
      if (TZ === undefined) delete process.env.TZ;
      else process.env.TZ = TZ;
    }
  });

  it.each([
    ['int', 2 ** 31],
    ['int', 1.5],
    ['int', true],
    ['bigint', 2n ** 63n],
    ['float', Number.NaN],
    ['decimal', '0.00001'],
    ['decimal', '1'.repeat(21)],
    ['date', '2021-02-29'],
    ['time', '15:23:00.1234'],
    ['datetime', new Date(Number.NaN)],
    ['string', 'a\0b'],
    ['string', '\ud800'],
    ['string', 'x'.repeat(256)],
    ['string', 5],
    ['json', { a: Number.NaN }],
    ['json', new Map()],
    ['jsonb', ['\0']],
    ['blob', '***'],
    ['ints', [1.5]],
    ['ints', 1],
    ['strings', [null]],
    ['tag', { id: 1 }],
  ])('refuse a %s that cannot be held exactly (%#)', async (name, value) => {
    expect(Object.keys((await Sample.create({ [name]: value })).errors)).toEqual([name]);
    await expect(Sample.insert({ [name]: value })).rejects.toThrow(RecordValidationError);
    expect(await Sample.all().count()).toBe(0);
  });

  it('hold a long decimal exactly, or refuse it', async () => {
    const decimal = '12345678901234567.8901';
    const { id, errors } = await Sample.create({ decimal });
    if (engine.name === 'sqlite') return expect(errors.decimal).toContain('15 significant digits');
    expect((await Sample.get({ decimal })).id).toBe(id);
    expect(await Sample.get({ decimal: '12345678901234567.8902' })).toBeNull();
  });

  it('generate big ids, also after one that was given, and refer to them', async () => {
    const first = await Tag.insert({ id: 1152735103331642317n, name: 'a' });
    const [second, third] = await Tag.insertMany([{ name: 'b' }, { name: 'c' }]);
    expect([second, third]).toEqual([first + 1n, first + 2n]);
    const { id } = await Sample.create({ tag: second, tags: [third, await Tag.get(first)] });
    const plain = await Sample.get(id);
    expect(plain.toJSON()).toMatchObject({ tag: `${second}`, tags: [`${third}`, `${first}`] });
    const full = await Sample.get({ tags: { $contains: first } }, { include: ['tag', 'tags'] });
    expect([full.tag.name, ...full.tags.map((tag) => tag.name)]).toEqual(['b', 'c', 'a']);
    expect(full.hasChanged).toBe(false);
    expect(await Sample.where({ tags: { $contains: second } }).count()).toBe(0);
    expect((await Sample.create({ tags: [first, 5n] })).errors).toEqual({ tags: 'Invalid value' });
  });

  it('insert rows that have nothing but a key', async () => {
    const first = await Ticket.insert({});
    expect(await Ticket.insertMany([{}, {}])).toEqual([first + 1, first + 2]);
  });

  it('compare JSON strings exactly, and decimals in lists by value', async () => {
    await Sample.insertMany([{ json: 'x' }, { json: 'X' }, { json: 5 }, { json: '5' }]);
    for (const json of ['x', 5, '5']) expect(await Sample.where({ json }).count()).toBe(1);
    await Fare.insert({ prices: [1, '2.5'] });
    expect((await Fare.get({ prices: ['1.0', 2.5] })).prices).toEqual(['1.00', '2.50']);
    expect(await Fare.where({ prices: { $contains: 2.5 } }).count()).toBe(1);
  });

  it('find an item in a list, and not a part of one', async () => {
    await Sample.insertMany([
      { strings: ['ab', 'c'], ints: [12] },
      { strings: ['a'], ints: [1, 2] },
    ]);
    const found = await Sample.where((s) =>
      s.strings.contains('a').and(s.ints.contains(2)),
    ).select();
    expect(found.column('ints')).toEqual([[1, 2]]);
    expect(await Sample.where({ strings: { $contains: 'A' } }).count()).toBe(0);
  });

  it('judge each item of a list that has rules', async () => {
    Sample.configure({ strings: { validation: { in: ['red', 'blue'] } } });
    const results = [
      await Sample.validate({ strings: ['red'] }),
      await Sample.validate({ strings: ['red', 'tan'] }),
    ];
    Sample.configure({ strings: { validation: undefined } });
    expect(results).toEqual([{}, { strings: 'Invalid value' }]);
  });

  it('give shapes that know their parts', async () => {
    const { row, id } = await Place.create({ spot: geo.point(44, 12) });
    for (const { spot } of [row, await Place.get(id)]) {
      expect([`${spot}`, spot.geometry, spot.coordinates]).toEqual([
        'POINT(44 12)',
        'POINT',
        [44, 12],
      ]);
    }
    expect(row.hasChanged).toBe(false);
    expect(row.toJSON().spot).toBe('POINT(44 12)');
    expect((await Place.create({ spot: 'LINESTRING(0 0,1 1)' })).errors.spot).toBeDefined();
  });

  it('are validated by their type, and required unless they are text', async () => {
    const empty = 'Cannot be empty';
    expect(await Strict.validate({})).toEqual({
      count: empty,
      open: empty,
      at: empty,
      tags: empty,
    });
    const wrong = {
      name: 'x'.repeat(255),
      body: 'x'.repeat(65_536),
      count: 'many',
      open: 'maybe',
      at: 'soon',
      tags: [],
      score: -1,
    };
    expect(Object.keys(await Strict.validate(wrong))).toEqual(Object.keys(wrong));
    const tags = [await Tag.insert({})];
    const { row } = await Strict.create({
      name: 'x'.repeat(254),
      count: '7',
      open: 'False',
      at: '2018-10-10T12:12',
      tags,
      score: '',
      loose: 'x'.repeat(300),
    });
    expect(row).toMatchObject({
      body: '',
      count: 7,
      open: false,
      at: new Date('2018-10-10T12:12Z'),
      score: null,
    });
    await expect(Strict.insert({})).rejects.toThrow(NotNullViolationError);
  });

  it('keep only the limits of their columns when automatic validation is off', async () => {
    expect(await Lax.validate({ name: 'x'.repeat(255), word: 'abc' })).toEqual({});
    expect(Object.keys(await Lax.validate({ name: 'x'.repeat(256), count: 'many' }))).toEqual([
      'name',
      'count',
    ]);
  });

  it('hold a lower-case rule on every write path', async () => {
    const password = 'correct horse';
    const { row } = await Account.create({ email: 'Ab@Example.com', password });
    const paths = [
      (email) => row.assign({ email }).save(),
      (email) => row.updateRecord({ email }),
      (email) => Account.write({ email }, { row }),
      (email) => Account.all().update({ email }),
      (email) => Account.all().validateAndUpdate({ email }),
      () => Account.all().update((account) => ({ email: account.email.upper().replace('4', '5') })),
    ];
    for (const [index, write] of paths.entries()) {
      await write(`Ab${index}@Example.com`);
      expect((await Account.first()).email).toBe(`ab${index}@example.com`);
    }
    expect((await Account.create({ email: 'AB5@example.com', password })).errors).toEqual({
      email: 'Invalid value',
    });
    expect((await Account.get(await Account.insert({ email: 'C@D.org', password }))).email).toBe(
      'c@d.org',
    );
  });

  it('hash a password exactly once on every write path', async () => {
    const row = Account.new({ email: 'a@example.com', password: 'password 0' });
    const paths = [
      () => row.save(),
      (password) => row.assign({ password }).save(),
      (password) => row.updateRecord({ password }),
      (password) => Account.write({ password }, { row }),
      (password) => Account.all().update({ password }),
      (password) => Account.all().validateAndUpdate({ password }),
      (password) => Account.upsert({ email: 'a@example.com', password }, { on: ['email'] }),
      async (password) =>
        row.updateRecord({ password: existingHash(await hashPassword(password)) }),
    ];
    for (const [index, write] of paths.entries()) {
      await write(`password ${index}`);
      const stored = await Account.first();
      await stored.save();
      await stored.updateRecord({ password: stored.password });
      await Account.write({ password: stored.password }, { row: stored });
      await stored.refresh();
      expect(await verifyPassword(`password ${index}`, stored.password), `path ${index}`).toBe(
        true,
      );
    }
    const lookalike = await Account.get(
      await Account.insert({ email: 'b@example.com', password: row.password }),
    );
    expect(await verifyPassword(row.password, lookalike.password)).toBe(true);
    expect(
      Object.keys(await Account.validate({ email: 'c@example.com', password: 'short' })),
    ).toEqual(['password']);
  });

  it('never serialise a password', async () => {
    const account = await Account.insert({ email: 'a@example.com', password: 'correct horse' });
    const note = await Note.get(await Note.insert({ account }), { include: ['account'] });
    expect(note.account.password).toMatch(/^\$argon2id\$/);
    const chosen = await Account.all().select({ columns: ['email', 'password'] });
    const shown = [
      note,
      note.asDict(),
      { ...note.account },
      Account.meta.serializer(['password', 'email'])(note.account),
      chosen,
    ];
    for (const value of shown) {
      expect(JSON.stringify(value)).toContain('a@example.com');
      expect(JSON.stringify(value) + inspect(value, { depth: 5 })).not.toMatch(/argon2|password/);
    }
  });

  it('keep an uploaded file exactly as long as a row has it', async () => {
    const values = { email: 'a@example.com', password: 'correct horse' };
    const { row } = await Account.create({ ...values, avatar: file('café.txt') });
    expect((await suite.db.uploads.get(row.avatar)).name).toBe('café.txt');
    const first = row.avatar;
    expect((await Account.create({ ...values, avatar: file('refused.txt') })).row).toBeNull();
    await expect(Account.insert({ ...values, avatar: file('duplicate.txt') })).rejects.toThrow();
    expect(
      (await Account.write({ avatar: file('big.txt', 'x'.repeat(101)) }, { row })).errors.avatar,
    ).toBeDefined();
    await Account.write({ avatar: file('', '') }, { row });
    await Account.where({ id: 0 }).update({ avatar: file('nobody.txt') });
    const undone = suite.db.transaction(async () => {
      await Account.all().update({ avatar: file('undone.txt') });
      throw new Error('stop');
    });
    await expect(undone).rejects.toThrow('stop');
    expect([await suite.files(), (await Account.first()).avatar]).toEqual([['café.txt'], first]);
    await row.assign({ avatar: file('second.txt') }).save();
    await Note.create({ account: row, attachment: file('child.txt') });
    expect(await suite.files()).toEqual(['child.txt', 'second.txt']);
    await row.destroy();
    expect(await suite.files()).toEqual([]);
  });

  it('do not let outside input claim a stored file, nor delete one that rows share', async () => {
    const account = await Account.insert({ email: 'a@example.com', password: 'correct horse' });
    const [one] = await Note.insertMany([{ account }, { account }]);
    await Note.all().update({ attachment: file('shared.txt') });
    const { attachment } = await Note.first();
    expect((await Note.write({ account, attachment })).errors.attachment).toBeDefined();
    await Note.where({ id: one }).delete();
    expect(await suite.files()).toEqual(['shared.txt']);
    await Note.all().update({ attachment: null });
    expect(await suite.files()).toEqual([]);
  });
});
