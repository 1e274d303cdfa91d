import { expect, it } from 'vitest';
import { describeTransports, makeApp } from './fixtures/harness.js';
import { App, abort, redirect, service, T } from './index.js';

it.each([
  [() => new App({ debug: 'false' }), '"debug" of App must be true or false, not \'false\''],
  [() => new App({ languages: 'it' }), '"languages" of App must be a list'],
  [() => new App({ static: { maxAge: '1d' } }), '"maxAge" of static must be a number'],
  [() => new App({ root: import.meta.url }), 'such as import.meta.dirname'],
  [() => new App().listen(3000), '{ port: ... }'],
  [() => new App().fetch('/'), 'takes a Request'],
  [() => new App().use((_request, _response, next) => next()), 'takes (ctx, next)'],
  [() => new App().get(/posts/, function posts() {}), 'not a RegExp'],
  [() => new App().url(undefined), "takes a route's name"],
  [() => new App().url('static', null), "needs the file's path"],
])('says the fix for %s', async (mistake, fix) => {
  await expect(async () => mistake()).rejects.toThrow(fix);
});

describeTransports('mistakes in handlers', (clientOf) => {
  const rows = async () => [1];

  it.each([
    [(ctx) => ctx.json(rows()), 'await it first'],
    [(ctx) => ctx.json([1].map(rows)), 'await it first'],
    [() => ({ rows: rows() }), 'await it first'],
    [(ctx) => redirect(ctx.request.query.get('next')), 'takes a URL'],
    [(ctx) => ctx.setCookie('user', { id: 1 }), 'needs a string'],
    [(ctx) => ctx.setCookie('user', undefined), 'needs a string'],
  ])('logs the fix for %s', async (handler, fix) => {
    const app = makeApp().use(service.json);
    app.get('/', handler);
    expect((await (await clientOf(app)).get('/')).status).toBe(500);
    expect(app.logged[0][1].message).toContain(fix);
  });

  it.each([
    [{ httpStatus: 400, expose: true }, 400, 'The detail'],
    [{ httpStatus: 400 }, 400, 'Bad Request'],
    [{ httpStatus: 503, expose: true }, 503, 'Service Unavailable'],
    [{ status: 400, expose: true }, 500, 'Internal Server Error'],
  ])('answers a foreign error with %j', async (properties, status, text) => {
    const app = makeApp();
    app.get('/', () => Promise.reject(Object.assign(new Error('The detail'), properties)));
    expect(await (await clientOf(app)).get('/')).toMatchObject({ status, text });
  });

  it('keeps an exception that is given to abort as the private cause', async () => {
    const app = makeApp();
    const cause = new Error('secret detail');
    app.get('/error', () => abort(502, cause));
    app.get('/null', () => abort(404, null));
    const client = await clientOf(app);
    expect((await client.get('/error')).text).toBe('Bad Gateway');
    expect(app.logged[0][1].cause).toBe(cause);
    expect((await client.get('/null')).text).toBe('Not Found');
  });

  it.each([false, true])('names the template that failed (debug: %s)', async (debug) => {
    class Closed extends Error {}
    const files = {
      'templates/page.html': "<%~ include('part') %>",
      'templates/part.html': '<%= title %>',
      'templates/shop.html': '<%= it.stock() %>',
    };
    const app = makeApp({ debug }, files).onError(Closed, () => 'closed');
    const stock = () => {
      throw new Closed();
    };
    app.get('/page', { name: 'page' }, () => ({ title: T('Hi') }));
    app.get('/shop', { name: 'shop' }, () => ({ stock }));
    const client = await clientOf(app);
    expect((await client.get('/page')).status).toBe(500);
    expect(app.logged[0][1].message).toMatch(
      /part\.html.*title is not defined\. Write it\.title\.$/s,
    );
    expect((await client.get('/shop')).text).toBe('closed');
  });
});
