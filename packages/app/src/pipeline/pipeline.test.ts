import { expect, it } from 'vitest';
import { INTERNALS } from '../context/context.js';
import { RequestInternals } from '../context/request-internals.js';
import { describeTransports, makeApp } from '../fixtures/harness.js';
import { abort, redirect, requestState, requires, service, T } from '../index.js';
import { respond } from '../routing/respond.js';

function tracer(log: string[], name: string, overrides = {}) {
  return {
    open: () => void log.push(`open ${name}`),
    pipe(_ctx, next) {
      log.push(`pipe ${name}`);
      return next();
    },
    onSuccess: async () => void log.push(`success ${name}`),
    onFailure: () => void log.push(`failure ${name}`),
    close: async () => void log.push(`close ${name}`),
    ...overrides,
  };
}

const fail = () => {
  throw new Error('secret detail');
};

describeTransports('pipes', (clientOf) => {
  it('runs app, module and route pipes in order, even if use() comes last', async () => {
    const log: string[] = [];
    const app = makeApp();
    const module = app.module('m', { pipeline: [tracer(log, 'm')] });
    module.get('/', { pipeline: [tracer(log, 'r')] }, () => 'ok');
    app.use(tracer(log, 'a'));
    await (await clientOf(app)).get('/');
    expect(log.join()).toBe(
      'open a,open m,open r,pipe a,pipe m,pipe r,success r,success m,success a,close r,close m,close a',
    );
  });

  it.each([
    ['a redirect', () => redirect('/x'), 303, 'success'],
    ['a returned 422', (ctx) => ctx.json({}, 422), 422, 'success'],
    ['abort', () => abort(404), 404, 'failure'],
    ['an exception', fail, 500, 'failure'],
    ['a rejection', async () => fail(), 500, 'failure'],
  ])('tells pipes the outcome of %s', async (_name, handler, status, outcome) => {
    const log: string[] = [];
    const app = makeApp().use(tracer(log, 'a'));
    app.get('/', handler);
    expect((await (await clientOf(app)).get('/')).status).toBe(status);
    expect(log).toEqual(['open a', 'pipe a', `${outcome} a`, 'close a']);
  });

  it.each([
    ['open', 'open a,close a'],
    ['onSuccess', 'open a,open b,pipe a,pipe b,failure b,failure a,close b,close a'],
    ['close', 'open a,open b,pipe a,pipe b,success b,success a,close a'],
  ])('closes what opened when %s throws', async (hook, expected) => {
    for (const thrower of [fail, async () => fail()]) {
      const log: string[] = [];
      const app = makeApp().use(tracer(log, 'a'), tracer(log, 'b', { [hook]: thrower }));
      app.get('/', () => 'ok');
      expect((await (await clientOf(app)).get('/')).status).toBe(500);
      expect(log.join()).toBe(expected);
    }
  });

  it('lets a pipe change params and results, and share typed state', async () => {
    const visits = requestState(() => [] as string[]);
    const app = makeApp().use(service.json, async (ctx, next) => {
      visits.get(ctx).push('pipe');
      ctx.params.n = Number(ctx.params.n) + 1;
      return { wrapped: await next() };
    });
    app.get('/<int:n>', (ctx) => ({ n: ctx.params.n, visits: visits.get(ctx) }));
    const client = await clientOf(app);
    await client.get('/1');
    expect((await client.get('/1')).json()).toEqual({ wrapped: { n: 2, visits: ['pipe'] } });
  });

  it('shows a rendered pipe the failure of a template, a serialiser or a header', async () => {
    const log: string[] = [];
    const app = makeApp().use(tracer(log, 'db', { rendered: true }));
    app.get('/page', { name: 'absent' }, () => ({}));
    app.get('/data', { pipeline: [service.json] }, () => ({ toJSON: fail }));
    app.get('/status', (ctx) => ctx.text('x', 42));
    const client = await clientOf(app);
    for (const path of ['/page', '/data', '/status']) {
      expect((await client.get(path)).status).toBe(500);
    }
    expect(log.filter((line) => /success|failure/.test(line))).toEqual(Array(3).fill('failure db'));
  });

  it('lets close set a cookie on any response, and runs a repeated pipe once', async () => {
    let closes = 0;
    const session = { close: (ctx) => ctx.setCookie('n', String(++closes)) };
    const app = makeApp().use(session);
    app.get('/boom', { pipeline: [session] }, fail);
    const client = await clientOf(app);
    await client.get('/boom');
    expect(client.cookies.get('n')).toBe('1');
    await client.get('/nowhere');
    await client.get('/static/none.css');
    expect(client.cookies.get('n')).toBe('2');
  });

  it('guards with requires', async () => {
    const app = makeApp({}, { 'templates/secret.html': 'secret' });
    const known = async (ctx) => ctx.request.query.has('key');
    app.get('/a', { pipeline: [requires(known, '/login')] }, () => 'in');
    app.get('/b', { pipeline: [requires(known, () => ({ no: 1 })), service.json] }, () => 'in');
    app.get('/c', { name: 'secret', pipeline: [requires(known, () => {})] }, () => ({}));
    const client = await clientOf(app);
    expect((await client.get('/a?key')).text).toBe('in');
    expect((await client.get('/a')).headers.get('location')).toBe('/login');
    expect((await client.get('/b')).json()).toEqual({ no: 1 });
    expect(await client.get('/c')).toMatchObject({ status: 403, text: '' });
  });

  it('serves XML in which text stays text', async () => {
    const app = makeApp().use(service.xml);
    app.get('/', () => ({ a: '<b>&\0', 'x y': [1, null], at: new Date(0), big: 5n }));
    const response = await (await clientOf(app)).get('/');
    expect(response.headers.get('content-type')).toBe('text/xml; charset=utf-8');
    expect(response.text).toBe(
      '<?xml version="1.0" encoding="UTF-8"?><document><a>&lt;b&gt;&amp;\ufffd</a><entry key="x y">' +
        '<item>1</item><item></item></entry><at>1970-01-01T00:00:00.000Z</at><big>5</big></document>',
    );
  });
});

it('makes no promise for a synchronous handler, service or template', async () => {
  const app = makeApp({ injectors: [{ a: 1 }] }, { 'templates/page.html': '<%= it.a %>' });
  app.use({ close() {} });
  app.get('/data', { pipeline: [service.json] }, () => 1);
  app.get('/page', { name: 'page' }, () => ({}));
  for (const path of ['/data', '/page']) {
    const { appState, source } = (await app.testClient().get(path)).context[INTERNALS];
    expect(respond(new RequestInternals(appState, source))).toMatchObject({
      status: 200,
      body: '1',
    });
  }
});

describeTransports('errors', (clientOf) => {
  const page = { headers: { accept: 'text/html,*/*;q=0.8' } };
  const data = { headers: { accept: 'application/json, text/plain, */*' } };

  it('reveals nothing in production, and logs the cause', async () => {
    const app = makeApp();
    app.get('/', (ctx) => {
      ctx.header('cache-control', 'max-age=99').header('content-type', 'image/png');
      fail();
    });
    const client = await clientOf(app);
    const responses = [
      await client.get('/?token=1'),
      await client.get('/', page),
      await client.get('/', data),
    ];
    expect(responses.map((it) => it.headers.get('content-type')?.split(';')[0])).toEqual([
      'text/plain',
      'text/html',
      'application/json',
    ]);
    for (const response of responses) {
      expect(response.status).toBe(500);
      expect(response.text).not.toMatch(/secret|\.ts/);
      expect(response.headers.has('cache-control')).toBe(false);
    }
    expect(app.logged[0]).toEqual(['GET / failed', new Error('secret detail')]);
  });

  it('shows the message, the source and the route in development', async () => {
    const app = makeApp({ debug: true, root: import.meta.dirname });
    app.get('/<x>', (ctx) => Promise.reject(new Error(`bad ${ctx.params.x}`)));
    const { text } = await (await clientOf(app)).get('/%3Cscript%3E', page);
    expect(text).toContain('Error: bad &lt;script&gt;');
    expect(text).toMatch(/<mark>.*Promise.reject/);
    expect(text).not.toContain('<script>');
  });

  it('sends the message or the body of abort', async () => {
    const app = makeApp();
    app.get('/text', () => abort(409, '<b>Taken</b>'));
    app.get('/lazy', () => abort(409, T('Taken by {who}', { who: 'Ann' })));
    app.get('/data', () => abort(422, { errors: { a: 'b' } }));
    const client = await clientOf(app);
    expect((await client.get('/text', page)).text).toContain('&lt;b&gt;Taken');
    expect((await client.get('/lazy')).text).toBe('Taken by Ann');
    expect(await client.get('/data')).toMatchObject({ status: 422, text: '{"errors":{"a":"b"}}' });
    expect(app.logged).toEqual([]);
  });

  it('takes the status from httpStatus, and keeps the message back', async () => {
    const app = makeApp().use(service.json);
    const busy = Object.assign(new Error('secret'), { httpStatus: 503, retryAfter: 1.5 });
    app.get('/', () => Promise.reject(busy));
    app.get('/null', () => Promise.reject(null));
    const client = await clientOf(app);
    const response = await client.get('/');
    expect([response.status, response.headers.get('retry-after')]).toEqual([503, '2']);
    expect(response.json()).toEqual({ error: 'Service Unavailable' });
    expect((await client.get('/null')).status).toBe(500);
  });

  it('asks the nearest handler, by status or by class', async () => {
    const app = makeApp({}, { 'templates/404.html': 'no <%= it.ctx.request.path %>' });
    const guard = requires(() => false, '/login');
    const api = app.module('api', { prefix: '/api' });
    app.module('json', { prefix: '/json', pipeline: [service.json, guard] });
    app.onError(404, (ctx) => ctx.render('404.html'));
    app.onError(RangeError, (ctx, error) => ctx.text(error.message, 400));
    app.onError(401, () => redirect('/login'));
    api.onError(404, (ctx) => (ctx.request.query.has('pass') ? undefined : ctx.json({ api: 1 })));
    api.get('/range', () => Promise.reject(new RangeError('too far')));
    api.get('/private', () => abort(401));
    const client = await clientOf(app);
    expect(await client.get('/x')).toMatchObject({ status: 404, text: 'no /x' });
    expect(await client.get('/api/x')).toMatchObject({ status: 404, text: '{"api":1}' });
    expect((await client.get('/api/x?pass')).text).toBe('no /api/x');
    expect(await client.get('/json/x')).toMatchObject({
      status: 404,
      text: '{"error":"Not Found"}',
    });
    expect(await client.get('/api/range')).toMatchObject({ status: 400, text: 'too far' });
    expect((await client.get('/api/private')).headers.get('location')).toBe('/login');
    expect(app.logged).toEqual([]);
  });

  it('falls back to the plain page when the error page fails too', async () => {
    const app = makeApp({ injectors: [fail] }, { 'templates/500.html': 'sorry' });
    app.onError(500, (ctx) => ctx.render('500.html'));
    app.get('/', fail);
    const response = await (await clientOf(app)).get('/', page);
    expect(response.status).toBe(500);
    expect(response.text).toContain('<h1>500 Internal Server Error</h1>');
    expect(app.logged.map(([message]) => message)).toEqual([
      'GET / could not render its error page',
      'GET / failed',
    ]);
  });
});

it('runs a function once, at its outermost place, however often it is listed', async () => {
  const log: string[] = [];
  const [once, other] = ['once', 'other'].map((name) => (_ctx, next) => {
    log.push(name);
    return next();
  });
  const app = makeApp({ pipeline: [once] }).use(other, once);
  app.module('m', { pipeline: [once] }).get('/', { pipeline: [once, other] }, () => 'done');
  expect((await app.testClient().get('/')).text).toBe('done');
  expect(log).toEqual(['once', 'other']);
});
