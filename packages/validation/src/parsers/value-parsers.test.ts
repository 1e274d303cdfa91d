import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { valueParsers as parse, ruleMessages } from '../index.js';

const seeded = { seed: 20, numRuns: 300 };
const result = ({ value, error }) => (error ? { error: error.text } : value);
const fails = (key) => ({ error: ruleMessages[key] });

// ASCII, Arabic-Indic, Persian, Devanagari, Thai, full-width, and two touching mathematical runs.
const ZEROS = [0x30, 0x660, 0x6f0, 0x966, 0xe50, 0xff10, 0x1d7ce, 0x1d7d8];
const padding = fc.constantFrom('', ' ', '\t', '\r\n', '\u00a0', '\u3000', '\ufeff', '\u200f');
const typing = fc
  .tuple(fc.constantFrom(...ZEROS), padding, padding)
  .map(([zero, before, after]) => (text) => {
    const digits = text.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
    return before + digits + after;
  });
const instants = fc.date({
  min: new Date('0001-01-02T00:00:00Z'),
  max: new Date('9999-12-30T00:00:00Z'),
  noInvalidDate: true,
});

describe('numbers', () => {
  test.each([
    ['int', '+007', {}, 7],
    ['int', '-0', {}, 0],
    ['int', '－１２', {}, -12],
    ['int', '−5', {}, -5],
    ['int', '1\u202f234', {}, 1234],
    ['int', '12,34,567', {}, 1234567],
    ['int', '1,234', { locale: 'en' }, 1234],
    ['int', '1.234', { locale: 'de' }, 1234],
    ['int', '1,234', {}, fails('numberAmbiguous')],
    ['int', '1,500', { locale: 'de' }, fails('integer')],
    ['int', '1,5', {}, fails('integer')],
    ['int', '9007199254740993', {}, fails('numberSize')],
    ['bigint', '1152735103331642317', {}, 1152735103331642317n],
    ['bigint', 2 ** 60, {}, fails('numberSize')],
    ['float', '1e3', {}, 1000],
    ['float', '.5', {}, 0.5],
    ['float', '١٫٥', {}, 1.5],
    ['float', '１．５', {}, 1.5],
    ['float', '1,5', {}, fails('decimalComma')],
    ['float', '1,5', { locale: 'en' }, fails('decimalComma')],
    ['float', '1,5', { locale: 'not a locale' }, fails('decimalComma')],
    ['float', '1,5', { locale: 'it' }, 1.5],
    ['float', '1,5', { locale: 'pt_BR' }, 1.5],
    ['float', '1,5', { dot: ',' }, 1.5],
    ['float', '1.5', { dot: ',' }, 1.5],
    ['float', 1.125, { dot: ',' }, 1.125],
    ['float', '1.500', { dot: ',' }, fails('numberAmbiguous')],
    ['float', '1,500', {}, fails('numberAmbiguous')],
    ['float', '1.234,5', { locale: 'de' }, 1234.5],
    ['float', '1.234,5', {}, fails('decimalComma')],
    ['float', '1,234.5', {}, 1234.5],
    ['float', '1’234.5', {}, 1234.5],
    ['float', '1e999', {}, fails('numberSize')],
    ['float', '1e-999', {}, fails('numberSize')],
    ['decimal', '1.5', { precision: 5, scale: 2 }, '1.50'],
    ['decimal', '1.500', { precision: 5, scale: 2 }, '1.50'],
    ['decimal', '-0.0', { scale: 2 }, '0.00'],
    ['decimal', 1e-7, {}, '0.0000001'],
    ['decimal', '1.25e3', {}, '1250'],
    ['decimal', '1.005', { scale: 2 }, fails('scale')],
    ['decimal', 0.1 + 0.2, { scale: 2 }, fails('scale')],
    ['decimal', '1000', { precision: 5, scale: 2 }, fails('precision')],
    ['decimal', '1e9999', {}, fails('numberSize')],
  ])('%s reads %s with %j', (type, input, options, expected) => {
    expect(result(parse[type](input, options))).toEqual(expected);
  });

  test('text that is no number is never read as one', () => {
    const inputs = ['', ' ', '.', '-', 'NaN', 'Infinity', '0x10', '1 5', '1,2,3', '1.2.3', '10²'];
    for (const input of [...inputs, '½', '1_000', '5 kg', '1\n2', '--1', null, true, [1], NaN]) {
      for (const type of ['int', 'bigint', 'float', 'decimal']) {
        expect(parse[type](input).error, `${type} ${input}`).not.toBeNull();
      }
    }
    for (const input of ['1.0', '1.9', 1.9, '1e3']) expect(parse.int(input).error).not.toBeNull();
  });

  test('any number reads back, however it is typed', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    const property = fc.property(
      fc.maxSafeInteger(),
      fc.bigInt(),
      finite,
      typing,
      (i, b, f, as) => {
        expect(parse.int(as(String(i))).value).toBe(i);
        expect(parse.bigint(as(String(b))).value).toBe(b);
        expect(parse.float(as(String(f))).value).toBe(f || 0);
        expect(Number(parse.decimal(as(String(f))).value)).toBe(f || 0);
      },
    );
    fc.assert(property, seeded);
  });

  test('what Intl writes for a locale reads back in it, and is never misread without it', () => {
    const locales = fc.constantFrom('en', 'de', 'fr', 'sv', 'de-CH', 'en-IN', 'ar-EG', 'fa', 'bn');
    const property = fc.property(fc.integer(), locales, (cents, locale) => {
      const text = (cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 });
      const exact = (cents / 100).toFixed(2);
      expect(parse.decimal(text, { locale, scale: 2 }).value).toBe(exact);
      const unaided = parse.decimal(text);
      if (!unaided.error) expect(unaided.value).toBe(exact);
    });
    fc.assert(property, seeded);
  });
});

describe('dates and times', () => {
  test.each([
    ['2020/1/31', {}],
    ['2020.01.31', {}],
    ['20200131', {}],
    ['2020年1月31日', {}],
    ['２０２０－０１－３１', {}],
    ['31.1.2020', {}],
    ['1/31/2020', {}],
    ['31-JAN-2020', {}],
    ['Friday, January 31st, 2020', {}],
    ['31. Januar 2020', { locale: 'de' }],
    ['31 de enero de 2020', { locale: 'es' }],
    ['31 января 2020 г.', { locale: 'ru' }],
    ['2020-01-31T00:00:00.000Z', {}],
    [new Date('2020-01-31'), {}],
    ['31|01|20', { format: '%d|%m|%y' }],
    ['2020-01-31', { format: '%d/%m/%Y' }],
  ])('%s is the last of January', (input, options) => {
    expect(result(parse.date(input, options))).toBe('2020-01-31');
  });

  test.each([
    ['03/04/2020', {}, fails('dateAmbiguous')],
    ['03/04/2020', { locale: 'en' }, fails('dateAmbiguous')],
    ['03/04/2020', { locale: 'ja' }, fails('dateAmbiguous')],
    ['03/04/2020', { locale: 'en-US' }, '2020-03-04'],
    ['03/04/2020', { locale: 'en-GB' }, '2020-04-03'],
    ['03/04/2020', { locale: 'en-US', order: 'dmy' }, '2020-04-03'],
    ['12/25/2020', { order: 'dmy' }, fails('date')],
    ['12/25/2020', { format: '%d/%m/%Y' }, fails('date')],
    ['2020-31-01', {}, fails('date')],
    ['31/01/20', {}, fails('dateYear')],
    ['1900-02-29', {}, fails('date')],
    ['0000-01-01', {}, fails('date')],
    ['January 2020', {}, fails('date')],
    ['2020-01-31T23:00:00-05:00', {}, fails('date')],
    [new Date('2020-01-31T23:00:00Z'), {}, fails('dateWithTime')],
    [new Date(Number.NaN), {}, fails('date')],
  ])('date %s with %j', (input, options, expected) => {
    expect(result(parse.date(input, options))).toEqual(expected);
  });

  test.each([
    ['15:23', '15:23:00'],
    ['15h23', '15:23:00'],
    ['3pm', '15:00:00'],
    ['3:05\u202fP.M.', '15:05:00'],
    ['12am', '00:00:00'],
    ['12:30pm', '12:30:00'],
    ['9:05:01.250', '09:05:01.25'],
    ['9:05:01.000', '09:05:01'],
    ['10:00Z', '10:00:00'],
    ...['24:00', '13pm', '15', '1:60', '1:5', '10:00+02:00'].map((input) => [input, fails('time')]),
  ])('time %s', (input, expected) => {
    expect(result(parse.time(input))).toEqual(expected);
  });

  test.each([
    ['2018-10-10T12:12', {}, '2018-10-10T12:12Z'],
    ['2018-10-10', {}, '2018-10-10T00:00Z'],
    ['2018-10-10 12:12:00.123456+02', {}, '2018-10-10T10:12:00.123Z'],
    ['20181010T121200Z', {}, '2018-10-10T12:12Z'],
    ['Wed, 10 Oct 2018 12:12:00 GMT', {}, '2018-10-10T12:12Z'],
    ['October 10, 2018 at 3pm -0530', {}, '2018-10-10T20:30Z'],
    ['2018-10-10 12:12 +530', {}, fails('datetime')],
    ['10/11/18 03:05 pm', { format: '%d/%m/%y %I:%M %p' }, '2018-11-10T15:05Z'],
    ['2018-10-10 12:12', { timeZone: 'Europe/Rome' }, '2018-10-10T10:12Z'],
    ['2018-10-10 12:12Z', { timeZone: 'Europe/Rome' }, '2018-10-10T12:12Z'],
    ['2018-03-25 02:30', { timeZone: 'Europe/Rome' }, fails('timeSkipped')],
    ['2018-10-28 02:30', { timeZone: 'Europe/Rome' }, fails('timeRepeated')],
    ['03/04/2018 12:12', {}, fails('dateAmbiguous')],
    ['2018-02-30 12:12', {}, fails('datetime')],
    ['2018-10-10T12:12+25:00', {}, fails('datetime')],
    ['2018-10-10T12:12:00 02:00', {}, fails('datetime')],
    ['9999-12-31T23:00-05:00', {}, fails('datetime')],
    [1539173520, {}, fails('datetime')],
  ])('datetime %s with %j', (input, options, expected) => {
    const wanted = typeof expected === 'string' ? new Date(expected) : expected;
    expect(result(parse.datetime(input, options))).toEqual(wanted);
  });

  test('any instant, day and time reads back, however it is typed', () => {
    const property = fc.property(instants, typing, (instant, as) => {
      const iso = instant.toISOString();
      expect(parse.datetime(as(iso)).value).toEqual(instant);
      expect(parse.date(as(iso.slice(0, 10))).value).toBe(iso.slice(0, 10));
      expect(parse.time(as(iso.slice(11, 19))).value).toBe(iso.slice(11, 19));
    });
    fc.assert(property, seeded);
  });

  test('day and month are never swapped', () => {
    const property = fc.property(instants, fc.constantFrom('/', '.', '-'), (instant, mark) => {
      const day = instant.toISOString().slice(0, 10);
      const [y, m, d] = day.split('-');
      for (const [order, parts] of Object.entries({ dmy: [d, m, y], mdy: [m, d, y] })) {
        expect(parse.date(parts.join(mark), { order }).value).toBe(day);
        expect([day, fails('dateAmbiguous')]).toContainEqual(result(parse.date(parts.join(mark))));
      }
    });
    fc.assert(property, seeded);
  });

  test('what a zone shows on its clocks reads back as the same instant', () => {
    const zones = fc.constantFrom('America/New_York', 'Asia/Kathmandu', 'Australia/Lord_Howe');
    const property = fc.property(fc.integer(), zones, (seconds, timeZone) => {
      const instant = new Date(seconds * 1000);
      const read = parse.datetime(instant.toLocaleString('sv', { timeZone }), { timeZone });
      expect([instant, fails('timeRepeated')]).toContainEqual(result(read));
    });
    fc.assert(property, seeded);
  });
});

describe('other values', () => {
  test('booleans read in any case, and nothing else does', () => {
    const words = { true: true, on: true, yes: true, 1: true, false: false, off: false, 0: false };
    const word = fc.constantFrom(...Object.keys(words)).chain((w) => fc.mixedCase(fc.constant(w)));
    const property = fc.property(word, typing, (text, as) => {
      expect(parse.bool(as(text)).value).toBe(words[text.toLowerCase()]);
    });
    fc.assert(property, seeded);
    for (const input of ['maybe', '', 2, null, 'constructor']) {
      expect(result(parse.bool(input))).toEqual(fails('bool'));
    }
  });

  test('text is kept unless it cannot be stored', () => {
    const property = fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      expect(parse.string(`\ufeff${text}`).value).toBe(text);
      expect(result(parse.string(`${text}\0`))).toEqual(fails('nul'));
      expect(result(parse.string(`${text}\ud83d`))).toEqual(fails('surrogate'));
    });
    fc.assert(property, seeded);
    expect(parse.string('a\r\nb\rc', { lineEnds: true }).value).toBe('a\nb\nc');
    expect(parse.string(' a\r\n').value).toBe(' a\r\n');
  });

  test('JSON reads back, and what JSON would lose is refused', () => {
    const property = fc.property(fc.json(), (text) => {
      expect(parse.json(`\ufeff${text}\r\n`)).toEqual({ value: JSON.parse(text), error: null });
    });
    fc.assert(property, seeded);
    for (const input of ['{a}', '', '1e999', null, [undefined], { a: 1n }, new Map(), () => 1]) {
      expect(result(parse.json(input))).toEqual(fails('json'));
    }
    const cycle = [];
    cycle.push(cycle, cycle);
    expect(result(parse.json(cycle))).toEqual(fails('jsonDepth'));
    expect(Object.keys(parse.json('{"__proto__":1}').value)).toEqual(['__proto__']);
  });

  test('a list is a list whether it is sent many times, once, as text or not at all', () => {
    const glue = fc.constantFrom(',', ' , ', '\r\n', '\r', ',,');
    const property = fc.property(fc.array(fc.integer()), glue, typing, (items, between, as) => {
      const texts = items.map((item) => as(String(item)));
      expect(parse.list(texts, parse.int).value).toEqual(items);
      expect(parse.list(texts[0], parse.int).value).toEqual(items.slice(0, 1));
      expect(parse.list(texts.join(between), parse.int, { splitter: ',\n' }).value).toEqual(items);
    });
    fc.assert(property, seeded);
    expect(parse.list('1,x', parse.int, { splitter: ',' }).value).toBe('1,x');
  });

  test('no parser throws, a refusal keeps the input, and a result reads as itself', () => {
    const near = fc.string({ unit: fc.constantFrom(...'0123456789-+.,:/ eTZap') });
    const anything = fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true });
    const property = fc.property(fc.oneof(near, anything), (input) => {
      for (const [name, parser] of Object.entries(parse)) {
        const { value, error } = parser(input);
        if (error) expect(value).toBe(input);
        else if (name !== 'json') expect(parser(value)).toEqual({ value, error: null });
      }
    });
    fc.assert(property, { ...seeded, numRuns: 1000 });
  });
});
