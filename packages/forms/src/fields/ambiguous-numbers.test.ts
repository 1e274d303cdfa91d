import { html } from '@weppy/html';
import { Database, Field, Model } from '@weppy/orm';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { defineForm, FormField, modelForm } from '../index.js';

const speaking = (language, carrier) =>
  Object.defineProperty(carrier, Symbol.for('weppy.language'), { value: language });
const sent = (language, fields) => speaking(language, new URLSearchParams(fields));
const german = speaking('de', (text) => text);
const inputsOn = (page) =>
  [...page.matchAll(/<input[^>]*>/g)].flatMap(([input]) => {
    const [name, value] = ['name', 'value'].map((it) => input.match(` ${it}="([^"]*)"`)?.[1]);
    return name ? [[name, value ?? '']] : [];
  });

async function read(field, text, language = 'de', options = {}) {
  const form = new (defineForm({ n: field }))(options);
  return (await form.validate(sent(language, { n: text }))) ? form.data.n : form.errors.n;
}

const ambiguous = expect.stringContaining('Ambiguous number');

it.each([
  ['float', FormField.float()],
  ['decimal', FormField.decimal()],
  ['int', FormField.int()],
  ['bigint', FormField.string({ datatype: 'bigint' })],
  ['list', FormField.list({ datatype: 'float' })],
  ['repeated input', FormField.string({ datatype: 'decimal', multiple: true })],
  ['rule', FormField.string({ validation: { is: 'float' } })],
])('refuses 1.200 from a German request in a %s', async (_, field) => {
  for (const text of ['1.200', ' -12.345 ', '999.000', '１.２００']) {
    expect(await read(field, text)).toEqual(ambiguous);
  }
});

it('says how to write either meaning, and reads both', async () => {
  expect(await read(FormField.float(), '1.125')).toMatch(/as in 1125 \/ 1\.1250$/);
  expect(await read(FormField.float(), '1125')).toBe(1125);
  expect(await read(FormField.float(), '1.1250')).toBe(1.125);
});

it('reads what has one meaning', async () => {
  for (const text of ['1.2', '1.20', '0.200', '1234.567', '1.200e0']) {
    expect(await read(FormField.float(), text)).toBe(Number(text));
  }
  expect(await read(FormField.string(), '1.200')).toBe('1.200');
  for (const language of ['en', 'de-CH', null]) {
    expect(await read(FormField.float(), '1.200', language)).toBe(1.2);
  }
  expect(await read(FormField.float(), '1.200', 'de', { locale: 'en' })).toBe(1.2);
  expect(await read(FormField.int(), '1.200', 'de', { locale: 'de' })).toBe(1200);
  const declared = FormField.float({ validation: { is: { float: { dot: '.' } } } });
  expect(await read(declared, '1.200')).toBe(1.2);
});

it('does not take a decimal comma for the end of an item', async () => {
  const list = FormField.list({ datatype: 'float' });
  const rule = FormField.string({ validation: { is: { 'list:float': { splitter: ',' } } } });
  for (const field of [list, rule]) {
    expect(await read(field, '1,5, 2')).toContain('Use a point for decimals');
    expect(await read(field, '3, 1.200')).toEqual(ambiguous);
    expect(await read(field, '1, 5, 2.5')).toEqual([1, 5, 2.5]);
    expect(await read(field, '1,2,3')).toEqual([1, 2, 3]);
    expect(await read(field, '1,5', 'en')).toEqual([1, 5]);
  }
});

it('never guesses the order of day and month from the request', async () => {
  for (const field of [FormField.date(), FormField.datetime()]) {
    expect(await read(field, '03.04.2020')).toContain('Day and month are ambiguous');
  }
  expect(await read(FormField.date(), '2020-04-03')).toBe('2020-04-03');
});

it("reads the point that a browser's own inputs send, with or without a locale", async () => {
  const native = FormField.float({ htmlAttrs: { type: 'number', step: 'any' } });
  const widget = ({ name }, text) => html`<input type="range" name="${name}" value="${text}">`;
  expect(await read(native, '1.200')).toBe(1.2);
  expect(await read(native, '1.200', 'de', { locale: 'de' })).toBe(1.2);
  expect(await read(native, '1,2', 'de', { locale: 'de' })).toBe(1.2);
  expect(await read(FormField.float({ widget }), '1.200')).toBe(1.2);
  expect(await read(FormField.hidden({ datatype: 'float' }), '1.200')).toBe(1.2);
  const form = new (defineForm({ n: native }))({ locale: 'de', data: { n: 1.5 } });
  expect(inputsOn(String(form))).toEqual([['n', '1.5']]);
});

it('takes the language from the translate option when the input has none', async () => {
  const form = new (defineForm({ n: FormField.float() }))({ translate: german });
  expect([await form.validate({ n: '1.200' }), await form.validate({ n: 1.125 })]).toEqual([
    false,
    true,
  ]);
});

it('accepts what it drew, though the value is not bound again and another field is refused', async () => {
  const Order = defineForm({
    one: FormField.float(),
    many: FormField.list({ datatype: 'float' }),
    name: FormField.string({ required: true }),
  });
  const number = fc.integer({ min: -99_999, max: 99_999 }).map((n) => n / 1000);
  const roundTrip = fc.asyncProperty(number, fc.array(number), async (one, many) => {
    const first = new Order({ data: { one, many } }).toHtml(german);
    const refused = new Order();
    await refused.validate(sent('de', inputsOn(first)));
    expect(Object.keys(refused.errors)).toEqual(['name']);
    const last = new Order();
    await last.validate(sent('de', inputsOn(refused.toHtml(german))), { name: 'x' });
    expect(last.data).toEqual({ one, many, name: 'x' });
  });
  await fc.assert(roundTrip, { seed: 1, numRuns: 50 });
  expect(String(new Order({ data: { one: 1.125 } }))).not.toContain('__shown');
});

it('does not count a refused number as its own when it shows it again', async () => {
  const Price = defineForm({ n: FormField.float({ default: 2.125 }) });
  const form = new Price();
  expect(await form.validate(sent('de', { n: '2.125' }))).toBe(true);
  await form.validate(sent('de', { n: '1.200' }));
  expect(await new Price().validate(sent('de', inputsOn(form.toHtml(german))))).toBe(false);
});

it("keeps a row's own numbers, and stores no ambiguous one", async () => {
  class Part extends Model({
    price: Field.decimal({ precision: 9, scale: 3 }),
    sizes: Field.list(Field.float()),
  }) {}
  const db = new Database('sqlite://:memory:', { models: [Part] });
  onTestFinished(() => db.close());
  await db.createTables();
  const { row } = await Part.create({ price: '1.200', sizes: [1.125] });
  const submit = (fields) => modelForm(Part, { row }).submit(sent('de', fields));
  expect(await submit({ price: '1.200', sizes: '1.125\r\n7' })).toBe(true);
  expect(await submit({ price: '1.300' })).toBe(false);
  expect(await submit({ sizes: '1.125\r\n7.500' })).toBe(false);
  expect(await Part.get(row.id)).toMatchObject({ price: '1.200', sizes: [1.125, 7] });
});
