import { describeEngines } from '@weppy/test-support';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Database, Field, Model } from '../index.js';

const awkwardKey = String.raw`it's a \' "key", {$1}?`;

describeEngines('JSON operators', (engine) => {
  class Doc extends Model({ json: Field.json(), jsonb: Field.jsonb() }) {}
  let db: Database;

  beforeAll(async () => {
    db = new Database(await engine.createDatabase(), { models: [Doc] });
    await db.createTables();
    const values = [
      { colour: 'red', size: { width: 3 }, tags: ['a', 'b'], [awkwardKey]: 1 },
      { colour: 'red', stock: 0 },
      [10, 20],
    ];
    await Doc.insertMany(values.map((value) => ({ json: value, jsonb: value })));
  });
  afterAll(() => db.close());

  if (engine.name !== 'postgres') {
    it.each(['jcontains', 'jin', 'jhas', 'jget', 'jgetv', 'jpath', 'jpathv'])(
      '%s is refused by name',
      async (operator) => {
        const select = async () =>
          Doc.all().select({ columns: (d) => ({ value: d.json[operator]('{a}') }) });
        await expect(select).rejects.toThrow(`${operator} is not available on ${engine.name}`);
      },
    );
    return;
  }

  describe.each(['json', 'jsonb'])('on a %s field', (field) => {
    const ids = async (test) =>
      (await Doc.where((d) => test(d[field])).select({ orderBy: 'id' })).map((row) => row.id);
    const values = async (pick) =>
      (await Doc.all().select({ orderBy: 'id', columns: (d) => ({ value: pick(d[field]) }) })).map(
        (row) => row.value,
      );

    it('tests containment and keys', async () => {
      expect(await ids((doc) => doc.jcontains({ tags: ['b'] }))).toEqual([1]);
      expect(await ids((doc) => doc.jin([30, 20, 10]))).toEqual([3]);
      expect(await ids((doc) => doc.jhas('stock'))).toEqual([2]);
      expect(await ids((doc) => doc.jhas(['stock', awkwardKey]))).toEqual([1, 2]);
      expect(await ids((doc) => doc.jhas(['stock', 'colour'], { all: true }))).toEqual([2]);
    });

    it('reads values by key, index and path', async () => {
      expect(await values((doc) => doc.jget('size'))).toEqual([{ width: 3 }, null, null]);
      expect(await values((doc) => doc.jget(-1))).toEqual([null, null, 20]);
      expect(await values((doc) => doc.jgetv('stock'))).toEqual([null, '0', null]);
      expect(await values((doc) => doc.jget('size').jget('width'))).toEqual([3, null, null]);
      expect(await values((doc) => doc.jpath(['tags', 1]))).toEqual(['b', null, null]);
      expect(await values((doc) => doc.jpathv('{size,width}'))).toEqual(['3', null, null]);
      expect(await values((doc) => doc.jget(awkwardKey))).toEqual([1, null, null]);
      expect(await values((doc) => doc.jpath([awkwardKey]))).toEqual([1, null, null]);
    });

    it('compares and groups what it reads', async () => {
      expect(await ids((doc) => doc.jget('colour').eq('red'))).toEqual([1, 2]);
      expect(await ids((doc) => doc.jpathv(['tags', 0]).eq('a'))).toEqual([1]);
      const groups = await Doc.where((d) => d[field].jhas('colour')).select({
        columns: (d) => ({ colour: d[field].jgetv('colour'), count: d.id.count() }),
        groupBy: (d) => [d[field].jgetv('colour')],
      });
      expect([...groups]).toEqual([{ colour: 'red', count: 2 }]);
    });

    it('refuses operands that mean nothing', async () => {
      await expect(ids((doc) => doc.jcontains({ owner: undefined }))).rejects.toThrow('undefined');
      await expect(ids((doc) => doc.jhas(1))).rejects.toThrow('takes a key or a list');
      await expect(values((doc) => doc.jget(1.5))).rejects.toThrow('takes a key or an array index');
      await expect(values((doc) => doc.jpath('a.b'))).rejects.toThrow('takes a list');
    });
  });
});
