import { html } from '@weppy/html';
import { describeBrowser, launchBrowser } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { describeTransports, makeApp, serve } from './fixtures/harness.js';
import { abort, cors, requires } from './index.js';

const OTHER = 'https://other.example';

describeTransports('cross-origin requests', (clientOf) => {
  it.each([
    [{}, 200],
    [{ 'sec-fetch-site': 'same-origin', origin: 'null' }, 200],
    [{ 'sec-fetch-site': 'none' }, 200],
    [{ 'sec-fetch-site': 'cross-site', origin: 'https://trusted.example' }, 200],
    [{ origin: 'https://public.example' }, 200],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
    [{ 'sec-fetch-site': 'same-site', origin: OTHER }, 403],
    [{ origin: OTHER, 'x-forwarded-host': 'other.example' }, 403],
    [{ origin: 'null' }, 403],
  ])('answers a POST with %o', async (headers, status) => {
    let pipeRan = false;
    const app = makeApp({
      trustedOrigins: ['https://Trusted.example/'],
      baseUrl: 'https://public.example',
    });
    app
      .use({
        open() {
          pipeRan = true;
        },
      })
      .route('/', () => 'ok');
    const client = await clientOf(app);
    expect([(await client.post('/', { headers })).status, pipeRan]).toEqual([
      status,
      status === 200,
    ]);
    const own = new URL((await client.get('/', { headers })).url).origin;
    expect((await client.post('/', { headers: { origin: own } })).status).toBe(200);
  });

  it('answers preflights before any guard, and lets the listed origins write', async () => {
    const policy = cors({
      origins: [OTHER],
      credentials: true,
      methods: ['put'],
      expose: ['ETag'],
    });
    const keyed = requires(
      (ctx) => ctx.request.headers.has('x-key'),
      () => abort(401),
    );
    const app = makeApp().use(keyed);
    app
      .module('api', { prefix: '/api', pipeline: [policy] })
      .route('/t', { methods: ['PUT', 'DELETE'] }, () => 'ok');
    app.put('/closed', () => 'ok');
    const client = await clientOf(app);
    const ask = (path, origin, method) =>
      client.request('OPTIONS', path, {
        headers: {
          origin,
          'access-control-request-method': method,
          'access-control-request-headers': 'x-key',
        },
      });
    const granted = await ask('/api/t', OTHER, 'PUT');
    expect(granted.status).toBe(204);
    expect(Object.fromEntries(granted.headers)).toMatchObject({
      'access-control-allow-origin': OTHER,
      'access-control-allow-credentials': 'true',
      'access-control-allow-methods': 'PUT',
      'access-control-allow-headers': 'x-key',
    });
    for (const refused of [
      ask('/api/t', 'https://x.example', 'PUT'),
      ask('/api/t', OTHER, 'DELETE'),
      ask('/closed', OTHER, 'PUT'),
    ]) {
      expect((await refused).headers.has('access-control-allow-origin')).toBe(false);
    }
    const headers = { origin: OTHER, 'sec-fetch-site': 'cross-site', 'x-key': '1' };
    expect((await client.put('/api/t', { headers })).text).toBe('ok');
    expect((await client.delete('/api/t', { headers })).status).toBe(403);
    expect((await client.put('/closed', { headers })).status).toBe(403);
    for (const path of ['/api/t', '/api/none']) {
      const error = await client.put(path, { headers: { origin: OTHER } });
      expect([
        error.headers.get('access-control-allow-origin'),
        error.headers.get('access-control-expose-headers'),
      ]).toEqual([OTHER, 'ETag']);
      expect(error.headers.get('vary')).toContain('Origin');
    }
  });

  it("does not let origins: '*' post a signed-in form", async () => {
    const app = makeApp().use(cors({ origins: '*' }));
    app.post('/', () => 'ok');
    const client = await clientOf(app);
    const post = async (headers, body) =>
      (await client.post('/', { headers: { origin: OTHER, ...headers }, ...body })).status;
    expect(await post({}, { form: {} })).toBe(200);
    expect(await post({ authorization: 'Basic YTpi' }, { json: {} })).toBe(200);
    expect(await post({ authorization: 'Basic YTpi' }, { form: {} })).toBe(403);
    expect(await post({ cookie: 'a=1' }, { body: '{}' })).toBe(403);
    expect(() => cors({ origins: '*', credentials: true })).toThrow(/List the origins/);
  });
});

describeTransports('proxies and default headers', (clientOf) => {
  it.each([
    [false, '127.0.0.1', false],
    [['10.0.0.0/8'], '127.0.0.1', false],
    [true, '10.0.0.2', true],
    [2, '2001:db8::1', true],
    [['loopback', 'private'], '2001:db8::1', true],
  ])('reads forwarded headers under trustProxy %o', async (trustProxy, address, believed) => {
    const app = makeApp({ trustProxy });
    app.get('/', (ctx) =>
      ctx
        .setCookie('a', '1')
        .json([ctx.request.address, ctx.url('/', undefined, { absolute: true })]),
    );
    const headers = {
      'x-forwarded-for': '192.0.2.66, [2001:DB8::1]:443, ::ffff:10.0.0.2',
      'x-forwarded-proto': 'HTTPS',
      'x-forwarded-host': 'example.com:443',
    };
    const response = await (await clientOf(app)).get('/', { headers });
    expect(response.json()).toEqual([address, believed ? 'https://example.com/' : response.url]);
    expect(response.headers.get('set-cookie').includes('Secure')).toBe(believed);
  });

  it('refuses a host that is not one', async () => {
    const app = makeApp({ trustProxy: true });
    app.get('/', (ctx) => ctx.request.origin);
    const headers = { 'x-forwarded-host': 'a.example/"><b>' };
    expect((await (await clientOf(app)).get('/', { headers })).status).toBe(400);
  });

  it('protects pages by default, and lets the app or a route say otherwise', async () => {
    const app = makeApp({ headers: { 'Referrer-Policy': 'same-origin' } });
    app.get('/', () => html`a`);
    app.get('/embed', (ctx) => ctx.header('X-Frame-Options', null).layout(html`a`));
    const client = await clientOf(app);
    expect(Object.fromEntries((await client.get('/')).headers)).toMatchObject({
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'SAMEORIGIN',
      'referrer-policy': 'same-origin',
    });
    expect((await client.get('/embed')).headers.has('x-frame-options')).toBe(false);
  });
});

describeBrowser('in a browser', () => {
  it("refuses another site's form, takes its CORS call, and downloads an uploaded page", async () => {
    const [app, other] = [makeApp(), makeApp()];
    const [{ url }, otherServer] = await Promise.all([serve(app), serve(other)]);
    const form = html`<meta charset="utf-8"><form method="post" enctype="multipart/form-data" action="${url}/save"><input type="file" name="f"><button>Go</button></form>`;
    for (const site of [app, other]) site.get('/', () => form);
    let stored: File;
    app.post('/save', async (ctx) => {
      const file = (await ctx.request.form()).get('f');
      stored = new File([await file.arrayBuffer()], file.name, { type: file.type });
      return html`<a href="/uploads/1">Saved</a>`;
    });
    app.serveUploads({ get: () => stored });
    app.put('/api', { pipeline: [cors({ origins: [otherServer.url] })] }, (ctx) =>
      ctx.request.text(),
    );
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();

    await page.goto(otherServer.url);
    const put = (target) => fetch(target, { method: 'PUT', body: 'hi' }).then((it) => it.text());
    expect(await page.evaluate(put, `${url}/api`)).toBe('hi');
    await page.click('button');
    expect(await page.textContent('h1')).toBe('403 Forbidden');

    await page.goto(url);
    await page.setInputFiles('input', {
      name: 'café.html',
      mimeType: 'text/html',
      buffer: Buffer.from('<h1>Page</h1>'),
    });
    await page.click('button');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('a')]);
    expect(stored.name).toBe('café.html');
    expect(download.url()).toBe(`${url}/uploads/1`);
    expect(page.url()).toBe(`${url}/save`);
  });
});
