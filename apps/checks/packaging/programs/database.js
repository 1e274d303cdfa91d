// Uses each database that is named on the command line. It has no top-level await, so that it can be
// bundled as CommonJS too.
import assert from 'node:assert/strict';
import { Database, Field, inspectDatabase, Model, UniqueViolationError } from '@weppy/orm';

async function use(url) {
  class Item extends Model({
    name: Field.string({ unique: true }),
    price: Field.decimal({ precision: 10, scale: 2 }),
    count: Field.bigint(),
    seen: Field.datetime(),
    extra: Field.json(),
    bytes: Field.blob(),
  }) {}
  const db = new Database(url, { models: [Item] });
  await db.createTables();
  const values = {
    name: 'Tea 🍵',
    price: '1.10',
    count: 2n ** 62n + 1n,
    seen: new Date('2024-02-29T10:00:00.123Z'),
    extra: { tags: ['green', 1] },
    bytes: Buffer.from([0, 255]),
  };
  const id = await db.transaction(() => Item.insert(values));
  const item = await Item.get(id);
  const { bytes, ...others } = values;
  for (const [name, value] of Object.entries(others)) assert.deepEqual(item[name], value);
  assert.deepEqual([...item.bytes], [...bytes]);

  const twice = db.transaction(async () => {
    await Item.insert({ ...values, name: 'Coffee' });
    await Item.insert(values);
  });
  await assert.rejects(twice, UniqueViolationError);
  assert.equal(await Item.where({ name: { $icontains: 'TEA' } }).update({ price: '2.50' }), 1);
  const prices = [];
  for await (const row of Item.all().iterate()) prices.push(row.price);
  assert.deepEqual(prices, ['2.50']);
  await db.close();
  if (url.endsWith(':memory:')) return;
  assert.match((await inspectDatabase(url)).source, /export class Item extends/);
}

async function main() {
  for (const url of process.argv.slice(2)) await use(url);
  console.log('done');
}
void main();
