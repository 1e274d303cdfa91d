import { readdirSync } from 'node:fs';
import { Readable } from 'node:stream';
import { html } from '@weppy/html';
import { scratchFolder } from '@weppy/test-support';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { describeTransports, makeApp } from '../fixtures/harness.js';
import { Reply, redirect } from '../index.js';

afterEach(() => vi.unstubAllEnvs());

function echoApp(options = {}) {
  const app = makeApp(options);
  app.post('/json', async (ctx) => ctx.json(await ctx.request.json()));
  app.post('/text', (ctx) => ctx.request.text());
  app.post('/form', async (ctx) => {
    const entries = [...(await ctx.request.form())].map(async ([name, value]) =>
      typeof value === 'string' ? [name, value] : [name, value.name, await value.text()],
    );
    return ctx.json(await Promise.all(entries));
  });
  return app;
}

const typed = (type: string, body) => ({ headers: { 'content-type': type }, body });
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const URLENCODED = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=b';
const part = (headers: string, content: string) =>
  `--b\r\nContent-Disposition: form-data; ${headers}\r\n\r\n${content}\r\n`;
const multipart = (...parts: string[]) => typed(MULTIPART, latin1(`${parts.join('')}--b--\r\n`));
const chunked = (...chunks: Uint8Array[]) => Readable.toWeb(Readable.from(chunks));

describeTransports('bodies', (clientOf) => {
  it('reads JSON in any marked or declared encoding', async () => {
    const client = await clientOf(echoApp());
    const utf16 = Buffer.from('\ufeff"é€"', 'utf16le');
    for (const request of [
      { json: 'é€' },
      { body: Buffer.from('\ufeff"é€"') },
      typed('application/json; charset=utf-8', utf16),
      { body: Buffer.from(utf16).swap16() },
      typed('Application/JSON; Charset="Windows-1252"', latin1('"\xe9\x80"')),
    ]) {
      expect((await client.post('/json', request)).json()).toBe('é€');
    }
  });

  it.each([
    ['/json', { body: '{"a":' }, 400, /not valid JSON/],
    ['/json', {}, 400, /it is empty/],
    ['/json', { body: '['.repeat(33) + ']'.repeat(33) }, 400, /nested deeper than the limit of 32/],
    ['/json', { body: '['.repeat(4e5) + ']'.repeat(4e5) }, 400, /nested deeper/],
    ['/json', { body: '[{"__pr\\u006fto__":1}]' }, 400, /__proto__/],
    ['/json', { body: latin1('"\xe9"') }, 400, /not valid UTF-8/],
    ['/json', typed('application/json; charset=klingon', '1'), 415, /klingon/],
    ['/json', { body: '1', headers: { 'content-encoding': 'gzip' } }, 415, /uncompressed/],
    ['/json', { json: 'x'.repeat(2 ** 21) }, 413, /JSON body is larger than the limit of 1 MiB/],
    ['/form', { form: { a: 'x'.repeat(2 ** 21) } }, 413, /form is larger/],
    ['/form', typed(URLENCODED, 'a=1&'.repeat(1001)), 413, /1000 fields/],
    ['/form', typed(URLENCODED, 'city=K%F6ln'), 400, /field "city" is not valid UTF-8/],
    ['/form', { json: {} }, 415, /not as application\/json/],
    ['/form', typed('multipart/form-data', 'x'), 400, /boundary/],
    ['/form', typed(MULTIPART, part('name="a"; filename="a"', 'cut')), 400, /closing boundary/],
    ['/form', multipart(part('nome="a"', '1')), 400, /no Content-Disposition with a name/],
    ['/form', multipart(part('name="a"', '1').repeat(1001)), 413, /1000 fields/],
    ['/form', multipart(part('name="a"', 'x'.repeat(2 ** 20 + 1))), 413, /form is larger/],
  ])('refuses bad input %#, names the cause and lives on', async (path, request, status, cause) => {
    const app = echoApp();
    const client = await clientOf(app);
    const response = await client.post(path, request);
    expect([response.status, response.text]).toEqual([status, expect.stringMatching(cause)]);
    expect((await client.post('/json', { json: 1 })).text).toBe('1');
    expect(app.logged).toEqual([]);
  });

  it('holds a limit exactly, with or without a Content-Length, and per route', async () => {
    const app = echoApp({ limits: { raw: 4 } });
    app.post('/more', { limits: { raw: 5 } }, (ctx) => ctx.request.text());
    const client = await clientOf(app);
    expect((await client.post('/text', { body: '1234' })).text).toBe('1234');
    expect(
      (await client.post('/text', { body: chunked(latin1('123'), latin1('45')) })).status,
    ).toBe(413);
    expect((await client.post('/more', { body: '12345' })).text).toBe('12345');
  });

  it('reads forms in legacy charsets', async () => {
    const client = await clientOf(echoApp());
    for (const request of [
      { form: { a: 'Да +' } },
      typed(URLENCODED, '\ufeffa=Да+%2B'),
      typed(URLENCODED, Buffer.from('\ufeffa=Да+%2B', 'utf16le')),
      typed(`${URLENCODED}; charset=windows-1251`, 'a=%C4%E0+%2b'),
      typed(URLENCODED, 'a=%E4%C1+%2b&_charset_=KOI8-R'),
      multipart(part('name="a"\r\nContent-Type: text/plain; charset=cp1251', '\xc4\xe0 +')),
      multipart(part('name=a', '\x84D\x84p +'), part('name="_charset_"', 'Shift_JIS')),
    ]) {
      expect((await client.post('/form', request)).json()[0]).toEqual(['a', 'Да +']);
    }
    expect((await client.post('/form')).json()).toEqual([]);
  });

  it('keeps file names, order and repeats, and leaves no temporary file', async () => {
    const client = await clientOf(echoApp());
    const temporary = scratchFolder();
    vi.stubEnv('TMPDIR', temporary);
    const form = { tag: ['a', 'b'], f: [new File(['one'], 'café "1".txt'), new File([], 'empty')] };
    expect((await client.post('/form', { form })).json()).toEqual([
      ['tag', 'a'],
      ['tag', 'b'],
      ['f', 'café "1".txt', 'one'],
      ['f', 'empty', ''],
    ]);
    const odd = multipart(
      part('name="none"; filename=""', ''),
      part('name="a"; filename="C:\\Users\\x\\a.txt"', '1'),
      part('name="b"; filename="../../b"', '2'),
      part(`name="c"; filename="x"; filename*=ISO-8859-1''caf%E9`, '3'),
    );
    expect((await client.post('/form', odd)).json()).toEqual([
      ['a', 'a.txt', '1'],
      ['b', 'b', '2'],
      ['c', 'café', '3'],
    ]);
    await vi.waitFor(() => expect(readdirSync(temporary)).toEqual([]), 20_000);
  });

  it('refuses a 2 MB file against a 1 MB limit, and keeps none of it', async () => {
    const client = await clientOf(echoApp({ limits: { upload: 1e6 } }));
    const temporary = scratchFolder();
    vi.stubEnv('TMPDIR', temporary);
    const send = (size) => client.post('/form', { form: { f: new File(['x'.repeat(size)], 'f') } });
    expect(await send(2e6)).toMatchObject({ status: 413, text: expect.stringMatching(/upload/) });
    expect((await send(1e6)).json()[0][2]).toHaveLength(1e6);
    await vi.waitFor(() => expect(readdirSync(temporary)).toEqual([]), 20_000);
  });

  it('gives the raw bytes and then the parsed body, or a standard Request', async () => {
    const app = makeApp({ limits: { upload: 10 } });
    app.post('/both', async ({ request }) => {
      const { length } = await request.bytes();
      return `${length > 9} ${(await request.form()).get('f').name}`;
    });
    app.post('/web', async ({ request }) => {
      const web = request.web();
      return `${web instanceof Request} ${new URL(web.url).search} ${await web.text()}`;
    });
    const client = await clientOf(app);
    expect((await client.post('/both', { form: { f: new File(['1'], 'n') } })).text).toBe('true n');
    expect((await client.post('/web?a=1', { body: 'hi' })).text).toBe('true ?a=1 hi');
    expect((await client.post('/web', { body: 'x'.repeat(11) })).status).toBe(413);
  });
});

describe('form parsers', () => {
  const text = fc.string({ unit: 'grapheme' }).filter((it) => !it.startsWith('\ufeff'));

  it('read back any fields, wherever the chunks are cut', async () => {
    const client = echoApp().testClient();
    const content = fc
      .array(fc.constantFrom('-', '--', '\r\n', '\r\n--', 'é', 'a'))
      .map((it) => it.join(''));
    const fields = fc.array(
      fc.tuple(fc.constantFrom('a', 'é', '__proto__'), content, fc.boolean()),
      { maxLength: 5 },
    );
    const property = fc.asyncProperty(
      fields,
      fc.integer({ min: 1, max: 90 }),
      async (list, size) => {
        const parts = list.map(([name, value, file]) =>
          part(`name="${name}"${file ? '; filename="f"' : ''}`, value),
        );
        const bytes = Buffer.from(`${parts.join('')}--b--\r\n`);
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
          bytes.subarray(i * size, (i + 1) * size),
        );
        expect((await client.post('/form', typed(MULTIPART, chunked(...chunks)))).json()).toEqual(
          list.map(([name, value, file]) => (file ? [name, 'f', value] : [name, value])),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('answer any jumble of multipart pieces with 200 or 400', async () => {
    const client = echoApp().testClient();
    const header = 'Content-Disposition: form-data; name="a"';
    const piece = fc.constantFrom(
      '--b',
      '\r\n--b',
      '--',
      '-',
      '\r\n',
      '\r\n\r\n',
      header,
      '; filename="f"',
      'x',
    );
    const property = fc.asyncProperty(
      fc.array(piece, { maxLength: 16, size: 'max' }),
      fc.boolean(),
      async (pieces, whole) => {
        const body = whole ? pieces.join('') : chunked(...pieces.map(latin1));
        expect([200, 400]).toContain((await client.post('/form', typed(MULTIPART, body))).status);
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 600 });
  });

  it('read back any URL-encoded fields', async () => {
    const client = echoApp().testClient();
    const property = fc.asyncProperty(fc.array(fc.tuple(text, text)), async (pairs) => {
      expect((await client.post('/form', { form: new URLSearchParams(pairs) })).json()).toEqual(
        pairs,
      );
    });
    await fc.assert(property, { seed: 3 });
  });

  it('read stray percent signs and separators as URLSearchParams does', async () => {
    const client = echoApp().testClient();
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const piece = fc.constantFrom('%', '%2', '%4a', '%4F', '%C3%a9', '%g', '6', '+', '&', '=', 'x');
    const property = fc.asyncProperty(fc.array(piece), async (pieces) => {
      const body = pieces.join('');
      const response = await client.post('/form', { headers, body });
      expect(response.json()).toEqual([...new URLSearchParams(body)]);
    });
    await fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

describeTransports('responses', (clientOf) => {
  it.each([
    ['a string', () => '<b>', 200, 'text/plain; charset=utf-8', '<b>'],
    ['markup', () => html`<p>${'<'}</p>`, 200, 'text/html; charset=utf-8', '<p>&lt;</p>'],
    [
      'JSON',
      (ctx) => ctx.json({ n: 1n }, 201),
      201,
      'application/json; charset=utf-8',
      '{"n":"1"}',
    ],
    ['JSON text', (ctx) => ctx.jsonText('[ 1 ]'), 200, 'application/json; charset=utf-8', '[ 1 ]'],
    ['bytes', () => new Uint8Array([65]), 200, 'application/octet-stream', 'A'],
    ['a Node stream', () => Readable.from(['a', 'b']), 200, 'application/octet-stream', 'ab'],
    ['a web stream', () => new Blob(['ab']).stream(), 200, 'application/octet-stream', 'ab'],
    ['a Response', () => Response.json(1, { status: 202 }), 202, 'application/json', '1'],
    ['a Reply', () => new Reply('a,b', { type: 'text/csv' }), 200, 'text/csv', 'a,b'],
    ['a long text', () => 'é'.repeat(1e5), 200, 'text/plain; charset=utf-8', 'é'.repeat(1e5)],
    ['nothing', () => {}, 204, null, ''],
    ['204 with data', (ctx) => ctx.json({}, 204), 204, null, ''],
  ])('sends %s', async (_name, handler, status, type, text) => {
    const app = makeApp();
    app.get('/', handler);
    const response = await (await clientOf(app)).get('/');
    expect([response.status, response.headers.get('content-type')]).toEqual([status, type]);
    expect(response.text).toBe(text);
  });

  it('breaks off a stream that fails, and logs why', async () => {
    const app = makeApp();
    app.get('/throws', async function* () {
      yield 'a';
      throw new Error('broken');
    });
    app.get('/objects', () => Readable.from(['a', {}]));
    const client = await clientOf(app);
    await expect(client.get('/throws')).rejects.toThrow(/broken|terminated/);
    await expect(client.get('/objects')).rejects.toThrow(/strings or bytes|terminated/);
    await vi.waitFor(() => expect(app.logged).toHaveLength(2));
    expect(app.logged[0]).toEqual(['GET /throws failed while streaming', new Error('broken')]);
  });

  it('parses the query, and names a parameter that is not UTF-8', async () => {
    const app = makeApp();
    app.get('/', (ctx) => ctx.json(ctx.request.query.getAll('q')));
    const client = await clientOf(app);
    expect((await client.get('/?q=100%&q=a+b', { query: { q: 'é' } })).json()).toEqual([
      '100%',
      'a b',
      'é',
    ]);
    expect((await client.get('/?q=100%')).json()).toEqual(['100%']);
    expect((await client.get('/?q=%E9')).text).toMatch(/parameter "q" is not valid UTF-8/);
  });

  it('keeps cookies by path and expiry, through redirects', async () => {
    const app = makeApp();
    app.post('/in', (ctx) => {
      ctx.setCookie('a', 'old').setCookie('a', 'é; b=1').setCookie('deep', '1', { path: '/deep' });
      redirect('/show/é');
    });
    app.get('/show/<x>', (ctx) => ctx.json(ctx.request.cookies));
    app.get('/out', (ctx) => ctx.deleteCookie('a').empty());
    app.get('/big', (ctx) => ctx.setCookie('a', 'x'.repeat(4096)).empty());
    const client = await clientOf(app);
    expect((await client.post('/in')).headers.getSetCookie()).toEqual([
      'a=%C3%A9%3B%20b%3D1; Path=/; HttpOnly; SameSite=Lax',
      'deep=1; Path=/deep; HttpOnly; SameSite=Lax',
    ]);
    const followed = await client.post('/in', { followRedirects: true });
    expect([followed.redirects, followed.json()]).toEqual([['/show/%C3%A9'], { a: 'é; b=1' }]);
    await client.get('/out');
    expect((await client.get('/show/x')).json()).toEqual({});
    expect((await client.get('/big')).status).toBe(500);
    expect(String(app.logged[0][1])).toMatch(/"a" is 4098 bytes/);
  });

  it("keeps a user's line breaks out of headers", async () => {
    const app = makeApp();
    app.get('/go', () => redirect('/a\r\nx-extra: 1\ud800'));
    app.get('/set', (ctx) => ctx.header('x-name', 'a\r\nx-extra: 1').empty());
    const client = await clientOf(app);
    expect((await client.get('/go')).headers.get('location')).toBe('/a%0D%0Ax-extra:%201%EF%BF%BD');
    const response = await client.get('/set');
    expect([response.status, response.headers.has('x-extra')]).toEqual([500, false]);
  });
});
