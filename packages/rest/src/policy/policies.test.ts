import { EventEmitter, once } from 'node:events';
import { Field, ForbiddenError, Model } from '@weppy/orm';
import { verifyPassword } from '@weppy/password';
import { describeEngines } from '@weppy/test-support';
import { describe, expect, it } from 'vitest';
import { answers, serve, useDatabase, where } from '../fixtures/harness.js';
import { by, projectModels } from '../fixtures/projects.js';
import { bearerAuthentication, RestApi, restModule } from '../index.js';

const forbidden = { errors: { request: 'Forbidden' } };
const park = { id: 102, name: 'Park', owner: 1, open: true, auditor: null };
const shed = { id: 103, name: 'Shed', owner: 2, open: false, auditor: null };
const enabledMethods = ['index', 'read', 'create', 'update', 'delete', 'group', 'stats', 'sample'];
const json = async (request) => (await request).json();
const status = async (request) => (await request).status;

async function ids(request) {
  const { data, objects } = await json(request);
  return (data ?? objects).map((row) => row.id);
}

describeEngines('REST under policies', (engine) => {
  const { models, asked, guard, seed } = projectModels();
  const { Person, Project, Task, Memo, Tip, Colour } = models;
  const suite = useDatabase(engine, models, { seed });
  const moduleOf = (model, options = {}, database = suite) =>
    serve((app) => restModule(app, model, { prefix: '/x', auth: guard, ...options }), database);
  const apiOf = (model, options = {}, database = suite) =>
    serve((app) => {
      const api = new RestApi(app, { prefix: '', defaultAuth: guard });
      return api.register(model, { name: 'x', ...options });
    }, database);

  describe.each([
    ['restModule', moduleOf, '', 422],
    ['RestApi', apiOf, '/', 400],
  ])('%s', (_name, clientOf, slash, invalid) => {
    const at = (id) => (id ? `/x/${id}${slash}` : `/x${slash}`);

    it('gives each user their rows and fields', async () => {
      const client = clientOf(Project);
      expect(await ids(client.get(at()))).toEqual([102]);
      expect(await ids(client.get(at(), by('bob')))).toEqual([102, 103]);
      expect(await ids(client.get(at(), by('ann', { query: { cursor: '' } })))).toEqual([101, 102]);
      expect(await json(client.get(at(102), by('ann')))).not.toHaveProperty('budget');
      expect(await json(client.get(at(102), by('cat')))).toHaveProperty('budget', '300');
    });

    it('answers 404, 403 or 401 before it looks at the body', async () => {
      const client = clientOf(Project);
      const bad = { json: { name: '' } };
      for (const method of ['GET', 'PUT', 'DELETE']) {
        const unreadable = await client.request(method, at(101), by('bob'));
        const missing = await client.request(method, at(999), by('bob'));
        expect([unreadable.status, unreadable.text]).toEqual([404, missing.text]);
      }
      expect(await status(client.put(at(102), by('bob', bad)))).toBe(403);
      expect(await status(client.delete(at(102), by('bob')))).toBe(403);
      for (const request of [client.post(at(), bad), client.put(at(102), bad)]) {
        const { status, headers } = await request;
        expect([status, headers.get('www-authenticate')]).toEqual([
          401,
          'Bearer realm="Login Required"',
        ]);
      }
      expect(await status(client.put(at(102), by('ann', bad)))).toBe(invalid);
      expect(await status(client.delete(at(104), by('cat')))).toBe(200);
    });

    it('fills the owner, drops read-only fields, and keeps a row with its owner', async () => {
      const client = clientOf(Project);
      const body = { name: 'Barn', budget: 'junk', auditor: 'me' };
      const { id, ...made } = await json(client.post(at(), by('bob', { json: body })));
      expect(made).not.toHaveProperty('budget');
      expect(await status(client.put(at(id), by('bob', { json: body })))).toBe(200);
      const gift = by('bob', { json: { name: 'Gift', owner: 1 } });
      expect(await status(client.post(at(), gift))).toBe(403);
      expect(await status(client.put(at(id), gift))).toBe(403);
      expect((await Project.get(id)).toJSON()).toMatchObject({
        name: 'Barn',
        owner: 2,
        budget: '100',
        auditor: null,
      });
      expect(await Project.all().count()).toBe(5);
      await client.put(at(104), by('cat', { json: { budget: 7 } }));
      expect((await Project.get(104)).budget).toBe(7n);
    });

    it('treats a reference to an unreadable row as one to a missing row', async () => {
      for (const [model, name] of [
        [Task, 'project'],
        [Memo, 'about'],
      ]) {
        const post = (key) =>
          clientOf(model).post(at(), by('bob', { json: { title: 'x', [name]: key } }));
        const [unreadable, missing] = [await post(101), await post(999)];
        expect([unreadable.status, unreadable.text]).toEqual([invalid, missing.text]);
      }
    });

    it('restricts includes from a model with no policy, on writes too', async () => {
      const client = clientOf(Person, { allowedIncludes: ['projects.tasks'] });
      const options = by('bob', { query: { include: 'projects.tasks' } });
      const list = await json(client.get(at(), options));
      for (const person of [
        (list.data ?? list.objects)[0],
        await json(client.get(at(1), options)),
        await json(client.put(at(1), { ...options, json: { name: 'Ann' } })),
      ]) {
        expect(person.projects).toMatchObject([{ id: 102, tasks: [{ id: 102 }] }]);
        expect(person.projects[0]).not.toHaveProperty('budget');
      }
    });

    it('leaves out a hidden reference together with its row', async () => {
      const client = clientOf(Tip, { allowedIncludes: ['source'] });
      const query = { include: 'source' };
      await answers(client.get(at(101), { query }), 200, { id: 101, text: 'hello' });
      expect((await json(client.get(at(101), by('cat', { query })))).source.name).toBe('ann');
    });

    it('answers with the key alone when the written row cannot be read', async () => {
      const options = by('bob', { json: { text: 'secret' }, query: { include: 'source' } });
      for (const getRow of [undefined, (set) => set.first()]) {
        const client = clientOf(Tip, { allowedIncludes: ['source'], getRow });
        const made = await json(client.post(at(), options));
        expect(Object.keys(made)).toEqual(['id']);
        expect((await Tip.get(made.id)).text).toBe('secret');
        await Tip.where({ id: 101 }).update({ text: 'hello' });
        await answers(client.put(at(101), options), 200, { id: 101 });
      }
    });

    it('holds getRow to the policy, and lets a hook set what the user may not', async () => {
      const client = clientOf(Project, {
        getRow: (_set, ctx) => Project.get(ctx.params.rid),
        beforeUpdate(row, values) {
          if (values.name === 'Rich') row.budget = 1n;
        },
      });
      expect(await status(client.get(at(101), by('bob')))).toBe(404);
      expect(await json(client.get(at(102), by('bob')))).not.toHaveProperty('budget');
      const rename = (name) => client.put(at(103), by('bob', { json: { name } }));
      expect(await json(rename('Hut'))).not.toHaveProperty('budget');
      await client.put(at(103), by('bob', { json: { budget: '7' } }));
      expect((await Project.get(103)).toJSON()).toMatchObject({ name: 'Hut', budget: '50' });
      expect(await json(rename('Rich'))).not.toHaveProperty('budget');
      expect((await Project.get(103)).toJSON()).toMatchObject({ name: 'Rich', budget: '1' });
    });

    it('gives a tag that tells nothing of hidden fields', async () => {
      const client = clientOf(Project);
      const tag = async (name) => (await client.get(at(102), by(name))).headers.get('etag');
      const [ann, cat] = [await tag('ann'), await tag('cat')];
      await Project.where({ id: 102 }).update({ budget: 1n });
      expect([await tag('ann'), (await tag('cat')) === cat]).toEqual([ann, false]);
      const edit = (name, match) =>
        client.put(at(102), by(name, { json: { name: 'Lawn' }, headers: { 'if-match': match } }));
      expect(await status(edit('bob', '"stale"'))).toBe(403);
      expect((await edit('ann', ann)).headers.get('etag')).toBe(await tag('ann'));
      expect(await status(edit('ann', ann))).toBe(412);
    });

    it('is narrowed further by dbset and ownerField', async () => {
      const client = clientOf(Project, { dbset: () => Project.where({ budget: { $lt: 250 } }) });
      expect(await ids(client.get(at(), by('bob')))).toEqual([103]);
      const tips = clientOf(Tip, { ownerField: 'source' });
      const edit = (name) => status(tips.put(at(101), by(name, { json: { text: name } })));
      expect([await edit('bob'), await edit('ann')]).toEqual([403, 200]);
    });

    it('refuses a row that changes owner between the check and the write', async () => {
      const giveAway = (id) => Project.where({ id }).update({ owner: 2 });
      const afterParseParams = (_values, ctx) => giveAway(ctx.params.rid);
      // With no transaction around the request, the change is committed before the write begins.
      const client = clientOf(Project, { afterParseParams }, {});
      const edit = (id) => status(client.put(at(id), by('ann', { json: { name: 'Late' } })));
      expect([await edit(101), await edit(102)]).toEqual([404, 403]);
      expect(await Project.where({ name: 'Late' }).count()).toBe(0);
    });

    // SQLite has one writer at a time, so no check overlaps another's write there.
    if (engine.name !== 'sqlite') {
      it.each([
        ['PUT', 'afterParseParams'],
        ['DELETE', 'dbset'],
      ])('refuses a %s that began during a change of owner', async (method, lastHook) => {
        const steps = new EventEmitter();
        const client = clientOf(
          Project,
          { [lastHook]: () => steps.emit('locking') && Project.all() },
          {},
        );
        const answer = once(steps, 'changed').then(() =>
          client.request(method, at(102), by('ann', { json: { name: 'Late' } })),
        );
        await suite.db.transaction(async () => {
          await Project.where({ id: 102 }).update({ owner: 2 });
          steps.emit('changed');
          await once(steps, 'locking');
          await Project.all().count();
        });
        expect(await status(answer)).toBe(403);
        expect((await Project.get(102)).name).toBe('Park');
      });
    }

    it('words a ForbiddenError from a pipe or an added route as its own refusals', async () => {
      const refuse = () => {
        throw new ForbiddenError('update', 'Project');
      };
      const usual = await clientOf(Project).delete(at(102), by('bob'));
      const added = clientOf(Project);
      added.made.module.get('/own', refuse);
      for (const [client, path] of [
        [clientOf(Project, { pipeline: [refuse] }), at()],
        [added, '/x/own'],
      ]) {
        const { status: code, text } = await client.get(path, by('bob'));
        expect([code, text, await status(client.get(path))]).toEqual([403, usual.text, 401]);
      }
    });

    it('runs each rule once a request, and only the rules that it needs', async () => {
      const client = clientOf(Task, { allowedIncludes: ['project.tasks'] });
      const query = { include: 'project.tasks' };
      await client.get(at(), by('ann', { query }));
      expect(asked.splice(0).sort()).toEqual(['finance', 'read', 'task', 'user']);
      const projects = clientOf(Project, { allowedIncludes: ['tasks.project'] });
      const edit = by('ann', { json: { name: 'Lawn' }, query: { include: 'tasks.project' } });
      expect(await status(projects.put(at(102), edit))).toBe(200);
      expect(asked.sort()).toEqual(['finance', 'read', 'task', 'user', 'write']);
    });

    it('does not look for the user of a model that reaches no policy', async () => {
      const client = clientOf(Colour);
      const { id } = await json(client.post(at(), by('ann', { json: { name: 'red' } })));
      expect(await ids(client.get(at(), by('ann')))).toEqual([id]);
      expect(await status(client.put(at(id), by('ann', { json: { name: 'tan' } })))).toBe(200);
      expect(asked).toEqual([]);
    });
  });

  describe('restModule', () => {
    it('counts, groups, measures and samples only readable rows', async () => {
      const client = moduleOf(Project, {
        enabledMethods,
        groupingAllowedFields: ['open', 'budget'],
        statsAllowedFields: ['id', 'budget'],
        minPageSize: 1,
      });
      const get = (path, name = 'bob') => client.get(`/x${path}`, by(name));
      expect((await json(get('?page_size=1'))).meta.total_objects).toBe(2);
      expect((await json(get('/group/open'))).data.map((it) => it.count)).toEqual([1, 1]);
      await answers(get('/stats?fields=id'), 200, { id: { min: 102, max: 103, avg: 102 } });
      expect((await ids(get('/sample'))).sort()).toEqual([102, 103]);
      await answers(get('/group/budget'), 400, { errors: { field: 'Cannot group by "budget".' } });
      await answers(get('/stats?fields=id,budget'), 400, {
        errors: { fields: 'There are no statistics for "budget".' },
      });
      expect((await json(get('/stats?fields=budget', 'cat'))).budget.min).toBe('300');
    });

    it('refuses a hidden field in filters and sorts as it does an unlisted one', async () => {
      const listed = moduleOf(Project, {
        queryAllowedFields: ['budget'],
        allowedSorts: ['id', 'budget'],
      });
      for (const options of [where({ budget: { $gt: 1 } }), { query: { sort_by: '-budget' } }]) {
        const usual = await json(moduleOf(Project).get('/x', options));
        await answers(listed.get('/x', by('ann', options)), 400, usual);
        expect((await ids(listed.get('/x', by('cat', options)))).sort()).toEqual([102, 104]);
      }
    });

    it('lets nested filters see only readable rows and fields', async () => {
      const client = moduleOf(Memo, { queryAllowedFields: ['about.name', 'about.budget'] });
      const find = (name, about) => client.get('/x', by(name, where({ about })));
      expect(await ids(find('ann', { name: 'Roof' }))).toEqual([101]);
      expect(await ids(find('bob', { name: 'Roof' }))).toEqual([]);
      await answers(find('ann', { budget: 200 }), 400, {
        errors: { where: 'Cannot filter on about.budget' },
      });
    });

    it('leaves a hidden field out of the default order and of its cursors', async () => {
      const client = moduleOf(Project, { defaultSort: '-budget', minPageSize: 1 });
      client.made.module.get('/order', (ctx) => client.made.sort(ctx));
      expect(await ids(client.get('/x', by('ann')))).toEqual([101, 102]);
      expect(await ids(client.get('/x', by('cat')))).toEqual([104, 102]);
      const { meta } = await json(client.get('/x?cursor=&page_size=1', by('ann')));
      expect(Buffer.from(meta.next_cursor, 'base64url').toString()).toBe('[1,"id",101]');
      await answers(client.get('/x/order', by('ann')), 200, ['id']);
    });

    it('restricts getters, computed keys, preloads and the rows inside them', async () => {
      const computed = {
        budget: (row) => `${row.budget} EUR`,
        siblings: (row) => row.owner.projects.rows,
        all: () => Project.all().select({ orderBy: 'id' }),
        roof: async () => ({ row: await Project.get(101) }),
      };
      const serializer = { include: ['isCostly'], computed, preload: ['owner.projects'] };
      await answers(moduleOf(Project, { serializer }).get('/x/102', by('bob')), 200, {
        ...park,
        isCostly: false,
        siblings: [park],
        all: [park, shed],
        roof: { row: { id: 101 } },
      });
      const all = { computed: { all: computed.all } };
      const colours = moduleOf(Colour, { serializer: all });
      const made = await json(colours.post('/x', by('bob', { json: { name: 'red' } })));
      expect(made.all).toEqual([park, shed]);
    });

    it('gives handlers the rows of the user, and checks those that they give back', async () => {
      const client = moduleOf(Project, {
        handlers: {
          index: async (ctx, { rest, dbset }) => ({
            scoped: await dbset.opened().select(),
            many: await rest.serialize(ctx, await Project.all().select({ orderBy: 'id' })),
            one: await rest.serializeOne(ctx, await Project.get(101)),
          }),
          create: (ctx, { rest }) => rest.parseParams(ctx),
          update: (_ctx, { row }) => row.updateRecord({ owner: 1 }),
          delete: async (_ctx, { row }) => (await row.destroy()) && row,
        },
      });
      await answers(client.get('/x', by('bob')), 200, {
        scoped: [park],
        many: [park, shed],
        one: { id: 101 },
      });
      const body = { json: { name: 'Barn', budget: 1 } };
      expect(await status(client.post('/x', body))).toBe(401);
      await answers(client.post('/x', by('bob', body)), 201, { name: 'Barn' });
      await answers(client.put('/x/103', by('bob')), 403, forbidden);
      await answers(client.delete('/x/102', by('bob')), 403, forbidden);
      await Task.all().delete();
      await answers(client.delete('/x/103', by('bob')), 200, shed);
    });

    it('acts for the current user when it has no guard of its own', async () => {
      const piped = moduleOf(Project, { auth: undefined, pipeline: [guard] });
      expect(await ids(piped.get('/x', by('bob')))).toEqual([102, 103]);
      expect((await piped.post('/x')).headers.get('www-authenticate')).toMatch(/^Bearer/);
      await answers(moduleOf(Project, { auth: undefined }).post('/x', by('bob')), 401, {
        errors: { request: 'Authentication failed' },
      });
    });
  });

  describe('RestApi', () => {
    it('refuses a hidden field in filters and sorts as it does an excluded one', async () => {
      for (const [model, name, query] of [
        [Project, 'budget', 'budget__gt=1'],
        [Project, 'budget', 'ordering=-budget'],
        [Tip, 'source', 'source=1'],
        [Tip, 'source', '-source__name=ann'],
      ]) {
        const related = model === Tip ? { source: {} } : {};
        const usual = await json(apiOf(model, { related, exclude: [name] }).get(`/x/?${query}`));
        const client = apiOf(model, { related });
        await answers(client.get(`/x/?${query}`, by('ann')), 400, usual);
        expect(await status(client.get(`/x/?${query}`, by('cat')))).toBe(200);
      }
    });

    it('stays read-only until it has a guard', async () => {
      const client = serve((app) => new RestApi(app.use(guard)).register(Project), suite);
      expect(await ids(client.get('/api/project/', by('bob')))).toEqual([102, 103]);
      expect(await status(client.delete('/api/project/103/', by('bob')))).toBe(401);
    });
  });
});

describe('a policy that is declared after the first request', () => {
  class Account extends Model({ name: Field.string(), password: Field.password() }) {}
  const seed = () => Account.insert({ id: 1, name: 'ann', password: 'first' });
  const suite = useDatabase(null, { Account }, { seed });

  it('applies, and lets a hidden password be written', async () => {
    const auth = bearerAuthentication((name) => Account.get({ name }));
    const client = serve((app) => restModule(app, Account, { auth }), suite);
    expect(await ids(client.get('/accounts'))).toEqual([1]);
    const own = (user) => user && { id: user.id };
    Account.policy({ read: own, update: own, fields: { password: { read: false, write: true } } });
    expect(await ids(client.get('/accounts'))).toEqual([]);
    const edit = client.put('/accounts/1', by('ann', { json: { password: 'second' } }));
    await answers(edit, 200, { id: 1, name: 'ann' });
    expect(await verifyPassword('second', (await Account.get(1)).password)).toBe(true);
  });
});
