import { App, abort, T } from '@weppy/app';
import { Field, Model } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { answers, serve, useDatabase } from '../fixtures/harness.js';
import { listMeta, taskJson, taskModels } from '../fixtures/tasks.js';
import { RestError, restDefaults, restModule } from '../index.js';

describeEngines('the options of restModule', (engine) => {
  const { Task, TaskTag } = taskModels();
  class Hidden extends Model({
    id: Field.int({ primaryKey: true, rw: false }),
    title: Field.string(),
    is_completed: Field.bool(),
    created_at: Field.datetime({ rw: false, optional: true }),
  }) {}
  class Shown extends Model(Hidden, {}) {
    static {
      Shown.configure({ id: { restRw: [true, false] }, created_at: { restRw: true } });
    }
  }
  const seed = async () => {
    await Task.insertMany([
      { id: 1001, title: 'One' },
      { id: 1002, title: 'Two' },
    ]);
    await TaskTag.insertMany(['a', 'b'].map((name) => ({ task: 1001, name })));
  };
  const handle = useDatabase(engine, { Task, TaskTag, Hidden, Shown }, { seed });
  const open = (options) => serve((app) => restModule(app, Task, options));
  const one = taskJson(1001, 'One');
  const two = taskJson(1002, 'Two');

  it('follows field visibility, and REST visibility over it', async () => {
    const client = serve((app) => {
      restModule(app, Hidden, { prefix: 'hidden', queryAllowedFields: ['is_completed'] });
      restModule(app, Shown, { prefix: 'shown' });
    });
    const shown = { title: 'Some task', is_completed: false };
    const json = { ...shown, id: 50, created_at: '2020-01-01T00:00:00.000Z' };
    await client.post('/hidden', { json });
    await client.post('/hidden', { json: { title: 'Done', is_completed: true } });
    await answers(client.get('/hidden?where={"is_completed": false}'), 200, {
      meta: listMeta(1),
      data: [shown],
    });
    expect((await Hidden.first()).created_at).toBeNull();
    expect((await client.get('/hidden?cursor=')).status).toBe(400);
    await answers(client.post('/shown', { json }), 201, { ...json, id: 1 });
  });

  it('enables, disables, moves and renames', async () => {
    const client = serve((app) =>
      restModule(app.module('v1', { prefix: '/v1' }), Task, {
        name: 'jobs',
        hostname: 'localhost',
        basePath: '/all',
        idPath: '/one/<int:rid>',
        enabledMethods: ['index', 'read', 'delete', 'sample'],
        disabledMethods: ['delete'],
        pageParam: 'p',
        pageSizeParam: 'n',
        sortParam: 's',
        queryParam: 'q',
        queryAllowedFields: ['id'],
        minPageSize: 1,
      }),
    );
    expect(client.app.routes().map((route) => route.name)).toEqual([
      'v1.jobs.index',
      'v1.jobs.read',
      'v1.jobs.sample',
    ]);
    expect(client.made.routes.read.url({ rid: 3 })).toContain('/v1/jobs/one/3');
    await answers(client.get('/v1/jobs/all?p=2&n=1&s=-id&q={"id":{"$gt":0}}'), 200, {
      data: [one],
      meta: listMeta(2),
    });
    expect((await client.get('/v1/jobs/all/sample')).status).toBe(200);
    expect((await client.delete('/v1/jobs/one/1001')).status).toBe(405);
    expect((await client.get('http://other.test/v1/jobs/all')).status).toBe(404);
    expect((await open().get('/tasks/sample')).status).toBe(404);
  });

  it('finds a free name for a second module of one model', () => {
    const { app } = serve((app) => {
      for (const prefix of ['/a', '/b/c']) restModule(app, Task, { prefix });
    });
    expect([app.url('tasks.index'), app.url('b_c.index')]).toEqual(['/a', '/b/c']);
  });

  it('wraps and unwraps envelopes', async () => {
    const client = open({
      listEnvelope: 'tasks',
      singleEnvelope: 'task',
      metaEnvelope: 'about',
      groupsEnvelope: 'groups',
      useEnvelopeOnParse: true,
      enabledMethods: ['index', 'read', 'update', 'group'],
      groupingAllowedFields: ['is_completed'],
    });
    await answers(client.get('/tasks'), 200, { tasks: [one, two], about: listMeta(2) });
    await answers(client.get('/tasks/1001'), 200, { task: one });
    await answers(client.get('/tasks/group/is_completed'), 200, {
      groups: [{ value: false, count: 2 }],
      about: listMeta(2),
    });
    await answers(client.put('/tasks/1001', { json: { task: { title: 'x' } } }), 200, {
      task: { ...one, title: 'x' },
    });
    await answers(client.put('/tasks/1001', { json: { title: 'y' } }), 400, {
      errors: { task: 'The body must have an object under "task".' },
    });
    handle.queries.length = 0;
    await answers(open({ serializeMeta: false, maxPageSize: 1 }).get('/tasks?page=2'), 200, {
      data: [two],
    });
    expect(handle.queries).toHaveLength(1);
  });

  it('builds meta blocks and error bodies', async () => {
    const client = open({
      maxPageSize: 1,
      metaBuilder: async (dbset, { page, pageSize }) => ({
        page,
        pages: (await dbset.count()) / pageSize,
      }),
      on400: (_errors, ctx) => ctx.json({ error: 'mine' }),
      on404: async (_errors, ctx) => ({ error: ctx.request.path }),
      on422: (errors) => ({ error: 422, validation: errors }),
    });
    await answers(client.get('/tasks?page=2'), 200, { data: [two], meta: { page: 2, pages: 2 } });
    await answers(client.get('/tasks?where=1'), 400, { error: 'mine' });
    await answers(client.post('/tasks', { body: '{' }), 400, { error: 'mine' });
    await answers(client.get('/tasks/9'), 404, { error: '/tasks/9' });
    await answers(client.post('/tasks', { json: {} }), 422, {
      error: 422,
      validation: { title: 'Cannot be empty' },
    });
    for (const [status, request] of [
      [400, 'bad request'],
      [422, 'unprocessable entity'],
    ]) {
      const beforeCreate = () => Promise.reject(new RestError(status));
      await answers(open({ beforeCreate }).post('/tasks', { json: {} }), status, {
        errors: { request },
      });
    }
  });

  it("translates messages into the request's language", async () => {
    const define = (app) => {
      app.addTranslations({ it: { 'Cannot be empty': 'Obbligatorio', Open: 'Aperto' } });
      restModule(app, Task, {
        serializer: { attributes: ['id'], computed: { state: () => T('Open') } },
      });
    };
    const client = serve(define, {}, { languages: ['en', 'it'] });
    const headers = { 'accept-language': 'it' };
    await answers(client.post('/tasks', { json: {}, headers }), 422, {
      errors: { title: 'Obbligatorio' },
    });
    await answers(client.get('/tasks/1001', { headers }), 200, { id: 1001, state: 'Aperto' });
  });

  it('serialises attributes, getters and computed keys, for lists and for details', async () => {
    const listSerializer = { attributes: ['id', 'title'] };
    const tags = async (task) => (await task.tags.select({ orderBy: 'id' })).column('name');
    const client = open({
      listSerializer,
      serializer: {
        ...listSerializer,
        include: ['is_completed', 'heading', 'is_deleted'],
        exclude: ['id'],
        computed: { tags, method: (_task, ctx) => ctx.request.method, title: () => undefined },
      },
    });
    expect((await client.get('/tasks')).json().data).toEqual([
      { id: 1001, title: 'One' },
      { id: 1002, title: 'Two' },
    ]);
    await answers(client.get('/tasks/1001'), 200, {
      title: null,
      is_completed: false,
      is_deleted: false,
      heading: 'ONE',
      tags: ['a', 'b'],
      method: 'GET',
    });
  });

  it('loads what computed keys read in one query, after a write too', async () => {
    const computed = { tags: (task) => task.tags.rows.length };
    const client = open({ serializer: { attributes: ['title'], computed, preload: ['tags'] } });
    expect((await client.get('/tasks')).json().data).toEqual([
      { title: 'One', tags: 2 },
      { title: 'Two', tags: 0 },
    ]);
    expect(handle.queries).toHaveLength(2);
    await answers(client.post('/tasks', { json: { title: 'x' } }), 201, { title: 'x', tags: 0 });
    const getRow = (dbset) => dbset.first({ include: ['tags'] });
    const fetching = open({ getRow, serializer: { attributes: ['title'], computed } });
    await answers(fetching.get('/tasks/1001'), 200, { title: 'One', tags: 2 });
    await answers(fetching.put('/tasks/1001', { json: { title: 'y' } }), 200, {
      title: 'y',
      tags: 2,
    });
    expect((await fetching.get('/tasks/9')).status).toBe(404);
  });

  it('parses through attributes, value parsers, computed fields and processors', async () => {
    const client = open({
      parser: {
        envelope: 'task',
        attributes: ['title', 'is_completed', 'priority'],
        include: ['created_at'],
        exclude: ['priority'],
        values: { is_completed: (word) => new Map([['sure', true]]).get(word) },
        computed: { spent_time: async ({ minutes }) => minutes && minutes * 60 },
        processors: [
          (params, values) => Object.assign(values, { title: `${values.title}${params.mark}` }),
        ],
      },
    });
    const created_at = '2001-01-01T00:00:00.000Z';
    const task = {
      title: 'Go',
      is_completed: 'sure',
      priority: 1,
      minutes: 2,
      mark: '!',
      created_at,
    };
    const expected = taskJson(1001, 'Go!', { is_completed: true, spent_time: 120, created_at });
    await answers(client.put('/tasks/1001', { json: { task } }), 200, expected);
    await answers(client.put('/tasks/1001', { json: { task: { is_completed: 'eh' } } }), 422, {
      errors: { is_completed: 'Invalid value' },
    });
  });

  it('calls the six callbacks in order, and stores their changes', async () => {
    const calls = [];
    const note =
      (name, act) =>
      async (...args) => {
        calls.push(`${name} ${args[0].title}`);
        act?.(...args);
      };
    const client = open({
      afterParseParams: note('parsed'),
      beforeCreate: note('beforeCreate', (values) => Object.assign(values, { priority: 1 })),
      beforeUpdate: note('beforeUpdate', (row, values) => {
        values.priority = row.priority + 1;
        row.spent_time = 9;
      }),
      afterCreate: note('afterCreate'),
      afterUpdate: note('afterUpdate'),
      afterDelete: note('afterDelete'),
    });
    const { id } = (await client.post('/tasks', { json: { title: 'a' } })).json();
    await client.put(`/tasks/${id}`, { json: { title: 'b' } });
    expect(await Task.get(id)).toMatchObject({ priority: 2, spent_time: 9 });
    await client.delete(`/tasks/${id}`);
    expect(calls.join()).toBe(
      'parsed a,beforeCreate a,afterCreate a,parsed b,beforeUpdate a,afterUpdate b,afterDelete b',
    );
  });

  it.each([true, false])('undoes a write whose callback fails (db.pipe: %s)', async (piped) => {
    const refuse = () => Promise.reject(new RestError(422, { title: 'No' }));
    const options = { afterCreate: refuse, afterUpdate: refuse, afterDelete: () => abort(403) };
    const client = serve((app) => restModule(app, Task, options), piped ? handle : {});
    await answers(client.post('/tasks', { json: { title: 'x' } }), 422, {
      errors: { title: 'No' },
    });
    await answers(client.put('/tasks/1001', { json: { title: 'x' } }), 422, {
      errors: { title: 'No' },
    });
    expect((await client.delete('/tasks/1001')).status).toBe(403);
    expect((await client.get('/tasks')).json().data).toEqual([one, two]);
  });

  it("runs the model's record callbacks unless useSave and useDestroy are off", async () => {
    const calls = [];
    for (const event of [
      'beforeSave',
      'beforeInsert',
      'beforeUpdate',
      'beforeDestroy',
      'beforeDelete',
    ]) {
      onTestFinished(Task.on(event, () => void calls.push(event.slice(6))));
    }
    for (const [options, expected] of [
      [{}, 'Save,Insert,Save,Update,Destroy,Delete'],
      [{ useSave: false, useDestroy: false }, 'Insert,Update,Delete'],
    ]) {
      const client = open(options);
      const { id } = (await client.post('/tasks', { json: { title: 'a' } })).json();
      await client.put(`/tasks/${id}`, { json: { title: 'b' } });
      await answers(client.put(`/tasks/${id}`, { json: { title: '' } }), 422, expect.anything());
      await answers(client.delete(`/tasks/${id}`), 200, {});
      expect(calls.splice(0).join()).toBe(expected);
    }
    onTestFinished(Task.on('beforeSave', () => true));
    onTestFinished(Task.on('beforeDestroy', () => true));
    await answers(open().post('/tasks', { json: { title: 'a' } }), 422, {
      errors: { request: expect.any(String) },
    });
    expect((await open().delete('/tasks/1001')).status).toBe(404);
  });

  it('lets handlers replace every route, and routes be added', async () => {
    const save = async (ctx, rest, row) => {
      const written = await Task.write(await rest.parseParams(ctx), { row });
      if (!written.row) throw new RestError(422, written.errors);
      return rest.serializeOne(ctx, written.row);
    };
    const brief = { attributes: ['id'] };
    const client = open({
      enabledMethods: ['index', 'read', 'create', 'update', 'delete', 'group', 'stats', 'sample'],
      queryAllowedFields: ['title'],
      groupingAllowedFields: ['title'],
      statsAllowedFields: ['priority'],
      singleEnvelope: 'task',
      pipelines: { index: [(ctx, next) => ctx.header('x-route', 'index') && next()] },
      handlers: {
        async index(ctx, { dbset, rest }) {
          const { page, pageSize } = rest.pagination(ctx);
          const rows = await dbset.select({ paginate: [page, pageSize], orderBy: rest.sort(ctx) });
          return rest.serializeMany(ctx, rows, dbset);
        },
        read: (_ctx, { row, rid }) => ({ rid, row }),
        create: (ctx, { rest }) => save(ctx, rest),
        update: (ctx, { rest, row }) => save(ctx, rest, row),
        delete: async (_ctx, { row }) => ({ gone: await row.destroy() }),
        group: (_ctx, { field }) => ({ field }),
        stats: (ctx, { fields }) => ctx.json(fields),
        sample: async (ctx, { dbset, rest }) => rest.serialize(ctx, await dbset.select(), brief),
      },
    });
    client.made.module.get('/count', async (ctx) => ({
      count: await (await client.made.dbset(ctx)).count(),
    }));
    const list = await answers(client.get('/tasks?sort_by=-id'), 200, {
      data: [two, one],
      meta: listMeta(2),
    });
    const read = await answers(client.get('/tasks/1001'), 200, { rid: 1001, row: one });
    expect([list, read].map((it) => it.headers.get('x-route'))).toEqual(['index', null]);
    await answers(client.get('/tasks/sample?where={"title":"Two"}'), 200, [{ id: 1002 }]);
    await answers(client.get('/tasks/count?where={"title":"Two"}'), 200, { count: 1 });
    expect((await client.get('/tasks/count?where=1')).status).toBe(400);
    await answers(client.get('/tasks/group/title'), 200, { field: 'title' });
    await answers(client.get('/tasks/stats?fields=priority'), 200, ['priority']);
    await answers(client.post('/tasks', { json: { title: 'x' } }), 201, {
      task: taskJson(expect.any(Number), 'x'),
    });
    await answers(client.post('/tasks', { json: {} }), 422, {
      errors: { title: 'Cannot be empty' },
    });
    const edit = { json: { title: 'x' }, headers: { 'if-match': read.headers.get('etag') } };
    await answers(client.put('/tasks/1001', edit), 200, { task: { ...one, title: 'x' } });
    expect((await client.put('/tasks/1001', edit)).status).toBe(412);
    expect((await client.put('/tasks/1001', { body: '{' })).status).toBe(400);
    await answers(client.delete('/tasks/1001'), 200, { gone: true });
    for (const method of ['GET', 'PUT', 'DELETE']) {
      expect((await client.request(method, '/tasks/1001')).status).toBe(404);
    }
  });

  it('shares options through defaults and presets', async () => {
    const calls = [];
    const mark = (name) => ({
      pipelines: { update: [(_ctx, next) => calls.push(`pipe ${name}`) && next()] },
      afterUpdate: () => calls.push(`after ${name}`),
    });
    const preset = (model) => ({
      ...mark('preset'),
      disabledMethods: ['delete'],
      singleEnvelope: model.name.toLowerCase(),
      dbset: () => model.where({ id: { $ne: 1002 } }),
    });
    const client = serve((app) => {
      restDefaults(app, { listEnvelope: 'objects', serializeMeta: false, ...mark('app') });
      restModule(app, Task, { preset, ...mark('own') });
      const inner = app.module('inner');
      restDefaults(inner, { listEnvelope: 'items' });
      restModule(inner, TaskTag, { preset: [preset], serializer: { attributes: ['name'] } });
      expect(() => restDefaults(app, {})).toThrow('Call restDefaults before');
    });
    await answers(client.get('/tasks'), 200, { objects: [one] });
    await answers(client.put('/tasks/1001', { json: {} }), 200, { task: one });
    expect(calls.join()).toBe('pipe app,pipe preset,pipe own,after app,after preset,after own');
    await answers(client.get('/task_tags'), 200, { items: [{ name: 'a' }, { name: 'b' }] });
    expect((await client.delete('/tasks/1001')).status).toBe(405);
  });
});

describe('mistakes in the options of restModule', () => {
  const { Task, TaskTag } = taskModels();
  useDatabase(null, { Task, TaskTag });

  it.each([
    [{ allowed_sorts: [] }, 'Did you mean "allowedSorts"?'],
    [{ allowedSorts: 'id' }, 'must be a list of names'],
    [{ allowedSorts: ['Title'] }, 'Did you mean "title"?'],
    [{ allowedSorts: ['is_deleted'] }, 'which no response shows'],
    [{ defaultSort: '-nothing' }, 'cannot name "nothing"'],
    [{ queryAllowedFields: ['title'], serializer: { exclude: ['title'] } }, 'no response shows'],
    [
      { groupingAllowedFields: ['title'], serializer: { computed: { title: () => 1 } } },
      'no response shows',
    ],
    [{ statsAllowedFields: ['title'] }, 'is a string field'],
    [{ queryAllowedFields: ['tags.nam'] }, 'cannot name "tags.nam"'],
    [{ allowedIncludes: ['tag'] }, 'Did you mean "tags"?'],
    [{ allowedIncludes: ['tags.tasks'] }, 'Did you mean "task"?'],
    [{ enabledMethods: ['list'] }, 'cannot name "list"'],
    [{ pipelines: { show: [] } }, 'cannot name "show"'],
    [{ minPageSize: 30, maxPageSize: 20 }, 'minPageSize <= defaultPageSize'],
    [{ useEnvelopeOnParse: true }, 'needs a singleEnvelope'],
    [{ listEnvelope: 'meta' }, 'must differ'],
    [{ sortParam: 'page' }, 'a name of its own'],
    [{ idPath: '/one' }, 'a variable for each key field'],
    [{ serializer: { attribute: ['id'] } }, 'Did you mean "attributes"?'],
    [{ serializer: { exclude: ['titles'] } }, 'Did you mean "title"?'],
    [{ parser: { values: { created_at: () => 1 } } }, 'cannot name "created_at"'],
    [{ ownerField: 'title' }, 'needs a guard that knows users'],
    [{ auth: { verifyCredentials() {} } }, 'takes a guard'],
    [{ filterLimits: { depth: 1 } }, 'Unknown option "depth"'],
  ])('refuses %j before any request', async (options, fix) => {
    const start = async () => {
      const app = new App();
      restModule(app, Task, options);
      await app.start();
    };
    await expect(start()).rejects.toThrow(fix);
  });

  it('fails a request whose dbset gives no set of the model', async () => {
    for (const dbset of [() => undefined, () => TaskTag.all()]) {
      const client = serve((app) => restModule(app, Task, { dbset }));
      expect((await client.get('/tasks')).status).toBe(500);
      expect(
        client.faults
          .flat()
          .map((it) => String(it?.error ?? it))
          .join(),
      ).toContain('must give a set');
    }
  });
});
