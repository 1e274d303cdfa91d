import { describeEngines, randomSource } from '@weppy/test-support';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { useDatabase } from '../../fixtures/suite.js';
import { belongsTo, Field, FilterError, hasMany, Model } from '../../index.js';
import { readUuid } from '../../values/uuid-codec.js';

const labels = ['low', "it's \\ fair", 'high'] as const;
const [low, fair, high] = labels;
const one = '0a0b0c0d-0000-4000-8000-00000000000a';
const two = 'f0000000-0000-1000-8000-000000000002';
const ticketFields = {
  id: Field.uuid({ primaryKey: true }),
  rank: Field.enum(labels, { optional: true }),
  note: Field.string(),
};

describe('declaring', () => {
  it.each([
    [() => Field.enum([]), 'takes its labels first'],
    [() => Field.enum({ default: 'a' }), 'takes its labels first'],
    [() => Field.enum(['a', 1]), 'takes its labels first'],
    [() => Field.enum(['a\0']), 'takes its labels first'],
    [() => Field.enum(['a', 'a']), 'the label "a" twice'],
    [() => Field.enum(['a'.repeat(256)]), 'at most 255'],
    [() => Model({ a: Field.enum(['draft'], { default: 'draf' }) }).meta, 'Did you mean "draft"?'],
    [() => Field.decimal({ precision: 5 }), 'give neither'],
    [() => Field.int({ dbDefault: true, default: 1 }), 'dbDefault and default cannot go'],
    [() => Field.int({ dbGenerated: true, update: 1 }), 'dbGenerated and update cannot go'],
    [() => Field.int({ dbGenerated: true, dbDefault: true }), 'not both'],
    [() => Field.int({ dbDefault: 'now()' }), 'dbDefault must be a boolean'],
    [() => Field.int({ columnType: 'int unsigned' }), 'a type for each engine'],
    [() => Model({ a: Field.int({ dbDefault: true }) }).configure({ a: { default: 1 } }), 'cannot'],
  ])('refuses a mistake and says the fix (%#)', (declare, message) => {
    expect(declare).toThrow(message);
  });

  it('leaves to the database what it supplies', () => {
    const { meta } = Model({
      id: Field.uuid({ primaryKey: true, dbDefault: true }),
      at: Field.datetime({ dbDefault: true }),
      total: Field.int({ dbGenerated: true, rw: true, restRw: true }),
    });
    expect(meta.fields.map((field) => [field.required, field.defaultValue()])).toEqual(
      Array(3).fill([false, undefined]),
    );
    expect(meta.fields.map((field) => field.access('rest').writable)).toEqual([false, true, false]);
  });

  it('takes another letter case only where it means one label', () => {
    const field = Model({ a: Field.enum(['m', 'M', 'Käse', '1']) }).meta.field('a');
    const read = (input) => (field.parse(input).error ? null : field.parse(input).value);
    expect(['M', 'm', ' m', ' KA\u0308SE ', 1, 0, {}].map(read)).toEqual([
      ...['M', 'm', null, 'Käse'],
      ...['1', null, null],
    ]);
  });

  it('reads every spelling of a UUID alike, and none that is cut short', () => {
    const field = Model({ a: Field.uuid() }).meta.field('a');
    const random = randomSource(7);
    for (let run = 0; run < 300; run++) {
      const bytes = Buffer.from(random.some(16, 16, () => random.below(256)));
      const hex = bytes.toString('hex');
      const clean = hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
      const cased = random.pick([clean, hex, clean.toUpperCase(), hex.toUpperCase()]);
      const text = random.pick([cased, `{${cased}}`, `urn:uuid:${cased}`, ` ${cased}\n`]);
      expect([field.parse(text).value, readUuid(text), readUuid(bytes)]).toEqual([
        clean,
        clean,
        clean,
      ]);
      expect(field.parse(text.replace(cased, cased.slice(1))).error).not.toBeNull();
    }
  });
});

describeEngines('uuid, enum and unbounded decimal fields', (engine) => {
  class Ticket extends Model({
    ...ticketFields,
    seen: Field.list(Field.enum(labels), { default: [] }),
    copies: Field.list(Field.uuid(), { default: [] }),
    replies: hasMany(() => Reply),
  }) {}
  class Reply extends Model({
    ticket: belongsTo(() => Ticket),
    cost: Field.decimal({ default: 0 }),
    rounded: Field.decimal({ precision: 5, scale: 1, default: 0 }),
  }) {}
  const suite = useDatabase(engine, [Ticket, Reply]);

  it('make a key that is not given, and normalise one that is', async () => {
    const [made, drafted] = [await Ticket.insert({}), Ticket.new().id];
    expect(made).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(drafted).not.toBe(made);
    const loud = `{${one.toUpperCase()}}`;
    expect((await Ticket.create({ id: loud, copies: [loud] })).id).toBe(one);
    await Reply.create({ ticket: one.replaceAll('-', '') });
    const ticket = await Ticket.get(loud, { include: ['replies.ticket'] });
    expect(ticket.replies.rows.map((reply) => reply.ticket.copies)).toEqual([[one]]);
    expect(await Ticket.where({ copies: { $contains: loud } }).count()).toBe(1);
  });

  it('refuse other values by field, and find no row by them', async () => {
    const { errors } = await Ticket.create({ id: 'abc', rank: 'top', seen: ['x'], copies: [1] });
    const choose = `Choose one of: ${labels.join(', ')}`;
    expect(errors).toEqual({
      id: 'Enter a UUID',
      rank: choose,
      seen: choose,
      copies: 'Enter a UUID',
    });
    await expect(Ticket.insert({ rank: 'top' })).rejects.toThrow(choose);
    expect((await Reply.create({ ticket: 'abc' })).errors).toEqual({ ticket: 'Invalid value' });
    expect([await Ticket.get('abc'), await Ticket.all().get('abc')]).toEqual([null, null]);
    for (const filter of [
      { id: 'abc' },
      { rank: { $in: [low, 'top'] } },
      { seen: { $contains: 'x' } },
    ])
      expect(() => Ticket.where(filter)).toThrow(FilterError);
  });

  async function checkOrderAndText(Any) {
    const ranks = [high, null, low, fair, high];
    const ids = [two, one];
    await Any.insertMany(ranks.map((rank, at) => ({ id: ids[at], rank, note: 'high' })));
    const ranksOf = async (set, options = {}) =>
      (await set.select({ orderBy: 'rank', ...options })).column('rank');
    expect(await ranksOf(Any.all())).toEqual([null, low, fair, high, high]);
    expect(await ranksOf(Any.where({ rank: { $gt: low } }))).toEqual([fair, high, high]);
    expect(await ranksOf(Any.where({ rank: { $lte: fair } }))).toEqual([low, fair]);
    expect(await ranksOf(Any.where({ rank: { $lt: low } }))).toEqual([]);
    expect(await ranksOf(Any.where({ rank: { $gte: low } }))).toHaveLength(4);
    expect(await ranksOf(Any.where({ rank: { $not: { $lt: low } } }))).toHaveLength(4);
    for (const options of [{ distinct: true }, { groupBy: 'rank' }]) {
      const all = await ranksOf(Any.all(), { columns: ['rank'], orderBy: '-rank', ...options });
      expect(all).toEqual([high, fair, low, null]);
    }
    const filled = (row) => row.rank.coalesce(fair);
    const grouped = { columns: (row) => ({ rank: filled(row) }), groupBy: filled, orderBy: filled };
    expect(await ranksOf(Any.all(), grouped)).toEqual(labels);
    expect([await Any.all().min('rank'), await Any.all().max('rank')]).toEqual([low, high]);
    for (const orderBy of ['rank', '-rank', 'id']) {
      const all = await Any.all().select({ orderBy, limit: 9 });
      for (const [at, after] of all.entries()) {
        const rest = await Any.all().select({ orderBy, after });
        expect(rest.column('id')).toEqual(all.column('id').slice(at + 1));
      }
    }
    expect(await ranksOf(Any.where({ rank: { $icontains: "'S \\" } }))).toEqual([fair]);
    expect(await ranksOf(Any.where({ rank: { $matches: '^l' } }))).toEqual([low]);
    expect(await ranksOf(Any.where((row) => row.rank.eq(row.note)))).toEqual([high, high]);
    expect(await ranksOf(Any.where((row) => row.rank.upper().eq('LOW')))).toEqual([low]);
    expect(await ranksOf(Any.where({ id: { $startsWith: '0A0B0C0D-' } }))).toEqual([null]);
    expect(await ranksOf(Any.where((row) => row.id.length().eq(36)))).toHaveLength(5);
    const given = Any.where({ id: { $in: ids } });
    expect([await given.min('id'), await given.max('id')]).toEqual([one, two]);
  }

  it('sort an enum by its labels, and take text operators', () => checkOrderAndText(Ticket));

  it("do the same in the engine's own types", async () => {
    class Native extends Model(ticketFields) {}
    const run = (statement) => statement.execute(suite.db.kysely);
    const list = sql.join(labels.map((label) => sql.lit(label)));
    if (engine.name === 'postgres') await run(sql`create type level as enum (${list})`);
    const [uuid, level] = {
      sqlite: [sql`uuid`, sql`text`],
      postgres: [sql`uuid`, sql`level`],
      mysql: [(await engine.isMariaDb()) ? sql`uuid` : sql`char(36)`, sql`enum(${list})`],
    }[engine.name];
    await run(
      sql`create table natives (id ${uuid} primary key, ${sql.id('rank')} ${level}, note text)`,
    );
    suite.db.addModels(Native);
    await checkOrderAndText(Native);
  });

  it.each(['digits', 'bytes'])('do the same with UUIDs that are stored as %s', async (name) => {
    class Respelt extends Model(ticketFields) {
      static tableName = name;
    }
    const bytes = { sqlite: 'blob', postgres: 'bytea', mysql: 'binary(16)' }[engine.name];
    const type = sql.raw(name === 'bytes' ? bytes : 'char(32)');
    const rest = sql`${sql.id('rank')} varchar(20), note varchar(4)`;
    await sql`create table ${sql.id(name)} (id ${type} primary key, ${rest})`.execute(
      suite.db.kysely,
    );
    suite.db.addModels(Respelt);
    await checkOrderAndText(Respelt);
    const { errors } = await Respelt.create({ note: 'too long' });
    expect(Object.keys(errors)).toEqual(engine.name === 'sqlite' ? [] : ['note']);
  });

  it.each([
    ['braced', [`{${one.toUpperCase()}}`, `{${two.toUpperCase()}}`]],
    ['mixed', [one.toUpperCase(), two.replaceAll('-', '')]],
  ])('find UUIDs whose text is %s', async (name, stored) => {
    class Parent extends Model({ id: Field.uuid({ primaryKey: true }) }) {
      static tableName = name;
    }
    class Child extends Model({ id: Field.int(), parent: belongsTo(() => Parent) }) {
      static tableName = `${name}_children`;
    }
    for (const statement of [
      sql`create table ${sql.id(name)} (id varchar(40) primary key)`,
      sql`create table ${sql.id(Child.tableName)} (id integer primary key, parent varchar(40))`,
      sql`insert into ${sql.id(name)} values (${stored[0]}), (${stored[1]})`,
    ])
      await statement.execute(suite.db.kysely);
    suite.db.addModels(Parent, Child);
    expect([(await Parent.get(one)).id, (await Parent.get(two)).id]).toEqual([one, two]);
    expect((await Child.create({ id: 1, parent: two })).errors).toEqual({});
    expect(await Child.all().join('parent').count()).toBe(1);
    expect(await Parent.where({ id: { $in: [one, two], $startsWith: '0a0b0c0d-' } }).delete()).toBe(
      1,
    );
  });

  it('refuse a decimal that the engine would round', async () => {
    const cost = `1.${'1'.repeat(40)}`;
    class Price extends Model({ id: Field.int(), cost: Field.decimal() }) {}
    const type = sql.raw(engine.name === 'mysql' ? 'decimal(65, 30)' : 'numeric');
    await sql`create table prices (id integer primary key, cost ${type})`.execute(suite.db.kysely);
    suite.db.addModels(Price);
    const { errors } = await Price.create({ id: 1, cost });
    if (engine.name === 'postgres') expect((await Price.get(1)).cost).toBe(cost);
    else expect(errors.cost).toContain('Enter at most');
  });

  it('keep every digit of a decimal that has no scale', async () => {
    const ticket = await Ticket.insert({});
    await Reply.insertMany(['0.10', 0.2, '1200.000125'].map((cost) => ({ ticket, cost })));
    const rows = await Reply.all().select({ orderBy: 'cost' });
    expect(rows.column('cost')).toEqual(['0.1', '0.2', '1200.000125']);
    expect(rows[0].assign({ cost: '0.100' }).hasChanged).toBe(false);
    expect(await Reply.where({ cost: { $lt: 1 } }).sum('cost')).toBe('0.3');
    await Reply.all().update((row) => ({ cost: row.cost.mul('1.5'), rounded: row.cost }));
    expect(
      (await Reply.all().select({ orderBy: 'id', columns: ['cost', 'rounded'] })).asList(),
    ).toEqual([
      { cost: '0.15', rounded: '0.1' },
      { cost: '0.3', rounded: '0.2' },
      { cost: '1800.0001875', rounded: '1200.0' },
    ]);
  });
});
