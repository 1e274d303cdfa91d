import { expect, it } from 'vitest';
import { makeApp } from '../fixtures/harness.js';
import { redirect } from '../index.js';

function site(options) {
  const app = makeApp(options);
  app.get('/notes/', { name: 'notes' }, (ctx) =>
    ctx.json([ctx.url('notes'), ctx.url('static', 'a.css'), ctx.url('/a b'), ctx.request.url]),
  );
  app.post('/go', (ctx) => redirect(ctx.url('notes')));
  return app;
}

const forwarded = (prefix) => ({ headers: { 'x-forwarded-prefix': prefix } });

it.each([
  [{ baseUrl: 'https://example.com/app/' }, {}, '/app'],
  [{ baseUrl: 'https://example.com/café' }, {}, '/caf%C3%A9'],
  [{ baseUrl: 'https://example.com/app', trustProxy: true }, forwarded('/other'), '/app'],
  [{ baseUrl: 'https://example.com', trustProxy: true }, forwarded('/app'), '/app'],
  [{ trustProxy: ['loopback'] }, forwarded('/a/b/'), '/a/b'],
  [{ trustProxy: true }, forwarded('/sent-by-client, app'), '/app'],
  [{ trustProxy: true }, forwarded('//b.example'), '/b.example'],
  [{ trustProxy: ['10.0.0.1'] }, forwarded('/app'), ''],
  [{}, forwarded('/app'), ''],
  ...['/', '/\\b.example', 'https://b.example/?', '/a/%2e.', '/a"b', '/a b'].map((prefix) => [
    { trustProxy: true },
    forwarded(prefix),
    '',
  ]),
])('with %j and %j, links start with %j', async (options, request, base) => {
  const client = site(options).testClient(request);
  expect((await client.get('/notes/')).json()).toEqual([
    `${base}/notes/`,
    `${base}/static/a.css`,
    `${base}/a%20b`,
    `http://localhost${base}/notes/`,
  ]);
  expect((await client.get('/notes?a=1')).headers.get('location')).toBe(`${base}/notes/?a=1`);
  expect((await client.post('/go')).headers.get('location')).toBe(`${base}/notes/`);
});

it.each([
  ['/v1', '/v1/notes/'],
  ['/app', '/app/v1/notes/'],
  ['/app/v1', '/app/v1/notes/'],
])("counts the app's own prefix once under %s", async (path, link) => {
  const app = site({ prefix: '/v1', baseUrl: `https://example.com${path}` });
  expect(app.url('notes', {}, { absolute: true })).toBe(`https://example.com${link}`);
  const proxied = site({ prefix: '/v1', trustProxy: true }).testClient(forwarded(path));
  expect((await proxied.get('/v1/notes/')).json()[0]).toBe(link);
});

it("takes a post from baseUrl's origin, and the test client follows its redirect", async () => {
  const app = site({});
  app.baseUrl = 'https://Example.com/app/';
  const headers = { origin: 'https://example.com' };
  const response = await app.testClient().post('/go', { headers, followRedirects: true });
  expect([app.baseUrl, response.status, response.redirects]).toEqual([
    'https://example.com/app',
    200,
    ['/app/notes/'],
  ]);
});
