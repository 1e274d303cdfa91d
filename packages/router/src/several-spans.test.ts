import fc from 'fast-check';
import { match as libraryMatch } from 'path-to-regexp';
import { expect, it } from 'vitest';
import { Router } from './index.js';

function routerOf(...patterns) {
  const router = new Router();
  for (const pattern of patterns) router.add(pattern, pattern);
  return router;
}

// The params are those that Werkzeug 3.1 gives.
it.each([
  ['/<path:a>/<path:b>', '/x/y/z', { a: 'x', b: 'y/z' }],
  ['/<path:a>/<path:b>', '/x/y/', { a: 'x', b: 'y/' }],
  ['/<path:a>/<path:b>', '/x//y/z', { a: 'x/', b: 'y/z' }],
  ['/<path:a>/<path:b>', '/x/', undefined],
  ['/<path:a>/<path:b>', '/x', undefined],
  ['/<path:a>:<path:b>', '/a/b:c/d:e', { a: 'a/b', b: 'c/d:e' }],
  ['/<path:a>:<path:b>', '/:a:b', { a: ':a', b: 'b' }],
  ['/<path:a>:<path:b>', '/a:/b:c', { a: 'a:/b', b: 'c' }],
  ['/<path:a>/x/<path:b>/edit', '/1/x/2/x/3/edit', { a: '1', b: '2/x/3' }],
  ['/<path:a>/<int:n>/<path:b>', '/a/b/3/c/4/d', { a: 'a/b', n: 3, b: 'c/4/d' }],
  ['/<path:a>/<s>/<path:b>', '/a/b/3/c/4/d', { a: 'a', s: 'b', b: '3/c/4/d' }],
])('%s reads %s', (pattern, path, params) => {
  expect(routerOf(pattern).match('GET', path).params).toEqual(params);
});

const paths = fc
  .array(fc.constantFrom('/x', '/y', '/1', ':a', '-2', '-b', '/%C3%A9'), { maxLength: 8 })
  .map((parts) => `/v${parts.join('')}`);

it.each([
  ['/<path:a>/<path:b>/<path:c>', '/(?<a>[^/].*?)/(?<b>[^/].*?)/(?<c>[^/].*?)'],
  ['/v<path:a>:<path:b>/x', '/v(?<a>[^/].*?):(?<b>[^/].*?)/x'],
  ['/<path:a>/<s>-<t>/<path:b>', '/(?<a>[^/].*?)/(?<s>[^/]+)-(?<t>[^/]+)/(?<b>[^/].*?)'],
  ['/<path:a>-<path:b>:<s>', '/(?<a>[^/].*?)-(?<b>[^/].*?):(?<s>[^/]+)'],
])('splits %s as its regular expression does, and builds the path again', (pattern, source) => {
  const router = routerOf(pattern);
  fc.assert(
    fc.property(paths, (path) => {
      const groups = new RegExp(`^${source}$`).exec(decodeURI(path))?.groups;
      const { params, route } = router.match('GET', path);
      expect(params).toEqual(groups && { ...groups });
      if (params) expect(route.url(params)).toBe(path);
    }),
    { seed: 6, numRuns: 400 },
  );
});

it.each(['/*a/*b', '/*a/x/*b', '/*a/:s/*b'])('splits %s as path-to-regexp does', (pattern) => {
  const router = routerOf(pattern);
  const expected = libraryMatch(pattern, { trailing: false });
  fc.assert(
    fc.property(paths, (path) => {
      const found = expected(path);
      expect(router.match('GET', path).params).toEqual(found ? { ...found.params } : undefined);
    }),
    { seed: 7, numRuns: 400 },
  );
});

it('lets more specific routes go first, in any order of definition', () => {
  const winners = {
    '/a/b': '/<x>/<y>',
    '/a/b/edit': '/<path:p>/edit',
    '/a/b/x/c': '/<path:a>/x/<path:b>',
    '/a/b/1/c': '/<path:a>/<int:n>/<path:b>',
    '/a/b/c': '/<path:a>/<path:b>',
    '/a': '/<path:p>',
  };
  const patterns = Object.values(winners);
  fc.assert(
    fc.property(fc.shuffledSubarray(patterns, { minLength: patterns.length }), (order) => {
      const router = routerOf(...order);
      expect(Object.keys(winners).map((it) => router.match('GET', it).value)).toEqual(patterns);
    }),
    { seed: 8, numRuns: 50 },
  );
});

it('redirects slashes, describes the path, and builds no URL that would split otherwise', () => {
  const router = new Router();
  const route = router.add('/<path:space>:<path:page>/', 1);
  expect(router.match('GET', '/a:b/c')).toEqual({ status: 308, location: '/a:b/c/' });
  expect(router.match('GET', '/a/..:b/').status).toBe(404);
  expect(route.variants[0].template).toBe('/{space}:{page}/');
  expect(() => route.url({ space: 'a:b', page: 'c' })).toThrow('would not match back');
  expect(router.add('/foo+bar/', 2).url()).toBe('/foo+bar/');
});

it('shows a converter each character of a long path a bounded number of times', () => {
  let seen = 0;
  const count = (value) => (text) => {
    seen += text.length;
    return value;
  };
  const converters = {
    one: { parse: count('') },
    many: { parse: count(''), multiSegment: true },
    none: { parse: count(undefined), multiSegment: true },
  };
  for (const pattern of ['/<many:a>/<many:b>/<none:c>', '/<many:a>-<one:b>-<one:c>-<none:d>']) {
    const router = new Router({ converters });
    router.add(pattern, 1);
    for (const unit of ['-', 'a/', 'a-a-a-a/']) {
      const path = `/${unit.repeat(16_384 / unit.length)}x`;
      seen = 0;
      expect(router.match('GET', path).status).toBe(404);
      expect(seen).toBeLessThan(40 * path.length);
    }
  }
  const long = `/${'a/'.repeat(8000)}7/b`;
  expect(routerOf('/<path:a>/<int:n>/<path:b>').match('GET', long).params.n).toBe(7);
});
