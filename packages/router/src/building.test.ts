import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildUrl, Router } from './index.js';

const build = (pattern, values, options) => new Router().add(pattern, 0).url(values, options);

it.each([
  ['/<x>', { x: 'é /?#%\\@:+' }, '/%C3%A9%20%2F%3F%23%25%5C@:+'],
  ['/s/<path:p>', { p: 'a/b c' }, '/s/a/b%20c'],
  ['/s/*p', { p: ['a/b', 'c'] }, '/s/a%2Fb/c'],
  ['/s/*p', 'a/b', '/s/a/b'],
  ['/<int(fixed_digits=4, signed=true):n>', -42, '/-0042'],
  ['/<int:a>/<int:b>/<c>', ['07', 8n, 0], '/7/8/0'],
  ['/<float:a>/<float:b>/<float:c>', [1, 1.5e-7, 1e21], '/1.0/0.00000015/1000000000000000000000.0'],
  ['/<date:a>/<date:b>', [new Date('1975-05-11'), '0001-01-01'], '/1975-05-11/0001-01-01'],
  ['/p(/<a>(/<b>)?)?', { a: 'x', b: null }, '/p/x'],
  ['/p(/index)?', undefined, '/p'],
  [
    '/é',
    { a: [1, null, 'b c'], b: undefined, 'c&': "+/'", d: false, e: new Date(0) },
    '/%C3%A9?a=1&a=b+c&c%26=%2B/%27&d=false&e=1970-01-01T00:00:00.000Z',
  ],
  ['/', JSON.parse('{"__proto__":1}'), '/?__proto__=1'],
])('builds %s', (pattern, values, url) => {
  expect(build(pattern, values)).toBe(url);
});

it.each([
  ['/<x>', {}, '"x" is missing'],
  ['/<constructor>', {}, '"constructor" is missing'],
  ['/p(/<a>/<b>)?', { a: 1 }, '"b" is missing'],
  ['/p/<x>(/<a>)?(/<b>/<c>)?', { x: 1, b: 1 }, '"c" is missing'],
  ['/<x>', [1, 2], 'too many values'],
  ['/<x>', '', 'does not accept ""'],
  ['/<x>', '..', '".." segment'],
  ['/<x>', 'a\0', 'NUL'],
  ['/<x>', '\ud800', 'lone surrogate'],
  ['/<x>', { x: {} }, 'a string or a number'],
  ['/<int:x>', 1.5, '<int:x> does not accept "1.5"'],
  ['/<int(max=3):x>', 4, 'does not accept'],
  ['/<float:x>', Number.NaN, 'does not accept'],
  ['/<any(a, b):x>', 'c', 'does not accept'],
  ['/<path:x>', '/b.test', 'does not accept'],
  ['/<date:x>', new Date(1), 'midnight UTC'],
  ['/<a>-<b>', ['x', 'y-z'], 'would not match back'],
  ['/p(/<a>)?(/<b>)?', { b: 1 }, 'would not match back'],
  ['/', { a: {} }, 'no text form'],
  ['/', { a: '\ud800' }, 'lone surrogate'],
])('refuses to build %s from %j', (pattern, values, message) => {
  expect(() => build(pattern, values)).toThrow(message);
});

it('picks the best of the routes that share a name', () => {
  const router = new Router();
  const paged = router.add('/all/page/<int:page>', 0, { name: 'all' });
  router.add('/all', 0, { name: 'all', defaults: { page: 1 } });
  router.add('/comments', 0, { name: 'c' });
  router.add('/post/<int:id>/comments', 0, { name: 'c' });
  router.add('/slug/<alpha:id>/comments', 0, { name: 'c' });
  expect([{}, { page: 1 }, [1], { page: 2 }].map((values) => router.url('all', values))).toEqual([
    '/all',
    '/all',
    '/all',
    '/all/page/2',
  ]);
  expect(paged.url({ page: 1 })).toBe('/all');
  expect([{ u: 2 }, 12, { id: 'x' }].map((values) => router.url('c', values))).toEqual([
    '/comments?u=2',
    '/post/12/comments',
    '/slug/x/comments',
  ]);
  expect(() => router.url('c', { id: '-' })).toThrow('"c": <int:id> does not accept "-"');
  expect(() => router.url('toString')).toThrow('no route has that name');
});

it('refuses a URL that another route would answer', () => {
  const router = new Router();
  const user = router.add('/u/<name>', 0, { methods: 'GET' });
  router.add('/u/new', 0);
  router.add('/u/import', 0, { methods: 'POST' });
  expect(() => user.url({ name: 'new' })).toThrow('answered by "/u/new"');
  expect(user.url({ name: 'import' })).toBe('/u/import');
});

it('builds a buildOnly route, which never matches', () => {
  const router = new Router();
  router.add('/static/<path:file>', 0, { name: 'static', buildOnly: true });
  expect(router.match('GET', '/static/a.css').status).toBe(404);
  router.add('/static/<path:file>', 1);
  expect(router.url('static', 'css/a.css')).toBe('/static/css/a.css');
});

it('adds the prefix, query, signature, anchor and authority', () => {
  const options = {
    prefix: '/it/',
    query: new URLSearchParams('u=1&u=2'),
    anchor: ['#a b', 'c'],
    sign: (url) => `[${url}]`,
    scheme: 'https',
    host: 'a.test:444',
  };
  expect(build('/p', { v: 0 }, options)).toBe(
    'https://a.test:444/it/p?v=0&u=1&u=2&_signature=%5B/it/p?v%3D0%26u%3D1%26u%3D2%5D#a%20b#c',
  );
  expect(buildUrl('/a?b=1#c', { query: { d: 2 }, host: '[::1]:80' })).toBe(
    'http://[::1]:80/a?b=1&d=2#c',
  );
});

it('makes a URL absolute when its route is on another host or scheme', () => {
  const router = new Router();
  const admin = router.add('/a', 0, { hostname: 'admin.test' });
  const secure = router.add('/s', 0, { schemes: ['https'] });
  const from = (host, scheme) => ({ origin: { host, scheme } });
  expect(admin.url()).toBe('http://admin.test/a');
  expect(admin.url({}, from('ADMIN.test:8000', 'http'))).toBe('/a');
  expect(admin.url({}, from('www.test:8443', 'https'))).toBe('https://admin.test:8443/a');
  expect(secure.url()).toBe('/s');
  expect(secure.url({}, from('a.test', 'https'))).toBe('/s');
  expect(secure.url({}, from('a.test', 'http'))).toBe('https://a.test/s');
  expect(buildUrl('/', { host: 'b.test', ...from('a.test', 'https') })).toBe('https://b.test/');
});

it.each([
  ['/', { params: {} }, 'Unknown URL option "params"'],
  ['/', { scheme: 'https' }, 'needs a host'],
  ['/', { host: 'a.test/b' }, 'not a host'],
  ['/', { host: 'a.test@b.test' }, 'not a host'],
  ['/', { prefix: '//b.test' }, 'prefix'],
  ['/', { query: 'a=1' }, 'must be an object'],
  ['/', { sign: async () => 'x' }, 'sign must return a string'],
  ['//b.test', {}, 'one "/"'],
  ['/\t\\b.test', {}, 'one "/"'],
])('refuses %j with %j', (path, options, message) => {
  expect(() => buildUrl(path, options)).toThrow(message);
});

const text = fc.oneof(
  fc.string({ unit: 'grapheme', minLength: 1 }),
  fc.string({
    unit: fc.constantFrom(...'/.-%?#\\ +a1\n', '%2F', 'new'),
    minLength: 1,
    maxLength: 5,
  }),
);
const day = fc
  .integer({ min: -719_528, max: 2_932_896 })
  .map((days) => new Date(days * 86_400_000));
const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);

it.each([
  ['/<a>', { a: text }],
  ['/n/<int(signed=true):a>/<float(signed=true):b>', { a: fc.maxSafeInteger(), b: double }],
  ['/d/<date:a>-<b>-<uuid:c>', { a: day, b: text, c: fc.uuid() }],
  ['/m/<a>.<b>/', { a: text, b: text }],
  ['/p/<path:a>/edit(/<int:b>)?', { a: text, b: fc.option(fc.nat()) }],
  [
    '/c/:a{-:b}/*c',
    { a: text, b: fc.option(text), c: fc.array(text, { minLength: 1, maxLength: 3 }) },
  ],
])('matches a built %s back after a client has parsed it', (pattern, params) => {
  const router = new Router();
  router.add('/new', 'other');
  router.add('/<path:rest>', 'other');
  const route = router.add(pattern, 'built');
  let built = 0;
  fc.assert(
    fc.property(fc.record(params), text, (values, q) => {
      let url = '';
      try {
        url = route.url(values, { query: { q }, anchor: 'top' });
      } catch (error) {
        expect(error.message).toMatch(/does not accept|match back|answered by|segment/);
        return;
      }
      built++;
      const parsed = new URL(url, 'http://a.test');
      expect(parsed.href).toBe(`http://a.test${url}`);
      expect(parsed.searchParams.get('q')).toBe(q);
      const match = router.match('GET', parsed.pathname);
      expect([match.value, match.params]).toEqual(['built', values]);
    }),
    { seed: 6, numRuns: 400 },
  );
  expect(built).toBeGreaterThan(250);
});

it.each([
  ['/a b', '/a%20b'],
  ['/café/caf%C3%A9/100%', '/caf%C3%A9/caf%C3%A9/100%25'],
  ['/a\\b"<c>\n', '/a%5Cb%22%3Cc%3E%0A'],
  ['/a+b?q=c d&e=%26#f g', '/a+b?q=c%20d&e=%26#f%20g'],
])('encodes the literal path %j once', (path, url) => {
  expect([buildUrl(path), buildUrl(url)]).toEqual([url, url]);
});
