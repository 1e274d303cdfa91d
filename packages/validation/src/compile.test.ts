import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileRules } from './index.js';

describe('HTML attributes', () => {
  const required = true;
  test.each([
    [
      { presence: true, len: { gt: 1, lt: 41 } },
      { required, minlength: 2, maxlength: 40 },
    ],
    [
      { is: 'int', gt: 0, lt: 10 },
      { required, type: 'number', step: 1, min: 1, max: 9 },
    ],
    [
      { is: 'float', gt: 0, lt: () => 1, allow: 'empty' },
      { type: 'number', step: 'any', min: 0 },
    ],
    [{ is: { float: { dot: ',' } } }, { required, inputmode: 'decimal' }],
    [
      { is: 'date', gt: '2020-01-31' },
      { required, type: 'date', min: '2020-02-01' },
    ],
    [{ is: 'email', allow: null }, { type: 'email' }],
    [
      { is: { 'list:image': { extensions: ['jpg'] } } },
      { type: 'file', accept: 'image/jpeg', multiple: true },
    ],
    [{ match: /\d+/ }, { required, pattern: '(?:\\d+).*' }],
    [{ match: /a*/i }, {}],
    [{ match: /[\w-]*/ }, {}],
    [
      { len: { gte: 10, lte: 20 }, strong: true },
      { required, minlength: 10, maxlength: 20 },
    ],
  ])('%o', (rules, attributes) => {
    expect(compileRules(rules).htmlAttributes()).toEqual(attributes);
  });
});

describe('choices', () => {
  test('come with labels, groups and an order', () => {
    const set = [[2, 'Two'], { value: 1, label: 'One', group: 'Odd' }, 3];
    expect(compileRules({ in: { set, sort: true, zero: 'Pick' } }).choices()).toEqual({
      options: [{ value: 3, label: '3' }, set[1], { value: 2, label: 'Two' }],
      multiple: false,
      zero: 'Pick',
    });
    const labelled = compileRules({ is: 'list:int', in: { set: [1], labels: ['One'] } });
    expect(labelled.choices()).toMatchObject({ options: [{ label: 'One' }], multiple: true });
    expect(compileRules({ in: { range: [1, 3] } }).choices()).toBeNull();
  });

  test('from a function are read each time', () => {
    const values = ['a'];
    const rules = compileRules({ in: () => values });
    expect(rules.run('b').error).not.toBeNull();
    values.push('b');
    expect(rules.run('b').error).toBeNull();
    expect(rules.choices().options).toHaveLength(2);
  });
});

describe('JSON Schema', () => {
  const ajv = addFormats(new Ajv({ strictTypes: false }));
  const string = { type: 'string' };

  test.each([
    [{ is: 'int', gt: 0, lte: 9 }, undefined, { type: 'integer', exclusiveMinimum: 0, maximum: 9 }],
    [{ presence: true, len: { lt: 41 } }, string, { ...string, minLength: 1, maxLength: 40 }],
    [
      { in: [1, 2], allow: null },
      { type: 'integer' },
      { type: ['integer', 'null'], enum: [1, 2, null] },
    ],
    [{ is: 'datetime', gt: new Date(0) }, undefined, { ...string, format: 'date-time' }],
    [{ match: { expression: /\d+/, strict: true } }, string, { ...string, pattern: '^(?:\\d+)$' }],
    [
      { is: 'list:int', len: { lte: 3 }, each: { gte: 1 } },
      undefined,
      { type: 'array', maxItems: 3, items: { type: 'integer', minimum: 1 } },
    ],
    [{ custom: () => false, lower: true }, string, string],
  ])('%o', (rules, base, schema) => {
    expect(compileRules(rules).jsonSchema(base)).toEqual(schema);
    expect(ajv.validateSchema(schema)).toBe(true);
  });

  test('never refuses the JSON form of a value that the rules accept', () => {
    const types = [
      'string',
      'int',
      'bigint',
      'float',
      'decimal',
      'bool',
      'date',
      'time',
      'datetime',
    ];
    const others = [
      'email',
      'url',
      'ip',
      'json',
      'uuid',
      'alphanumeric',
      'digits',
      'list:int',
      'list:string',
    ];
    const checks = [
      ...[{}, { presence: true }, { len: 2 }, { len: { gte: 1, lte: 12 } }, { strong: { min: 4 } }],
      ...[
        { in: [1, 'ab', true, null] },
        { in: { set: [1, 2], multiple: true } },
        { each: { len: 1 } },
      ],
      ...[{ gt: 0, lte: 12 }, { gte: '1.5' }, { lt: '2021-01-01' }, { in: { range: [1, 3] } }],
      ...[/^.{2}$/, /[^a]{2}/, /AB/i, /\d/, '\\p{L}', '.$'].map((match) => ({ match })),
    ];
    const inputs = [
      ...[
        '',
        ' ',
        null,
        'ab',
        ' ab ',
        '😀',
        '😀😀',
        'Ab1!',
        'n/a',
        0,
        1,
        '1',
        '12',
        1.5,
        '1.50',
        true,
      ],
      ...[
        '2020-01-31',
        '0001-01-01T00:00',
        '3pm',
        'a@localhost',
        'я@пример.рф',
        'a.com',
        '/é',
        '::1',
      ],
      ...[[], [1, 2], ['a'], ['1', ''], { a: 1 }, '[1]', '"a"', 'null'],
      ...fc.sample(fc.jsonValue({ maxDepth: 1 }), { seed: 3, numRuns: 30 }),
    ];
    const combination = fc.tuple(
      fc.constantFrom(undefined, ...types, ...others),
      fc.constantFrom(...checks),
      fc.constantFrom(...checks),
      fc.constantFrom(undefined, 'empty', null, 'n/a'),
    );
    let accepted = 0;
    for (const [is, first, second, allow] of fc.sample(combination, { seed: 3, numRuns: 1500 })) {
      const rules = { is, ...first, ...second, allow };
      const compiled = compileIfPossible(rules);
      if (!compiled) continue;
      const conforms = ajv.compile(compiled.jsonSchema());
      for (const { value, error } of inputs.map((input) => compiled.run(input))) {
        if (error) continue;
        const json = JSON.stringify(value, (_, part) =>
          typeof part === 'bigint' ? `${part}` : part,
        );
        expect(
          conforms(JSON.parse(json)),
          `${json} ${JSON.stringify([rules, conforms.schema])}`,
        ).toBe(true);
        accepted++;
      }
    }
    expect(accepted).toBeGreaterThan(3000);
  });
});

function compileIfPossible(rules) {
  try {
    return compileRules(rules);
  } catch (error) {
    if (!error.message.startsWith('Invalid validation rules')) throw error;
  }
}
