import fc from 'fast-check';
import { expect, it } from 'vitest';
import { arrayText, parseArray } from './array-text.js';

it('reads back every array that it writes', () => {
  const piece = fc.constantFrom('{', '}', ',', '"', '\\', ' ', '\n', 'NULL', 'null', 'a', '😀');
  const items = fc.array(fc.option(fc.string({ unit: piece })));
  fc.assert(
    fc.property(fc.oneof(items, fc.array(items)), (array) => {
      expect(parseArray(arrayText(array))).toEqual(array);
    }),
    { seed: 1 },
  );
});

it('leaves out the bounds of an array that does not start at 1', () => {
  expect(parseArray('[0:1]={a,"b c"}')).toEqual(['a', 'b c']);
});
