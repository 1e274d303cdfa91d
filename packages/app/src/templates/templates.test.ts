import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { html } from '@weppy/html';
import { expect, it } from 'vitest';
import { describeTransports, makeApp } from '../fixtures/harness.js';
import { abort, T } from '../index.js';

describeTransports('templates', (clientOf) => {
  it("renders the function's template, escaping all but markup", async () => {
    const page =
      '<%= it.text %>|<%= it.safe %>|<%= it.none %><%~ it.none %>|<%= it.fake %>\n<%= 0 %>';
    const app = makeApp({}, { 'templates/profile.html': `\ufeff${page}` });
    app.route(function profile() {
      return { text: `<a href="'">`, safe: html`<b>x</b>`, none: null, fake: { toHtml: '<i>' } };
    });
    const response = await (await clientOf(app)).get('/profile');
    expect(response.text).toBe('&lt;a href=&quot;&#39;&quot;&gt;|<b>x</b>||[object Object]\n0');
    expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
  });

  it('names the missing file, and says what to do with bare data', async () => {
    const app = makeApp({}, { 'templates/bad.html': '<% if ( %>', 'secret.html': 'secret' });
    app.get('/a', { name: 'absent' }, () => ({}));
    app.get('/b', () => ({}));
    app.get('/c', (ctx) => ctx.render('bad'));
    app.get('/d', (ctx) => ctx.render('../secret.html'));
    const client = await clientOf(app);
    for (const path of ['/a', '/b', '/c', '/d']) expect((await client.get(path)).status).toBe(500);
    expect(app.logged.map(([, error]) => error.message)).toEqual([
      expect.stringContaining(join(app.root, 'templates/absent.html')),
      expect.stringContaining('ctx.json()'),
      expect.stringContaining('bad.html'),
      expect.stringContaining('outside the templates folder'),
    ]);
  });

  it('gives each page the layout of its own folder, with blocks and includes', async () => {
    const page = "<% layout('layout.html', { title: 'T' }) %><%~ include('part', { n: 1 }) %>";
    const app = makeApp(
      {},
      {
        'templates/layout.html': "top(<%= it.title %> <%~ it.body %><%~ block('foot') %>)",
        'templates/part.html': 'part<%= it.n %>',
        'templates/index.html': page,
        'templates/blog/layout.html':
          "<% layout('/layout.html') %>blog(<%~ it.body %>)<% block('foot', () => { %>!<% }) %>",
        'templates/blog/index.html': page,
        'shop/layout.html': 'shop(<%~ it.body %>)',
        'shop/index.html': page,
      },
    );
    const blog = app.module('blog', { prefix: '/blog', templateFolder: 'blog' });
    const shop = app.module('shop', { prefix: '/shop', templatePath: 'shop' });
    for (const module of [app, blog, shop]) module.get('', { name: 'index' }, () => {});
    const client = await clientOf(app);
    for (const _again of [1, 2]) {
      expect((await client.get('/')).text).toBe('top(T part1)');
      expect((await client.get('/blog')).text).toBe('top(T blog(part1)!)');
      expect((await client.get('/shop')).text).toBe('shop(part1)');
    }
  });

  it('has url, T, the injectors and loaded markup; the handler wins', async () => {
    class Dates {
      #year = 2020;
      year() {
        return this.#year;
      }
    }
    let loaded = 'no';
    const form = {
      toHtml: () => loaded,
      prepareHtml: async () =>
        Promise.resolve().then(() => {
          loaded = '<form>';
        }),
    };
    const names = ['env', 'year()', 'ns.x', 'late', 'added', 'who', 'url', 'form'];
    const source = `<%= url('.page') %> <% const T = 1 %>${names.map((it) => `<%= it.${it} %>`).join(' ')}`;
    const app = makeApp({ injectors: [new Dates()] }, { 'templates/other.html': source });
    app.events.bind('prepare_view_env', (_event, env) => Object.assign(env, { env: 'E' }));
    const module = app.module('m').inject({ namespace: 'ns', x: 'X' }, { who: 'injector' });
    const options = {
      name: 'page',
      template: 'other.html',
      injectors: [async () => ({ late: 'L' })],
    };
    module.get('/', options, (ctx) => {
      ctx.addView({ added: 'A' });
      return { who: T('handler'), url: 'mine', form };
    });
    expect((await (await clientOf(app)).get('/')).text).toBe('/ E 2020 X L A handler mine <form>');
  });

  it("falls back when the app has no file, and wraps markup in the app's layout", async () => {
    const site = (files) => {
      let runs = 0;
      const app = makeApp({ injectors: [() => ({ runs: ++runs })] }, files);
      app.get('/source', (ctx) =>
        ctx.render('x.html', { a: '<' }, { fallback: '<%= it.a %>', status: 422 }),
      );
      app.get('/string', (ctx) => ctx.renderString('<%= it.a %>', { a: 1 }));
      app.get('/login', (ctx) => {
        const fallback = ({ name }) => ctx.layout(html`<p>${name}</p>`, { title: 'In' });
        return ctx.render('auth/login.html', { name: '&' }, { fallback, status: 401 });
      });
      return clientOf(app);
    };
    const bare = await site({});
    expect(await bare.get('/source')).toMatchObject({ status: 422, text: '&lt;' });
    expect((await bare.get('/string')).text).toBe('1');
    expect((await bare.get('/login')).text).toMatch(/<title>In<\/title>.*<p>&amp;<\/p>/s);
    const laidOut = await site({
      'templates/layout.html': '<%= it.title %><%= it.runs %><%~ it.body %>',
    });
    expect(await laidOut.get('/login')).toMatchObject({ status: 401, text: 'In1<p>&amp;</p>' });
    const own = await site({ 'templates/auth/login.html': 'own' });
    expect((await own.get('/login')).text).toBe('own');
  });

  it('reloads templates and shows their lines only in development', async () => {
    for (const debug of [true, false]) {
      const files = { 'templates/a.html': 'old', 'templates/b.html': '\n<%= it.f() %>' };
      const app = makeApp({ debug }, files);
      app.get('/<name>', (ctx) => ctx.render(ctx.params.name));
      app.get('/gone', (ctx) => ctx.render('b', { f: () => abort(410) }));
      const client = await clientOf(app);
      await client.get('/a');
      writeFileSync(join(app.root, 'templates/a.html'), 'new');
      expect((await client.get('/a')).text).toBe(debug ? 'new' : 'old');
      expect((await client.get('/b')).text.includes('b.html:2')).toBe(debug);
      expect((await client.get('/gone')).status).toBe(410);
    }
  });
});
