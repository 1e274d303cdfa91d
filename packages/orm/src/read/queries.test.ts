import { describeEngines } from '@weppy/test-support';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import {
  belongsTo,
  Field,
  FilterError,
  hasMany,
  Model,
  TransactionError,
  UniqueViolationError,
} from '../index.js';

class Town extends Model({
  name: Field.string({ unique: true }),
  size: Field.int({ default: 0 }),
  key: Field.password({ optional: true }),
  concerts: hasMany(() => Concert),
}) {}

class Concert extends Model({
  name: Field.string(),
  town: belongsTo(() => Town, { optional: true }),
  guests: Field.int({ optional: true }),
  price: Field.decimal({ precision: 8, scale: 2, default: 0 }),
  at: Field.datetime({ default: () => new Date(0) }),
  day: Field.date({ optional: true }),
  doors: Field.time({ optional: true }),
  open: Field.bool({ default: true }),
}) {
  static larger(guests) {
    return Concert.where((c) => c.guests.gt(guests));
  }
  static inTown(name) {
    return Concert.all()
      .join('town')
      .where((_, { town }) => town.name.eq(name));
  }
  static async headline() {
    return (await Concert.first()).name;
  }
}

const seed = async () => {
  await Town.insertMany([
    { id: 1, name: 'Oslo', size: 7 },
    { id: 2, name: 'Évora', size: 1 },
    { id: 3, name: 'Riga', size: 6 },
  ]);
  await Concert.insertMany([
    {
      id: 1,
      name: 'Jazz night',
      town: 1,
      guests: 300,
      price: '0.10',
      at: new Date('1955-11-05T06:15:30.900Z'),
      day: '1955-11-05',
      doors: '19:30:45',
    },
    {
      id: 2,
      name: 'jazz brunch',
      town: 1,
      guests: 200,
      price: '0.20',
      at: new Date('1985-10-26T01:21:00Z'),
      open: false,
    },
    {
      id: 3,
      name: 'ÉTÉ 100%',
      town: 2,
      guests: 200,
      price: '19.99',
      at: new Date('1985-12-31T23:59:59Z'),
    },
    { id: 4, name: 'a_b*[c]?\\', at: new Date('2015-10-21T16:29:00Z') },
  ]);
};

const ids = async (set, options = {}) =>
  (await set.select({ orderBy: 'id', ...options })).column('id');

function refusal(filter, guard) {
  try {
    Concert.where(filter, guard);
  } catch (error) {
    if (error instanceof FilterError) return error;
    throw error;
  }
  throw new Error('The filter was accepted');
}

describeEngines('queries', (engine) => {
  const suite = useDatabase(engine, [Town, Concert], seed);

  it('compare, combine and match with expressions', async () => {
    const cases = [
      [(c) => c.guests.eq(200), [2, 3]],
      [(c) => c.guests.ne(200), [1]],
      [(c) => c.guests.eq(null), [4]],
      [(c) => c.guests.ne(null).and(c.guests.lt(300), c.open), [3]],
      [(c) => c.guests.lte(200).or(c.guests.isNull()), [2, 3, 4]],
      [(c) => c.guests.gt(c.id.mul(100)), [1]],
      [(c) => c.town.eq(2).or(c.open.not()).not(), [1]],
      [(c) => c.price.between(0.1, '0.205'), [1, 2]],
      [
        (c) =>
          c.at
            .gte(new Date('1955-11-05T06:15:30Z'))
            .and(c.at.lt(new Date('1985-10-26T01:21:00.001Z'))),
        [1, 2],
      ],
      [(c) => c.name.belongs(['Jazz night', 'x', 'JAZZ BRUNCH']), [1]],
      [(c) => c.id.belongs([1, 2, 3]).not(), [4]],
      [(c) => c.id.belongs([]), []],
      [(c) => c.town.belongs([2, null]), [3, 4]],
      [(c) => c.town.belongs(Town.where({ name: 'Oslo' })), [1, 2]],
      [(c) => c.town.belongs(Town.all().subquery('id', { orderBy: 'size', limit: 2 })), [3]],
      [(c) => c.guests.belongs(Concert.all().subquery((other) => other.guests.max())), [1]],
      [(c) => c.name.like('jazz%'), [2]],
      [(c) => c.name.like('_azz %'), [1, 2]],
      [(c) => c.name.like('JAZZ%', { caseSensitive: false }), [1, 2]],
      [(c) => c.name.like('%\\%'), [3]],
      [(c) => c.name.like('%\\'), [4]],
      [(c) => c.name.like('_T_ %'), [3]],
      [(c) => c.name.startsWith('Jazz'), [1]],
      [(c) => c.name.endsWith('100%'), [3]],
      [(c) => c.name.contains('____'), []],
      [(c) => c.name.contains('_b*[c]?\\'), [4]],
      [(c) => c.name.contains('*'), [4]],
      [(c) => c.name.contains('été', { caseSensitive: false }), [3]],
      [(c) => c.name.contains('ete', { caseSensitive: false }), []],
      [(c) => c.name.upper().startsWith('JAZZ'), [1, 2]],
      [(c) => c.name.lower().eq('été 100%'), [3]],
      [(c) => c.name.regexp('^j.*h$'), [2]],
      [(c) => c.name.regexp('^JAZZ\\s\\D', { caseSensitive: false }), [1, 2]],
      [(c) => c.at.year().eq(1985), [2, 3]],
      [() => ({ id: { $lt: 2 } }), [1]],
    ];
    for (const [condition, expected] of cases) {
      expect(await ids(Concert.where(condition)), String(condition)).toEqual(expected);
    }
  });

  it('work out text, numbers and parts of dates', async () => {
    const columns = (c) => ({
      text: c.name
        .substring(5)
        .concat(' ', c.name.substring(0, 1).lower(), ' ')
        .replace('gh', 'n')
        .trim(),
      length: c.name.length(),
      sum: c.guests.add(1).sub(c.id).mul(2),
      third: c.id.div(3),
      never: c.id.div(0),
      half: c.id.mul(-2.5).round(),
      distance: c.id.sub(5).abs(),
      cost: c.price.add('0.2').mul(3),
      rounded: c.price.mul('1.25').round(2),
      large: c.guests.gt(250),
      parts: c.at.year().add(c.at.month()).add(c.at.day()),
      hour: c.at.hour(),
      minutes: c.at.minutes(),
      seconds: c.at.seconds(),
      month: c.day.month(),
      doors: c.doors.hour().add(c.doors.seconds()),
    });
    expect((await Concert.where({ id: 1 }).select({ columns }))[0]).toEqual({
      text: 'nint j',
      length: 10,
      sum: 600,
      third: 1 / 3,
      never: null,
      half: -3,
      distance: 4,
      cost: '0.90',
      rounded: '0.13',
      large: true,
      parts: 1971,
      hour: 6,
      minutes: 15,
      seconds: 30,
      month: 11,
      doors: 64,
    });
    expect(await Concert.all().max((c) => c.guests.mul(c.guests).mul(c.guests).mul(c.guests))).toBe(
      300 ** 4,
    );
    expect(await Concert.all().sum((c) => c.guests.coalesce(1))).toBe(701);
    expect(await ids(Concert.where((c) => c.price.add('0.2').eq('0.3')))).toEqual([1]);
    expect(() => Concert.where((c) => c.guests.lower())).toThrow(
      'Concert.guests: this operator applies to text only',
    );
    expect(() => Concert.where((c) => c.guests === 1)).toThrow('Use .eq()');
  });

  it('take every operator of the object filter', async () => {
    const cases = [
      [{}, [1, 2, 3, 4]],
      [{ open: 'False' }, [2]],
      [{ guests: null }, [4]],
      [{ guests: { $gt: 100, $le: 200 }, open: true }, [3]],
      [{ guests: { $ge: '300' } }, [1]],
      [{ guests: { $nin: [200, 1] } }, [1]],
      [{ guests: { $nin: [] } }, [1, 2, 3, 4]],
      [{ guests: { $exists: false } }, [4]],
      [{ guests: { $not: { $between: [100, 200] } } }, [1]],
      [{ at: { $lt: '1985-10-26T03:21:01+02:00' } }, [1, 2]],
      [{ name: { $like: 'J%' } }, [1]],
      [{ name: { $ilike: 'J%' } }, [1, 2]],
      [{ name: { $regex: '*[' } }, [4]],
      [{ name: { $iregex: 'AZZ', $contains: 'night', $icontains: 'J' } }, [1]],
      [{ name: { $istartsWith: 'J', $endsWith: 'h', $iendsWith: 'H', $startsWith: 'j' } }, [2]],
      [{ name: { $matches: '[0-9]{3}', $imatches: '^é' } }, [3]],
      [{ $or: [{ id: 1 }, { $and: [{ guests: 200 }, { $not: { open: true } }] }] }, [1, 2]],
      [{ $or: [] }, []],
      [{ $or: Array.from({ length: 1500 }, (_, n) => ({ id: n + 4 })) }, [4]],
      [{ town: { name: 'Oslo' } }, [1, 2]],
      [{ town: { $ne: 1, size: { $lt: 9 } } }, [3]],
      [{ $not: { town: { name: 'Oslo' } } }, [3, 4]],
      [{ town: { $or: [{ size: 1 }, { concerts: { open: false } }] } }, [1, 2, 3]],
    ];
    for (const [filter, expected] of cases) {
      expect(await ids(Concert.where(filter)), JSON.stringify(filter).slice(0, 99)).toEqual(
        expected,
      );
    }
    expect(await ids(Town.where({ concerts: { $exists: false } }))).toEqual([3]);
    expect(await ids(Town.where({ concerts: { $exists: false, open: false } }))).toEqual([2, 3]);
  });

  it('match literal text as JavaScript does', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'aAé É%_\\*?[]^\n😀'), maxLength: 3 });
    const names = fc.sample(text, { seed: 3, numRuns: 60 });
    await Concert.all().delete();
    await Concert.insertMany(names.map((name) => ({ name })));
    for (const part of fc.sample(text, { seed: 4, numRuns: 40 })) {
      const tests = {
        $eq: (name) => name === part,
        $startsWith: (name) => name.startsWith(part),
        $endsWith: (name) => name.endsWith(part),
        $icontains: (name) => name.toLowerCase().includes(part.toLowerCase()),
      };
      for (const [operator, test] of Object.entries(tests)) {
        expect(
          await Concert.where({ name: { [operator]: part } }).count(),
          `${operator} ${part}`,
        ).toBe(names.filter(test).length);
      }
    }
  });

  it('refuse a filter that they cannot apply, and delete nothing', async () => {
    const cases = [
      [{ id: undefined }, 'invalid_operand', 'id'],
      [{ id: { $in: [1, undefined] } }, 'invalid_operand', 'id'],
      [{ id: { $in: 1 } }, 'invalid_operand', 'id'],
      [{ id: {} }, 'invalid_operand', 'id'],
      [{ id: { $gt: null } }, 'invalid_operand', 'id'],
      [{ open: 'maybe' }, 'invalid_operand', 'open'],
      [{ guests: { $like: '1%' } }, 'invalid_operand', 'guests'],
      [{ name: 'a\0' }, 'invalid_operand', 'name'],
      [{ name: { $contains: 'x'.repeat(10_001) } }, 'invalid_operand', 'name'],
      [{ name: { $eq: 'a', other: 1 } }, 'unknown_operator', 'name'],
      [{ $nor: [] }, 'unknown_operator', ''],
      [{ $or: {} }, 'invalid_operand', ''],
      [{ town: { Name: 'x' } }, 'unknown_field', 'town.Name'],
      [{ town: { concerts: 1 } }, 'invalid_filter', 'town.concerts'],
      [JSON.parse('{"__proto__": 1}'), 'unknown_field', '__proto__'],
      [{ constructor: 1 }, 'unknown_field', 'constructor'],
    ];
    for (const [filter, reason, field] of cases)
      expect(refusal(filter)).toMatchObject({ reason, field });
    expect(refusal({ Name: 'x' }).message).toContain('Did you mean "name"?');
    expect(() => Concert.where(undefined)).toThrow(TypeError);
    await expect(Concert.get(undefined)).rejects.toThrow('the key of Concert');
    await expect(Concert.all().select({ orderby: 'id' })).rejects.toThrow(
      'Did you mean "orderBy"?',
    );
    expect(await Concert.all().count()).toBe(4);
  });

  it('keep a guarded filter within its fields, relations and limits', async () => {
    const guard = { field: (field) => field.name !== 'price', relation: () => true };
    const deep = (levels) => (levels === 0 ? { id: 1 } : { $not: deep(levels - 1) });
    expect(refusal({ $or: [{ price: 1 }] }, guard)).toMatchObject({
      reason: 'forbidden_field',
      message: 'Cannot filter on price',
    });
    expect(refusal({ prize: 1 }, guard).message).toBe('Cannot filter on prize');
    expect(refusal({ town: { key: { $like: '$%' } } }, guard).field).toBe('town.key');
    expect(refusal({ town: { name: 'Oslo' } }, {}).reason).toBe('forbidden_field');
    expect(refusal({ name: { $matches: 'a' } }, guard).reason).toBe('unknown_operator');
    expect(refusal({ name: { $matches: '(' } }, { regexp: true }).reason).toBe('invalid_operand');
    expect(refusal([], guard).reason).toBe('invalid_filter');
    const large = [
      deep(9),
      { $or: Array(101).fill({ id: 1 }) },
      { $and: Array(101).fill({}) },
      { id: { $in: Array(1001).fill(1) } },
      { $or: Array(5).fill({ town: { size: 1 } }) },
    ];
    for (const filter of large) expect(refusal(filter, guard).reason).toBe('limit');
    expect(await ids(Concert.where(deep(8), guard))).toEqual([1]);
    const small = { relation: () => Town.where({ size: 1 }) };
    expect(await ids(Concert.where({ town: { size: { $gt: 0 } } }, small))).toEqual([3]);
  });

  it('mark bad values as a 400, and mistakes in the program not', async () => {
    const exposed = { httpStatus: 400, expose: true };
    expect(refusal({ name: { $icontains: '\0' } })).toMatchObject(exposed);
    expect(refusal({ nmae: 1 }, {})).toMatchObject(exposed);
    expect(() => Concert.where((c) => c.guests.gt('abc'))).toThrow(
      expect.objectContaining(exposed),
    );
    await expect(Concert.all().select({ paginate: Number.NaN })).rejects.toMatchObject(exposed);
    for (const filter of [{ id: undefined }, { nmae: 1 }, { id: { $like: '1' } }]) {
      expect(refusal(filter)).not.toHaveProperty('httpStatus');
    }
  });

  it('give each run of one shape its own values', async () => {
    const same = Concert.columns().id.eq(1);
    expect(await ids(Concert.where(same.or(same)))).toEqual([1]);
    expect(await ids(Concert.where((c) => c.id.eq(2).or(c.id.eq(3))))).toEqual([2, 3]);
    expect(await ids(Concert.where({ id: { $in: [1, 2, 3] } }))).toEqual([1, 2, 3]);
    expect(await ids(Concert.where({ id: { $in: [4, 3, 2, 1] } }))).toEqual([1, 2, 3, 4]);
  });

  it('fetch single rows', async () => {
    const found = [
      Concert.get(2),
      Concert.get('3'),
      Concert.get({ guests: 200 }),
      Concert.first(),
      Concert.last(),
      Concert.last({ orderBy: 'guests' }),
    ];
    expect((await Promise.all(found)).map((row) => row.id)).toEqual([2, 3, 2, 1, 4, 1]);
    for (const key of [9, 2 ** 40, 'abc', 1.5, null, { name: 'x' }])
      expect(await Concert.get(key)).toBeNull();
    expect(await Concert.where({ open: true }).get(2)).toBeNull();
    await expect(Concert.get(1, { lock: true })).rejects.toThrow(TransactionError);
  });

  it('lose no update between readers that lock', async () => {
    const grow = () =>
      suite.db.transaction(async () => {
        const town = await Town.get(2, { lock: true });
        await town.updateRecord({ size: town.size + 1 });
      });
    await Promise.all(Array.from({ length: 8 }, grow));
    expect((await Town.get(2)).size).toBe(9);
  });

  it('give rows with helpers, and chosen columns as plain objects', async () => {
    const rows = await Town.where({ id: { $lt: 3 } }).select({ orderBy: 'id' });
    expect(rows).toBeInstanceOf(Array);
    expect([rows.first().name, rows.last().name]).toEqual(['Oslo', 'Évora']);
    expect(rows.asList()).toStrictEqual([
      { id: 1, name: 'Oslo', size: 7 },
      { id: 2, name: 'Évora', size: 1 },
    ]);
    expect(rows.asDict()).toStrictEqual({ 1: rows[0].asDict(), 2: rows[1].asDict() });
    expect(Object.keys(rows.asDict('name'))).toEqual(['Oslo', 'Évora']);
    const none = await Town.where({ id: 0 }).select();
    expect([none.first(), none.last()]).toEqual([null, null]);
    expect((await Concert.where({ id: 1 }).select({ columns: ['id', 'town'] }))[0]).toStrictEqual({
      id: 1,
      town: 1,
    });
  });

  it('sort with null first, and page through ties once', async () => {
    const all = Concert.all();
    expect(await ids(all, { orderBy: ['guests', '-id'] })).toEqual([4, 3, 2, 1]);
    expect(await ids(all, { orderBy: (c) => [c.guests.desc(), c.name.length()] })).toEqual([
      1, 3, 2, 4,
    ]);
    await Concert.where({ id: 2 }).update({ name: 'moved' });
    const pages = [1, 2, 3].map((page) => ids(all, { orderBy: '-guests', paginate: [page, 2] }));
    expect(await Promise.all(pages)).toEqual([[1, 2], [3, 4], []]);
    expect(await ids(all, { paginate: 1 })).toHaveLength(4);
    expect(await ids(all, { limitBy: [1, 3] })).toEqual([2, 3]);
    expect(await ids(all, { offset: 3 })).toEqual([4]);
    expect(await ids(all, { paginate: [Number.MAX_SAFE_INTEGER, 25] })).toEqual([]);
    await expect(all.select({ paginate: 0 })).rejects.toThrow('The page must be');
    expect(new Set((await all.sample(3)).column('id')).size).toBe(3);
  });

  it('continue after a row in any order', async () => {
    for (const orderBy of [
      [],
      ['-id'],
      ['guests'],
      ['-guests'],
      ['-town', 'at'],
      ['day', '-price'],
    ]) {
      const seen = [];
      let after = null;
      do {
        const [row] = await Concert.all().select({ orderBy, after, limit: 1 });
        if (row) seen.push(row.id);
        after = row?.toJSON();
      } while (after);
      expect(seen, String(orderBy)).toEqual(await ids(Concert.all(), { orderBy, limit: 9 }));
    }
    await expect(Concert.all().select({ after: { id: 'x' } })).rejects.toThrow(FilterError);
  });

  it('group and aggregate', async () => {
    const all = Concert.all();
    const totals = [
      all.count(),
      all.exists(),
      all.sum('guests'),
      all.sum('price'),
      all.avg('guests'),
      all.min('at'),
      all.max('price'),
    ];
    expect(await Promise.all(totals)).toEqual([
      4,
      true,
      700,
      '20.29',
      700 / 3,
      new Date('1955-11-05T06:15:30.900Z'),
      '19.99',
    ]);
    expect([await all.where({ id: 0 }).sum('guests'), await all.where({ id: 0 }).exists()]).toEqual(
      [null, false],
    );
    const byTown = await all.select({
      columns: (c) => ({
        town: c.town,
        count: c.id.count(),
        kinds: c.open.count({ distinct: true }),
        sum: c.price.sum(),
      }),
      groupBy: 'town',
      having: (c) => c.guests.min().gte(200),
      orderBy: (c) => c.id.count().desc(),
    });
    expect([...byTown]).toEqual([
      { town: 1, count: 2, kinds: 2, sum: '0.30' },
      { town: 2, count: 1, kinds: 1, sum: '19.99' },
    ]);
    const byYear = await all.select({
      columns: (c) => ({ next: c.at.year().add(1), count: c.id.count() }),
      groupBy: (c) => c.at.year().add(1),
      limit: 2,
    });
    expect([...byYear]).toEqual([
      { next: 1956, count: 1 },
      { next: 1986, count: 2 },
    ]);
    expect(
      (await all.select({ columns: ['guests'], distinct: true, limit: 5 })).column('guests'),
    ).toEqual([null, 200, 300]);
    expect(
      (
        await all.select({
          columns: ['guests'],
          groupBy: 'guests',
          having: { guests: { $gte: 300 } },
        })
      ).length,
    ).toBe(1);
  });

  it('join, and still give and count each row once', async () => {
    const busy = Town.all().join('concerts');
    expect([
      await ids(busy, { paginate: [1, 2] }),
      await busy.count(),
      await busy.sum('size'),
    ]).toEqual([[1, 2], 2, 8]);
    expect(await busy.sum((_, { concerts }) => concerts.guests)).toBe(700);
    expect(await ids(busy, { orderBy: (_, { concerts }) => concerts.price.desc() })).toEqual([
      2, 1,
    ]);
    expect(await ids(busy, { orderBy: (_, { concerts }) => concerts.open })).toEqual([1, 2]);
    const all = Town.all().leftJoin('concerts');
    expect(await ids(all, { orderBy: (_, { concerts }) => concerts.id.count() })).toEqual([
      3, 2, 1,
    ]);
    const named = await Concert.all()
      .leftJoin('town')
      .select({
        columns: (c, { town }) => ({ id: c.id, town: town.name }),
        orderBy: (c, { town }) => [town.size, c.id],
      });
    expect(named.column('town')).toEqual([null, 'Évora', 'Oslo', 'Oslo']);
    const beaten = Town.all().join('rival', Town, (town, rival) => rival.size.gt(town.size));
    expect(await ids(beaten)).toEqual([2, 3]);
    expect(await beaten.update({ size: 0 })).toBe(2);
    expect(await all.where((_, { concerts }) => concerts.id.isNull()).delete()).toBe(1);
  });

  it('chain scopes on the model, on sets and on relations', async () => {
    expect(await ids(Concert.larger(100).inTown('Oslo').where({ open: true }))).toEqual([1]);
    expect(await ids((await Town.get(1)).concerts.larger(250))).toEqual([1]);
    expect(await Concert.headline()).toBe('Jazz night');
    expect(() => Town.where(Concert.all())).toThrow('A set of Concert cannot narrow a set of Town');
  });

  it('update with values and expressions, and count the rows that match', async () => {
    const set = Concert.where((c) => c.at.year().eq(1985));
    expect(await set.update({ guests: 200 })).toBe(2);
    expect(await set.update({})).toBe(2);
    expect(
      await set.update((c) => ({
        guests: c.guests.add(2),
        price: c.price.mul('1.125'),
        name: 'x',
      })),
    ).toBe(2);
    expect([...(await set.select({ columns: ['guests', 'price'], orderBy: 'id' }))]).toEqual([
      { guests: 202, price: '0.23' },
      { guests: 202, price: '22.49' },
    ]);
    await expect(set.update((c) => ({ guests: c.guests.div(3) }))).rejects.toThrow('.round()');
    await expect(set.update({ guest: 1 })).rejects.toThrow('Concert has no field "guest"');
    expect(await set.validateAndUpdate({ town: 3 })).toEqual({ updated: 2, errors: {} });
    expect(await set.validateAndUpdate({ town: 9 })).toEqual({
      updated: 0,
      errors: { town: 'Invalid value' },
    });
    expect(await Town.where({ id: 1 }).validateAndUpdate({ name: 'Oslo' })).toEqual({
      updated: 1,
      errors: {},
    });
    expect((await Town.all().validateAndUpdate({ name: 'One' })).errors).toEqual({
      name: 'Invalid value',
    });
    expect(await Concert.where({ town: { concerts: { id: 2 } } }).delete()).toBe(2);
  });

  it('insert many rows, all or none', async () => {
    const rows = Array.from({ length: 1200 }, (_, n) => ({
      name: `t${n}`,
      id: n === 700 ? 50_000 : undefined,
    }));
    const keys = await Town.insertMany(rows);
    const stored = (await Town.all().select()).asDict();
    expect(keys.map((key) => stored[key].name)).toEqual(rows.map((row) => row.name));
    const again = rows.map((_, n) => ({ name: n === 1199 ? 'Oslo' : `u${n}` }));
    await expect(Town.insertMany(again)).rejects.toThrow(UniqueViolationError);
    expect([await Town.all().count(), await Town.insertMany([])]).toEqual([1203, []]);
  });

  it('upsert, also in a race', async () => {
    expect(await Town.upsert({ name: 'Oslo', size: 8 }, { on: ['name'] })).toMatchObject({
      id: 1,
      size: 8,
    });
    expect(await Town.upsert({ id: 2, name: 'Faro', size: 5 }, { update: ['name'] })).toMatchObject(
      { name: 'Faro', size: 1 },
    );
    const raced = await Promise.all(
      [1, 2, 3, 4].map((size) => Town.upsert({ name: 'Bern', size }, { on: ['name'] })),
    );
    expect(new Set(raced.map((town) => town.id)).size).toBe(1);
    await expect(Town.upsert({ id: 2, name: 'Oslo' })).rejects.toThrow(UniqueViolationError);
    await expect(Town.upsert({ size: 1 }, { on: ['size'] })).rejects.toThrow('unique index');
  });

  it('iterate in batches, with includes and writes in between', async () => {
    const seen = [];
    const statements = await suite.statements(async () => {
      for await (const concert of Concert.all().iterate({
        orderBy: 'id',
        include: ['town'],
        batchSize: 2,
      })) {
        seen.push(concert.town?.name);
        await concert.updateRecord({ guests: 1 });
      }
    });
    expect(seen).toEqual(['Oslo', 'Oslo', 'Évora', undefined]);
    expect(statements.filter((text) => /from .towns./.test(text))).toHaveLength(2);
    for await (const row of Concert.all().iterate({ columns: ['guests'] })) {
      expect(row).toEqual({ guests: 1 });
      break;
    }
    expect(await Concert.all().sum('guests')).toBe(4);
  });
});
