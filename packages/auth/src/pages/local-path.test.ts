import fc from 'fast-check';
import { expect, test } from 'vitest';
import { localPath } from './local-path.js';

test('a local path is kept, with its query and fragment', () => {
  expect(localPath('/posts/7?sort=-date&to=//a#top')).toBe('/posts/7?sort=-date&to=//a#top');
  expect(localPath('/a b/é')).toBe('/a%20b/%C3%A9');
  for (const other of ['', 'posts', 'javascript:1', '/\t/a', `/${'a'.repeat(2000)}`, null, ['/']]) {
    expect(localPath(other)).toBe(null);
  }
});

test('whatever is accepted stays on this site and fits a header', () => {
  const piece = fc.constantFrom(...'/ / \\ . .. %2e %2f @ : ? # a.test \t \n é \ud800'.split(' '));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
      const path = localPath(`/${pieces.join('')}`) ?? '/';
      expect(new URL(path, 'https://site.test').origin).toBe('https://site.test');
      expect(path).toMatch(/^[!-~]+$/);
    }),
    { seed: 5, numRuns: 3000 },
  );
});
