import { gunzipSync } from 'node:zlib';
import { App, service } from '@weppy/app';
import { Database, Field, Model } from '@weppy/orm';
import { describeBrowser, launchBrowser } from '@weppy/test-support';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import {
  apiKeyAuthentication,
  bearerAuthentication,
  docsModule,
  openapi,
  RestApi,
  RestError,
  restDefaults,
  restModule,
} from '../index.js';
import { contractOf, expectValid } from './fixtures/contract.js';

class Task extends Model({
  title: Field.string({ validation: { presence: true, len: { lte: 10 } }, info: 'What to do' }),
  rank: Field.int({ default: 3, validation: { gte: 1, lt: 6 } }),
  urgent: Field.string({ default: 'no', validation: { in: ['yes', 'no'] } }),
  contact: Field.string({ optional: true, validation: { is: 'email' } }),
  pin: Field.password({ optional: true }),
  internal: Field.string({ rw: false, default: 'classified' }),
  madeAt: Field.datetime({ default: () => new Date(), rw: [true, false] }),
}) {}
class Scan extends Model({ file: Field.upload() }) {}

const db = new Database('sqlite://:memory:', { models: [Task, Scan] });
beforeAll(() => db.createTables());
afterAll(() => db.close());

const info = { title: 'My APIs', version: '1' };
const bodyOf = (operation) => operation.requestBody.content['application/json'].schema;
const answerOf = (operation, status = 200) =>
  operation.responses[status].content['application/json'].schema;
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

async function documented(build, options = {}, app = new App()) {
  restDefaults(app, { intentionallyOpen: true });
  const docs = docsModule(app, { ...info, ...options });
  build(app, docs);
  const document = docs.document();
  await expectValid(document);
  return { app, docs, document, ...document, ...contractOf(app, document) };
}

describe('schemas', () => {
  it('follow visibility and defaults', async () => {
    const { paths, components, document } = await documented((app) => restModule(app, Task));
    const shown = ['id', 'title', 'rank', 'urgent', 'contact', 'madeAt'];
    expect(components.schemas.Task.required).toEqual(shown);
    expect(components.schemas.Task.properties.urgent).toEqual({
      type: 'string',
      enum: ['yes', 'no'],
    });
    const create = bodyOf(paths['/tasks'].post);
    expect(Object.keys(create.properties)).toEqual(['title', 'rank', 'urgent', 'contact', 'pin']);
    expect(create).toMatchObject({
      required: ['title'],
      properties: {
        title: { description: 'What to do' },
        rank: { default: 3 },
        pin: { writeOnly: true },
      },
    });
    const update = bodyOf(paths['/tasks/{id}'].patch);
    expect([update.required, update.properties.rank.default]).toEqual([undefined, undefined]);
    expect(JSON.stringify(document)).not.toMatch(/internal|classified/);
    expect(
      Object.values(paths['/tasks/{id}'])
        .map((it) => it.operationId)
        .sort(),
    ).toEqual(['tasksDelete', 'tasksRead', 'tasksUpdate', 'tasksUpdatePatch']);
  });

  it('refuse the bodies that the rules refuse, and no others', async () => {
    const { call, objections } = await documented((app) => restModule(app, Task));
    const good = [
      {},
      { title: '1234567890' },
      { rank: 5 },
      { urgent: 'yes' },
      { contact: null },
      { contact: 'a@example.com' },
    ];
    const bad = [
      { title: undefined },
      { title: '' },
      { title: '12345678901' },
      { rank: 0 },
      { rank: 6 },
      { rank: null },
      { urgent: 'maybe' },
      { contact: 'a' },
      { pin: '123' },
    ];
    for (const change of [...good, ...bad]) {
      const json = JSON.parse(JSON.stringify({ title: 'Ok', ...change }));
      expect(objections('post', '/tasks', json).length === 0, JSON.stringify(json)).toBe(
        good.includes(change),
      );
      await call(good.includes(change) ? 201 : 422, 'post', '/tasks', { json });
    }
  });

  it('follow serializers and parsers, and what is stated of their own keys', async () => {
    const { paths, components, call, tags } = await documented((app) =>
      restModule(app, Task, {
        serializer: {
          attributes: ['id', 'title'],
          computed: { size: (task) => task.title.length, anything: () => null },
          openapi: { fields: { size: { type: 'integer' } } },
        },
        listSerializer: { attributes: ['id'] },
        parser: {
          attributes: ['title', 'rank'],
          values: { rank: (stars) => stars.length },
          openapi: { fields: { rank: { type: 'string' }, note: { type: 'string' } } },
        },
        metaBuilder: () => ({ mine: true }),
        on404: () => ({ gone: true }),
        openapi: {
          entity: 'to-do',
          description: 'Things to do',
          fields: { title: { examples: ['Shop'] } },
          serializers: { update: { attributes: ['rank'] } },
          parsers: { update: { attributes: ['urgent'] } },
        },
      }),
    );
    expect(components.schemas.ToDo.properties).toEqual({
      id: { type: 'integer', format: 'int32' },
      title: { type: 'string', description: 'What to do', examples: ['Shop'] },
      size: { type: 'integer' },
      anything: {},
    });
    expect(Object.keys(components.schemas.ToDoSummary.properties)).toEqual(['id']);
    expect(bodyOf(paths['/tasks'].post).properties).toMatchObject({
      rank: { type: 'string' },
      note: {},
    });
    expect(Object.keys(bodyOf(paths['/tasks/{id}'].put).properties)).toEqual(['urgent']);
    expect(answerOf(paths['/tasks/{id}'].put)).toEqual(ref('ToDoResult'));
    expect(tags).toEqual([{ name: 'tasks', description: 'Things to do' }]);
    await call(201, 'post', '/tasks', { json: { title: 'A', rank: '**' } });
    await call(200, 'get', '/tasks');
    await call(404, 'get', '/tasks/{id}', { params: { id: 999 } });
  });

  it('get distinct names for two views of a model, and multipart for files', async () => {
    const { paths, components } = await documented((app) => {
      restModule(app, Task);
      restModule(app, Task, { name: 'same', prefix: '/same' });
      restModule(app, Task, { name: 'secret', prefix: '/secret', openapi: { hidden: true } });
      restModule(app, Scan);
      new RestApi(app).register(Task);
    });
    expect(Object.keys(components.schemas).filter((name) => /Task|Same/.test(name))).toEqual([
      'Task',
      'ApiTask',
    ]);
    expect(paths['/secret']).toBeUndefined();
    expect(paths['/api/task/'].post.description).toContain('read-only');
    const { content } = paths['/scans'].post.requestBody;
    expect(Object.keys(content)).toEqual(['multipart/form-data']);
    expect(content['multipart/form-data'].schema.properties.file.format).toBe('binary');
  });
});

describe('docsModule', () => {
  it('serves the same document as JSON and YAML, and follows routes added later', async () => {
    const { app, document } = await documented((app) => restModule(app, Task));
    const client = app.testClient();
    const json = await client.get('/openapi.json');
    expect(json.json()).toEqual(document);
    const yaml = await client.get('/openapi.yaml');
    expect(yaml.headers.get('content-type')).toBe('text/yaml; charset=utf-8');
    for (const version of ['1.1', '1.2']) expect(parse(yaml.text, { version })).toEqual(document);
    const zipped = await client.get('/openapi.json', {
      headers: { 'accept-encoding': 'br, gzip' },
    });
    expect(gunzipSync(zipped.bytes).toString()).toBe(json.text);
    const headers = { 'if-none-match': json.headers.get('etag'), 'accept-encoding': 'gzip;q=0' };
    expect((await client.get('/openapi.json', { headers })).status).toBe(304);
    restModule(app, Scan);
    expect((await client.get('/openapi.json', { headers })).json().paths).toHaveProperty('/scans');
    expect((await client.get('/openapi-ui/package.json')).status).toBe(404);
  });

  it('takes every option', async () => {
    const options = {
      description: 'About',
      termsOfService: 'https://example.com/terms',
      contact: { email: 'api@example.com' },
      licenseInfo: { name: 'MIT', identifier: 'MIT' },
      servers: [{ url: 'https://example.com' }],
      tags: [{ name: 'api.v1.tasks', description: 'Work' }],
      securitySchemes: { token: { type: 'apiKey', in: 'query', name: 'token' } },
      modulesTreePrefix: 'api.v1',
      produceSchemas: false,
      prefix: '/meta',
      uiPath: '/browse',
    };
    const build = (app, docs) => {
      const v1 = app.module('api.v1', { prefix: '/v1' });
      restModule(v1, Task, { auth: apiKeyAuthentication(() => null) });
      restModule(v1, Scan, { hostname: 'files.example.com' });
      restModule(app.module('api.v10', { prefix: '/v10' }), Task);
      docs.regroup('api.v1.scans', 'api.v1.tasks');
    };
    const { app, document, paths } = await documented(build, options, new App({ prefix: '/site' }));
    const { description, termsOfService, contact, licenseInfo: license, servers, tags } = options;
    expect(document).toMatchObject({
      info: { ...info, description, termsOfService, contact, license },
      servers,
      tags,
      security: [{}, { token: [] }],
    });
    expect(Object.keys(paths).filter((path) => !path.includes('{'))).toEqual([
      '/site/v1/tasks',
      '/site/v1/scans',
    ]);
    expect(paths['/site/v1/scans'].get).toMatchObject({
      tags: ['api.v1.tasks'],
      servers: [{ url: '//files.example.com' }],
    });
    expect(paths['/site/v1/tasks'].get.security).toBeUndefined();
    expect(paths['/site/v1/tasks'].post.security).toEqual([{ apiKey: [], apiSecret: [] }]);
    expect(Object.keys(document.components.securitySchemes)).toEqual([
      'apiKey',
      'apiSecret',
      'token',
    ]);
    expect(JSON.stringify(document)).not.toContain('$ref');
    expect((await app.testClient().get('/site/meta/browse')).text).toContain(
      '"/site/meta/openapi.json"',
    );
  });

  it('can hide the page, and stand behind a pipe', async () => {
    const pipeline = [
      bearerAuthentication((token) => (token === 'ok' ? {} : null), { protectedMethods: ['GET'] }),
    ];
    const { app } = await documented(() => {}, { exposeUi: false, pipeline });
    const client = app.testClient({ headers: { authorization: 'Bearer ok' } });
    expect((await app.testClient().get('/openapi.json')).status).toBe(401);
    expect((await client.get('/openapi.json')).status).toBe(200);
    expect((await client.get('/docs')).status).toBe(404);
    expect((await client.get('/openapi-ui/start.js')).status).toBe(404);
  });

  it.each([
    [{ version: undefined }, 'needs a title and a version'],
    [{ version: 1 }, '"version" of docsModule must be a string'],
    [{ expose_ui: true }, 'Did you mean "exposeUi"?'],
    [{ servers: [{ description: 'Live' }] }, 'needs a "url"'],
    [{ modulesTreePrefix: 'task' }, 'cannot name "task". Did you mean "tasks"?'],
    [{ security: [{ token: [] }] }, 'security cannot name "token"'],
    [{ regroup: 'Tasks' }, 'regroup cannot name "Tasks"'],
    [{ resource: { entiti: 'A' } }, 'Unknown option "entiti"'],
  ])('does not start with %j', async ({ regroup, resource, ...options }, message) => {
    const start = async () => {
      const app = new App();
      restDefaults(app, { intentionallyOpen: true });
      restModule(app, Task, { openapi: resource });
      const docs = docsModule(app, { ...info, ...options });
      if (regroup) docs.regroup(regroup, 'other');
      await app.start();
    };
    await expect(start()).rejects.toThrow(message);
  });
});

describe('openapi', () => {
  it('lists routes of your own, with what they take and give', async () => {
    const { paths, call, objections } = await documented((app) => {
      const tasks = restModule(app, Task);
      const pipeline = [bearerAuthentication((token) => (token === 'ok' ? {} : null))];
      const copy = tasks.module.post('/<int:original>', { name: 'copy', pipeline }, async (ctx) => {
        const { row, errors } = await Task.create(await tasks.parseParams(ctx));
        if (!row) throw new RestError(422, errors);
        return { made: await tasks.serialize(ctx, [row]) };
      });
      openapi.describe(copy, {
        summary: 'Copy',
        request: 'Changes',
        responses: { 200: 'The copies' },
      });
      openapi.define(copy, {
        query: { times: { type: 'integer', required: true, description: 'How often' } },
        request: { model: Task, parser: { attributes: ['title'] } },
        responses: { 200: { model: Task, many: true, envelope: 'made' }, 204: null },
        defaultErrors: [422],
      });
      openapi.include(
        app.get('/days/<date:day>/<any(am, pm):half>(/<int(max=59):minute>)?', () => 'ok'),
      );
      app.get('/private', () => 'unlisted');
      openapi.exclude(tasks.routes.delete);
      openapi.describe(tasks.routes.index, { deprecated: true, operationId: 'listTasks' });
    });
    expect(paths['/tasks/{id}'].post).toMatchObject({
      operationId: 'tasksCopy',
      summary: 'Copy',
      tags: ['tasks'],
      security: [{ bearerAuth: [] }],
      parameters: [
        { name: 'id', in: 'path', required: true },
        { name: 'times', in: 'query', required: true, description: 'How often' },
      ],
      requestBody: { description: 'Changes' },
      responses: { 200: { description: 'The copies' }, 204: { description: 'No Content' } },
    });
    expect(answerOf(paths['/tasks/{id}'].post).properties.made.items).toEqual(ref('Task'));
    expect(objections('post', '/tasks/{id}', {})).not.toEqual([]);
    const request = { params: { id: 1 }, headers: { authorization: 'Bearer ok' } };
    await call(200, 'post', '/tasks/{id}', { ...request, json: { title: 'Copy' } });
    await call(422, 'post', '/tasks/{id}', { ...request, json: {} });
    await call(401, 'post', '/tasks/{id}', { params: { id: 1 }, json: {} });
    expect(paths['/days/{day}/{half}/{minute}'].get.parameters.map((it) => it.schema)).toEqual([
      { type: 'string', format: 'date' },
      { type: 'string', enum: ['am', 'pm'] },
      { type: 'integer', minimum: 0, maximum: 59 },
    ]);
    expect(paths['/days/{day}/{half}'].get.parameters).toHaveLength(2);
    expect([paths['/private'], paths['/tasks/{id}'].delete]).toEqual([undefined, undefined]);
    expect(paths['/tasks'].get).toMatchObject({
      deprecated: true,
      operationId: 'listTasks',
      summary: 'List Task records',
    });
  });

  it('refuses mistakes at once', () => {
    const route = new App().get('/<int:n>', () => 'ok');
    expect(() => openapi.include(undefined)).toThrow('openapi takes a route');
    expect(() => openapi.define(route, { response: {} })).toThrow('Did you mean "responses"?');
    expect(() => openapi.define(route, { responses: { ok: null } })).toThrow('not an HTTP status');
    expect(() => openapi.define(route, { request: { type: 'object' } })).toThrow(
      '{ schema } or { model }',
    );
    expect(() => openapi.define(route, { params: { m: {} } })).toThrow('Unknown option "m"');
  });
});

describeBrowser('the page', () => {
  it('loads from the app alone, and tries a request', async () => {
    const title = '</title><script>alert(1)</script> & co';
    const app = new App({ headers: { 'content-security-policy': "script-src 'self'" } });
    restDefaults(app, { intentionallyOpen: true });
    const api = app.module('api', { prefix: '/api', pipeline: [service.json] });
    restModule(api, Task, { auth: bearerAuthentication(() => null) });
    docsModule(api, { title, version: '1' });
    await Task.insert({ title: 'Findable' });
    const server = await app.listen({ port: 0, signals: false });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close().then(server.close));
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    const trouble = [];
    page.on('request', (it) => it.url().startsWith(server.url) || trouble.push(it.url()));
    page.on('pageerror', (error) => trouble.push(error));
    page.on('console', (it) => it.type() === 'error' && trouble.push(it.text()));
    await page.goto(`${server.url}/api/docs`);
    await page.getByText('List Task records').click();
    await page.getByRole('button', { name: 'Try it out' }).click();
    await page.getByRole('button', { name: 'Execute' }).click();
    await page.locator('.live-responses-table').getByText('Findable').waitFor();
    expect(await page.title()).toBe(title);
    expect(trouble).toEqual([]);
  }, 180_000);
});
