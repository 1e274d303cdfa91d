import { describe, expect, it } from 'vitest';
import { evaluate } from '../commands/evaluate.js';
import { parseWords, wholeNumber } from './parse.js';

const args = {
  name: { type: 'positional', required: true },
  dryRun: { type: 'boolean', alias: 'n' },
  color: { type: 'boolean', default: true },
  count: { type: 'string', alias: 'c', default: '1' },
  tag: { type: 'string', multiple: true },
};
const parse = (line, variadic = false) => parseWords({ args, variadic }, line.split(' '));

describe('parseWords', () => {
  it('fills in defaults', () => {
    expect(parse('x').values).toEqual({
      name: 'x',
      dryRun: false,
      color: true,
      count: '1',
      tag: [],
    });
  });

  it.each([
    ['x --dry-run', { dryRun: true }],
    ['--dryRun x', { dryRun: true, name: 'x' }],
    ['x --dry-run=False', { dryRun: false }],
    ['x --no-color', { color: false }],
    ['x -nc 5', { dryRun: true, count: '5' }],
    ['x --count -5', { count: '-5' }],
    ['x --count=--odd', { count: '--odd' }],
    ['x --tag a=b --tag=c', { tag: ['a=b', 'c'] }],
    ['-- --x', { name: '--x' }],
  ])('reads %s', (line, expected) => {
    expect(parse(line).values).toMatchObject(expected);
  });

  it.each([
    ['x --dryrun', 'Unknown flag --dryrun. Did you mean "--dry-run"?'],
    ['x -z', 'Unknown flag -z.'],
    ['x --no-count', 'Unknown flag --no-count.'],
    ['x --constructor', 'Unknown flag --constructor.'],
    ['x --__proto__=1', 'Unknown flag --__proto__.'],
    ['x --count', '--count needs a value.'],
    ['x --count --dry-run', '--count needs a value.'],
    ['x --dry-run=maybe', '--dry-run takes no value'],
    ['x y', 'Unexpected argument "y".'],
    ['--dry-run', 'Missing <name>.'],
  ])('refuses %s', (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });

  it('hands surplus words to a command that takes them', () => {
    expect(parse('x y -- -z', true).rest).toEqual(['y', '-z']);
  });

  it.each(['', '1.5', '-1', '1e3', '0x10', '11'])('refuses "%s" as a number to 10', (text) => {
    expect(() => wholeNumber('--n', text, 0, 10)).toThrow('--n takes a whole number from 0 to 10');
  });
});

describe('evaluate', () => {
  it.each([
    ['await Promise.resolve(2)', 2],
    ['const a = await 2; a * 3;', 6],
    ['const a = [1, 2]\na\n  .map((n) => n + 1)\n', [2, 3]],
    ['const a = 1; [a, "x; y"]', [1, 'x; y']],
    ['let n = 0\nif (n)\n  n = 5', undefined],
    ['let n = 1; n // then; n = 9', 1],
    ['const a = 1; return a + 1', 2],
    ['', undefined],
  ])('gives the last value of %j', async (code, value) => {
    expect(await evaluate(code)).toEqual(value);
  });
});
