import { describeEngines } from '@weppy/test-support';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { Field, Model } from '../index.js';

describeEngines('values in statements', (engine) => {
  const optional = { optional: true };
  class Sale extends Model({
    code: Field.string(),
    note: Field.text(),
    price: Field.int({ default: 0 }),
    was: Field.int({ default: 0 }),
    big: Field.bigint(optional),
    opens: Field.time(optional),
    data: Field.jsonb(optional),
    scores: Field.list(Field.float(), optional),
  }) {}
  useDatabase(engine, [Sale]);
  const ids = async (set) => (await set.select({ orderBy: 'id' })).column('id');

  it('let every assignment see the old row, also in a race', async () => {
    const id = await Sale.insert({ price: 5, was: 1 });
    await Sale.all().update((s) => ({ was: s.price, price: 7 }));
    expect(await Sale.get(id)).toMatchObject({ price: 7, was: 5 });
    const swap = () => Sale.all().update((s) => ({ was: s.price.add(1), price: s.was.add(1) }));
    await Promise.all(Array.from({ length: 9 }, swap));
    expect(await Sale.get(id)).toMatchObject({ price: 14, was: 16 });
  });

  it('take lists of 70,000', async () => {
    const row = (id, n) => ({
      id,
      code: `😀${n}`,
      note: `😀${n}`,
      price: n,
      big: 2n ** 60n + BigInt(n),
    });
    await Sale.insertMany([
      row(1, 4),
      row(2, 5),
      { ...row(3, 7), code: '😀4 ', note: '😀139998x' },
    ]);
    const evens = Array.from({ length: 70_000 }, (_, at) => row(0, 2 * at));
    for (const name of ['code', 'note', 'price', 'big']) {
      const list = evens.map((even) => even[name]);
      expect(await ids(Sale.where({ [name]: { $in: list } })), name).toEqual([1]);
      expect(await ids(Sale.where({ [name]: { $nin: list } })), name).toEqual([2, 3]);
    }
    const halves = [evens.slice(35_000), evens.slice(0, 35_000)];
    const $or = halves.map((half) => ({ price: { $in: half.map((even) => even.price) } }));
    expect(await Sale.where({ $or }).delete()).toBe(1);
  });

  it('find times of day, which may be marked as UTC', async () => {
    await Sale.insertMany(['09:00', '10:00:00+00:00'].map((opens, at) => ({ id: at + 1, opens })));
    expect((await Sale.create({ id: 3, opens: '11:00:00.250Z' })).errors).toEqual({});
    expect(await ids(Sale.where({ opens: '10:00:00Z' }))).toEqual([2]);
    expect(await ids(Sale.where({ opens: { $in: ['09:00Z', '11:00:00.25'] } }))).toEqual([1, 3]);
    expect(await ids(Sale.where({ opens: { $nin: ['09:00', '11:00:00.25'] } }))).toEqual([2]);
    expect(await ids(Sale.where((s) => s.opens.coalesce('09:00').eq('09:00')))).toEqual([1]);
    expect(await Sale.validate({ opens: '10:00:00+02:00' })).toHaveProperty('opens');
  });

  it('keep every number in JSON exactly', async () => {
    const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
    const fraction = fc.nat().map((n) => n / 2_147_483_647);
    const scores = [
      0.9999999999999999,
      1e21,
      2 ** 63,
      ...fc.sample(fc.oneof(double, fraction), { seed: 3, numRuns: 3000 }),
    ];
    const data = { text: '0.9999999999999999 "1e21"', scores };
    const id = await Sale.insert({ data, scores });
    const sale = await Sale.get(id);
    expect([sale.data, sale.scores]).toEqual([data, scores]);
    await sale.updateRecord({ data: 0.9999999999999999 });
    expect([sale.data, sale.hasChanged]).toEqual([0.9999999999999999, false]);
    expect(
      await ids(Sale.where({ data: 0.9999999999999999, scores: { $contains: scores[0] } })),
    ).toEqual([id]);
    expect(await ids(Sale.where({ data: 1 }))).toEqual([]);
  });

  it('give each row once through a cursor on JSON', async () => {
    const documents = [{ b: 1, a: [2] }, 10, 9, 'x', null, [1], { b: 1, a: [2] }, true, { a: 1 }];
    await Sale.insertMany(documents.map((data) => ({ data })));
    for (const orderBy of ['data', '-data']) {
      const seen = [];
      for (const _ of documents)
        seen.push(...(await Sale.all().select({ orderBy, limit: 2, after: seen.at(-1) })));
      const whole = await Sale.all().select({ orderBy: [orderBy, 'id'] });
      expect(seen.map((sale) => sale.id)).toEqual(whole.column('id'));
    }
  });

  it('take the expression of groupBy in having, in other columns and in the order', async () => {
    await Sale.insertMany([1, 1, 2, 3].map((price) => ({ price })));
    const groups = await Sale.all().select({
      columns: (s) => ({ double: s.price.add(1).mul(2), count: s.id.count() }),
      groupBy: (s) => s.price.add(1),
      having: (s) => s.price.add(1).lt(4),
      orderBy: (s) => s.price.add(1).desc(),
    });
    expect([...groups]).toEqual([
      { double: 6, count: 1 },
      { double: 4, count: 2 },
    ]);
  });
});
