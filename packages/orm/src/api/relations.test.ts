import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { belongsTo, Field, ForeignKeyViolationError, hasMany, hasOne, Model } from '../index.js';

class School extends Model({
  code: Field.string({ primaryKey: true, length: 20 }),
  clubs: hasMany(() => Club, { orderBy: '-name' }),
  openClubs: hasMany(() => Club, { scope: 'stillOpen' }),
  seats: hasMany(() => Seat, { via: 'clubs' }),
  people: hasMany(() => Person, { via: 'clubs' }),
  remarks: hasMany(() => Remark, { field: 'subject', where: { kind: 'school' } }),
}) {}

class Club extends Model({
  name: Field.string(),
  open: Field.bool({ default: false }),
  school: belongsTo(() => School, { column: 'school_code' }),
  seats: hasMany(() => Seat),
  chairs: hasMany(() => Seat, { where: (seat) => seat.role.eq('chair') }),
  people: hasMany(() => Person, { via: 'seats' }),
  adults: hasMany(() => Person, { via: 'seats.person', where: { age: { $gte: 18 } } }),
  leaders: hasMany(() => Person, { via: 'chairs' }),
}) {
  static stillOpen() {
    return Club.where({ open: true });
  }
}

class Person extends Model({
  name: Field.string({ validation: { presence: true } }),
  age: Field.int({ default: 10 }),
  mentor: belongsTo(() => Person, { optional: true }),
  pupils: hasMany(() => Person),
  grandPupils: hasMany(() => Person, { via: 'pupils.pupils' }),
  badge: hasOne(() => Badge),
  seats: hasMany(() => Seat),
  clubs: hasMany(() => Club, { via: 'seats' }),
  firstClub: hasOne(() => Club, { via: 'seats' }),
  sent: hasMany(() => Letter, { field: 'sender' }),
  recipients: hasMany(() => Person, { via: 'sent' }),
}) {
  static tableName = 'people';
}

class Seat extends Model({
  club: belongsTo(() => Club, { primaryKey: true }),
  person: belongsTo(() => Person, { primaryKey: true }),
  role: Field.string({ default: 'member' }),
}) {}

class Badge extends Model({
  person: belongsTo(() => Person, { primaryKey: true }),
  colour: Field.string(),
}) {}

class Letter extends Model({
  sender: belongsTo(() => Person),
  recipient: belongsTo(() => Person, { onDelete: 'restrict' }),
}) {}

class Remark extends Model({
  kind: Field.string(),
  subject: Field.string(),
  text: Field.string(),
}) {}

const seed = async () => {
  await School.insertMany([{ code: 'north' }, { code: 'south' }]);
  await Club.insertMany([
    { id: 1, name: 'Chess', school: 'north', open: true },
    { id: 2, name: 'Drama', school: 'north' },
  ]);
  await Person.insertMany([
    { id: 1, name: 'Ann', age: 40 },
    { id: 2, name: 'Bob', mentor: 1 },
    { id: 3, name: 'Cyd', mentor: 2 },
  ]);
  await Seat.insertMany([
    { club: 1, person: 1, role: 'chair' },
    { club: 1, person: 2 },
    { club: 2, person: 2 },
  ]);
  await Badge.insert({ person: 1, colour: 'red' });
  await Letter.insertMany([
    { sender: 1, recipient: 2 },
    { sender: 1, recipient: 2 },
    { sender: 3, recipient: 1 },
  ]);
  await Remark.insertMany([
    { kind: 'school', subject: 'north' },
    { kind: 'wind', subject: 'north' },
  ]);
};

const names = async (set) => (await set.select()).column('name');

describeEngines('relations', (engine) => {
  const suite = useDatabase(engine, [School, Club, Person, Seat, Badge, Letter, Remark], seed);

  it('give a reference that has its key and loads its row', async () => {
    const bob = await Person.get(2);
    expect([bob.mentor.id, (await bob.mentor.load()).name, bob.toJSON().mentor]).toEqual([
      1,
      'Ann',
      1,
    ]);
    expect((await Person.get(1)).mentor).toBeNull();
    const school = await (await Club.get(1)).school.load();
    expect([school.id, school.toJSON()]).toEqual(['north', { code: 'north' }]);
    await expect(Person.ref(9).load()).rejects.toThrow('does not exist');
    expect((await Club.create({ school: 'east' })).errors).toEqual({ school: 'Invalid value' });
    expect((await Club.create({ school: bob })).errors).toEqual({ school: 'Invalid value' });
    await expect(Club.insert({ school: 'east' })).rejects.toThrow(ForeignKeyViolationError);
  });

  it('reach the same rows by set, include, filter and join', async () => {
    const cases = [
      [School, 'north', 'clubs', [2, 1]],
      [School, 'north', 'openClubs', [1]],
      [
        School,
        'north',
        'seats',
        [
          [1, 1],
          [1, 2],
          [2, 2],
        ],
      ],
      [School, 'north', 'people', [1, 2]],
      [School, 'south', 'people', []],
      [Club, 1, 'people', [1, 2]],
      [Club, 1, 'adults', [1]],
      [Club, 2, 'adults', []],
      [Club, 1, 'leaders', [1]],
      [Person, 2, 'clubs', [1, 2]],
      [Person, 1, 'pupils', [2]],
      [Person, 1, 'grandPupils', [3]],
      [Person, 1, 'recipients', [2]],
    ];
    for (const [model, id, relation, expected] of cases) {
      const label = `${model.name}.${relation}`;
      const row = (await model.all().select({ include: [relation] })).find((one) => one.id === id);
      expect(row[relation].rows.column('id'), label).toEqual(expected);
      expect((await row[relation].select()).column('id'), label).toEqual(expected);
      expect(await row[relation].count(), label).toBe(expected.length);
      expect(Boolean(await model.where({ [relation]: {} }).get(id)), label).toBe(
        expected.length > 0,
      );
      expect(Boolean(await model.all().join(relation).get(id)), label).toBe(expected.length > 0);
    }
  });

  it('give one row or null for hasOne', async () => {
    const people = await Person.all().select({ include: ['badge', 'firstClub'], orderBy: 'id' });
    expect(people.map((person) => [person.badge.row?.colour, person.firstClub.row?.name])).toEqual([
      ['red', 'Chess'],
      [undefined, 'Chess'],
      [undefined, undefined],
    ]);
    expect(people[2].toJSON()).toMatchObject({ badge: null, firstClub: null });
    const bob = await Person.get(2);
    expect(await bob.badge.load()).toBeNull();
    await bob.badge.create({ colour: 'blue' });
    expect((await bob.badge.load()).colour).toBe('blue');
    expect((await bob.badge.create({})).errors).toEqual({ person: 'Invalid value' });
  });

  it('include at one query a relation, and page by parents', async () => {
    let schools = [];
    const include = ['clubs.people.mentor', 'clubs.people.badge', 'people', 'remarks'];
    const statements = await suite.statements(async () => {
      schools = await School.all().select({ include, paginate: [1, 1] });
    });
    expect(statements).toHaveLength(7);
    expect(schools).toHaveLength(1);
    const [drama, chess] = schools[0].clubs.rows;
    expect([drama.people.rows[0].mentor.name, chess.people.rows[0].badge.row.colour]).toEqual([
      'Ann',
      'red',
    ]);
    expect(schools[0].toJSON().clubs[0].people[0]).toEqual({
      id: 2,
      name: 'Bob',
      age: 10,
      mentor: { id: 1, name: 'Ann', age: 40, mentor: null },
      badge: null,
    });
    expect(schools[0].remarks.rows).toHaveLength(1);
    expect(await suite.statements(() => chess.people.load())).toEqual([]);
    expect(() => chess.seats.rows).toThrow("include: ['seats']");
    await expect(School.first({ include: ['clubs.peple'] })).rejects.toThrow(
      'Club has no relation "peple"',
    );
  });

  it('include for 40,000 parents', async () => {
    const undone = suite.db.transaction(async () => {
      await Person.insertMany(
        Array.from({ length: 40_000 }, (_, n) => ({
          id: n + 10,
          name: 'x',
          mentor: n ? n + 9 : 3,
        })),
      );
      let people = [];
      const statements = await suite.statements(async () => {
        people = await Person.all().select({ include: ['mentor', 'pupils'], orderBy: 'id' });
      });
      expect(statements).toHaveLength(3);
      expect(
        people.filter((person) => person.pupils.rows.length === 1 && person.mentor?.name),
      ).toHaveLength(40_001);
      throw new Error('undo');
    });
    await expect(undone).rejects.toThrow(/^undo$/);
  });

  it('filter on two references to one model', async () => {
    expect(
      await Letter.where({
        sender: { name: 'Ann' },
        recipient: { mentor: { name: 'Ann' } },
      }).count(),
    ).toBe(2);
    const both = Letter.all().join('sender').join('recipient');
    expect(
      await both.where((_, { sender, recipient }) => sender.age.lt(recipient.age)).count(),
    ).toBe(1);
  });

  it('create, add and remove through a direct relation', async () => {
    const south = await School.get('south', { include: ['clubs'] });
    expect((await south.openClubs.create({ name: 'Choir' })).row).toMatchObject({
      open: true,
      school: { id: 'south' },
    });
    expect(south.remarks.new({ text: 'x' })).toMatchObject({
      kind: 'school',
      subject: 'south',
      isNew: true,
    });
    const drama = await Club.get(2);
    expect(await south.clubs.add(drama)).toEqual({ errors: {} });
    expect([drama.school.id, drama.hasChanged, south.clubs.rows.column('name')]).toEqual([
      'south',
      false,
      ['Drama', 'Choir'],
    ]);
    expect([
      await south.clubs.remove(1),
      await south.clubs.remove(drama),
      await Club.get(2),
    ]).toEqual([0, 1, null]);
    const ann = await Person.get(1);
    await ann.pupils.add(3);
    await ann.pupils.add(Person.new({ name: 'Dee' }));
    expect((await ann.pupils.add(Person.new())).errors).toEqual({ name: 'Cannot be empty' });
    expect(await ann.pupils.remove(2)).toBe(1);
    expect([await names(ann.pupils), (await Person.get(2)).mentor]).toEqual([['Cyd', 'Dee'], null]);
    expect(await ann.pupils.where({ name: 'Dee' }).update({ age: 11 })).toBe(1);
    await expect(ann.pupils.add(drama)).rejects.toThrow('takes a Person');
    await expect(Person.new().pupils.create({ name: 'x' })).rejects.toThrow('Save the Person');
    expect(await Person.new().pupils.count()).toBe(0);
  });

  it('add and remove through a join model', async () => {
    const drama = await Club.get(2);
    await drama.people.add(await Person.get(3), { role: 'guest' });
    await drama.leaders.add(1);
    expect(await drama.people.add(2)).toEqual({ errors: {} });
    expect((await drama.people.add(9)).errors).toEqual({ person: 'Invalid value' });
    expect((await drama.seats.select()).column('role')).toEqual(['chair', 'member', 'guest']);
    expect([await drama.leaders.remove(2), await drama.people.remove(2)]).toEqual([0, 1]);
    expect([await names(drama.people), await Person.all().count()]).toEqual([['Ann', 'Cyd'], 3]);
    expect(await drama.adults.validateAndUpdate({ age: 41 })).toEqual({ updated: 1, errors: {} });
    await expect(drama.people.create({ name: 'x' })).rejects.toThrow('Create the row, then add it');
    await expect((await School.get('north')).people.add(3)).rejects.toThrow('has no add');
  });

  it('cascade, clear or restrict on delete', async () => {
    await expect(Person.where({ id: 2 }).delete()).rejects.toThrow(ForeignKeyViolationError);
    await Letter.where({ recipient: 1 }).delete();
    await Person.where({ id: 1 }).delete();
    expect([
      await Badge.all().count(),
      await Letter.all().count(),
      (await Person.get(2)).mentor,
    ]).toEqual([0, 0, null]);
  });

  it('work with compound keys', async () => {
    const { id, row } = await Seat.create({ club: 2, person: 3 });
    expect([id, row.id]).toEqual([
      [2, 3],
      [2, 3],
    ]);
    await row.assign({ person: 1, role: 'chair' }).save();
    expect([await Seat.get([2, 3]), (await Seat.get([2, 1])).role]).toEqual([null, 'chair']);
    expect((await Seat.create({ club: 2, person: 1 })).errors).toEqual({
      club: 'Invalid value',
      person: 'Invalid value',
    });
    expect(
      await Seat.all()
        .join('person')
        .where((_, { person }) => person.name.eq('Ann'))
        .delete(),
    ).toBe(2);
    await expect(Seat.get(2)).rejects.toThrow('club, person');
  });

  it('offer the rows that a reference may point at', async () => {
    expect(await Seat.meta.field('club').choices()).toEqual([
      [1, 'Chess'],
      [2, 'Drama'],
    ]);
    Seat.configure({
      club: { validation: { in: { dbset: () => Club.stillOpen(), labelField: 'school' } } },
    });
    expect(await Seat.meta.field('club').choices()).toEqual([[1, 'north']]);
    expect(await Seat.validate({ club: 2, person: 3 })).toEqual({ club: 'Invalid value' });
    Seat.configure({ club: { validation: {} } });
  });
});
