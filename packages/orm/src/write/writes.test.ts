import { verifyPassword } from '@weppy/password';
import { describeEngines } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { belongsTo, Field, Model, RecordValidationError, UniqueViolationError } from '../index.js';

let clock = 0;

class Shop extends Model({
  name: Field.string({ unique: true, validation: { presence: true } }),
  floor: Field.int({ default: 0 }),
  unit: Field.int({ optional: true }),
  pin: Field.password({ optional: true }),
  logo: Field.upload({ optional: true }),
}) {
  static indexes = { place: { fields: ['floor', 'unit'], unique: true } };
}

class Item extends Model({
  name: Field.string(),
  price: Field.float({ default: 1 }),
  quantity: Field.int({ default: 1 }),
  total: Field.float({ compute: (row) => row.price * row.quantity, watch: ['price', 'quantity'] }),
  summary: Field.string({ compute: (row) => `${row.shout} ${row.total}` }),
  revision: Field.int({ default: () => ++clock, update: () => ++clock }),
  details: Field.json({ default: { sizes: [] } }),
  madeAt: Field.datetime(),
  shop: belongsTo(() => Shop, { optional: true, autoValidation: false }),
}) {
  get shout() {
    return this.name.toUpperCase();
  }
  worth(factor) {
    return this.total * factor;
  }
}

const madeAt = new Date('1955-11-12T22:04:00Z');
const on = (model, event, callback) => onTestFinished(model.on(event, callback));

function listen(model) {
  const heard = [];
  for (const moment of ['Insert', 'Update', 'Delete', 'Save', 'Destroy', 'Commit']) {
    for (const event of [`before${moment}`, `after${moment}`]) {
      on(model, event, (operation) =>
        heard.push(moment === 'Commit' ? `${event} ${operation}` : event),
      );
    }
  }
  return () => heard.splice(0).join(', ');
}

describeEngines('writes', (engine) => {
  const suite = useDatabase(engine, [Shop, Item]);

  it('create a row or give the errors, and insert without asking', async () => {
    expect(await Shop.create({})).toEqual({
      row: null,
      id: null,
      errors: { name: 'Cannot be empty' },
    });
    const { row, id, errors } = await Shop.create({ name: 'Corner' });
    expect([errors, row.id, row.name, row.isNew]).toEqual([{}, id, 'Corner', false]);
    expect(await Shop.insert({ name: '' })).toBe(id + 1);
    await expect(Shop.create({ nmae: 'x' })).rejects.toThrow('Shop has no field "nmae"');
    await expect(Shop.create(JSON.parse('{"__proto__": {}}'))).rejects.toThrow('no field');
  });

  it('turn violations into field errors, in a race and inside a transaction', async () => {
    const results = await Promise.all([1, 2, 3, 4].map(() => Shop.create({ name: 'Same' })));
    expect(results.map(({ errors }) => errors.name).sort()).toEqual([
      ...Array(3).fill('Invalid value'),
      undefined,
    ]);
    await suite.db.transaction(async () => {
      await Shop.create({ name: 'A', unit: 1 });
      expect(Object.keys((await Shop.create({ name: 'B', unit: 1 })).errors)).toEqual([
        'floor',
        'unit',
      ]);
      expect((await Item.create({ madeAt, shop: 999_999 })).errors).toEqual({
        shop: 'Invalid value',
      });
      const { row } = await Shop.create({ name: 'C' });
      expect(await row.assign({ unit: 1 }).save()).toBe(false);
    });
    expect(await Shop.all().count()).toBe(3);
  });

  it('save new and changed records, writing only what changed', async () => {
    const item = Item.new({ name: 'pen' });
    expect([item.id, item.isNew, item.quantity, await item.isValid()]).toEqual([
      null,
      true,
      1,
      false,
    ]);
    expect(await item.validationErrors()).toEqual({ madeAt: 'Cannot be empty' });
    expect(await item.save()).toBe(false);
    await expect(item.save({ raiseOnError: true })).rejects.toThrow(RecordValidationError);
    item.madeAt = madeAt;
    expect([await item.isValid(), await item.save(), item.hasChanged]).toEqual([true, true, false]);
    const other = await Item.get(item.id);
    const { revision } = other;
    expect([await other.save(), other.revision]).toEqual([true, revision]);
    await item.assign({ price: 3 }).save();
    await other.assign({ quantity: 5 }).save();
    expect(await Item.get(item.id)).toMatchObject({
      price: 3,
      quantity: 5,
      total: 15,
      revision: clock,
    });
    expect(other.total).toBe(15);
  });

  it('track changes, those made in place too', async () => {
    const shop = await Shop.insert({ name: 'Corner' });
    const item = await Item.get(await Item.insert({ name: 'pen', madeAt, shop }), {
      include: ['shop'],
    });
    expect([item.hasChanged, item.changes, item.getValueChange('name')]).toEqual([false, {}, null]);
    item.name = 'ink';
    item.details.sizes.push(1);
    item.madeAt.setUTCFullYear(1985);
    expect([
      item.hasChangedValue('name'),
      item.hasChangedValue('shop'),
      item.getValueChange('name'),
    ]).toEqual([true, false, ['pen', 'ink']]);
    expect(Object.keys(item.changes)).toEqual(['name', 'details', 'madeAt']);
    await item.save();
    expect([item.changes, item.shop.name, Item.new().details]).toEqual([
      {},
      'Corner',
      { sizes: [] },
    ]);
    item.shop = null;
    expect(item.changes).toEqual({ shop: [shop, null] });
    expect([await item.refresh(), item.shop.id, item.details]).toEqual([
      true,
      shop,
      { sizes: [1] },
    ]);
  });

  it('update and delete through a record, and notice when its row is gone', async () => {
    const { row } = await Shop.create({ name: 'Corner' });
    row.unit = 4;
    expect(await row.updateRecord({ name: '' })).toBe(row);
    await row.updateRecord((shop) => ({ floor: shop.floor.add(2) }));
    expect([row.name, row.floor, row.changes]).toEqual(['', 2, { unit: [null, 4] }]);
    expect(await row.isValid()).toBe(false);
    row.name = 'Back';
    expect([await row.deleteRecord(), await row.deleteRecord()]).toEqual([1, 0]);
    expect([
      await row.save(),
      await row.refresh(),
      await row.destroy(),
      await row.updateRecord({ floor: 1 }),
    ]).toEqual([false, false, false, null]);
    await expect(row.destroy({ raiseOnError: true })).rejects.toThrow('no longer exists');
    expect(await (await Shop.create({ name: 'Next' })).row.destroy()).toBe(true);
  });

  it('edit through write, and leave the record alone on refusal', async () => {
    await Shop.create({ name: 'Taken', unit: 1 });
    const { row } = await Shop.write({ name: 'Corner', floor: '0' });
    on(Shop, 'beforeSave', () => {});
    const refused = await Shop.write({ name: 'New', unit: 1 }, { row });
    expect(refused.errors.unit.translateWith((text) => `<${text}>`)).toBe('<Invalid value>');
    expect([refused.row, row.name, row.hasChanged]).toEqual([null, 'Corner', false]);
    expect(await Shop.write({ name: 'Corner', floor: '2' }, { row, dryRun: true })).toEqual({
      row: null,
      values: { name: 'Corner', floor: 2 },
      errors: {},
    });
    expect((await Shop.write({ floor: '3' }, { row })).row).toBe(row);
    expect([row.floor, row.hasChanged, (await Shop.get(row.id)).floor]).toEqual([3, false, 3]);
  });

  it('compute fields on every write, and give virtuals and methods on every read', async () => {
    const { row } = await Item.create({ name: 'pen', price: 2, quantity: 3, total: 99, madeAt });
    await Item.insert({ name: 'ink', price: 5, madeAt });
    expect([row.total, row.summary, row.worth(2), row.asDict().shout]).toEqual([
      6,
      'PEN 6',
      12,
      'PEN',
    ]);
    const summaries = async () => (await Item.all().select({ orderBy: 'id' })).column('summary');
    await Item.all().update({ quantity: 2 });
    expect(await summaries()).toEqual(['PEN 4', 'INK 10']);
    await Item.where({ quantity: 2 }).update((item) => ({ quantity: item.quantity.add(1) }));
    expect(await summaries()).toEqual(['PEN 6', 'INK 15']);
    await Item.all().update({ price: 1, quantity: 7 });
    expect((await row.updateRecord({ name: 'nib' })).summary).toBe('NIB 7');
    expect(await summaries()).toEqual(['NIB 7', 'INK 7']);
  });

  it('run callbacks in order', async () => {
    const heard = listen(Shop);
    const shop = Shop.new({ name: 'Corner' });
    await shop.save();
    expect(heard()).toBe(
      'beforeSave, beforeInsert, afterInsert, afterSave, beforeCommit insert, beforeCommit save, afterCommit insert, afterCommit save',
    );
    await shop.assign({ floor: 1 }).save();
    expect(heard()).toBe(
      'beforeSave, beforeUpdate, afterUpdate, afterSave, beforeCommit update, beforeCommit save, afterCommit update, afterCommit save',
    );
    await shop.destroy();
    expect(heard()).toBe(
      'beforeDestroy, beforeDelete, afterDelete, afterDestroy, beforeCommit delete, beforeCommit destroy, afterCommit delete, afterCommit destroy',
    );
    await Shop.all().update({ floor: 1 });
    expect(heard()).toBe('beforeUpdate, beforeCommit update, afterCommit update');
    await Shop.create({ name: 'Quiet' }, { skipCallbacks: true });
    await Shop.create({ name: '' });
    expect(heard()).toBe('');
  });

  it('give callbacks the values, the key, the set and the changes', async () => {
    const seen = {};
    on(Shop, 'afterInsert', (values, key) => Object.assign(seen, { name: values.name, key }));
    on(Shop, 'afterUpdate', async (set, values) =>
      Object.assign(seen, { count: await set.count(), values }),
    );
    on(Shop, 'afterCommit', (operation, context) => Object.assign(seen, { [operation]: context }));
    const { row } = await Shop.create({ name: 'Corner' });
    await row.assign({ floor: 2 }).save();
    expect(seen).toMatchObject({
      name: 'Corner',
      key: row.id,
      count: 1,
      values: { floor: 2 },
      insert: { result: row.id },
      update: { result: 1 },
      save: { row, changes: { floor: [0, 2] } },
    });
  });

  it('store what before callbacks change, hashed once and with its files', async () => {
    on(Shop, 'beforeSave', (shop) => {
      shop.name = shop.name.trim();
    });
    on(Shop, 'beforeInsert', (values) => {
      values.floor = '5';
    });
    on(Shop, 'beforeUpdate', async (_, values) => {
      if (values.logo)
        values.logo = new File([(await values.logo.text()).slice(0, 2)], 'small.txt');
      if (values.unit) values.pin = 'from callback';
    });
    const shop = Shop.new({ name: ' Corner ', pin: 'first pin' });
    await shop.save();
    expect(await Shop.first()).toMatchObject({ name: 'Corner', floor: 5 });
    expect(await verifyPassword('first pin', (await Shop.first()).pin)).toBe(true);
    await Shop.write({ logo: new File(['large'], 'large.txt'), unit: 1 }, { row: shop });
    expect([await suite.files(), await (await suite.db.uploads.get(shop.logo)).text()]).toEqual([
      ['small.txt'],
      'la',
    ]);
    expect(await verifyPassword('from callback', shop.pin)).toBe(true);
  });

  it('cancel when a before callback returns true, and keep what it wrote', async () => {
    const { row } = await Shop.create({ name: 'Corner' });
    on(
      Shop,
      'beforeDelete',
      async (set) => (await set.update({ floor: -1 }, { skipCallbacks: true })) > 0,
    );
    on(Shop, 'beforeUpdate', () => true);
    on(Shop, 'beforeInsert', (values) => values.name === 'No');
    expect([
      await row.destroy(),
      await Shop.all().delete(),
      await Shop.all().update({ floor: 9 }),
    ]).toEqual([false, 0, 0]);
    expect([await row.assign({ floor: 9 }).save(), (await Shop.first()).floor]).toEqual([
      false,
      -1,
    ]);
    expect((await Shop.create({ name: 'No' })).errors).toEqual({ _: 'The change was not allowed' });
    await expect(Shop.insert({ name: 'No' })).rejects.toThrow('not allowed');
    expect(await Shop.insertMany([{ name: 'No' }, { name: 'Yes' }])).toHaveLength(1);
  });

  it('undo the write and the record when a callback throws', async () => {
    await Shop.insert({ name: 'Taken' });
    const stop = Shop.on('afterSave', () => Shop.insert({ name: 'Taken' }));
    const shop = Shop.new({ name: 'Corner', logo: new File(['x'], 'logo.txt') });
    await expect(shop.save().finally(stop)).rejects.toThrow(UniqueViolationError);
    expect([shop.isNew, shop.id, await Shop.all().count(), await suite.files()]).toEqual([
      true,
      null,
      1,
      [],
    ]);
    expect([await shop.save(), await suite.files()]).toEqual([true, ['logo.txt']]);
  });

  it('write a record again after its saves were rolled back', async () => {
    const undone = (work) =>
      expect(
        suite.db.transaction(() => work().then(() => Promise.reject(new Error('undo')))),
      ).rejects.toThrow('undo');
    const shop = Shop.new({ name: 'Corner', logo: new File(['x'], 'logo.txt') });
    await undone(async () => {
      await shop.save();
      await shop.assign({ pin: 'secret' }).save();
    });
    expect([shop.isNew, shop.id, await suite.files()]).toEqual([true, null, []]);
    // SQLite gives this row the key that the record had.
    await Shop.insert({ name: 'Other' });
    expect([await shop.save(), await suite.files()]).toEqual([true, ['logo.txt']]);
    expect(await verifyPassword('secret', (await Shop.get(shop.id)).pin)).toBe(true);

    await suite.db.transaction(async () => {
      await shop.assign({ floor: 1 }).save();
      await undone(() => shop.assign({ floor: 2 }).save());
    });
    expect(shop.changes).toEqual({ floor: [1, 2] });
    await shop.save();
    const shops = await Shop.all().select({ columns: ['name', 'floor'], orderBy: 'name' });
    expect([...shops]).toEqual([
      { name: 'Corner', floor: 2 },
      { name: 'Other', floor: 0 },
    ]);
  });

  it('run commit callbacks for the outermost transaction, without rolled-back savepoints', async () => {
    const committed = [];
    on(Shop, 'afterCommit', (_, { values }) => committed.push(values.name));
    on(Shop, 'beforeCommit', (_, { values }) => {
      if (values.name === 'Veto') throw new Error('veto');
    });
    await suite.db.transaction(async () => {
      await Shop.insert({ name: 'Kept' });
      const inner = suite.db.transaction(async () => {
        await Shop.insert({ name: 'Dropped' });
        throw new Error('stop');
      });
      await expect(inner).rejects.toThrow('stop');
      expect(committed).toEqual([]);
    });
    await expect(Shop.create({ name: 'Veto' })).rejects.toThrow('veto');
    expect([committed, await Shop.all().count()]).toEqual([['Kept'], 1]);
  });
});
