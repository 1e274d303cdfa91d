import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { compileRules, mergeRules, ruleMessages, validate } from './index.js';

const INVALID = 'Invalid value';
const lazy = (text) => ({ translateWith: (translate) => translate(text), toString: () => text });
const errorOf = async (...args) => (await validate(...args)).error;

describe('the rule language', () => {
  test.each([
    [{ presence: true, len: { lte: 40 }, urlify: true }, 'Two Words', 'two-words'],
    [{ presence: true }, ' a ', ' a '],
    [{ presence: true }, 0, 0],
    [{ empty: false }, false, false],
    [{ presence: false }, '', ''],
    [{ empty: true }, ' ', null],
    [{ trim: true, len: 1 }, ' a\r\n', 'a'],
    [{ len: 2 }, '😀😀', '😀😀'],
    [{ len: { lte: 2 } }, null, null],
    [{ len: { gt: 1, lte: Infinity } }, 'a'.repeat(300), 'a'.repeat(300)],
    [{ is: 'alphanumeric' }, 'नमस्ते_1', 'नमस्ते_1'],
    [{ is: 'alphanumeric' }, '', ''],
    [{ is: 'digits' }, ' ٠٠٧', '007'],
    [{ is: 'json' }, '{"a":1}', { a: 1 }],
    [{ is: 'list:int' }, '1', [1]],
    [{ is: { 'list:int': { splitter: ', ' } } }, '1, 2 3,', [1, 2, 3]],
    [{ is: 'list:email' }, 'a@x.org; b@y.org,\r\nc@z.org', ['a@x.org', 'b@y.org', 'c@z.org']],
    [{ is: 'list:int', each: { gt: 0 }, in: [1, 2] }, ['1', '2'], [1, 2]],
    [{ is: 'date', format: '%d/%m/%Y' }, '03/04/2020', '2020-04-03'],
    [{ in: [1, 2] }, ' ２ ', 2],
    [{ in: [true, false] }, 'False', false],
    [{ in: [['é', 'Acute']] }, 'e\u0301', 'é'],
    [{ in: { set: ['a', 'b'], multiple: true } }, 'a', ['a']],
    [{ in: () => ['a'] }, 'a', 'a'],
    [{ is: { decimal: { scale: 2 } }, in: [1.5] }, '1.5', '1.50'],
    [{ is: 'decimal', equals: 1.5 }, '1.50', '1.50'],
    [{ is: 'int', in: { range: [1, 10] } }, '1', 1],
    [{ gt: 9 }, '10', '10'],
    [{ is: 'float', lte: Infinity }, '1', 1],
    [{ is: 'decimal', gt: '9.5', lt: Infinity }, '10', '10'],
    [{ is: 'bigint', gt: 2n ** 60n }, '1152921504606846977', 2n ** 60n + 1n],
    [{ is: 'time', gte: '9:00', lt: '5pm' }, '16:59', '16:59:00'],
    [{ is: 'date', lte: () => new Date() }, '2001-01-01', '2001-01-01'],
    [{ equals: new Date(5) }, new Date(5), new Date(5)],
    [{ match: 'ab' }, 'abc', 'abc'],
    [{ match: { expression: /\d+/g, search: true, extract: true } }, 'no 42!', '42'],
    [{ match: { expression: 'a|ab', strict: true } }, 'ab', 'ab'],
    [{ strong: true }, 'Éclair 42', 'Éclair 42'],
    [{ clean: true }, ' a\0é\tb ', 'a\tb'],
    [{ clean: { regex: /\D/ } }, '(12) 34', '1234'],
    [{ crypt: async (text) => `#${text}`, allow: 'empty' }, ' a ', '# a '],
    [{ lower: true }, 'ÀB', 'àb'],
    [{ upper: true }, null, null],
    [{ urlify: true }, ' Straße &amp; Café_Łódź — №１! ', 'strasse-cafe-lodz-no1'],
    [{ urlify: { maxLength: 4, keepUnderscores: true } }, 'a_b c', 'a_b'],
    [{ urlify: { unicode: true } }, 'Привет, мир', 'привет-мир'],
    [{ any: { is: 'email', in: ['none'] } }, 'none', 'none'],
    [{ is: 'int', any: [{ lt: 0 }, { gt: 9 }] }, '10', 10],
    [{ not: { gte: 1, lte: 5 } }, 6, 6],
    [{ is: 'int', allow: 'empty' }, ' ', null],
    [{ len: 1, allow: 'blank' }, ' a ', 'a'],
    [{ is: 'int', allow: null }, undefined, null],
    [{ is: 'int', allow: 'n/a' }, 'n/a', 'n/a'],
  ])('case %#: %o accepts', async (rules, input, value) => {
    expect(await validate(input, rules)).toEqual({ value, error: null });
    expect(await validate(input, rules)).toEqual({ value, error: null });
  });

  test.each([
    ...[null, undefined, ' \n', '\ufeff\u200b', [], {}, new File([], '')].map((input) => [
      { presence: true },
      input,
      'Cannot be empty',
    ]),
    [{ presence: true, is: 'list:int' }, ['', ' '], 'Cannot be empty'],
    [{ presence: true, in: { set: ['a'], multiple: true } }, [''], 'Cannot be empty'],
    [{ empty: true }, 'a', 'No value allowed'],
    [{ is: 'int' }, '1.0', INVALID],
    [{ is: 'int', allow: null }, '', INVALID],
    [{ is: 'float' }, '1,5', 'Use a point for decimals, as in 1.5'],
    [{ is: 'alphanumeric' }, 'a-b', 'Enter only letters, numbers, and underscores'],
    [{ len: 3 }, 'ab', 'Enter 3 characters'],
    [{ len: { gt: 2, lt: 6 } }, 'ab', 'Enter from 3 to 5 characters'],
    [{ len: { range: [2, 4] } }, 'abcd', 'Enter from 2 to 3 characters'],
    [{ len: { gte: 6 } }, 'a'.repeat(256), 'Enter from 6 to 255 characters'],
    [{ len: { gte: 6, lte: Infinity } }, 'a', 'Enter at least 6 characters'],
    [{ len: { lte: 1 } }, [1, 2], 'Enter from 0 to 1 items'],
    [{ len: { lte: 99 } }, {}, INVALID],
    [{ lower: true, in: ['a'] }, 'A', INVALID],
    [{ in: ['a'] }, ['a'], INVALID],
    [{ in: ['a'] }, '__proto__', INVALID],
    [{ in: { range: [1, 10] } }, 10, INVALID],
    [{ gte: 0 }, null, INVALID],
    [{ lte: 5 }, 'abc', INVALID],
    [{ is: 'decimal', lte: '0.1' }, '0.10000000000000000001', INVALID],
    [{ is: 'datetime', gt: '2020-01-01' }, '2020-01-01T01:00+02:00', INVALID],
    [{ equals: 1 }, '1', 'No match'],
    [{ match: 'b' }, 'ab', 'Invalid expression'],
    [{ match: { expression: /a/m, strict: true } }, 'a\nb', 'Invalid expression'],
    [{ strong: true }, 'Ab1!', 'Enter at least 8 characters'],
    [{ strong: true }, 'abcdefg1!', 'Include upper-case letters (at least 1)'],
    [{ strong: { digits: 2, special: 0 } }, 'Abcdefg1', 'Include digits (at least 2)'],
    [{ urlify: true }, 'Привет', ruleMessages.slugEmpty],
    [{ urlify: { check: true } }, 'Two Words', ruleMessages.slug],
    [{ any: { is: 'email', len: 2 } }, 'abc', 'Enter 2 characters'],
    [{ lower: true, not: { in: ['root'], len: 1 } }, 'ROOT', 'Value not allowed'],
    [{ each: { len: 1 } }, ['a', 'bc'], 'Enter 1 characters'],
    [{ len: 1, allow: 'empty' }, ' ab ', 'Enter 1 characters'],
  ])('case %#: %o refuses and keeps the input', async (rules, input, error) => {
    expect(await validate(input, rules)).toEqual({ value: input, error });
  });

  test('bounds and equals can read the other values', async () => {
    const rules = { is: 'date', gt: ({ values }) => values.start };
    expect(await errorOf('2020-01-02', rules, { values: { start: '2020-01-01' } })).toBeNull();
    expect(await errorOf('2020-01-01', rules, { values: { start: '2020-01-01' } })).toBe(INVALID);
    expect(await errorOf('2020-01-01', rules, { values: { start: 'soon' } })).toBe(INVALID);
    expect(await errorOf('2020-01-01', rules, { values: {} })).toBeNull();
    const same = { equals: ({ values }) => values.first };
    expect(await errorOf('a', same, { values: { first: 'a' } })).toBeNull();
    expect(await errorOf('b', same, { values: { first: 'a' } })).toBe('No match');
  });

  test('the context declares the locale, and the rule overrides it', async () => {
    expect((await validate('1,5', { is: 'float' }, { locale: 'it' })).value).toBe(1.5);
    expect(await errorOf('1,5', { is: { float: { dot: '.' } } }, { locale: 'it' })).not.toBeNull();
    const rules = { is: { decimal: { scale: 3 } }, lt: 2 };
    expect((await validate('1,5', rules, { locale: 'de' })).value).toBe('1.500');
  });

  const everyKind = [
    ...['string', 'int', 'bigint', 'float', 'decimal', 'bool', 'date', 'time', 'datetime'],
    ...[
      'email',
      'url',
      'ip',
      'uuid',
      'json',
      'alphanumeric',
      'digits',
      'image',
      'file',
      'list:email',
    ],
  ]
    .map((is) => ({ is, message: 'No' }))
    .concat([{ len: 2 }, { in: [1] }, { gt: 1.5, lt: 9 }, { gt: new Date(0) }, { lt: 'm' }])
    .concat([{ is: 'int', gt: 1, message: '{min}' }, { equals: 1 }, { match: 'a' }])
    .concat([{ strong: true }, { clean: true }, { urlify: true }, { presence: true }])
    .map((rules) => compileRules(rules));

  test('no value makes a rule throw or wait', () => {
    const anything = fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true });
    const property = fc.property(fc.oneof(anything, fc.string({ unit: 'binary' })), (input) => {
      for (const rules of everyKind) expect(rules.run(input)).toHaveProperty('error');
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });

  test('a megabyte of repeated text gets an answer from every rule', () => {
    for (const unit of [
      '1',
      '1,',
      ' ',
      'a.',
      'a@',
      '-',
      '&a',
      '%',
      '[',
      '0',
      '\u200b',
      '\u0301\u0323',
    ]) {
      const input = `${unit.repeat(1_000_000 / unit.length)}!`;
      for (const rules of everyKind) expect(rules.run(input)).toHaveProperty('error');
    }
  });
});

describe('messages', () => {
  const message = '{min} to {max}';
  test.each([
    [{ is: 'int', gt: 0, lt: 10 }, '0', '1 to 9'],
    [{ is: 'int', gte: 0, lte: 10 }, '11', '0 to 10'],
    [{ is: 'int', gte: -1.5, lte: 2.5 }, 'x', '-1 to 2'],
    [{ is: 'int', gt: 3, gte: 1, lt: 9, lte: 5 }, 0, '4 to 5'],
    [{ is: 'float', gt: 0, lt: 10 }, 10, '0 to 10'],
    [{ in: { range: [1, 10] } }, 10, '1 to 9'],
    [{ is: 'date', gt: '2020-02-28', lt: '2021-01-01' }, '2019-01-01', '2020-02-29 to 2020-12-31'],
    [{ presence: true, len: { range: [2, 5] } }, '', '2 to 4'],
    [{ len: 3 }, '', '3 to 3'],
    [{ not: { gte: 1, lte: 5 } }, 3, '1 to 5'],
  ])('%j states its true bounds', async (rules, input, expected) => {
    expect(await errorOf(input, { ...rules, message })).toBe(expected);
  });

  test.each([
    [{ is: 'int' }, 'x', 'Enter a whole number'],
    [{ is: 'int', gt: 0, lt: 10 }, 0, 'Enter a value from 1 to 9'],
    [{ is: 'float', gt: 0, lte: 1 }, 0, 'Enter a value greater than 0'],
    [{ is: 'float', gt: 0, lte: 1 }, 2, 'Enter a value of at most 1'],
    [{ is: 'date', format: '%d/%m/%Y' }, 'x', 'Enter a date, as in 31/01/2020'],
    [{ each: { is: 'email' } }, ['x'], 'Enter an e-mail address'],
  ])('%j explains itself on request', async (rules, input, expected) => {
    expect(await errorOf(input, rules)).toBe(INVALID);
    expect(await errorOf(input, rules, { explain: true })).toBe(expected);
  });

  test('an inner message wins over an outer one', async () => {
    const rules = { len: 1, not: { in: ['a'], message: 'Inner' }, message: 'Outer' };
    expect([await errorOf('a', rules), await errorOf('ab', rules)]).toEqual(['Inner', 'Outer']);
  });

  test('built-in and lazy messages are translated late, with their parameters', async () => {
    const italian = { [ruleMessages.length]: 'Da {min} a {max}', 'Up to {max}': 'Fino a {max}' };
    const translate = (text, params) =>
      italian[text].replace(/\{(\w+)\}/g, (_, key) => params[key]);
    const len = { gte: 1, lte: 2 };
    expect(await errorOf('abc', { len }, { translate })).toBe('Da 1 a 2');
    const { error } = compileRules({ len, message: lazy('Up to {max}') }).run('abc');
    expect(error.translateWith(translate)).toBe('Fino a 2');
    expect(JSON.stringify(error)).toBe('"Up to 2"');
  });
});

describe('custom validators', () => {
  test.each([
    [undefined, 1, null],
    [true, 1, null],
    [{ value: 2 }, 2, null],
    [[2, null], 2, null],
    [false, 1, INVALID],
    ['Odd', 1, 'Odd'],
    [lazy('Odd'), 1, 'Odd'],
    [{ value: 2, error: 'Odd' }, 1, 'Odd'],
  ])('a verdict of %j', async (verdict, value, error) => {
    expect(await validate(1, { custom: () => verdict })).toEqual({ value, error });
    expect(await validate(1, { custom: async () => verdict })).toEqual({ value, error });
  });

  test('a verdict that means nothing, and a thrown error, reach the programmer', async () => {
    await expect(validate(1, { custom: () => 5 })).rejects.toThrow('{ value } to replace');
    await expect(validate(1, { custom: () => Promise.reject(Error('Down')) })).rejects.toThrow(
      'Down',
    );
  });

  test('zod and valibot convert and refuse, and wait only if they are async', async () => {
    const both = compileRules({
      custom: [z.coerce.number(), v.pipe(v.number(), v.minValue(2, 'Low'))],
    });
    expect(both.run('3')).toEqual({ value: 3, error: null });
    expect(String(both.run('1').error)).toBe('Low');
    const slow = z.string().refine(async (text) => text === 'a', 'Not a');
    expect(await errorOf('b', { custom: slow })).toBe('Not a');
    expect(await errorOf('b', { custom: slow, message: 'Mine' })).toBe('Mine');
    expect(await errorOf({}, { custom: z.object({ a: z.string('Missing') }) })).toBe('a: Missing');
    expect(await errorOf({ a: 1 }, { custom: v.object({ a: v.string('Text') }) })).toBe('a: Text');
  });

  test('async validators work inside each, any and not', async () => {
    const custom = async (n) => n % 2 === 0 && { value: n / 2 };
    expect((await validate([2, 4, 6], { each: { custom } })).value).toEqual([1, 2, 3]);
    expect(await errorOf([2, 3], { each: { custom } })).toBe(INVALID);
    expect(await errorOf(3, { any: [{ custom }, { equals: 3 }] })).toBeNull();
    expect(await errorOf(2, { not: { custom } })).toBe('Value not allowed');
  });

  test('compiled rules are a Standard Schema', async () => {
    const custom = compileRules({ is: 'int' });
    expect((await validate('2', { custom })).value).toBe(2);
    expect(await errorOf('x', { custom })).toBe(INVALID);
  });
});

describe('extensions', () => {
  test('run at their places in the order, with the context', async () => {
    const calls = [];
    const note = (name, answer) => async (value, context) => {
      calls.push([name, value, context.row]);
      return answer;
    };
    const rules = {
      custom: note('custom'),
      unique: true,
      crypt: true,
      in: { dbset: 1 },
      trim: true,
    };
    const extensions = {
      reference: note('reference', false),
      unique: note('unique', true),
      crypt: note('crypt', '#'),
      dbset: note('dbset', true),
    };
    expect(await validate(' a', rules, { extensions, row: 7 })).toEqual({
      value: ' a',
      error: INVALID,
    });
    expect(calls.map(String)).toEqual([
      'dbset,a,7',
      'crypt,a,7',
      'unique,#,7',
      'custom,#,7',
      'reference,#,7',
    ]);
  });

  test('are not asked about null, and need not be async', () => {
    const rules = compileRules({ unique: true }, { unique: () => false, reference: () => false });
    expect(rules.run(null)).toEqual({ value: null, error: null });
    expect(String(rules.run('a').error)).toBe(INVALID);
  });
});

describe('definitions', () => {
  test.each([
    [{ presense: true }, 'Did you mean "presence"?'],
    [{ required: true }, 'Did you mean "presence"?'],
    [{ constructor: true }, 'unknown rule "constructor"'],
    [{ len: { max: 3 } }, 'Did you mean "lte"?'],
    [{ not: { eqals: 1 } }, 'Did you mean "equals"?'],
    [{ is: 'integer' }, 'Did you mean "int"?'],
    [{ is: { url: { prepend_scheme: 'https' } } }, 'Did you mean "prependScheme"?'],
    [{ is: { int: {}, float: {} } }, 'takes one type'],
    [{ is: { image: { extensions: ['svg'] } } }, 'unknown image format "svg"'],
    [{ in: { sett: [] } }, 'Did you mean "set"?'],
    [{ is: 'int', each: { gt: 0 } }, "write is: 'list:int'"],
    [{ gt: 0, lt: '2021-01-01' }, 'cannot compare'],
    [{ in: 'abc' }, 'takes a list'],
    [{ in: { set: [1], labels: [] } }, '1 values but 0 labels'],
    [{ len: { gte: 300 } }, 'add "lte"'],
    [{ any: { lt: 0, gt: 9 } }, 'a list of rule sets'],
    [{ is: 'int', gt: 'ten' }, 'cannot compare'],
    [{ is: 'int', format: '%Y' }, '"format" goes with'],
    [{ is: 'date', format: 'DD/MM/YYYY' }, 'needs a year, a month and a day'],
    [{ is: { datetime: { timeZone: 'Mars/Base' } } }, 'Mars/Base'],
    [{ match: '(' }, 'needs a regular expression'],
    [{ presence: 'yes' }, 'true or false'],
    [{ unique: true }, '@weppy/orm'],
    [{ in: { dbset: 1 } }, '@weppy/orm'],
    [{ crypt: true }, 'hashPassword from @weppy/password'],
    [{ crypt: String, lower: true }, 'ruin the hash'],
    [{ custom: {} }, 'Standard Schema'],
    [null, 'an object of rules'],
  ])('%j throws with the fix', async (rules, fix) => {
    expect(() => compileRules(rules)).toThrow(fix);
    await expect(validate('', rules)).rejects.toThrow(fix);
  });

  test('a misspelt option of validate throws', async () => {
    await expect(validate('', {}, { local: 'it' })).rejects.toThrow('Did you mean "locale"?');
  });

  test('merging replaces key by key', () => {
    const base = { is: 'int', len: { lte: 5 }, presence: true, gte: 1, lt: 9 };
    const own = { len: { gte: 2 }, empty: true, gt: -5, is: undefined };
    expect(mergeRules(base, undefined, own)).toStrictEqual({
      len: { gte: 2 },
      empty: true,
      gt: -5,
      lt: 9,
    });
    expect(() => mergeRules({ lenn: undefined })).toThrow('Did you mean "len"?');
  });
});
