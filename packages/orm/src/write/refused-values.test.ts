import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { useLegacyTables } from '../engines/fixtures/legacy-tables.js';
import { Field, FilterError } from '../index.js';

const optional = { optional: true };
const [string, int, float] = ['string', 'int', 'float'].map((type) => Field[type](optional));
const decimal = Field.decimal(optional);
const invalid = 'Invalid value';

const everywhere = [
  ['integer not null', int, 1, null, 'Cannot be empty'],
  ['integer check (value > 0)', int, 1, -1, invalid],
];
const onServers = [
  ['smallint', int, 1, 40_000, 'from -32768 to 32767'],
  ['varchar(3)', string, 'a', 'abcd', 'at most 3 characters'],
  ['decimal(4,2)', decimal, '1', '100', 'digits'],
  ['float4', float, 1, 1e300, invalid],
];
const refusals = {
  sqlite: everywhere,
  postgres: [
    ...everywhere,
    ...onServers,
    ['mood', string, 'sad', 'other', 'Choose one of: sad, happy'],
    ['uuid', string, '0'.repeat(32), 'abc', invalid],
    ['inet', string, '::1', '999.1.1.1', invalid],
    ['tsvector', string, 'a', "'a", invalid],
    ['even', int, 2, 3, invalid],
    ['even', int, 2, null, 'Cannot be empty'],
    ['smallint[]', Field.list(Field.int()), [1], [40_000], 'to 32767'],
  ],
  mysql: [
    ...everywhere,
    ...onServers,
    ['int unsigned', int, 3e9, -1, 'from 0 to 4294967295'],
    ["enum('sad','happy')", string, 'sad', 'other', 'Choose one of: sad, happy'],
    ['varchar(9) charset utf8mb3', string, 'é', '😀', invalid],
    ['year', int, 2000, 1800, invalid],
    ['timestamp null', Field.datetime(optional), '2020-01-01', '1960-01-01', invalid],
  ],
};

describeEngines('a value that the engine refuses', (engine) => {
  const types = [
    "create type mood as enum ('sad', 'happy')",
    'create domain even as int not null check (value % 2 = 0)',
  ];
  const legacy = useLegacyTables(engine, engine.name === 'postgres' ? types : []);

  it.each(refusals[engine.name])(
    'in %s is an error for its field, and in no row',
    async (type, field, good, bad, message) => {
      const Legacy = await legacy.column(type, field);
      const errors = { value: expect.stringContaining(message) };
      await legacy.db.transaction(async () => {
        const { row } = await Legacy.create({ value: good });
        expect((await Legacy.create({ value: bad, note: 'a' })).errors).toEqual(errors);
        expect((await Legacy.all().validateAndUpdate({ value: bad })).errors).toEqual(errors);
        expect(await row.assign({ value: bad }).save()).toBe(false);
        expect(await Legacy.where({ value: { $eq: bad } }).delete()).toBe(0);
        expect(await Legacy.where({ value: { $ne: bad } }).count()).toBe(1);
        expect(await Legacy.where({ value: { $in: [bad, good] } }).count()).toBe(1);
      });
      expect(await Legacy.all().count()).toBe(1);
    },
  );

  it('names the fields of a check on several columns, and of a compound foreign key', async () => {
    await legacy.run('create table floors (wing int, level int, primary key (wing, level))');
    await legacy.run('insert into floors values (1, 1), (2, 2)');
    const Desk = await legacy.table(
      `id ${legacy.counter}, low int, high int, wing int, level int, constraint in_order check (low < high),
        foreign key (wing, level) references floors (wing, level)`,
      { low: int, high: int, wing: int, level: int },
    );
    expect(Object.keys((await Desk.create({ low: 2, high: 1 })).errors)).toEqual(['low', 'high']);
    const { row } = await Desk.create({ low: 1, high: 2, wing: 1, level: 1 });
    expect(Object.keys((await Desk.write({ high: 0 }, { row })).errors)).toEqual(['high']);
    expect(Object.keys((await Desk.write({ wing: 2 }, { row })).errors)).toEqual(['wing']);
  });

  if (engine.name === 'sqlite') {
    it('is one of another type, in a strict table', async () => {
      const Strict = await legacy.table('id integer primary key, value int) strict; --', {
        value: string,
      });
      expect((await Strict.create({ value: 'abc' })).errors).toEqual({ value: invalid });
    });
  }

  if (engine.name !== 'postgres') return;

  it('has no place in the order of its column, until it is made a label', async () => {
    const Legacy = await legacy.column('mood', string, ["'happy'"]);
    const later = Legacy.where({ value: { $gt: 'fine' } });
    await expect(later.count()).rejects.toThrow(FilterError);
    await legacy.run("alter type mood add value 'fine' before 'happy'");
    expect(await later.count()).toBe(1);
    expect((await Legacy.create({ value: 'fine' })).errors).toEqual({});
  });
});
