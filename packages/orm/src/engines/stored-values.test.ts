import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { Field } from '../index.js';
import { useLegacyTables } from './fixtures/legacy-tables.js';

const optional = { optional: true };
const { string, text, int, bigint, float, bool, date, time, datetime, uuid, blob, json } =
  Object.fromEntries(
    'string text int bigint float bool date time datetime uuid blob json'
      .split(' ')
      .map((type) => [type, Field[type](optional)]),
  );
const cents = Field.decimal({ precision: 10, scale: 2, ...optional });
const listOf = (item) => Field.list(item, optional);
const quoted = (...texts) => texts.map((one) => `'${one}'`);
const uuids = ['f', '1', 'a'].map((digit) => `${digit}0eebc99-9c0b-4ef8-bb6d-6bb9bd380a1${digit}`);
const bare = uuids.map((one) => one.replaceAll('-', ''));
const instants = quoted(
  ...['1234', '123', '123401', '000001'].map((part) => `2020-01-31 10:00:00.${part}`),
);
const moods = quoted('sad', 'happy', 'fine');
const floats = ['0.1', '1.2345678', '16777216', '-3.3e-20'];
const zeros = quoted('0000-00-00', '2020-01-31');

const columns = {
  sqlite: [
    ['datetime', datetime, [...instants, "'2020-01-31T10:00:00Z'", "'0000-00-00 00:00:00'"]],
    ['text', datetime, instants],
    ['datetime', datetime, ['1580464800123', "'2020-01-31 10:00:00'"]],
    ['datetime', datetime, ['1580464800123', '1580464800124', instants[0]]],
    ['time', time, quoted('10:00:00.123456', '10:00')],
    ['real', float, [...floats, '9e999', '-9e999']],
    ['integer', int, ['5000000000', '1']],
    ['numeric', cents, ['0.1 + 0.2', '1.23456', '7', '1234567890123456789', '1234567890123456768']],
    ['', string, ['9', '10', '1.5', "'a'", "x'62'"]],
    ['text collate nocase', string, quoted('b', 'B', 'a', '')],
    ['text', text, ["'a' || char(0) || 'b'", "'a'"], 'is not filtered'],
    ['char(1)', bool, quoted('T', 'F')],
    ['blob', blob, ["x''", "x'00'", "x'ff01'"]],
    ['char(32)', uuid, quoted(...bare)],
    ['text', uuid, quoted(...uuids.map((one) => one.toUpperCase()))],
    ['blob', uuid, bare.map((one) => `x'${one}'`)],
    ['text', Field.enum(['sad', 'happy'], optional), moods, 'is not filtered'],
    ['text', json, quoted('{"n":12345678901234567890}'), 'is not filtered', 'is not sorted'],
  ],
  postgres: [
    ['timestamptz', datetime, [...instants, ...quoted('infinity', '-infinity', '0044-03-15 BC')]],
    ['timestamp', datetime, [...instants, ...quoted('12000-02-29 01:02:03.000004')]],
    ['date', date, quoted('2020-01-31', 'infinity', '0044-03-15 BC', '12000-01-01')],
    ['time', time, quoted('10:00:00.123456', '10:00:00.123', '24:00')],
    ['real', float, [...floats, ...quoted('NaN', 'Infinity')]],
    ['real', cents, floats],
    ['numeric', cents, ['1.23456', '1.2', '1e80', "'NaN'"]],
    ['numeric', Field.decimal(optional), ['1.500', '1e-90', '1e200', "'Infinity'"]],
    ['bigint', int, ['5000000000', '1']],
    ['smallint', bool, ['0', '1', '2']],
    ['char(5)', string, quoted('a', 'a b', '')],
    ['citext', string, quoted('b', 'B', 'a')],
    ['mood', string, moods],
    ['mood', Field.enum(['sad', 'fine', 'happy'], optional), moods],
    ['uuid', string, quoted(...uuids)],
    ['uuid', uuid, quoted(...uuids)],
    ['text', uuid, quoted(...uuids)],
    ['inet', string, quoted('10.0.0.9', '10.0.0.10', '10.0.0.0/8', '::1')],
    ['interval', string, quoted('1 day', '9 hours', '1 mon 2 days')],
    ['hstore', text, quoted('b=>1, a=>2', '', 'a=>NULL')],
    ['tsvector', text, quoted('fat:2 cat:1', '')],
    ['int4range', string, quoted('[1,5)', 'empty')],
    ['money', string, ['10', '9.5']],
    ['money', cents, ['1234.5', '-3']],
    ['bytea[]', listOf(Field.string()), ["array['\\x00ff'::bytea]"]],
    ['point', string, quoted('(1,2)', '(0.5,3)')],
    ['text[]', text, quoted('{a,"b c"}', '{}')],
    ['bytea', blob, quoted('', '\\x00', '\\xff01')],
    ['varchar(9)[]', listOf(Field.string()), quoted('{a,"b,\\"c","NULL",""}', '{}')],
    ['smallint[]', listOf(Field.int()), quoted('{1,2}', '{10}')],
    ['mood[]', listOf(Field.enum(['sad', 'fine', 'happy'])), quoted('{happy,sad}', '{fine}')],
    ['uuid[]', listOf(Field.uuid()), quoted(`{${uuids}}`)],
    ['timestamptz[]', listOf(Field.datetime()), quoted('{"2020-01-31 10:00:00.123456"}')],
    [
      'bigint[]',
      listOf(Field.bigint()),
      quoted('{1,NULL}', '{{1},{2}}'),
      'is not filtered',
      'is not sorted',
    ],
    ['jsonb', json, quoted('{"n":12345678901234567890}'), 'is not filtered', 'is not sorted'],
  ],
  mysql: [
    ['datetime(6)', datetime, [...instants, ...zeros]],
    ['datetime not null', datetime, zeros],
    ['timestamp null', datetime, quoted('0000-00-00', '2020-01-31')],
    ['date', date, [...zeros, "'2020-00-00'"]],
    ['datetime(6)', datetime, [...zeros, "'2020-00-00 01:00:00.5'"], 'is not filtered'],
    ['time(6)', time, quoted('10:00:00.123456', '838:59:59', '-01:00:00.5', '25:00:00')],
    ['float', float, floats],
    ['float(7,2)', float, ['12.34', '0.1']],
    ['decimal(65,0)', Field.decimal(optional), ['1'.repeat(60), '2'.repeat(60)]],
    ['bigint unsigned', bigint, ['18446744073709551615', '18446744073709551614', '1']],
    ['int unsigned', int, ['4294967295', '1']],
    ['year', int, ['2006', '0', '1901']],
    ['bit(9)', int, ['256', '1', '0']],
    ['bit(9)', blob, ['256', '1', '0']],
    ["enum('N','Y')", bool, quoted('Y', 'N')],
    ["enum('1','0')", int, quoted('1', '0')],
    ['json', text, quoted('{"a": 1}', '2')],
    ['point', Field.geometry(optional), ['point(1, 2)'], 'is not filtered', 'is not sorted'],
    ['bit(1)', bool, ['1', '0']],
    ['varchar(5) collate utf8mb4_general_ci', string, quoted('b', 'B', 'á', 'a ')],
    ['varchar(5) charset latin1', string, quoted('é', 'z')],
    ["enum('sad','fine','happy')", string, [...moods, "'other'"]],
    ["enum('sad','fine','happy')", Field.enum(['sad', 'fine', 'happy'], optional), moods],
    ["set('z','a','m')", string, quoted('z,m', 'a', '', 'z')],
    ["set('z','a','m')", listOf(Field.string()), quoted('z,m', 'a', '', 'z')],
    ['varbinary(9)', blob, ["x''", "x'00'", "x'ff01'"]],
    ['point', blob, ['point(1, 2)', 'point(0, 5)']],
    ['char(32)', uuid, quoted(...bare)],
    ['binary(16)', uuid, bare.map((one) => `x'${one}'`)],
  ],
};

describeEngines('a value that other software stored', (engine) => {
  const types = [
    "create type mood as enum ('sad', 'fine', 'happy')",
    'create extension citext',
    'create extension hstore',
  ];
  const legacy = useLegacyTables(engine, engine.name === 'postgres' ? types : []);
  const spelled = { sqlite: 'quote(value)', postgres: 'value::text', mysql: 'hex(concat(value))' };
  const throughJson = (value) => JSON.parse(JSON.stringify(value));

  async function pageThrough(Legacy, orderBy, placeOf) {
    const seen = [];
    for (let after = null; seen.length < 30; ) {
      const rows = await Legacy.all().select({ orderBy, after, limit: 1 });
      if (rows.length === 0) break;
      seen.push(rows[0].id);
      after = placeOf(rows[0]);
    }
    return seen;
  }

  it.each(
    columns[engine.name].map(([type, field, ...rest]) => [type, field['~kind'], field, ...rest]),
  )(
    'in %s, as a %s, is found, paged through and kept',
    async (type, _kind, field, literals, unfiltered?, unsorted?) => {
      const nulls = type.includes('not null') ? [] : ['null'];
      const Legacy = await legacy.column(type, field, [
        ...literals,
        ...nulls,
        ...literals.slice(0, 2),
      ]);
      const stored = () =>
        legacy.run(`select ${spelled[engine.name]} as text from ${Legacy.tableName} order by id`);
      const before = await stored();
      const rows = await Legacy.all().select({ orderBy: 'id' });

      for (const row of unfiltered ? [] : rows) {
        for (const value of [row.value, throughJson(row).value]) {
          const found = async (filter) =>
            (await Legacy.where({ value: filter }).select()).column('id');
          expect(await found({ $eq: value }), String(value)).toContain(row.id);
          expect(await found({ $in: [value, value] }), String(value)).toContain(row.id);
          expect(await found({ $ne: value }), String(value)).not.toContain(row.id);
        }
      }

      const fromCursor = (row) =>
        Object.fromEntries(
          Legacy.meta.fields.map((one) => [
            one.name,
            one.parseCursorValue(throughJson(one.cursorValue(row))).value,
          ]),
        );
      for (const orderBy of unsorted ? [] : ['value', '-value']) {
        const all = (await Legacy.all().select({ orderBy, limit: 30 })).column('id');
        expect(await pageThrough(Legacy, orderBy, (row) => row)).toEqual(all);
        expect(await pageThrough(Legacy, orderBy, fromCursor)).toEqual(all);
      }

      await legacy.db.transaction(async () => {
        for (const row of rows) {
          expect(row.hasChanged).toBe(false);
          await row.assign({ note: 'saved' }).save({ raiseOnError: true });
          await row.updateRecord(row.asDict());
          expect((await Legacy.write(throughJson(row), { row })).errors).toEqual({});
        }
      });
      expect(await stored()).toEqual(before);
    },
  );

  it('is a key by which its record is found, saved and deleted', async () => {
    const type = { sqlite: 'datetime', postgres: 'timestamp', mysql: 'datetime(6)' }[engine.name];
    const Keyed = await legacy.table(`at ${type} primary key, size int`, {
      at: Field.datetime({ primaryKey: true }),
      size: int,
    });
    await legacy.run(
      `insert into ${Keyed.tableName} (at) values ${instants.map((one) => `(${one})`)}`,
    );
    const row = await Keyed.get('2020-01-31T10:00:00.123401Z');
    await row.assign({ size: 1 }).save({ raiseOnError: true });
    expect(await Keyed.where({ size: 1 }).count()).toBe(1);
    expect(await row.destroy()).toBe(true);
    expect(await Keyed.where({ size: null }).count()).toBe(3);
  });

  const precise = { sqlite: 'datetime', postgres: 'timestamptz', mysql: 'datetime(6)' }[
    engine.name
  ];

  it('keeps its microseconds in JSON, in a copy, and when it comes back without them', async () => {
    const Legacy = await legacy.column(precise, datetime, instants.slice(2, 3));
    const row = await Legacy.get(1);
    const whole = '2020-01-31T10:00:00.123401Z';
    expect(row.value).toStrictEqual(new Date('2020-01-31T10:00:00.123Z'));
    expect(throughJson([row.value, row.toJSON().value])).toEqual([whole, whole]);
    await Legacy.insert({ value: row.value });
    await Legacy.create({ value: whole });
    await Legacy.where({ id: 1 }).update({ value: row.value });
    await Legacy.write({ value: row.value.toISOString() }, { row });
    expect(await Legacy.where({ value: whole }).count()).toBe(3);
    row.value.setUTCSeconds(1);
    await row.save();
    expect((await Legacy.get(1)).toJSON().value).toBe('2020-01-31T10:00:01.123Z');
  });

  it('is paged through when it is null in a field that is not optional', async () => {
    const Legacy = await legacy.column('integer', Field.int(), ['2', 'null', '1', 'null']);
    expect(await pageThrough(Legacy, 'value', (row) => row)).toEqual([2, 4, 3, 1]);
    expect(await pageThrough(Legacy, '-value', (row) => row)).toEqual([1, 3, 2, 4]);
  });

  it('does not stop a stale record from writing the value that it has', async () => {
    const Legacy = await legacy.column(precise, datetime, instants.slice(0, 1));
    const stale = await Legacy.get(1);
    await Legacy.all().update({ value: new Date(0) });
    await stale.updateRecord({ value: stale.value });
    expect((await Legacy.get(1)).toJSON()).toEqual(stale.toJSON());
  });

  if (engine.name === 'sqlite') {
    it('is followed by new ones when it is a count of milliseconds', async () => {
      const columns = `id ${legacy.counter}, made datetime, seen datetime`;
      const Legacy = await legacy.table(columns, { made: datetime, seen: datetime });
      await legacy.run(`insert into ${Legacy.tableName} (made) values (1580464800123)`);
      const [at, early] = [new Date(1580464800124), new Date(1000)];
      const { row } = await Legacy.create({ made: at, seen: early });
      await Legacy.where({ made: { $lt: at } }).update({ seen: at });
      await Legacy.insertMany([{ seen: at }]);
      await (await Legacy.get(3)).assign({ made: at }).save();
      await Legacy.upsert({ id: 4, made: at });
      const stored = `select quote(made) || ' ' || quote(seen) as both from ${Legacy.tableName}`;
      expect((await legacy.run(stored)).map(({ both }) => both)).toEqual([
        '1580464800123 1580464800124',
        "1580464800124 '1970-01-01 00:00:01'",
        '1580464800124 1580464800124',
        '1580464800124 NULL',
      ]);
      expect(row.asDict()).toEqual({ id: 2, made: at, seen: early });
      expect(await Legacy.where({ made: at, seen: { $in: [at, early] } }).count()).toBe(2);
    });
    return;
  }

  it('is read as the number that was written into a 4-byte float', async () => {
    const Legacy = await legacy.column('float4', float, floats);
    expect((await Legacy.all().select({ orderBy: 'id' })).column('value')).toEqual(
      floats.map(Number),
    );
    expect((await Legacy.create({ value: 1 / 3 })).row.value).toBe(0.33333334);
  });

  it('is written and searched as a list where the engine has its own', async () => {
    const type = engine.name === 'mysql' ? "set('sad','fine','happy')" : 'mood[]';
    const Legacy = await legacy.column(type, listOf(Field.string()));
    await Legacy.insertMany([{ value: ['sad', 'happy'] }, { value: [] }]);
    await Legacy.where({ id: 2 }).update({ value: ['fine'] });
    const having = async (item) =>
      (await Legacy.where({ value: { $contains: item } }).select()).column('value');
    expect(await having('happy')).toEqual([['sad', 'happy']]);
    expect(await having('fine')).toEqual([['fine']]);
    expect(await having('other')).toEqual([]);
    expect(Object.keys((await Legacy.create({ value: ['other'] })).errors)).toEqual(['value']);
  });

  if (engine.name === 'mysql') {
    it.each([
      ["enum('N','Y')", bool, true, false],
      ["enum('0','1')", int, 1, 0],
    ])('is written into %s as the label that means it', async (type, field, first, second) => {
      const Legacy = await legacy.column(type, field);
      await Legacy.insertMany([{ value: first }, { value: first }]);
      await Legacy.where({ id: 2 }).update({ value: second });
      expect((await Legacy.all().select({ orderBy: 'id' })).column('value')).toEqual([
        first,
        second,
      ]);
    });
  }

  if (engine.name !== 'postgres') return;

  it.each([
    ['uuid', uuids[0]],
    ['mood', 'happy'],
    ['inet', '10.0.0.1'],
    ['citext', 'Ann'],
  ])('in %s takes the operators of text', async (type, value) => {
    const Legacy = await legacy.column(type, string, quoted(value));
    const count = (condition) => Legacy.where(condition).count();
    expect(
      await count({ value: { $endsWith: value.slice(1), $icontains: value.toUpperCase() } }),
    ).toBe(1);
    expect(await count((row) => row.value.upper().eq(value.toUpperCase()))).toBe(1);
    expect(await Legacy.all().max('value')).toBe(value);
  });

  it('can be copied when it is an infinite instant, which a client cannot send', async () => {
    const Legacy = await legacy.column('timestamptz', datetime, quoted('infinity'));
    const { value } = await Legacy.get(1);
    await Legacy.insert({ value });
    await Legacy.create({ value });
    expect(await Legacy.where({ value }).count()).toBe(3);
    expect(Object.keys((await Legacy.write({ value: 'infinity' })).errors)).toEqual(['value']);
  });

  it('is NaN only for equality, so that a mistake cannot match or spoil every row', async () => {
    const Legacy = await legacy.column('float8', float, ['1']);
    expect(() => Legacy.where({ value: { $lt: Number.NaN } })).toThrow('Enter a number');
    await expect(
      Legacy.all().update((row) => ({ value: row.value.add('Infinity') })),
    ).rejects.toThrow('Enter a number');
    await expect(Legacy.insert({ value: Number.NaN })).rejects.toThrow('Enter a number');
  });

  it('is spelled out in JSON when it is not finite', async () => {
    const jsonOf = async (...column) =>
      (await (await legacy.column(...column)).get(1)).toJSON().value;
    expect(await jsonOf('timestamp', datetime, quoted('-infinity'))).toBe('-infinity');
    expect(await jsonOf('float8', float, quoted('NaN'))).toBe('NaN');
  });
});
