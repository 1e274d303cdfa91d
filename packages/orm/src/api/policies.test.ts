import { inspect } from 'node:util';
import { describeEngines } from '@weppy/test-support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { useDatabase } from '../fixtures/suite.js';
import {
  belongsTo,
  Field,
  ForbiddenError,
  ForeignKeyViolationError,
  hasMany,
  Model,
} from '../index.js';

describeEngines('policies', (engine) => {
  class Person extends Model({ name: Field.string(), finance: Field.bool({ default: false }) }) {}
  class Project extends Model({
    name: Field.string({ validation: { len: { lte: 10 } } }),
    owner: belongsTo(() => Person),
    open: Field.bool({ default: false }),
    budget: Field.bigint({ default: 100n }),
    plan: Field.upload({ optional: true }),
    tasks: hasMany(() => Task),
    members: hasMany(() => Member),
    people: hasMany(() => Person, { via: 'members' }),
  }) {
    static costly() {
      return Project.where({ budget: { $gt: 150 } });
    }
  }
  class Task extends Model({ title: Field.string(), project: belongsTo(() => Project) }) {}
  class Member extends Model({
    project: belongsTo(() => Project),
    person: belongsTo(() => Person),
    note: Field.string(),
  }) {}
  class Memo extends Model({
    about: belongsTo(() => Project, { optional: true }),
    also: Field.list(
      belongsTo(() => Project),
      { optional: true },
    ),
  }) {}

  let asked = [];
  const counted = (name, rule) => (user) => {
    asked.push(name);
    return rule(user);
  };
  const inFinance = counted(
    'finance',
    async (user) => !!user && Person.where({ id: user.id, finance: true }).exists(),
  );
  Project.policy({
    read: counted('project', (user) =>
      user ? { $or: [{ owner: user.id }, { open: true }] } : { open: true },
    ),
    write: async (user) => (user ? { owner: user.id } : false),
    fields: { budget: { read: inFinance, write: inFinance } },
  });
  Task.policy({
    read: counted('task', (user) => ({ project: Project.for(user) })),
    write: (user) => user && { project: { owner: user.id } },
  });
  Member.policy({
    read: true,
    write: (user) => user && { project: { members: { person: user.id } } },
  });

  const [ann, bob, cat] = [1, 2, 3].map((id) => ({ id }));
  const suite = useDatabase(engine, [Person, Project, Task, Member, Memo], async () => {
    await Person.insertMany(
      ['Ann', 'Bob', 'Cat'].map((name, at) => ({ id: at + 1, name, finance: at === 2 })),
    );
    await Project.insertMany([
      { id: 1, name: 'Roof', owner: 1, budget: 200n },
      { id: 2, name: 'Park', owner: 1, open: true, budget: 300n },
      { id: 3, name: 'Shed', owner: 2 },
    ]);
    await Task.insertMany([1, 2, 3].map((id) => ({ id, title: `t${id}`, project: id })));
    await Member.insertMany([
      { id: 1, project: 1, person: 1 },
      { id: 2, project: 2, person: 2 },
    ]);
    await Memo.insert({ id: 1, about: 1, also: [1, 2] });
    asked = [];
  });
  const ids = async (set) => (await set.select({ orderBy: 'id' })).column('id');
  const denied = (work) => expect(work).rejects.toThrow(ForbiddenError);
  const stored = (model, columns) =>
    model
      .all()
      .select({ columns, orderBy: 'id' })
      .then((rows) => rows.map(Object.values));

  it('answers can for a record, a reference or a key, and refuses anything else', async () => {
    const can = (row) => Project.for(ann).can('update', row);
    const rows = [await Project.get(1), Project.ref(1), 1, Project.ref(3), null];
    expect(await Promise.all(rows.map(can))).toEqual([true, true, true, false, false]);
    await expect(can(undefined)).rejects.toThrow('not undefined');
    await expect(can(await Task.get(1))).rejects.toThrow('not a row of Task');
    await expect(can(Task.ref(1))).rejects.toThrow('not a row of Task');
    await expect(can(Project.new({}))).rejects.toThrow('not a new one');
  });

  it('refuses to remove a link that the user may not delete', async () => {
    const park = await Project.for(cat).get(2);
    await denied(park.people.remove(2));
    expect([await park.people.remove(1), await Member.all().count()]).toEqual([0, 2]);
  });

  describe('reading', () => {
    it('gives only the readable rows, however they are asked for', async () => {
      expect([
        await ids(Project.for(ann)),
        await ids(Project.for(bob)),
        await ids(Project.for(null)),
      ]).toEqual([[1, 2], [2, 3], [2]]);
      const seen = Task.for(bob);
      expect([
        await seen.count(),
        await seen.min('id'),
        await seen.get(1),
        (await seen.first()).id,
      ]).toEqual([2, 2, null, 2]);
      const streamed = [];
      for await (const task of seen.iterate({ orderBy: 'id', include: ['project'] }))
        streamed.push(task.project.name);
      expect(streamed).toEqual(['Park', 'Shed']);
      expect(await ids(Task.where((t) => t.project.belongs(Project.for(null))))).toEqual([2]);
      expect(await ids(Project.all())).toEqual([1, 2, 3]);
    });

    it('restricts what is reached, also from a model with no policy', async () => {
      const memos = Memo.for(bob);
      const [memo] = await memos.select({ include: ['about', 'also'] });
      expect(memo.toJSON()).toEqual({
        id: 1,
        about: 1,
        also: [1, expect.objectContaining({ name: 'Park' })],
      });
      await expect(memo.about.load()).rejects.toThrow('does not exist');
      expect(await ids(memos.where({ about: { name: 'Roof' } }))).toEqual([]);
      expect(await ids(memos.where({ $not: { about: { name: 'Roof' } } }))).toEqual([1]);
      const names = (set) => set.select({ columns: (_, { about }) => ({ name: about.name }) });
      expect([...(await names(memos.leftJoin('about')))]).toEqual([{ name: null }]);
      expect([...(await names(memos.join('about', Project, (m, p) => p.id.eq(m.about))))]).toEqual(
        [],
      );
      const member = await Member.for(null).get(2);
      expect(await ids((await member.project.load()).tasks)).toEqual([2]);
      expect(
        await ids(
          Memo.all()
            .where(Memo.for(bob))
            .where({ about: { name: 'Roof' } }),
        ),
      ).toEqual([]);
    });

    it('leaves a hidden field out of all that shows a record', async () => {
      const [park] = await Project.for(null).select();
      const task = await Task.for(null).first({ include: ['project'] });
      for (const row of [park, task.project, await (await Task.for(null).first()).project.load()]) {
        const shown = [
          row.toJSON(),
          row.asDict(),
          { ...row },
          JSON.parse(JSON.stringify(Project.meta.serializer()(row))),
        ];
        for (const plain of shown) expect(Object.keys(plain)).not.toContain('budget');
        expect([
          row.budget,
          row.changes,
          await row.refresh(),
          inspect(row).includes('300'),
        ]).toEqual([undefined, {}, true, false]);
      }
      expect((await Project.for(cat).get(2)).budget).toBe(300n);
    });

    it.each([
      (set) => set.where({ budget: 300 }).count(),
      (set) => set.where({ $or: [{ open: true }, { $not: { budget: null } }] }).exists(),
      (set) => set.where((p) => p.budget.add(1).gt(0)).delete(),
      (set) => set.get({ budget: 300 }),
      (set) => set.select({ orderBy: '-budget' }),
      (set) => set.select({ columns: ['budget'] }),
      (set) => set.select({ columns: (p) => ({ n: p.id.count() }), groupBy: 'budget' }),
      (set) =>
        set.select({ columns: (p) => ({ n: p.id.count() }), having: (p) => p.budget.max().gt(1) }),
      (set) => set.sum('budget'),
      (set) => set.update((p) => ({ open: p.budget.gt(250) })),
      (set) => set.where((p) => p.id.belongs(Task.where((t) => t.id.lt(p.budget)))).count(),
      (set) => Task.where((t) => t.id.belongs(set.subquery('budget'))).count(),
      () =>
        Task.for(ann)
          .where({ project: { budget: 300 } })
          .count(),
      () =>
        Task.for(ann)
          .join('project')
          .select({ orderBy: (_, { project }) => project.budget }),
    ])('refuses to use a hidden field: %s', async (use) => {
      await expect(use(Project.for(ann))).rejects.toMatchObject({
        reason: 'forbidden_field',
        httpStatus: 400,
      });
    });

    it("lets a scope use a hidden field, as that is the model's own code", async () => {
      expect(await ids(Project.for(bob).costly())).toEqual([2]);
    });

    it('asks each rule once an operation, or once a request', async () => {
      const tasks = Task.for(ann);
      await tasks.select({ include: ['project.tasks'] });
      expect(asked.splice(0).sort()).toEqual(['finance', 'project', 'task']);
      const page = () => Promise.all([tasks.count(), tasks.select(), Project.for(ann).exists()]);
      await suite.db.pipe.pipe({}, page);
      expect(asked.splice(0).sort()).toEqual(['project', 'task']);
      const mine = Project.for(ann);
      expect((await mine.first()).budget).toBeUndefined();
      await suite.db.pipe.pipe({}, async () => {
        await mine.first();
        await Person.where({ id: 1 }).update({ finance: true });
        expect((await mine.first()).budget).toBe(200n);
      });
    });
  });

  describe('writing', () => {
    it('fills what the create rule demands, and refuses what breaks it', async () => {
      const { row } = await Project.for(bob).create({ name: 'Barn' });
      expect([row.owner.id, row.budget, (await Project.get(row.id)).budget]).toEqual([
        2,
        undefined,
        100n,
      ]);
      await denied(Project.for(bob).create({ name: 'Gift', owner: 1 }));
      await denied(Project.for(bob).create({ name: 'Rich', budget: 100n }));
      await denied(Project.for(null).create({ name: 'much too long' }));
      await denied(Task.for(bob).create({ title: 'x', project: 2 }));
      expect([await Project.all().count(), await Task.all().count()]).toEqual([4, 3]);
    });

    it('answers for an unreadable row exactly as for a missing one', async () => {
      const [task, memo] = [await Task.for(bob).get(3), await Memo.for(bob).get(1)];
      const ways = [
        (project) => Task.for(bob).create({ title: 'x'.repeat(300), project }),
        (project) =>
          Task.for(bob)
            .write({ project: String(project) }, { context: { explain: true } })
            .then(({ errors }) => String(errors.project)),
        (project) => Task.for(bob).validateAndUpdate({ project }),
        (project) => task.assign({ project }).validationErrors(),
        (about) => Memo.for(bob).create({ about, also: [2, about] }),
      ];
      for (const way of ways) expect(await way(1)).toEqual(await way(99));
      expect(await ways[0](1)).toEqual(await Task.create({ title: 'x'.repeat(300), project: 99 }));
      expect(await ways[1](1)).toBe('No such record');
      await expect(Task.for(bob).update({ project: 1 })).rejects.toThrow(ForeignKeyViolationError);
      await expect(task.updateRecord({ project: 1 })).rejects.toThrow(ForeignKeyViolationError);
      // What the row points at already stays.
      expect(await memo.assign({ about: 1, also: [1, 3] }).save()).toBe(true);
    });

    it("touches only the allowed rows of a set, and keeps them the user's", async () => {
      expect(await Project.for(bob).update({ open: true })).toBe(1);
      await denied(Project.for(bob).update({ owner: 1 }));
      await denied(Project.for(ann).update((p) => ({ owner: p.id })));
      await denied(Project.for(ann).update({ budget: 1n }));
      expect(await Task.for(bob).delete()).toBe(1);
      expect(await Project.for(null).delete()).toBe(0);
      expect(await stored(Project, ['owner', 'open'])).toEqual([
        [1, false],
        [1, true],
        [2, true],
      ]);
    });

    it('saves and destroys a record as its user', async () => {
      const park = await Project.for(bob).get(2);
      await denied(park.assign({ name: 'Mine', owner: 2 }).save());
      await denied(park.updateRecord({ name: 'Mine' }));
      await denied(park.destroy());
      await denied(park.deleteRecord());
      await denied(Project.write({ name: 'Mine' }, { row: park }));
      await denied(park.tasks.create({ title: 'x' }));
      await denied(park.tasks.new({ title: 'x' }).save());
      await denied(park.tasks.remove(await Task.get(2)));
      const shed = await Project.for(bob).get(3);
      expect((await shed.tasks.add(await Task.get(1))).errors).toEqual(
        (await shed.tasks.add(99)).errors,
      );
      await denied(shed.tasks.add(2));
      await denied(shed.assign({ budget: 100n }).save());
      await shed.refresh();
      expect(await shed.assign({ name: 'Hut' }).save()).toBe(true);
      const task = shed.tasks.new({ title: 'new' });
      expect([await task.save(), await task.destroy(), shed.hasChanged]).toEqual([
        true,
        true,
        false,
      ]);
      expect(await stored(Project, ['name', 'budget'])).toEqual([
        ['Roof', 200n],
        ['Park', 300n],
        ['Hut', 100n],
      ]);
    });

    it('gives callbacks whole rows, and runs none for a denied write', async () => {
      const heard = [];
      for (const event of ['afterInsert', 'afterUpdate'])
        onTestFinished(Project.on(event, () => heard.push(event)));
      for (const event of ['beforeSave', 'beforeDestroy'])
        onTestFinished(Project.on(event, (row) => heard.push(row.budget)));
      await denied(Project.for(bob).create({ owner: 1 }));
      await denied(Project.for(bob).update({ owner: 1 }));
      const shed = await Project.for(bob).get(3);
      await shed.assign({ name: 'Hut' }).save();
      await shed.destroy();
      expect(heard).toEqual([100n, 'afterUpdate', 100n]);
    });

    it('does not let a row vouch for itself', async () => {
      await denied(Member.for(bob).create({ project: 3, person: 2 }));
      await denied((await Project.for(bob).get(3)).people.add(2));
      const own = await Member.for(bob).get(2);
      await denied(own.updateRecord({ project: 3 }));
      await denied(Member.for(bob).update({ project: 3 }));
      expect(await Member.for(bob).update({ project: 2, note: 'mine' })).toBe(1);
      expect((await (await Project.for(bob).get(2)).people.add(3)).errors).toEqual({});
      expect(await stored(Member, ['project', 'person'])).toEqual([
        [1, 1],
        [2, 2],
        [2, 3],
      ]);
    });

    it.each(['save', 'destroy', 'update'])(
      'refuses to %s a row that changes owner meanwhile',
      async (way) => {
        const shed = await Project.for(bob).get(3);
        let attempt: unknown;
        await suite.db.transaction(async () => {
          await Project.where({ id: 3 }).update({ owner: 1 });
          // Outside, the row is still Bob's, so the write gets past any check that does not lock.
          attempt = suite.db
            .outsideTransaction(async () =>
              way === 'update'
                ? Project.for(bob).update({ name: 'Lost' })
                : shed.assign({ name: 'Lost' })[way](),
            )
            .catch((error) => error.name);
          await new Promise((resolve) => setTimeout(resolve, 150));
        });
        expect(await attempt).toBe(way === 'update' ? 0 : 'ForbiddenError');
        expect((await Project.get(3)).name).toBe('Shed');
      },
    );
  });

  it('tells pages what a user can do', async () => {
    const projects = Project.for(bob);
    const answers = [
      projects.can('create'),
      Project.for(null).can('create'),
      projects.can('update', 2),
      projects.can('delete', await Project.get(3)),
    ];
    expect(await Promise.all(answers)).toEqual([true, false, false, true]);
    expect(await projects.fieldAccess()).toEqual({
      hidden: ['budget'],
      readOnly: ['budget'],
      filled: ['owner'],
    });
    expect(await Task.for(bob).choices('project')).toEqual([
      [2, 'Park'],
      [3, 'Shed'],
    ]);
  });

  it('lets a stored file go only to those who may read its row', async () => {
    const { row } = await Project.for(ann).create({ plan: new File(['x'], 'plan.txt') });
    const [check] = suite.db.uploads[Symbol.for('weppy.uploadChecks')];
    expect(
      await Promise.all([ann, bob, null].map((user) => check(row.plan, async () => user))),
    ).toEqual([true, false, false]);
  });
});

describeEngines(
  'declaring a policy',
  (engine) => {
    class Owned extends Model({ owner: Field.int(), text: Field.string() }) {}
    Owned.policy({
      read: (user) => Owned.where({ owner: user.id }),
      write: (user) => ({ owner: user.id }),
    });
    class Note extends Model(Owned, {}) {}
    class Log extends Model(Owned, {}) {
      static {
        Log.policy({ update: false, fields: { text: { write: true, read: false } } });
      }
      static can() {
        return Log.where({ owner: 2 });
      }
    }
    class Loop extends Model({ parent: belongsTo(() => Loop, { optional: true }) }) {}
    useDatabase(engine, [Note, Log, Loop]);

    it('inherits rules, and replaces them one by one', async () => {
      const [note, log] = await Promise.all(
        [Note, Log].map(async (model) => (await model.for({ id: 1 }).create({ text: 'a' })).row),
      );
      expect([note.text, log.text, await Note.for({ id: 2 }).count()]).toEqual(['a', undefined, 0]);
      expect(await note.assign({ text: 'b' }).save()).toBe(true);
      expect(log.assign({ text: 'b' }).changes).toEqual({ text: ['[hidden]', 'b'] });
      await expect(log.save()).rejects.toThrow(
        'The policy of Log does not let this user update this row.',
      );
      expect([await Log.for({ id: 1 }).can().count(), await log.destroy()]).toEqual([0, true]);
    });

    it('gives rules the hidden fields of a user who was read through for', async () => {
      const { row } = await Log.for({ id: 7 }).create({ text: 'admin' });
      Loop.policy({ read: true, create: (user) => user.text === 'admin' });
      expect([row.text, await Loop.for(row).can('create')]).toEqual([undefined, true]);
    });

    it('says the fix for a mistake', async () => {
      expect(() => Note.policy({ raed: true })).toThrow('Did you mean "read"?');
      expect(() => Note.policy({ read: { owner: 1 } })).toThrow('a function of the user');
      expect(() => Note.policy({ fields: { txet: {} } })).toThrow('Did you mean "text"?');
      expect(() => Note.policy({ fields: { id: { read: false } } })).toThrow('cannot hide the key');
      expect(() => Note.policy({ read: (user, row) => row.owner === user.id })).toThrow(
        'a function of the user alone',
      );
      expect(() => Note.for(Loop.ref(1))).toThrow('Await its load()');
      expect(() => Note.for(undefined)).toThrow('or null for a visitor');
      expect(() => Note.for(Promise.resolve(null))).toThrow('Await it');
      const counting = (policy) => {
        Loop.policy(policy);
        return Loop.for(null).select();
      };
      await expect(counting({ read: (user) => ({ parent: Loop.for(user) }) })).rejects.toThrow(
        'Loop -> Loop',
      );
      await expect(
        counting({ read: async (user) => (await Loop.for(user).count()) > 0 }),
      ).rejects.toThrow('A rule of Loop runs a query that needs its own answer');
      for (const filter of [{ prent: 1 }, { id: 'one' }]) {
        const error = await counting({ read: () => filter }).catch((thrown) => thrown);
        expect([error.message, error.httpStatus]).toEqual([
          expect.stringContaining('The read rule of Loop is wrong'),
          undefined,
        ]);
      }
      await expect(counting({ read: () => 1 })).rejects.toThrow('true, false, a filter or a set');
      await expect(counting({ read: (user) => ({ id: user?.id }) })).rejects.toThrow('undefined');
      await expect(
        counting({ read: true, fields: { parent: { read: () => Loop.all() } } }),
      ).rejects.toThrow('true or false');
    });
  },
  ['sqlite'],
);
