import { html } from '@weppy/html';
import { describe, expect, it } from 'vitest';
import { describeTransports, makeApp } from '../fixtures/harness.js';
import { App, abort, T } from '../index.js';

const files = {
  'languages/it.json': Buffer.from(
    '\ufeff{"Hi {name}": "Ciao è {name}", "world": "mondo"}',
    'utf16le',
  ),
  'languages/pt_br.json': '\ufeff{"Hi {name}": "Olá {name}"}',
  'templates/page.html':
    "<%= T('Hi {name}', { name: '<' }) %>|<%= it.lazy %>|<%~ it.markup %>|<%= url('page') %>",
};
const hello = T('Hi {name}', { name: T('world') });

describeTransports('translations', (clientOf) => {
  it.each([
    ['zh-TW,zh;q=0.9', 'zh-Hant'],
    ['zh-HK', 'zh-Hant'],
    ['zh-CN', 'zh'],
    ['pt-PT', 'pt'],
    ['pt-!', 'pt'],
  ])('prefers the script that %s is written in', async (header, language) => {
    const app = makeApp({ languages: ['en', 'zh', 'zh-Hant', 'pt-BR', 'pt'] });
    app.get('/', (ctx) => ctx.text(T('{língua}', { língua: ctx.language })));
    const response = await (await clientOf(app)).get('/', {
      headers: { 'accept-language': header },
    });
    expect(response.text).toBe(language);
  });

  it.each([
    ['it-CH, en;q=0.9', 'Ciao è mondo'],
    ['fr, en;q=0.1, IT ; q=0.5', 'Ciao è mondo'],
    ['pt', 'Olá world'],
    ['it;q=0, *', 'Hi world'],
    ['__proto__,;;q=x', 'Hi world'],
  ])('follows Accept-Language: %s', async (header, text) => {
    const app = makeApp({}, files);
    app.get('/', () => hello);
    const response = await (await clientOf(app)).get('/', {
      headers: { 'accept-language': header },
    });
    expect([response.text, response.headers.get('vary')]).toEqual([text, 'Accept-Language']);
  });

  it('takes the language from the URL, and keeps it in links and redirects', async () => {
    const app = makeApp({ languageInUrl: true, prefix: '/app' }, files);
    app.get('/page', { name: 'page' }, () => ({ lazy: hello, markup: html`<b>${hello}</b>` }));
    app.get('/', (ctx) =>
      ctx.json([hello, ctx.url('static', 'a.js'), ctx.url('page', {}, { language: 'en' })]),
    );
    app.get('/no', () => abort(403, hello));
    const client = await clientOf(app);
    expect((await client.get('/app/it/page')).text).toBe(
      'Ciao è &lt;|Ciao è mondo|<b>Ciao è mondo</b>|/app/it/page',
    );
    expect((await client.get('/app/page', { headers: { 'accept-language': 'it' } })).text).toMatch(
      /^Hi/,
    );
    expect((await client.get('/app/PT-br')).json()).toEqual([
      'Olá world',
      '/app/static/a.js',
      '/app/page',
    ]);
    expect((await client.get('/app/it/page/')).headers.get('location')).toBe('/app/it/page');
    expect((await client.get('/app/it/no')).text).toBe('Ciao è mondo');
    expect((await client.get('/app/fr/page')).status).toBe(404);
    expect(app.url('page', {}, { language: 'pt-br' })).toBe('/app/pt-BR/page');
    expect(() => app.url('page', {}, { language: 'fr' })).toThrow(/en, it, pt-BR/);
  });

  it("lets a pipe choose the user's own language", async () => {
    const app = makeApp({}, files);
    app.use({ open: (ctx) => Object.assign(ctx, { language: ctx.request.query.get('l') }) });
    app.get('/', () => hello);
    const client = await clientOf(app);
    expect((await client.get('/?l=it-IT')).text).toBe('Ciao è mondo');
    expect((await client.get('/?l=xx')).text).toBe('Hi world');
    expect((await client.get('/')).text).toBe('Hi world');
  });
});

describe('catalogues', () => {
  it('opens the frozen sample, and picks plural forms', () => {
    const translate = new App({ root: new URL('fixtures/frozen', import.meta.url) }).translator(
      'ru',
    );
    expect([0, 21, 3, 5].map((count) => translate('{count} posts', { count }))).toEqual([
      'Нет записей',
      '21 запись',
      '3 записи',
      '5 записей',
    ]);
    expect(translate('Hello, {name}', { name: '{name} $&' })).toBe('Привет, {name} $&');
    expect(translate('Not translated yet')).toBe('Not translated yet');
    expect(translate('constructor {toString}', {})).toBe('constructor {toString}');
  });

  it("puts a package's catalogue beneath the app's, and switches no language on", async () => {
    const app = makeApp({}, files);
    expect(app.translator('it')('Bye')).toBe('Bye');
    app.addTranslations({
      it: { world: 'terra', Bye: 'Addio' },
      pt: { Bye: 'Tchau' },
      de: { Bye: 'Tschüss' },
      en: { '{count} tries': { one: 'One try', other: '{count} tries' } },
    });
    expect(app.languages).toEqual(['en', 'it', 'pt-BR']);
    expect(['it', 'pt-BR', 'de'].map((it) => app.translator(it)('Bye'))).toEqual([
      'Addio',
      'Tchau',
      'Bye',
    ]);
    expect(app.translator('it')('{count} tries', { count: 1 })).toBe('One try');
    const options = { language: 'it', fallback: '<%= it.hello %>' };
    expect(await app.render('mail.txt', { hello }, options)).toBe('Ciao è mondo');
    expect([String(hello), JSON.stringify(hello)]).toEqual(['Hi world', '"Hi world"']);
  });

  it('falls back to the default language, but never for an English reader', () => {
    const app = makeApp({ languages: ['it', 'en', 'de'] }, files);
    expect(['de', 'en'].map((it) => app.translator(it)('world'))).toEqual(['mondo', 'world']);
  });

  it.each([
    [{ 'languages/it.json': '{"a":' }, /Cannot read .*it\.json/],
    [{ 'languages/it.json': Buffer.from('{"a":"\xe8"}', 'latin1') }, /it\.json.*not valid UTF-8/],
    [{ 'languages/it.json': '{"a":{"one":"x"}}' }, /"a" in .*it\.json.*"other"/],
    [{ 'languages/it copy.json': '{}' }, /"it copy".*not a language tag/],
  ])('names a bad file at start-up %#', (bad, message) => {
    expect(() => makeApp({}, bad)).toThrow(message);
  });
});
