import { describe, expect, it } from 'vitest';
import { describeTransports, makeApp } from '../fixtures/harness.js';
import { App, service } from '../index.js';

describeTransports('routes', (clientOf) => {
  it('converts variables, and lets the literal route win', async () => {
    const app = makeApp();
    app.get('/double/<int:n>', (ctx) => ctx.json({ result: ctx.params.n * 2 }));
    app.get('/path/<id>', (ctx) => ctx.params.id);
    app.get('/path/another', () => 'literal');
    app.get('/profile(/<int:id>)?', (ctx) => ctx.json(ctx.params));
    const client = await clientOf(app);
    expect((await client.get('/double/21')).json()).toEqual({ result: 42 });
    expect((await client.get('/double/foo')).status).toBe(404);
    expect((await client.get('/path/another')).text).toBe('literal');
    expect((await client.get('/path/café')).text).toBe('café');
    expect((await client.get('/profile')).json()).toEqual({ id: null });
  });

  it('answers a malformed path with 400 and the cause', async () => {
    const response = await (await clientOf(makeApp())).get('/%zz');
    expect(response.status).toBe(400);
    expect(response.text).toMatch(/percent|encod/i);
  });

  it('takes GET, HEAD and POST by default, and says what is allowed', async () => {
    const app = makeApp();
    app.route(function user() {
      return 'héllo';
    });
    app.route('/some', { methods: ['post', 'delete'] }, (ctx) => ctx.request.method);
    const client = await clientOf(app);
    expect((await client.post('/user')).text).toBe('héllo');
    const head = await client.head('/user');
    expect([head.text, head.headers.get('content-length')]).toEqual(['', '6']);
    const refused = await client.put('/user');
    expect(refused.status).toBe(405);
    expect(refused.headers.get('allow')?.split(', ').sort()).toEqual(['GET', 'HEAD', 'POST']);
    expect((await client.delete('/some')).text).toBe('DELETE');
  });

  it('redirects to the declared form, keeping the prefix and the query', async () => {
    const app = makeApp({ prefix: 'shop/' });
    const show = (ctx) => ctx.json(ctx.params);
    app.get('/all', { defaults: { page: 1 } }, show);
    app.get('/all/page/<int:page>', show);
    app.get('/', () => 'home');
    const client = await clientOf(app);
    const response = await client.get('/shop/all/page/1?q=a');
    expect([response.status, response.headers.get('location')]).toEqual([308, '/shop/all?q=a']);
    expect((await client.get('/shop/all/', { followRedirects: true })).json()).toEqual({ page: 1 });
    expect((await client.get('/shop')).text).toBe('home');
    expect((await client.get('/all')).status).toBe(404);
    expect((await client.get('/shopping')).status).toBe(404);
    expect(app.url('show', { page: 3 })).toBe('/shop/all/page/3');
  });

  it('nests modules, with relative names', async () => {
    const app = makeApp();
    const blog = app.module('blog', { prefix: '/blog' });
    const author = blog.module('author', { prefix: '/by/<who>' });
    app.get('/', { name: 'index' }, () => '');
    blog.get('', { name: 'index' }, (ctx) => `${ctx.url('.index')} ${ctx.url('index')}`);
    author.get('/posts', { name: 'posts' }, (ctx) => `${ctx.module.name} ${ctx.params.who}`);
    const client = await clientOf(app);
    expect((await client.get('/blog')).text).toBe('/blog /');
    expect((await client.get(app.url('blog.author.posts', 'ann'))).text).toBe('blog.author ann');
    expect([author.app, author.parent, author.prefix]).toEqual([app, blog, '/blog/by/<who>']);
  });

  it('binds routes to a host or a scheme, as a trusted proxy reports them', async () => {
    const app = makeApp({ trustProxy: true });
    app.module('api', { hostname: 'api.example.com' }).get('/', { name: 'index' }, () => 'api');
    app.get('/', (ctx) => ctx.url('api.index'));
    app.get('/safe', { schemes: 'https' }, () => 'safe');
    const client = await clientOf(app);
    const headers = { 'x-forwarded-host': 'API.example.com', 'x-forwarded-proto': 'https' };
    expect((await client.get('/', { headers })).text).toBe('api');
    expect((await client.get('/')).text).toMatch(/^http:\/\/api.example.com(:\d+)?\/$/);
    expect((await client.get('/safe', { headers })).text).toBe('safe');
    expect((await client.get('/safe')).status).toBe(404);
  });

  it('builds but does not match a buildOnly route', async () => {
    const app = makeApp();
    app.get('/media/<path:p>', { name: 'media', buildOnly: true }, () => 'never');
    expect(app.url('media', 'a/b')).toBe('/media/a/b');
    expect((await (await clientOf(app)).get('/media/a/b')).status).toBe(404);
  });

  it("maps Uliweb's way when asked to", async () => {
    const app = makeApp({ name: 'Hello', defaultMapping: 'uliweb' });
    app.route({ args: ['a', 'b'] }, function index(ctx) {
      return ctx.params.a + ctx.params.b;
    });
    app.module('blog').route(function list() {
      return 'list';
    });
    const client = await clientOf(app);
    expect((await client.get('/Hello/index/x/y')).text).toBe('xy');
    expect((await client.get('/blog/list')).text).toBe('list');
  });
});

describe('url', () => {
  function site(options = {}) {
    const app = makeApp(options);
    app.route('/', { name: 'index' }, () => '');
    app.route('/find/<str:a>/<str:b>', { name: 'f' }, () => '');
    app.route('/post/<int:id>/edit', { name: 'edit' }, () => '');
    app.route(['/comments', '/post/<int:pid>/comments'], { name: 'comments' }, () => '');
    app.get('/link', (ctx) => ctx.url('edit', 1, { absolute: true }));
    return app;
  }

  it('builds every form', () => {
    const app = site({ static: { version: '1.0.0' } });
    expect(app.url('index', {}, { query: { u: 2 }, anchor: 'top' })).toBe('/?u=2#top');
    expect(app.url('f', ['foo', 'bar'])).toBe('/find/foo/bar');
    expect(app.url('edit', 123)).toBe('/post/123/edit');
    expect(app.url('edit', { id: 1, tab: 'x' })).toBe('/post/1/edit?tab=x');
    expect([app.url('comments'), app.url('comments.0')]).toEqual(['/comments', '/comments']);
    expect(app.url('comments.1', 12)).toBe('/post/12/comments');
    expect(app.url('static', 'js/a b.js')).toBe('/static/1.0.0/js/a%20b.js');
    expect(app.url('/about', undefined, { query: { a: 1 } })).toBe('/about?a=1');
    expect(app.url('edit', 1, { sign: (url) => `s${url.length}` })).toBe(
      '/post/1/edit?_signature=s12',
    );
    expect(app.url('index', {}, { scheme: 'https', host: 'a.example' })).toBe('https://a.example/');
    expect(() => app.url('nope')).toThrow(/nope/);
  });

  it('takes absolute links from baseUrl, whatever host was asked for', async () => {
    const app = site();
    const client = app.testClient({ origin: 'http://other.example' });
    expect(() => app.url('index', {}, { absolute: true })).toThrow(/baseUrl/);
    expect((await client.get('/link')).text).toBe('http://other.example/post/1/edit');
    app.baseUrl = 'https://Example.com/';
    expect(app.url('index', {}, { absolute: true })).toBe('https://example.com/');
    expect((await client.get('/link')).text).toBe('https://example.com/post/1/edit');
  });
});

describe('definitions', () => {
  it('lists routes with their pipes and metadata', () => {
    const app = makeApp({ static: false, prefix: '/v' });
    const api = app.module('api', { prefix: '/api', pipeline: [service.json] });
    const route = api.put('/t/<int:id>', { name: 'save', meta: { tag: 't' } }, () => ({}));
    app.use(function outer(_ctx, next) {
      return next();
    });
    expect(app.routes()).toEqual([route]);
    expect(route).toMatchObject({ name: 'api.save', methods: ['PUT'], meta: { tag: 't' } });
    expect(route.paths).toEqual(['/v/api/t/<int:id>']);
    expect(route.pipeline.map((pipe) => pipe.name)).toEqual(['outer', 'service.json']);
    expect(route.url({ id: 3 })).toBe('/v/api/t/3');
  });

  it.each([
    [() => new App({ trustproxy: true }), /Did you mean "trustProxy"/],
    [() => new App({ limits: { json: '1mb' } }), /limits.json must be a positive number/],
    [() => new App({ trustedOrigins: ['example.com'] }), /a scheme and a host/],
    [() => new App({ trustProxy: ['10.0.0.0/99'] }), /not an address/],
    [() => new App({ baseUrl: 'https://a.example/app?x' }), /baseUrl/],
    [() => new App({ logger: {} }), /methods debug, info/],
    [() => new App().get('/', { pipelines: [] }, () => ''), /Did you mean "pipeline"/],
    [
      () =>
        new App().get(
          '/',
          () => '',
          () => '',
        ),
      /Pipes go in the options/,
    ],
    [() => new App().get('about', () => ''), /must start with a slash/],
    [() => new App().route(() => ''), /named function/],
    [() => new App().use({}), /A pipe is/],
    [() => new App().use({ open() {}, onClose() {} }), /Did you mean "close"/],
    [() => new App().module('a').parent.module('a'), /already a module/],
    [() => new App().onError('404', () => ''), /takes a status/],
    [() => new App().command('two words', () => {}), /one-word name/],
  ])('throws for a mistake: %s', (define, message) => {
    expect(define).toThrow(message);
  });
});
