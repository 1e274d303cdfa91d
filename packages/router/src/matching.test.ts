import fc from 'fast-check';
import { match as libraryMatch } from 'path-to-regexp';
import { describe, expect, it } from 'vitest';
import { Router } from './index.js';

function routerOf(...routes) {
  const router = new Router();
  for (const route of routes) {
    const [pattern, options] = [route].flat();
    router.add(pattern, pattern, options);
  }
  return router;
}

const UUID = '123e4567-e89b-12d3-a456-426614174000';
const redirect = (location) => ({ status: 308, location });

describe('patterns', () => {
  it.each([
    ['/<x>', '/caf%C3%a9%20%2F%252F+', { x: 'café /%2F+' }],
    ['/<str:x>/<unicode:y>/<string:constructor>', '/a/.b/c', { x: 'a', y: '.b', constructor: 'c' }],
    ['/<string(length=2):x>', '/a%F0%9F%98%80', { x: 'a😀' }],
    ['/<string(minlength=2, maxlength=3):x>', '/abc', { x: 'abc' }],
    ['/<int:x>', '/0%307', { x: 7 }],
    ['/<int:x>', '/9007199254740991', { x: Number.MAX_SAFE_INTEGER }],
    ['/<int(fixed_digits=4):x>', '/0042', { x: 42 }],
    ['/<int(signed=True, min=-5, max=5):x>/<int(signed=true):y>', '/-5/-0', { x: -5, y: 0 }],
    ['/<float(min=0.01):x>/<float(signed=true):y>', '/0.01/-1.5', { x: 0.01, y: -1.5 }],
    ['/<date:x>', '/2024-02-29', { x: new Date(Date.UTC(2024, 1, 29)) }],
    ['/<alpha:x>', '/e%CC%81Ж', { x: 'e\u0301Ж' }],
    ['/<uuid:x>', `/${UUID.toUpperCase()}`, { x: UUID }],
    ['/<any(about, 01, u"class", \'a, b\'):x>', '/a,%20b', { x: 'a, b' }],
    ['/<any:x>', '/a//b/', { x: 'a//b/' }],
    ['/w/<path:x>/rev/<int:n>', '/w/a/rev/b/rev/2', { x: 'a/rev/b', n: 2 }],
    ['/<path:x>.<ext>', '/a.b/c.d.e', { x: 'a.b/c.d', ext: 'e' }],
    ['/<name>.<ext>', '/a.tar.gz', { name: 'a.tar', ext: 'gz' }],
    ['/<name>.<any(gz, tar.gz):ext>', '/a.tar.gz', { name: 'a', ext: 'tar.gz' }],
    [
      '/<date:d>-<slug>-<int:n>.html',
      '/2020-01-31-a-1-2.html',
      { d: new Date('2020-01-31'), slug: 'a-1', n: 2 },
    ],
    ['/<int(signed=true):a>-<int(signed=true):b>', '/-1--2', { a: -1, b: -2 }],
    ['/<int(fixedDigits=4):y><int(fixedDigits=2):m>', '/202401', { y: 2024, m: 1 }],
    ['/p(/<int:a>(/<b>)?)?', '/p', { a: null, b: null }],
    ['/p(/<a>)?(/<b>)?', '/p/1', { a: '1', b: null }],
    ['(/<lang>)?', '/', { lang: null }],
    ['/about(/us)?', '/about/us', {}],
    ['/café/a%20b/100%/\\(<x>\\)', '/caf%c3%a9/a%20b/100%25/(1)', { x: '1' }],
    ['/foo+bar/', '/foo+bar/', {}],
    ['/foo+bar/', '/foo%2Bbar/', {}],
    ['/c++/(new)/[1]!/:id', '/c++/(new)/%5B1%5D!/7', { id: '7' }],
    ['/a\\+b/:"x+y"', '/a+b/1', { 'x+y': '1' }],
    ['/a+b/<title>_(film)', '/a+b/Up_(film)', { title: 'Up' }],
    ['/users{/:id}', '/users', { id: null }],
    ['/files/*rest', '/files/a%2Fb/c', { rest: ['a/b', 'c'] }],
  ])('%s matches %s', (pattern, path, params) => {
    const match = routerOf(pattern).match('GET', path);
    expect(match).toMatchObject({ status: 200, value: pattern });
    expect(match.params).toEqual(params);
  });

  it.each([
    ['/<x>', ['/', '/a/b']],
    ['/<int:x>', ['/-1', '/+1', '/1.0', '/1e3', '/0x1', '/٣', '/9007199254740992', '/1%0A']],
    ['/<int(signed=true, max=5):x>', ['/-', '/6', '/--1']],
    ['/<int(fixed_digits=2, min=2):x>', ['/2', '/002', '/01']],
    ['/<float(max=2):x>', ['/1', '/1.', '/.5', '/-1.0', '/2.1']],
    ['/<float:x>', [`/${'9'.repeat(400)}.0`]],
    ['/<date:x>', ['/2023-02-29', '/2023-13-01', '/2023-1-1', '/2023-01-00']],
    ['/<alpha:x>', ['/a1', '/a-b']],
    ['/<uuid:x>', [`/${UUID}0`]],
    ['/<string(minlength=2, maxlength=3):x>', ['/a', '/abcd']],
    ['/<any(a, b):x>', ['/c', '/ab']],
    ['/s/<path:x>', ['/s', '/s/', '/s/%2Fetc', '/s/..%2Fetc', '/s/a%2f..']],
    ['/ab<x>ba', ['/aba', '/abba']],
    ['/<x>.json', ['/axjson']],
    ['/a%2541', ['/a%41']],
    ['/a/b', ['/a%2Fb', '/A/b', '/a/bc']],
  ])('%s refuses %j', (pattern, paths) => {
    const router = routerOf(pattern);
    for (const path of paths) expect(router.match('GET', path), path).toEqual({ status: 404 });
  });

  it.each(['/:a-:b', '/:a.:b.:c', '/:a{.:b}', '/x:a/*b', '/*a/:b', '/*a.:b', '/:a-*b'])(
    'reads %s as path-to-regexp does',
    (pattern) => {
      const router = routerOf(pattern);
      const expected = libraryMatch(pattern, { trailing: false });
      const tail = fc.array(fc.constantFrom('-a', '.b', '/c', 'x'), { maxLength: 6 });
      fc.assert(
        fc.property(tail, (parts) => {
          const path = `/x${parts.join('')}`;
          const { params } = router.match('GET', path);
          const found =
            params && Object.fromEntries(Object.entries(params).filter(([, value]) => value));
          expect(found).toEqual(expected(path) ? { ...expected(path).params } : undefined);
        }),
        { seed: 3, numRuns: 200 },
      );
    },
  );

  it.each([
    ['a', 'start with "/"'],
    ['', 'starts with "/"'],
    ['/a//b', 'empty'],
    ['/a/../b', '".."'],
    ['/a#b', '%23'],
    ['/<a>?b=1', 'Unexpected "?"'],
    ['/<a', 'Unexpected "<"'],
    ['/<a b>', 'Cannot read <a b>'],
    ['/<a>/<a>', 'appears twice'],
    ['/<__proto__>', '__proto__'],
    ['/<a>/:b', 'cannot mix'],
    ['/a(/:b)?', 'cannot mix'],
    ['/<a>(/b', 'Close each'],
    ['/<a>)?', 'closes no group'],
    ['/:', 'Missing parameter name'],
    ['/files/*', 'as in /files/*rest'],
    ['/users/:id?', 'as in /users{/:id}'],
    ['/users/:id(\\d+)', 'as in /users/<int:id>'],
    ['/<integer:a>', 'Unknown converter "integer"'],
    ['/<constructor:a>', 'Unknown converter'],
    ['/<int(mni=1):a>', '"mni": use min, max'],
    ['/<int(4):a>', 'name=value'],
    ['/<int(min=a):a>', 'min must be a number'],
    ['/<int(min=1 max=2):a>', 'Cannot read the converter arguments'],
    ['/<int(min=1, min=2):a>', 'twice'],
    ['/<int(min=2, max=1):a>', 'above the maximum'],
    ['/<int(min=-1):a>', 'signed=true'],
    ['/<string(length=1, maxlength=2):a>', 'not both'],
    ['/<any():a>', 'takes words'],
    ['/<a><b>', 'Put some text between'],
    ['/<int:a><int:b>', 'Put some text between'],
    ['/<path:a><path:b>', 'Put some text between'],
    ['/files/:rest+', 'as in /files/*rest'],
    ['/at/12:30', 'put a backslash'],
    ['/p(/<a>)', 'Unexpected ")"'],
    [`/x${'{/a}'.repeat(9)}`, '256 combinations'],
  ])('refuses to add %s', (pattern, message) => {
    expect(() => routerOf(pattern)).toThrow(message);
  });

  it.each([
    [{ method: 'GET' }, 'Unknown route option "method"'],
    [{ methods: [] }, 'is empty'],
    [{ methods: 'GET, POST' }, 'not a method'],
    [{ schemes: 'https://' }, 'not a scheme'],
    [{ hostname: 'https://a.test' }, 'not a host'],
    [{ hostname: '<sub>.a.test' }, 'not a host'],
    [{ defaults: [] }, 'must be an object'],
  ])('refuses the options %j', (options, message) => {
    expect(() => routerOf(['/', options])).toThrow(message);
  });

  it('refuses duplicates in any spelling, and then changes nothing', () => {
    const router = routerOf(['/a/<x>', { methods: ['get', 'post'] }], '/f/<any:x>');
    expect(() => router.add('/a{/:y}', 1, { methods: 'GET', name: 'n' })).toThrow(
      'duplicates "/a/<x>"',
    );
    expect(() => router.add('/f/*y', 1)).toThrow('duplicates');
    expect(router.match('GET', '/a').status).toBe(404);
    expect(router.has('n')).toBe(false);
    expect(router.routes.map((route) => route.pattern)).toEqual(['/a/<x>', '/f/<any:x>']);
  });

  it('describes the variants of a route', () => {
    const { variants } = new Router().add('/é/<int(fixed_digits=2):id>(.<any(a, b):ext>)?', 0);
    const id = {
      name: 'id',
      converter: 'int',
      args: { positional: [], named: { fixedDigits: 2 } },
    };
    const ext = { name: 'ext', converter: 'any', args: { positional: ['a', 'b'], named: {} } };
    expect(variants).toEqual([
      { template: '/%C3%A9/{id}.{ext}', variables: [id, ext] },
      { template: '/%C3%A9/{id}', variables: [id] },
    ]);
  });

  it('takes converters of your own', () => {
    const converters = {
      flag: {
        parse: (text) => (text === 'on' ? true : text === 'off' ? false : undefined),
        format: (on) => (on ? 'on' : 'off'),
      },
      list: ({ named }) => ({
        parse: (text) => text.split(named.by),
        format: (items) => items.join(named.by),
      }),
    };
    const router = new Router({ converters });
    router.add('/<a>/<b>', 'other');
    const route = router.add('/<flag:a>/<list(by="+"):b>', 'custom');
    expect(router.match('GET', '/off/x+y').params).toEqual({ a: false, b: ['x', 'y'] });
    expect(router.match('GET', '/maybe/x').value).toBe('other');
    expect(route.url({ a: false, b: ['x', 'y'] })).toBe('/off/x+y');
    expect(() => route.url({ a: false, b: ['x+y'] })).toThrow('would read back as another value');
    expect(() => new Router({ converters: { str: converters.flag } })).toThrow('built in');
    expect(() => new Router({ converters: { a: {} } })).toThrow('parse(text)');
    expect(() => new Router({ strictSlash: false })).toThrow('strictSlashes');
  });
});

describe('matching', () => {
  it('goes by specificity in any order of definition', () => {
    const winners = {
      '/path/another': '/path/another',
      '/path/anothers': '/path/<id>',
      '/path/7': '/path/<int(max=9):id>',
      '/path/10': '/path/<int:id>',
      [`/path/${UUID}`]: '/path/<uuid:id>',
      '/path/a.json': '/path/<id>.json',
      '/path/a.txt': '/path/<id>.<ext>',
      '/path/v1.json': '/path/v<int:n>.json',
      '/path/another/edit': '/path/<id>/edit',
      '/path/a/b/edit': '/path/<path:p>/edit',
      '/path/a/b': '/path/<path:p>',
      '/other/another': '/<a>/another',
    };
    const patterns = Object.values(winners);
    fc.assert(
      fc.property(fc.shuffledSubarray(patterns, { minLength: patterns.length }), (order) => {
        const router = routerOf(...order);
        expect(Object.keys(winners).map((path) => router.match('GET', path).value)).toEqual(
          patterns,
        );
      }),
      { seed: 4, numRuns: 30 },
    );
  });

  it('chooses by method, and lists the allowed ones', () => {
    const router = routerOf(['/a', { methods: 'get' }], ['/<x>', { methods: ['POST'] }]);
    expect(['HEAD', 'POST'].map((method) => router.match(method, '/a').value)).toEqual([
      '/a',
      '/<x>',
    ]);
    expect(router.match('OPTIONS', '/a')).toEqual({ status: 405, allow: ['GET', 'HEAD', 'POST'] });
    router.add('/a', 'all');
    router.add('/a', 'head', { methods: 'HEAD' });
    expect(['GET', 'HEAD', 'PUT'].map((method) => router.match(method, '/a').value)).toEqual([
      '/a',
      'head',
      'all',
    ]);
  });

  it('redirects to the declared slashes', () => {
    const router = routerOf('/', '/a', '/dir/', '/both', '/both/', '/<name>', '/w/<path:p>/');
    const cases = {
      '/a/': '/a',
      '/dir': '/dir/',
      '//': '/',
      '//a//': '/a',
      '/w/x/y': '/w/x/y/',
      '/%7e/': '/%7e',
    };
    for (const [path, location] of Object.entries(cases)) {
      expect(router.match('POST', path), path).toEqual(redirect(location));
    }
    expect(['/both', '/both/'].map((path) => router.match('GET', path).value)).toEqual([
      '/both',
      '/both/',
    ]);
    expect(router.match('GET', '/x//y').status).toBe(404);
  });

  it('matches both forms without strictSlashes', () => {
    const router = new Router({ strictSlashes: false });
    router.add('/a/<int:n>', 'a');
    router.add('/dir/', 'dir');
    expect(['/a/1/', '/dir'].map((path) => router.match('GET', path).value)).toEqual(['a', 'dir']);
    expect(router.match('GET', '/a//1')).toEqual(redirect('/a/1'));
  });

  it('only ever redirects to a local path that answers', () => {
    const routers = [
      routerOf('/<a>', '/<a>/<b>/', '/x/'),
      routerOf('/<path:p>/', '/<path:p>/x'),
      routerOf('/<path:p>', '/x', '/<path:p>/<int:n>/'),
    ];
    const unit = fc.constantFrom(
      '/',
      '/',
      '\\',
      '\t',
      'x',
      '1',
      'b.test',
      '%2F',
      '%5C',
      'é',
      '\r\n',
      '.',
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...routers),
        fc.string({ unit, maxLength: 7 }),
        (router, tail) => {
          const { status, location } = router.match('GET', `/${tail}`);
          if (status !== 308) return;
          expect(new URL(location, 'http://a.test').href).toBe(`http://a.test${location}`);
          expect(router.match('GET', location).status).toBe(200);
        },
      ),
      { seed: 5, numRuns: 3000 },
    );
  });

  it('supplies defaults, and redirects when they are spelled out', () => {
    const router = routerOf(
      ['/all/page/<int:page>', { name: 'all' }],
      ['/all', { name: 'all', defaults: { page: 1 }, methods: 'GET' }],
      ['/t/<tag>(/<int:page>)?', { defaults: { page: 1 } }],
    );
    expect(router.match('GET', '/all').params).toEqual({ page: 1 });
    expect(router.match('GET', '/all/page/1/')).toEqual(redirect('/all'));
    expect(router.match('GET', '/all/page/2').params).toEqual({ page: 2 });
    expect(router.match('POST', '/all/page/1').status).toBe(200);
    expect(router.match('GET', '/t/a%2Fb/1')).toEqual(redirect('/t/a%2Fb'));
    router.add('/t/new', 'literal');
    expect(router.match('GET', '/t/new/1').status).toBe(200);
  });

  it('prefers routes bound to the host or scheme', () => {
    const router = routerOf(
      '/a',
      ['/<x>', { hostname: 'Bücher.test' }],
      ['/<port>', { hostname: 'b.test:81' }],
      ['/s/1', { schemes: 'HTTPS' }],
    );
    const hosts = ['XN--bcher-kva.test.:8000', 'b.test:81', 'b.test', undefined];
    expect(hosts.map((host) => router.match('GET', '/a', { host }).value)).toEqual([
      '/<x>',
      '/<port>',
      '/a',
      '/a',
    ]);
    expect(
      ['https', 'http'].map((scheme) => router.match('GET', '/s/1', { scheme }).status),
    ).toEqual([200, 404]);
  });

  it.each([
    ['/%zz', 'percent-encoding'],
    ['/%', 'percent-encoding'],
    ['/%E9', 'not UTF-8'],
    ['/%ED%A0%80', 'not UTF-8'],
    ['/a%00', 'NUL'],
    ['/a\0', 'NUL'],
    ['/\ud800', 'Unicode'],
    ['/a/../b', '".."'],
    ['/a/%2e', '".."'],
    ['*', 'start with'],
    ['', 'start with'],
  ])('answers %j with 400', (path, reason) => {
    for (const router of [routerOf('/<path:p>'), routerOf('/<a>', '/<a>/<b>/<c>'), routerOf()]) {
      expect(router.match('GET', path)).toEqual({
        status: 400,
        reason: expect.stringContaining(reason),
      });
    }
  });

  it('shows a converter each character of a long path a bounded number of times', () => {
    let seen = 0;
    const parse = (text) => {
      seen += text.length;
      return text;
    };
    const router = new Router({
      converters: { one: { parse }, many: { parse, multiSegment: true } },
    });
    router.add('/<one:a>-<one:b>-<one:c>-<int:d>/end', 1);
    router.add('/<many:a>/<one:b>-<one:c>/end', 2);
    for (const unit of ['-', '-1', 'a/', 'a-a/', '-//', '%2F']) {
      const path = `/${unit.repeat(16_384 / unit.length)}/x`;
      seen = 0;
      expect(router.match('GET', path).status).toBe(404);
      expect(seen).toBeLessThan(8 * path.length);
    }
  });
});

it('tells apart literals whose first characters lie far apart', () => {
  const words = ['z', 'a', '-', '~', 'é', 'éa', 'ê', '日本', '日', '月', '😀', '😁', 'ab'];
  const router = new Router();
  for (const word of words) router.add(`/x/${word}`, word);
  const found = (word) => router.match('GET', `/x/${encodeURIComponent(word)}`);
  expect(words.map((word) => found(word).value)).toEqual(words);
  for (const word of ['!', 'b', 'è', '日月', '😂']) expect(found(word).status).toBe(404);
});
