import { describeEngines } from '@weppy/test-support';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { belongsTo, Field, hasMany, hasOne, Model, NoKey } from '../index.js';

describe('a reference that cannot name a row', () => {
  class Target extends Model({ name: Field.string(), data: Field.json({ unique: true }) }) {}
  class Log extends Model(NoKey, { line: Field.string() }) {}
  class Loop extends Model({ key: belongsTo(() => Loop, { primaryKey: true }) }) {}

  it.each([
    [Target, { references: 'nam' }, 'Did you mean "name"?'],
    [Target, { references: 'name' }, 'Target.name, which is not unique'],
    [Target, { references: 'data' }, 'a json cannot name a row'],
    [Log, {}, 'Log, which has no key'],
    [Loop, {}, 'leads back to itself'],
  ])('says so (%#)', (target, options, message) => {
    const { meta } = Model({ to: belongsTo(() => target, options) });
    expect(() => meta.field('to').targetField).toThrow(message);
  });
});

describeEngines('references to a unique field', (engine) => {
  class Person extends Model({
    name: Field.string(),
    email: Field.string({ unique: true, optional: true }),
    sent: hasMany(() => Invite, { field: 'sender' }),
    checked: hasMany(() => Invite, { field: 'checker' }),
    card: hasOne(() => Card),
    memberships: hasMany(() => Membership),
    clubs: hasMany(() => Club, { via: 'memberships' }),
  }) {}
  class Invite extends Model({
    sender: belongsTo(() => Person, { references: 'email' }),
    checker: belongsTo(() => Person, { optional: true }),
    scan: Field.upload({ optional: true }),
  }) {}
  class Card extends Model({
    person: belongsTo(() => Person, { references: 'email', primaryKey: true }),
    stamps: hasMany(() => Stamp),
  }) {}
  class Stamp extends Model({ card: belongsTo(() => Card) }) {}
  class Club extends Model({
    code: Field.uuid({ unique: true }),
    memberships: hasMany(() => Membership),
    people: hasMany(() => Person, { via: 'memberships' }),
  }) {}
  class Membership extends Model({
    person: belongsTo(() => Person, { references: 'email', primaryKey: true }),
    club: belongsTo(() => Club, { references: 'code', primaryKey: true }),
  }) {}
  Person.policy({ read: (user) => ({ id: user.id }) });
  Invite.policy({ read: () => true, write: (user) => ({ sender: user }) });
  const code = '0a0b0c0d-0000-4000-8000-00000000000a';
  let [ann, bob, nobody] = [];
  const suite = useDatabase(engine, [Person, Invite, Card, Stamp, Club, Membership], async () => {
    const make = async (name, email) => (await Person.create({ name, email })).row;
    [ann, bob, nobody] = [
      await make('Ann', 'a@x'),
      await make('Bob', 'b@x'),
      await make('No', null),
    ];
    await Invite.insertMany([{ sender: ann, checker: bob }, { sender: 'a@x' }]);
  });

  it('hold, show and load that field', async () => {
    const invite = await Invite.first();
    expect([invite.sender.email, invite.toJSON().sender, invite.asDict().sender]).toEqual(
      Array(3).fill('a@x'),
    );
    expect((await invite.sender.load()).name).toBe('Ann');
    invite.sender = bob;
    expect(invite.changes).toEqual({ sender: ['a@x', 'b@x'] });
    expect(await invite.save()).toBe(true);
    const found = await Invite.get(invite.id, { include: ['sender', 'checker'] });
    expect([found.sender.id, found.checker.id, found.hasChanged]).toEqual([bob.id, bob.id, false]);
    expect(await Invite.meta.field('sender').choices()).toEqual([
      ['a@x', 'Ann'],
      ['b@x', 'Bob'],
    ]);
  });

  it('refuse what points at no row', async () => {
    const { sender } = await Invite.first();
    for (const wrong of ['c@x', String(ann.id), nobody, Person.ref(ann.id)])
      expect((await Invite.create({ sender: wrong })).errors).toEqual({ sender: 'Invalid value' });
    await expect(Invite.insert({ sender: nobody })).rejects.toThrow('That row has no email');
    await expect(Invite.insert({ sender, checker: sender })).rejects.toThrow('Person or its id');
  });

  it('are followed by filters, joins and the reverse side', async () => {
    const some = Person.where({ name: { $ne: 'Bob' } });
    for (const filter of [{ sender: ann }, { sender: { name: 'Ann' } }, { sender: some }])
      expect(await Invite.where(filter).count()).toBe(2);
    expect(await Invite.where((row) => row.sender.belongs(some)).count()).toBe(2);
    const others = Person.where({ name: { $ne: 'Ann' } });
    expect(await Invite.where((row) => row.sender.belongs(others).not()).count()).toBe(2);
    expect(
      await Invite.all()
        .join('sender')
        .where((_, { sender }) => sender.name.eq('Ann'))
        .count(),
    ).toBe(2);
    expect(await Person.where({ sent: { $exists: false } }).count()).toBe(2);
    const people = await Person.all().select({ orderBy: 'id', include: ['sent', 'checked'] });
    expect(people.map(({ sent, checked }) => [sent.rows.length, checked.rows.length])).toEqual([
      [2, 0],
      [0, 1],
      [0, 0],
    ]);
    expect((await bob.sent.create({})).row.sender.email).toBe('b@x');
    expect(await nobody.sent.count()).toBe(0);
    await expect(nobody.sent.create({})).rejects.toThrow('This Person has no email');
  });

  it('can be the key, and be pointed at in turn', async () => {
    const { row: card, id } = await ann.card.create({});
    expect([id, card.id]).toEqual(['a@x', 'a@x']);
    await card.stamps.create({});
    const stamp = await Stamp.first({ include: ['card.person'] });
    expect(stamp.card.person.name).toBe('Ann');
    expect(await Stamp.where({ card: { person: { name: 'Ann' } } }).count()).toBe(1);
    expect((await Card.get('a@x', { include: ['stamps'] })).stamps.rows).toHaveLength(1);
  });

  it('link rows through a join model, given a row, a key or a reference', async () => {
    const { row: club } = await Club.create({ code });
    const { sender } = await Invite.first();
    for (const person of [ann, ann.id, Person.ref(ann.id), sender]) {
      expect(await club.people.add(person)).toEqual({ errors: {} });
      expect((await Membership.get(['a@x', code])).id).toEqual(['a@x', code]);
      expect((await Person.get(ann.id, { include: ['clubs'] })).clubs.rows).toHaveLength(1);
      expect(await club.people.remove(person)).toBe(1);
    }
    expect((await club.people.add(bob.id + 9)).errors).toHaveProperty('person');
    expect(await club.people.remove(bob.id + 9)).toBe(0);
  });

  it('obey policies', async () => {
    expect((await Invite.for(bob).create({})).row.sender.email).toBe('b@x');
    expect((await Invite.for(bob).create({ sender: 'a@x' })).errors).toEqual({
      sender: 'Invalid value',
    });
    expect(await Invite.for(bob).choices('sender')).toEqual([['b@x', 'Bob']]);
    await expect((await Invite.for(bob).first()).sender.load()).rejects.toThrow('does not exist');
    expect((await (await Invite.for(ann).first()).sender.load()).name).toBe('Ann');
  });

  it('take the files of their rows along in a delete', async () => {
    await Invite.insert({ sender: bob, scan: new File(['x'], 'scan.txt') });
    expect(await suite.files()).toEqual(['scan.txt']);
    await bob.destroy();
    expect(await suite.files()).toEqual([]);
  });

  if (engine.name !== 'postgres') {
    it('are included where the columns ignore case', async () => {
      class Land extends Model({
        code: Field.string({ primaryKey: true }),
        towns: hasMany(() => Town),
      }) {}
      class Town extends Model({ land: belongsTo(() => Land) }) {}
      const text = `varchar(9) collate ${engine.name === 'sqlite' ? 'nocase' : 'utf8mb4_general_ci'}`;
      for (const statement of [
        `create table lands (code ${text} primary key)`,
        `create table towns (id integer primary key, land ${text})`,
        "insert into lands values ('IT'), ('de')",
        "insert into towns values (1, 'it'), (2, 'De'), (3, 'de'), (4, 'fr')",
      ])
        await sql.raw(statement).execute(suite.db.kysely);
      suite.db.addModels(Land, Town);
      const towns = await Town.all().select({ orderBy: 'id', include: ['land'] });
      expect(towns.map((town) => town.land.code)).toEqual(['IT', 'de', 'de', undefined]);
      expect(towns.some((town) => town.hasChanged)).toBe(false);
      const lands = await Land.all().select({ orderBy: 'code', include: ['towns'] });
      expect(lands.map((land) => land.towns.rows.column('id'))).toEqual([[2, 3], [1]]);
    });
  }
});
