import { expect, it } from 'vitest';
import { checkNames, checkOptions, closestName, suggest } from './index.js';

const known = ['maxAge', 'path', 'paths', 'id'];

it.each([
  ['max_age', 'maxAge'],
  ['MAX-AGE', 'maxAge'],
  ['paht', 'path'],
  ['Paths', 'paths'],
  ['expires', 'maxAge'],
  ['x', undefined],
  ['', undefined],
  ['constructor', undefined],
  ['__proto__', undefined],
])('takes %j for %j', (typed, meant) => {
  expect(closestName(typed, known, { expires: 'maxAge', x: 'absent' })).toBe(meant);
});

it('lists the names when none is near', () => {
  expect(suggest('z'.repeat(1_000_000), known)).toBe('Use one of: maxAge, path, paths, id.');
  expect(suggest('z', [])).toBe('There are none.');
});

const kinds = { on: 'boolean', size: 'count', key: ['a name or false', (value) => !value] };

it.each([
  [{ sise: 1 }, 'Unknown option "sise" for f(). Did you mean "size"?'],
  [{ toString: 1 }, 'Unknown option "toString" for f(). Use one of: on, size, key.'],
  [null, 'The options of f() must be an object: { on: ... }.'],
  [[], 'The options of f() must be an object: { on: ... }.'],
  [{ on: 'false' }, `The option "on" of f() must be true or false, not 'false'.`],
  [{ on: 'smtp://me:secret@host' }, 'The option "on" of f() must be true or false, not a string.'],
  [{ size: 0 }, 'The option "size" of f() must be a whole number above 0, not 0.'],
  [{ key: {} }, 'The option "key" of f() must be a name or false, not this object.'],
])('refuses %j', (options, message) => {
  expect(() => checkOptions('f()', options, kinds)).toThrow(new TypeError(message));
});

it('passes undefined values and inherited keys', () => {
  const options = Object.assign(Object.create({ other: 1 }), { on: undefined, size: 2 });
  expect(() => checkOptions('f()', options, kinds)).not.toThrow();
});

it('takes another noun, or another message', () => {
  expect(() => checkOptions('f()', { b: 1 }, ['a'], { noun: 'rule' })).toThrow('Unknown rule "b"');
  expect(() => checkNames('f()', ['a', 'b'], ['a'])).toThrow('Unknown name "b" for f().');
  const message = (name, names, owner) => `${owner} ${name} ${names}`;
  expect(() => checkNames('f()', ['b'], ['a'], { message })).toThrow(new TypeError('f() b a'));
});
