import { readFileSync } from 'node:fs';
import { App, abort, redirect, T } from '@weppy/app';
import fc from 'fast-check';
import { sealData, unsealData } from 'iron-session';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { emptyContents } from './contents.js';
import { cookieSessions } from './index.js';
import { RecentCookies } from './recent-cookies.js';

vi.mock('iron-session', { spy: true });

const secret = 'a secret for tests, of ample length';
const name = 'weppy_session';

function site(options = {}, appOptions = {}) {
  const errors = [];
  const quiet = () => {};
  const error = (message, details) => errors.push(`${message} ${details?.error ?? details}`);
  const app = new App({ logger: { debug: quiet, info: quiet, warn: quiet, error }, ...appOptions });
  const sessions = cookieSessions({ secret, ...options });
  app.use(sessions);
  app.get('/plain', () => 'plain');
  app.get('/read', async (ctx) => ctx.json(await sessions.of(ctx)));
  app.post('/write', async (ctx) => {
    Object.assign(await sessions.of(ctx), await ctx.request.json());
    return 'saved';
  });
  const client = app.testClient();
  const read = async (cookie) =>
    (await app.testClient().get('/read', { headers: { cookie: `${name}=${cookie}` } })).json();
  return { app, sessions, client, errors, read };
}

const advance = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);

afterEach(() => {
  vi.useRealTimers();
  vi.clearAllMocks();
});

describe('the cookie', () => {
  test('carries data between requests, unreadably and with safe attributes', async () => {
    const { client } = site();
    const response = await client.post('/write', { json: { colour: 'turquoise' } });
    const header = response.headers.get('set-cookie');
    expect(header.split('; ').slice(1).sort()).toEqual([
      'HttpOnly',
      'Max-Age=1209600',
      'Path=/',
      'SameSite=Lax',
    ]);
    expect(header).not.toContain('turquoise');
    const read = await client.get('/read');
    expect(read.json()).toEqual({ colour: 'turquoise' });
    expect(read.headers.get('vary')).toContain('Cookie');
  });

  test('is Secure on https, also behind a trusted proxy', async () => {
    const { app } = site({}, { trustProxy: true });
    for (const options of [
      { origin: 'https://localhost' },
      { headers: { 'x-forwarded-proto': 'https' } },
    ]) {
      const response = await app.testClient(options).post('/write', { json: { a: 1 } });
      expect(response.headers.get('set-cookie')).toContain('Secure');
    }
  });

  test('takes its name and attributes from the options', async () => {
    const { client } = site({ name: 'sid', sameSite: 'none', persistent: false, domain: 'a.test' });
    const header = (await client.post('/write', { json: { a: 1 } })).headers.get('set-cookie');
    expect(header).toMatch(/^sid=/);
    expect(header.split('; ').slice(1).sort()).toEqual([
      'Domain=a.test',
      'HttpOnly',
      'Path=/',
      'SameSite=None',
      'Secure',
    ]);
  });

  test('is not sent when nothing changed', async () => {
    const { client } = site();
    expect((await client.get('/read')).headers.has('set-cookie')).toBe(false);
    await client.post('/write', { json: { a: [1] } });
    expect((await client.get('/read')).headers.has('set-cookie')).toBe(false);
    const same = await client.post('/write', { json: { a: [1] } });
    expect(same.headers.has('set-cookie')).toBe(false);
    expect(sealData).toHaveBeenCalledTimes(1);
  });

  test('is saved after a nested change, a redirect or an abort, and removed when empty', async () => {
    const { app, sessions, client } = site();
    app.get('/push/<how>', async (ctx) => {
      (await sessions.of(ctx)).list.push(ctx.params.how);
      return ctx.params.how === 'redirect' ? redirect('/read') : abort(403);
    });
    app.get('/clear', async (ctx) => sessions.clear(ctx));
    await client.post('/write', { json: { list: [] } });
    await client.get('/push/redirect');
    await client.get('/push/abort');
    expect((await client.get('/read')).json()).toEqual({ list: ['redirect', 'abort'] });
    expect((await client.get('/clear')).headers.get('set-cookie')).toContain('Max-Age=0');
    expect((await client.get('/read')).json()).toEqual({});
  });

  test('4 KB of data is a clear error, and the old session survives', async () => {
    const { client, errors } = site();
    await client.post('/write', { json: { fits: 'x'.repeat(2700) } });
    const response = await client.post('/write', { json: { big: 'x'.repeat(4096) } });
    expect(response.status).toBe(500);
    expect(response.headers.has('set-cookie')).toBe(false);
    expect(errors.join()).toMatch(/too large for a cookie.*database/);
    expect(Object.keys((await client.get('/read')).json())).toEqual(['fits']);
  });

  test.each([
    [new Map([[1, 2]]), 'a Map'],
    [1n, 'a bigint'],
    [Number.NaN, 'NaN'],
  ])('a value that JSON would lose is an error: %s', async (value, kind) => {
    const { app, sessions, client, errors } = site();
    app.get('/odd', async (ctx) => {
      (await sessions.of(ctx)).odd = value;
    });
    expect((await client.get('/odd')).status).toBe(500);
    expect(errors.join()).toContain(`"odd" cannot be ${kind}`);
  });

  test('any JSON survives the trip to another process', async () => {
    const [one, other] = [site(), site()];
    const text = fc.string({ unit: 'binary', maxLength: 20 });
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), text, fc.constant('\ud800\0'));
    await fc.assert(
      fc.asyncProperty(value, async (kept) => {
        const cookie = await one.sessions.createCookie({ kept });
        expect(JSON.stringify(await other.read(cookie.value))).toBe(JSON.stringify({ kept }));
      }),
      { seed: 5, numRuns: 60 },
    );
  });

  test('a cookie of the first release still opens', async () => {
    const frozen = JSON.parse(
      readFileSync(new URL('./fixtures/frozen/cookie-v1.json', import.meta.url), 'utf8'),
    );
    const { app, sessions, client } = site({ secret: frozen.secret });
    app.get('/flashes', async (ctx) => ctx.json(await sessions.takeFlashes(ctx)));
    client.cookies.set(frozen.name, frozen.value);
    expect((await client.get('/read')).json()).toEqual({ visits: 3, name: 'Zoë', cart: [1, 2] });
    const response = await client.get('/flashes');
    expect(response.json()).toEqual([{ message: 'Saved', category: 'message' }]);
    expect(response.headers.get('set-cookie')).not.toContain('Max-Age');
  });
});

describe('an unreadable cookie is an empty session', () => {
  test('when damaged, foreign or arbitrary', async () => {
    const { sessions, read } = site();
    const { value } = await sessions.createCookie({ admin: true });
    const parts = value.split('*');
    const damaged = parts.map((_, at) => parts.with(at, `A${parts[at]}`).join('*'));
    const foreign = await sealData({ admin: true }, { password: secret });
    for (const cookie of [...damaged, foreign, value.slice(0, 90), '%zz', 'x'.repeat(9000), '']) {
      expect(await read(cookie)).toEqual({});
    }
    await fc.assert(
      fc.asyncProperty(fc.stringMatching(/^(Fe26\.2)?[\w*~-]{0,40}$/), async (cookie) => {
        expect(await read(cookie)).toEqual({});
      }),
      { seed: 5, numRuns: 50 },
    );
  });

  test.each([0, 100])('when expired, with a cache of %i', async (cacheSize) => {
    const { sessions, read } = site({ maxAge: 60, cacheSize });
    vi.setSystemTime(Date.now());
    const { value } = await sessions.createCookie({ a: 1 });
    advance(59);
    expect(await read(value)).toEqual({ a: 1 });
    advance(1);
    expect(await read(value)).toEqual({});
  });

  test('when its secret was retired, but not while it is still listed', async () => {
    const newer = 'a newer secret, also of ample length';
    const { value } = await site().sessions.createCookie({ a: 1 });
    const rotating = site({ secret: [newer, secret] });
    rotating.client.cookies.set(name, value);
    await rotating.client.post('/write', { json: { b: 2 } });
    const after = site({ secret: newer });
    expect(await after.read(rotating.client.cookies.get(name))).toEqual({ a: 1, b: 2 });
    expect(await after.read(value)).toEqual({});
  });
});

test('one session can have its own lifetime, which later changes keep', async () => {
  const { app, sessions, client, read } = site({ maxAge: 60 });
  app.get('/long', async (ctx) => sessions.setLifetime(ctx, { maxAge: 500 }));
  await client.post('/write', { json: { a: 1 } });
  expect((await client.get('/long')).headers.get('set-cookie')).toContain('Max-Age=500');
  const later = await client.post('/write', { json: { a: 2 } });
  expect(later.headers.get('set-cookie')).toContain('Max-Age=500');
  const cookie = client.cookies.get(name);
  advance(400);
  expect(await read(cookie)).toEqual({ a: 2 });
});

describe('the cache', () => {
  test('a cookie is unsealed only when asked for, and then once', async () => {
    const { value } = await site().sessions.createCookie({ a: 1 });
    const { app, sessions, client } = site();
    app.get('/twice', async (ctx) => {
      const [one, two] = await Promise.all([sessions.of(ctx), sessions.of(ctx)]);
      return String(one === two);
    });
    client.cookies.set(name, value);
    expect((await client.get('/plain')).headers.has('vary')).toBe(false);
    expect(unsealData).not.toHaveBeenCalled();
    expect((await client.get('/twice')).text).toBe('true');
    await client.get('/read');
    expect(unsealData).toHaveBeenCalledTimes(1);
  });

  test('requests with the same cookie never share an object', async () => {
    const { app, sessions, read } = site();
    app.get('/push', async (ctx) => ctx.json((await sessions.of(ctx)).list.push(1)));
    const { value } = await sessions.createCookie({ list: [] });
    const headers = { cookie: `${name}=${value}` };
    const answers = await Promise.all(
      [1, 2, 3].map(() => app.testClient().get('/push', { headers })),
    );
    expect(answers.map((answer) => answer.json())).toEqual([1, 1, 1]);
    expect(await read(value)).toEqual({ list: [] });
  });

  test('is bounded, and keeps what is in use', () => {
    const recent = new RecentCookies(10);
    const keys = Array.from({ length: 100 }, (_, at) => `cookie${at}`);
    for (const key of keys) {
      recent.set(key, emptyContents);
      expect(recent.get('cookie0')).toBe(emptyContents);
    }
    expect(keys.filter((key) => recent.get(key)).length).toBeLessThanOrEqual(10);
  });
});

describe('flash messages', () => {
  function flashing(appOptions) {
    const { app, sessions, client } = site({}, appOptions);
    app.inject(sessions.injector);
    app.get('/flash', async (ctx) => {
      const { query } = ctx.request;
      await sessions.flash(ctx, T(query.get('text')), query.get('category') ?? undefined);
    });
    app.get('/take', async (ctx) =>
      ctx.json(await sessions.takeFlashes(ctx, ...ctx.request.query.getAll('category'))),
    );
    app.get('/silent', (ctx) => ctx.renderString('nothing'));
    app.get('/page', (ctx) =>
      ctx.renderString('<% for (const { message } of it.flashes()) { %>[<%= message %>]<% } %>'),
    );
    return { app, client, flash: (query) => client.get('/flash', { query }) };
  }

  test('are taken once, by category, and stay out of the data', async () => {
    const { client, flash } = flashing();
    await flash({ text: 'One' });
    await flash({ text: 'Two', category: 'error' });
    expect((await client.get('/read')).json()).toEqual({});
    expect((await client.get('/take?category=error')).json()).toEqual([
      { message: 'Two', category: 'error' },
    ]);
    expect((await client.get('/take')).json()).toEqual([{ message: 'One', category: 'message' }]);
    const none = await client.get('/take');
    expect([none.json(), none.headers.has('set-cookie')]).toEqual([[], false]);
  });

  test('wait for a template that shows them, translated and escaped', async () => {
    const { app, client } = flashing({ languages: ['en', 'it'], defaultLanguage: 'en' });
    app.addTranslations({ it: { Saved: '<Salvato>' } });
    await client.get('/flash?text=Saved', { headers: { 'accept-language': 'it' } });
    await client.get('/silent');
    expect((await client.get('/page')).text).toBe('[&lt;Salvato&gt;]');
    expect((await client.get('/page')).text).toBe('');
  });

  test('cannot fill the cookie when nothing takes them', async () => {
    const { client, flash } = flashing();
    for (let at = 0; at < 14; at++) await flash({ text: `Note ${Math.min(at, 12)}` });
    const notes = (await client.get('/take')).json().map(({ message }) => message);
    expect(notes).toEqual(Array.from({ length: 10 }, (_, at) => `Note ${at + 3}`));
    for (const letter of ['é', '語', '😀']) {
      expect((await flash({ text: letter.repeat(600) })).status).toBe(204);
    }
    expect((await client.get('/take')).json()[0].message).toBe(`${'😀'.repeat(499)}…`);
  });
});

describe('mistakes', () => {
  test.each([
    [undefined, /secret.*randomBytes/],
    [{ secret: undefined }, /missing.*randomBytes/],
    [{ secret: [] }, /missing.*randomBytes/],
    [{ secret: 'short' }, /at least 32 characters.*has 5.*randomBytes/],
    [{ secret: [secret, 'short'] }, /at least 32/],
    [{ secret, maxage: 5 }, /Unknown option "maxage".*maxAge/],
    [{ secret, maxAge: 0 }, /maxAge must be/],
    [{ secret, name: 'a b' }, /name takes/],
    [{ secret, sameSite: 'Lax ' }, /sameSite must be/],
    [{ secret, sameSite: 'none', secure: false }, /unless it is secure/],
  ])('%j throws at once', (options, message) => {
    expect(() => cookieSessions(options)).toThrow(message);
  });

  test('a route without the pipe is told to add it', async () => {
    const { app, client, errors } = site();
    const unused = cookieSessions({ secret });
    app.get('/lost', (ctx) => unused.of(ctx));
    expect((await client.get('/lost')).status).toBe(500);
    expect(errors.join()).toContain('app.use(sessions)');
  });
});

test.each([undefined, {}, 'key'])('says that %j is not a context', async (ctx) => {
  const sessions = cookieSessions({ secret });
  await expect(sessions.of(ctx)).rejects.toThrow('sessions.of(ctx)');
  await expect(sessions.flash(ctx)).rejects.toThrow("pass the handler's context first");
  await expect(sessions.clear(ctx)).rejects.toThrow("pass the handler's context first");
});
