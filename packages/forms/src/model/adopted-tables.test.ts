import { belongsTo, Database, Field, Model, NoKey } from '@weppy/orm';
import { describeEngines, describeServers } from '@weppy/test-support';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { modelForm } from '../index.js';

const run = (db, sql) => db.kysely.executeQuery({ sql, parameters: [] });
const types = (form) =>
  Object.fromEntries(Object.entries(form.fields).map(([name, field]) => [name, field.type]));

describeEngines('model forms for the declarations of existing tables', (engine) => {
  class Person extends Model({ name: Field.string(), email: Field.string({ unique: true }) }) {}
  class Letter extends Model({
    id: Field.uuid({ primaryKey: true }),
    state: Field.enum(['draft', 'sent'], { default: 'draft' }),
    flags: Field.list(Field.enum(['red', 'blue']), { optional: true }),
    batch: Field.uuid({ optional: true }),
    to: belongsTo(() => Person, { references: 'email' }),
    madeAt: Field.datetime({ dbDefault: true }),
  }) {}
  class Name extends Model(NoKey, { name: Field.string() }) {
    static tableName = 'names';
  }
  let db: Database;
  beforeAll(async () => {
    db = new Database(await engine.createDatabase(), { models: [Person, Letter, Name] });
    await db.createTables();
    await run(db, `create view names as select name from persons`);
    await Person.insertMany([
      { name: 'Ann', email: 'ann@example.com' },
      { name: 'Bo', email: 'bo@example.com' },
    ]);
  });
  afterAll(() => db.close());

  it('offers the labels of an enum, and leaves an empty field to the database', async () => {
    const form = await modelForm(Letter).load();
    expect(Object.keys(form.fields)).toEqual(['state', 'flags', 'batch', 'to', 'madeAt']);
    expect(String(form.fields.state)).toMatch(/<select.*"draft" selected.*"sent"/s);
    const batch = '{A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11}';
    const sent = { state: 'sent', flags: ['blue'], batch, to: 'bo@example.com', madeAt: '' };
    expect([await form.submit(sent), form.errors]).toEqual([true, {}]);
    expect((await Letter.get(form.row.id)).toJSON()).toMatchObject({
      state: 'sent',
      flags: ['blue'],
      batch: 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
      to: 'bo@example.com',
      madeAt: expect.stringMatching(/^2\d{3}-/),
    });
  });

  it('refuses an unknown label and a malformed uuid by field', async () => {
    const form = modelForm(Letter);
    expect(await form.submit({ state: 'lost', batch: 'abc', to: 'bo@example.com' })).toBe(false);
    expect(Object.keys(form.errors)).toEqual(['state', 'batch']);
  });

  it('selects the row of a reference to a unique field, included or not', async () => {
    const id = await Letter.insert({ to: 'bo@example.com' });
    for (const row of [await Letter.get(id), await Letter.get(id, { include: ['to'] })]) {
      const form = await modelForm(Letter, { row }).load();
      expect(String(form.fields.to)).toContain('value="bo@example.com" selected');
    }
  });

  it('only shows a row of a read-only model', async () => {
    const form = await modelForm(Name, { row: await Name.all().first() }).load();
    expect(types(form)).toEqual({ name: 'static' });
    expect(String(form)).not.toContain('<input');
    expect(() => modelForm(Name)).toThrow("read-only, so its form can only show a 'row'");
  });
});

describeServers('model forms over values that a picker cannot hold', ['postgres'], (engine) => {
  class Offer extends Model({
    name: Field.string(),
    until: Field.datetime(),
    day: Field.date(),
    at: Field.time(),
    seen: Field.datetime(),
  }) {}

  it('shows them as text, and keeps them when another field changes', async () => {
    const db = new Database(await engine.createDatabase(), { models: [Offer] });
    await run(
      db,
      `create table offers (id serial primary key, name text not null,
      until timestamptz not null, day date not null, at time not null, seen timestamptz not null)`,
    );
    await run(
      db,
      `insert into offers
      values (1, 'a', 'infinity', '-infinity', '10:00:00.123456', '2020-01-31 10:00:00.123456Z')`,
    );
    const stored = () => run(db, `select (until, day, at, seen)::text as others from offers`);
    const before = (await stored()).rows;
    const form = await modelForm(Offer, { row: await Offer.get(1), timeZone: 'Asia/Tokyo' }).load();
    expect(types(form)).toMatchObject({ until: 'text', day: 'text', at: 'text' });
    const shown = [...String(form).matchAll(/<input[^>]* value="([^"]*)" name="(\w+)"/g)];
    const sent = Object.fromEntries(shown.map(([, value, name]) => [name, value]));
    expect(sent).toMatchObject({ until: 'infinity', day: '-infinity' });
    expect([await form.submit({ ...sent, name: 'b' }), form.errors]).toEqual([true, {}]);
    expect([(await Offer.get(1)).name, (await stored()).rows]).toEqual(['b', before]);
    await db.close();
  });
});

describeEngines('model forms over a required column that is read as null', (engine) => {
  class Draft extends Model({ name: Field.string(), sent: Field.datetime(), data: Field.json() }) {}

  it('keeps a zero date and a JSON null, and still refuses to empty a value', async () => {
    const db = new Database(await engine.createDatabase(), { models: [Draft] });
    const type = engine.name === 'mysql' ? 'datetime' : 'text';
    await run(
      db,
      `create table drafts (id int primary key, name text, sent ${type} not null, data json not null)`,
    );
    await run(
      db,
      `insert ${engine.name === 'mysql' ? 'ignore' : ''} into drafts
      values (1, 'a', '0000-00-00 00:00:00', 'null'), (2, 'a', '2020-01-31 10:00:00', '{}')`,
    );
    const sent = { name: 'b', sent: '', data: '' };
    const empty = modelForm(Draft, { row: await Draft.get(1) });
    expect(String(await empty.load())).not.toMatch(/<(input|textarea)[^>]* required/);
    expect([await empty.submit(sent), empty.errors]).toEqual([true, {}]);
    expect((await Draft.get(1)).asDict()).toEqual({ id: 1, name: 'b', sent: null, data: null });
    const filled = modelForm(Draft, { row: await Draft.get(2) });
    expect(await filled.submit(sent)).toBe(false);
    expect(Object.keys(filled.errors)).toEqual(['sent', 'data']);
    await db.close();
  });
});
