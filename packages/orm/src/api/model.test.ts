import { describeEngines } from '@weppy/test-support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import { belongsTo, Database, Field, hasMany, Model } from '../index.js';
import { tableNameOf } from '../meta/models/naming.js';

const events = [];
const [early, late] = [new Date('2001-01-01'), new Date('2002-02-02')];

class Owner extends Model({ name: Field.string(), things: hasMany(() => Owned) }) {}

class Dated extends Model({
  createdAt: Field.datetime({ default: () => early }),
  updatedAt: Field.datetime({ default: () => early, update: () => late }),
}) {
  static indexes = { age: { fields: ['createdAt'] } };
  static {
    Dated.on('beforeInsert', () => events.push('dated'));
  }
  static setup() {
    // biome-ignore lint/complexity/noThisInStatic: a base's setup runs for each model derived from it
    events.push(`setup ${this.meta.tableName} ${this.db.engine}`);
  }
  static createdBetween(start, end) {
    return Dated.where((row) => row.createdAt.gte(start).and(row.createdAt.lt(end)));
  }
  get year() {
    return this.createdAt.getUTCFullYear();
  }
}

class Owned extends Model({
  owner: belongsTo(() => Owner, { optional: true }),
  hidden: Field.bool({ default: true }),
}) {
  static {
    Owned.on('beforeInsert', () => events.push('owned'));
  }
  static visible() {
    return Owned.where({ hidden: false });
  }
  reveal() {
    return this.updateRecord({ hidden: false });
  }
}

const Nested = Model({ parent: belongsTo(() => Nested, { optional: true }) });

class Member extends Model(Owner, Nested, { nickname: Field.string() }) {}

class BlogEntry extends Model(Dated, Owned, { status: Field.string({ default: 'published' }) }) {
  static {
    BlogEntry.configure({ updatedAt: { default: () => new Date(0) } });
    BlogEntry.on('beforeInsert', () => events.push('own'));
  }
  static indexes = { status: { fields: ['status'] } };
}

class Reply extends Model(Dated, Nested, { createdAt: Field.datetime({ default: () => late }) }) {
  static tableName = 'answers';
}

describeEngines('inheritance', (engine) => {
  useDatabase(engine, [Member, BlogEntry, Reply]);

  it('runs setup once for each model that joins a database', () => {
    expect(events.splice(0)).toEqual([
      `setup blog_entries ${engine.name}`,
      `setup answers ${engine.name}`,
    ]);
  });

  it('merges fields, defaults, update values, members, indexes and callbacks in order', async () => {
    const { row } = await BlogEntry.create({});
    expect(events.splice(0)).toEqual(['dated', 'owned', 'own']);
    expect(row.asDict()).toStrictEqual({
      id: row.id,
      createdAt: early,
      updatedAt: new Date(0),
      owner: null,
      hidden: true,
      status: 'published',
      year: 2001,
    });
    expect(await row.reveal()).toMatchObject({ hidden: false, updatedAt: late });
    expect((await Reply.create({})).row).toMatchObject({ createdAt: late, updatedAt: early });
    expect(events.splice(0)).toEqual(['dated']);
    expect(BlogEntry.meta.indexes.map((index) => index.name)).toEqual(['age', 'status']);
  });

  it('applies the scopes of bases to the derived model', async () => {
    await BlogEntry.insertMany([{ hidden: false }, {}, { hidden: false, createdAt: late }], {
      skipCallbacks: true,
    });
    expect(await BlogEntry.createdBetween(early, late).count()).toBe(2);
    expect(await BlogEntry.visible().createdBetween(early, late).first()).toBeInstanceOf(BlogEntry);
    expect(await BlogEntry.all().createdBetween(early, late).visible().count()).toBe(1);
  });

  it('points the relations of bases at the derived models', async () => {
    const { row } = await Member.create({ nickname: 'Ann' });
    await row.things.add(await BlogEntry.insert({}, { skipCallbacks: true }));
    expect((await BlogEntry.first({ include: ['owner'] })).owner.nickname).toBe('Ann');
    expect([Member, Reply].map((model) => model.meta.field('parent').target.name)).toEqual([
      'Member',
      'Reply',
    ]);
  });
});

function open(...models) {
  const db = new Database('sqlite://:memory:', { models });
  onTestFinished(() => db.close());
  return db;
}

describe('a model', () => {
  it('names its table after its class', () => {
    const names = ['Post', 'AuthUser', 'HTTPLog', 'Category', 'Day', 'Address', 'Box', 'Mouse'].map(
      tableNameOf,
    );
    expect(names).toEqual([
      'posts',
      'auth_users',
      'http_logs',
      'categories',
      'days',
      'addresses',
      'boxes',
      'mouses',
    ]);
  });

  it('keeps its name when a bundler prefixes the class', () => {
    const { meta } = class _Post extends Model({}) {};
    expect([meta.name, meta.tableName]).toEqual(['Post', 'posts']);
  });

  it('describes its fields without a database', () => {
    const widget = () => '<input>';
    class Show extends Model({
      title: Field.string({
        label: 'Name',
        info: 'As printed',
        widget,
        validation: { presence: true },
      }),
      starts: Field.datetime({
        rw: [true, false],
        restRw: true,
        representation: (row, value) => `${row.title} ${value.getUTCFullYear()}`,
      }),
      note: Field.text({ rw: false, profileRw: true, validation: { len: { gte: 2 } } }),
      pin: Field.password({ optional: true }),
    }) {
      get loud() {
        return this.title.toUpperCase();
      }
    }
    const [id, title, starts, note, pin] = Show.meta.fields;
    expect(id).toMatchObject({
      name: 'id',
      primaryKey: true,
      generated: true,
      required: false,
      readable: true,
      writable: false,
    });
    expect(title).toMatchObject({
      type: 'string',
      label: 'Name',
      info: 'As printed',
      widget,
      required: true,
      rules: { presence: true, len: { lt: 255 } },
    });
    expect(starts.access('form')).toEqual({ readable: true, writable: false, declared: false });
    expect(starts.access('rest')).toEqual({ readable: true, writable: true, declared: true });
    expect([
      note.access('rest').readable,
      note.access('profile').writable,
      pin.access('rest').readable,
    ]).toEqual([false, true, false]);
    expect(note.rules.len).toEqual({ gte: 2, lt: 65_536 });
    const show = Show.new({ title: 'Gala', starts: early });
    expect([
      starts.represent(show),
      title.represent(show),
      starts.toText(early),
      Show.meta.labelOf(show),
    ]).toEqual(['Gala 2001', 'Gala', early.toISOString(), 'Gala']);
    expect([starts.parse('2001-01-01').value, Show.meta.virtuals]).toEqual([early, ['loud']]);
    expect(() => Show.db).toThrow('Show is in no database');
  });

  it('keeps the scopes of a class that it extends directly on its own rows', async () => {
    class Task extends Model({ done: Field.bool() }) {
      static finished() {
        return Task.where({ done: true });
      }
    }
    class Chore extends Task {}
    await open(Task, Chore).createTables();
    await Task.insert({ done: true });
    await Chore.insertMany([{ done: true }, { done: true }, { done: false }]);
    expect([await Chore.finished().delete(), await Task.finished().count()]).toEqual([2, 1]);
  });

  it('takes rules from setup, and custom ones that know the row', async () => {
    const rising = (value, { row }) => (row && value < row.level ? 'Only upwards' : undefined);
    class Gauge extends Model({
      level: Field.int(),
      code: Field.string(),
      at: Field.datetime({ default: early }),
    }) {
      static setup() {
        Gauge.configure({
          level: { validation: { custom: rising } },
          code: { validation: { unique: { where: { level: { $gt: 5 } } } } },
          at: { validation: { in: { range: [early, late] } } },
        });
      }
    }
    await open(Gauge).createTables();
    const { row } = await Gauge.create({ level: 5 });
    expect(await Gauge.all().validateAndUpdate({ level: 4 })).toEqual({
      updated: 0,
      errors: { level: 'Only upwards' },
    });
    expect(await Gauge.validate({ level: 1, at: late })).toEqual({ at: 'Invalid value' });
    await row.assign({ level: 6 }).save();
    expect(await Gauge.validate({ level: 1 })).toEqual({ code: 'Invalid value' });
  });

  it('joins a database later, and only one open database at a time', async () => {
    class Shelf extends Model({ books: hasMany(() => Book) }) {}
    class Book extends Model({ shelf: belongsTo(() => Shelf) }) {}
    const db = open(Shelf);
    await expect(db.createTables()).rejects.toThrow('Shelf.books points at Book. Add that');
    db.addModels(Book, Shelf);
    await db.createTables();
    expect((await (await Shelf.create({})).row.books.create({})).id).toBe(1);
    expect(() => open(Shelf)).toThrow('Shelf is in another open database');
    await db.close();
    await open(Shelf, Book).createTables();
    expect(await Book.all().count()).toBe(0);
  });

  it.each([
    [() => Field.string({ optinal: true }), 'Field.string has no option "optinal"'],
    [() => Field.int({ primarykey: true }), 'Did you mean "primaryKey"?'],
    [() => Field.int({ rw: 'no' }), 'rw must be a boolean or [readable, writable]'],
    [() => Field.decimal({ precision: 2, scale: 3 }), 'needs a precision'],
    [() => Field.list('int'), 'Field.list(Field.int())'],
    [() => Model({ name: Field.string }), '"name" is not a field'],
    [() => Model({ save: Field.int() }), "{ column: 'save' }"],
    [() => Model({ name: Field.string({ validation: { presense: true } }) }), 'presense'],
    [() => Model({ a: Field.int({ column: 'b' }), b: Field.int() }).meta, 'the same column'],
    [
      () => Model({ a: belongsTo(() => Owner, { onDelete: 'nullify' }) }).meta,
      'needs optional: true',
    ],
    [() => Model({ a: Field.int({ compute: () => 1, watch: ['b'] }) }).meta, 'has no field "b"'],
    [() => belongsTo(Owner), 'belongsTo(() => Post)'],
    [() => Owner.on('beforeCreate', () => {}), 'There is no callback'],
    [() => new Owner(), 'Owner.new(values)'],
    [() => open(Model({})), 'needs a named class'],
    [() => new Database('sqlite://:memory:', { model: [] }), 'Database has no option "model"'],
  ])('throws at a mistake in its definition, with the fix (%#)', (define, message) => {
    expect(define).toThrow(message);
  });

  it('names the fields that a relation could follow', async () => {
    class Port extends Model({ trips: hasMany(() => Trip) }) {}
    class Trip extends Model({ start: belongsTo(() => Port), end: belongsTo(() => Port) }) {}
    await expect(open(Port, Trip).createTables()).rejects.toThrow(
      `Port.trips could follow "start" and "end". Add { field: 'start' }.`,
    );
  });
});
