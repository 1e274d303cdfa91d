import { Field, Model } from '@weppy/orm';
import { describe, expect, it } from 'vitest';
import { serve, useDatabase } from '../fixtures/harness.js';
import { by, projectModels } from '../fixtures/projects.js';
import { docsModule, RestApi, restModule } from '../index.js';
import { contractOf, expectValid } from './fixtures/contract.js';

describe('the document of models with policies', () => {
  const { models, asked, guard, seed } = projectModels();
  const { Project, Tip, Colour } = models;
  class Vault extends Model({ code: Field.string(), seal: Field.string({ default: 'wax' }) }) {}
  Vault.policy({
    read: true,
    write: true,
    fields: { code: { read: false, write: true }, seal: { write: false } },
  });
  const suite = useDatabase(null, { ...models, Vault }, { seed });

  function documented() {
    const { app, made } = serve((app) => {
      const api = new RestApi(app, { defaultAuth: guard });
      for (const model of [Project, Tip, Colour]) restModule(app, model, { auth: guard });
      restModule(app, Vault);
      api.register(Project, { allowedIncludes: ['tasks'] });
      api.register(Tip, { includeResources: ['source'] });
      return docsModule(app, { title: 'Projects', version: '1' });
    }, suite);
    return { app, document: made.document() };
  }
  const bodyOf = (operation) => operation.requestBody.content['application/json'].schema;

  it('shows refusals and optional credentials, without running a rule', async () => {
    const { document } = documented();
    await expectValid(document);
    const { '/projects': list, '/colours': free, '/vaults': unguarded } = document.paths;
    const refusals = ({ responses }) => ['401', '403'].filter((status) => responses[status]);
    expect([list.get, list.post, free.post].map(refusals)).toEqual([[], ['401', '403'], []]);
    expect(list.get.security).toEqual([{ bearerAuth: [] }, {}]);
    expect(list.post.security).toEqual([{ bearerAuth: [] }, {}]);
    expect([free.post.security, unguarded.post.description, asked]).toEqual([
      undefined,
      undefined,
      [],
    ]);
  });

  it("names the API tokens of the app's accounts where there is no guard", async () => {
    const client = serve((app) => {
      app[Symbol.for('weppy.accounts')] = [{ tokenScheme: 'Token', user: async () => null }];
      restModule(app, Project);
      return docsModule(app, { title: 'Projects', version: '1' });
    }, suite);
    const document = client.made.document();
    await expectValid(document);
    expect(document.paths['/projects'].post.security).toEqual([{ tokenAuth: [] }, {}]);
    const { headers } = await client.post('/projects');
    expect(headers.get('www-authenticate')).toBe('Token realm="Login Required"');
  });

  it('tells which fields may be absent, ignored or filled in', () => {
    const { paths, components } = documented().document;
    expect(components.schemas.Project.required).toEqual(['id', 'name', 'owner', 'open', 'auditor']);
    const { required, properties } = bodyOf(paths['/projects'].post);
    expect(required).toEqual(['name']);
    expect(properties.owner.description).toContain(
      'Required, unless the server fills it in for you.',
    );
    expect(properties.auditor.description).toBe('Ignored unless you may write it.');
    expect(properties.budget).not.toHaveProperty('default');
    expect(Object.keys(components.schemas.Vault.properties)).toEqual(['id', 'seal']);
    expect(Object.keys(bodyOf(paths['/vaults'].post).properties)).toEqual(['code']);
  });

  it.each([
    ['/projects', '/projects/{id}', '/tips', 201],
    ['/api/project/', '/api/project/{id}/', '/api/tip/', 200],
  ])('holds for the answers at %s', async (list, one, tips, created) => {
    const { app, document } = documented();
    const { call, objections } = contractOf(app, document);
    const [json, params] = [{ name: 'Barn' }, { id: 102 }];
    expect(objections('post', list, json)).toEqual([]);
    for (const name of ['bob', 'cat']) {
      await call(200, 'get', list, by(name));
      await call(200, 'get', tips, by(name));
      await call(created, 'post', list, by(name, { json }));
      await call(created, 'post', tips, by(name, { json: { text: 'secret' } }));
      await call(403, 'put', one, by(name, { json, params }));
      await call(403, 'delete', one, by(name, { params }));
    }
    await call(401, 'post', list, { json });
    await call(401, 'delete', one, { params });
    await call(200, 'put', one, by('ann', { json, params }));
    await call(201, 'post', '/vaults', { json: { code: '1234' } });
  });
});
