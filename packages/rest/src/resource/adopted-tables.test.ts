import { App } from '@weppy/app';
import { belongsTo, Field, hasMany, Model, NoKey } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import { expect, it } from 'vitest';
import { answers, serve, useDatabase } from '../fixtures/harness.js';
import { customAuthentication, docsModule, RestApi, restModule } from '../index.js';
import { contractOf, expectValid } from '../openapi/fixtures/contract.js';

const KEY = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const open = { intentionallyOpen: true };

describeEngines('REST over the declarations of existing tables', (engine) => {
  class Person extends Model({
    email: Field.string({ unique: true }),
    summaries: hasMany(() => Summary),
  }) {}
  class Letter extends Model({
    id: Field.uuid({ primaryKey: true }),
    state: Field.enum(['draft', 'sent'], { default: 'draft' }),
    title: Field.string({ validation: { len: { lte: 5 } } }),
    low: Field.int({ default: 1 }),
    high: Field.int({
      default: 2,
      validation: { custom: (high, { values }) => (high > (values.low ?? 0) ? null : 'Too low') },
    }),
    to: belongsTo(() => Person, { references: 'email', column: 'address' }),
    revision: Field.int({ default: 0, update: 1 }),
  }) {}
  class Summary extends Model(NoKey, {
    person: belongsTo(() => Person),
    title: Field.string({ optional: true }),
  }) {
    static tableName = 'letter summaries';
  }
  class Address extends Model({ email: Field.string() }) {
    static tableName = 'persons_view';
    static managed = false;
    static readOnly = true;
  }
  const suite = useDatabase(
    engine,
    { Person, Letter, Summary, Address },
    {
      once: true,
      async seed() {
        const run = (sql) => suite.db.kysely.executeQuery({ sql, parameters: [] });
        const name = engine.name === 'mysql' ? '`letter summaries`' : '"letter summaries"';
        await run(`create view ${name} as
          select persons.id as person, title from persons left join letters on address = email`);
        await run('create view persons_view as select * from persons');
        await Person.insertMany([{ email: 'ann@example.com' }, { email: 'bo@example.com' }]);
        await Letter.insert({ id: KEY, title: 'Longer than allowed', to: 'ann@example.com' });
        await Letter.insert({ title: 'Hi', to: 'ann@example.com' });
      },
    },
  );
  const client = () =>
    serve((app) => {
      restModule(app, Letter, {
        ...open,
        queryAllowedFields: ['state', 'id'],
        allowedIncludes: ['to'],
      });
      restModule(app, Person, { ...open, allowedIncludes: ['summaries'] });
      restModule(app, Address, { name: 'addresses' });
      restModule(app, Summary, {
        name: 'summaries',
        dbset: () => Summary.where({ $or: [{ title: null }, { title: { $ne: 'Hi' } }] }),
        enabledMethods: ['index', 'read', 'create', 'group'],
        groupingAllowedFields: ['title'],
      });
      const api = new RestApi(app, { defaultAuth: customAuthentication(() => ({ id: 1 })) });
      for (const model of [Letter, Summary, Address]) api.register(model);
      return docsModule(app, { title: 'Letters', version: '1' });
    }, suite);
  const updates = () => suite.queries.filter((query) => /^update/i.test(query.sql));

  it('finds a uuid in any spelling, and no row for a malformed one', async () => {
    const api = client();
    expect((await api.get(`/letters/${KEY.toUpperCase()}`)).json().id).toBe(KEY);
    for (const path of ['/letters/abc', '/api/letter/abc/'])
      expect((await api.get(path)).status).toBe(404);
    for (const path of ['/letters?where={"state":"lost"}', '/api/letter/?id=abc'])
      expect((await api.get(path)).status).toBe(400);
  });

  it('writes nothing when a row is sent back as it was read', async () => {
    const api = client();
    for (const path of [`/letters/${KEY}`, `/letters/${KEY}?include=to`, `/api/letter/${KEY}/`]) {
      const json = (await api.get(path)).json();
      await answers(api.put(path, { json }), 200, json);
    }
    const form = { state: 'draft', low: '1', to: 'ann@example.com' };
    expect((await api.put(`/letters/${KEY}`, { form })).status).toBe(200);
    expect([updates(), (await Letter.get(KEY)).revision]).toEqual([[], 0]);
  });

  it('writes only what changed, and still checks a field that depends on it', async () => {
    const api = client();
    const path = `/letters/${KEY}`;
    const json = (await api.get(path)).json();
    await answers(api.put(path, { json: { ...json, low: 5, state: 'lost' } }), 422, {
      errors: { high: 'Too low', state: expect.any(String) },
    });
    const changed = { ...json, state: 'sent' };
    await answers(api.put(path, { json: changed }), 200, { ...changed, revision: 1 });
    expect(updates()[0].sql).not.toMatch(/title|address/);
  });

  it('only reads a read-only model, and only lists one with no key', async () => {
    const api = client();
    await answers(api.get('/addresses/2'), 200, { id: 2, email: 'bo@example.com' });
    for (const path of ['/addresses', '/summaries', '/api/address/', '/api/summary/'])
      expect((await api.post(path, { json: {} })).status, path).toBe(405);
    for (const path of ['/addresses/1', '/api/address/1/'])
      expect((await api.delete(path)).status, path).toBe(405);
    expect((await api.get('/api/summary/')).json().objects).toHaveLength(3);
    await answers(api.get('/summaries?cursor='), 400, {
      errors: { cursor: 'These records have no key, so they have no cursors.' },
    });
    expect((await api.get('/summaries/group/title?sort_by=value')).json().data).toEqual([
      { value: null, count: 1 },
      { value: 'Longer than allowed', count: 1 },
    ]);
  });

  it('refuses a new row for a table whose model does not say that it has no key', async () => {
    class Line extends Model({ text: Field.string() }) {
      static tableName = 'logs';
    }
    await suite.db.kysely.executeQuery({ sql: 'create table logs (text text)', parameters: [] });
    suite.db.addModels(Line);
    const app = new App();
    restModule(app, Line, open);
    const answer = await app.testClient().post('/logs', { json: { text: 'a' } });
    expect([answer.status, answer.headers.get('allow')]).toEqual([405, 'GET, HEAD']);
  });

  if (engine.name === 'postgres') {
    it('blames the filter for a bound that is not of the type of its column', async () => {
      class Host extends Model({ address: Field.string() }) {}
      const sql = 'create table hosts (id serial primary key, address inet)';
      await suite.db.kysely.executeQuery({ sql, parameters: [] });
      suite.db.addModels(Host);
      const app = new App();
      restModule(app, Host, { ...open, queryAllowedFields: ['address'] });
      const query = { where: '{"address":{"$gt":"junk"}}' };
      await answers(app.testClient().get('/hosts', { query }), 400, {
        errors: { where: 'Invalid $gt condition on address: its column has no such value' },
      });
    });
  }

  it('includes the visible rows of a model with no key', async () => {
    const { data } = (await client().get('/persons?include=summaries')).json();
    expect(data.map((person) => person.summaries)).toEqual([
      [{ person: 1, title: 'Longer than allowed' }],
      [{ person: 2, title: null }],
    ]);
  });

  it('describes them in OpenAPI', async () => {
    const { app, made } = client();
    const document = made.document();
    await expectValid(document);
    expect(document.components.schemas.Letter.properties).toMatchObject({
      id: { type: 'string', format: 'uuid' },
      state: { enum: ['draft', 'sent'] },
      to: { anyOf: [{ type: 'string', description: 'The email of a row of Person.' }, {}] },
    });
    expect(Object.keys(document.paths['/summaries'])).toEqual(['get']);
    const contract = contractOf(app, document);
    await contract.call(200, 'get', '/summaries');
    await contract.call(200, 'get', '/letters');
    expect(contract.objections('post', '/letters', { state: 'lost', to: 'a' })).toMatchObject([
      { keyword: 'enum' },
    ]);
  });
});
