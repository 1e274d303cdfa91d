import { RuleMessage } from '@weppy/validation';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Everything, pixel } from '../fixtures/every-field.js';
import { defineForm, FormField } from '../index.js';

async function read(field, sent, options = {}) {
  const form = new (defineForm({ x: field }))(options);
  return (await form.validate({ x: sent })) ? form.data.x : { error: form.errors.x };
}
const refused = { error: expect.any(String) };

describe('conversion', () => {
  it('converts every kind of field', async () => {
    const input = new FormData();
    const query =
      'user_name=+Ann+&email=ann@example.com&site=https://example.com/a&secret=+pw+&token=t' +
      '&bio=%0D%0Aa%0D%0Ab&poem=one%0D%0A%0D%0Atwo+words&scores=1,+2+3&nicknames=a&nicknames=' +
      '&nicknames=b&news=on&age=41&serial=1152735103331642317&height=1.75&price=3.5' +
      '&born=1975-05-11&alarm=07:30&seen=2018-10-10T12:12&settings={"a":[1]}&city=2&days=mon' +
      '&days=wed&size=M&toppings=basil&unknown=1';
    for (const [name, value] of new URLSearchParams(query)) input.append(name, value);
    input.append('notes', new File(['hi'], 'café.txt'));
    input.append('photo', new File([pixel], 'me.png'));
    const form = new Everything();
    await form.validate(input);
    expect(form.errors).toEqual({});
    const { notes, photo, ...data } = form.data;
    expect([notes.name, photo.name]).toEqual(['café.txt', 'me.png']);
    expect(data).toEqual({
      user_name: 'Ann',
      email: 'ann@example.com',
      site: 'https://example.com/a',
      secret: ' pw ',
      token: 't',
      bio: '\na\nb',
      poem: ['one', 'two words'],
      scores: [1, 2, 3],
      nicknames: ['a', 'b'],
      news: true,
      age: 41,
      serial: 1152735103331642317n,
      height: 1.75,
      price: '3.50',
      born: '1975-05-11',
      alarm: '07:30:00',
      seen: new Date('2018-10-10T12:12Z'),
      settings: { a: [1] },
      city: 2,
      days: ['mon', 'wed'],
      size: 'M',
      toppings: ['basil'],
    });
    expect(form.fields.age.data).toBe(41);
  });

  it.each([undefined, null, '', '   '])('gives each kind its empty value for %j', async (sent) => {
    const names = Object.keys(Everything.fields).filter((name) => name !== 'secret');
    const form = new Everything();
    const blank = Object.fromEntries(names.map((name) => [name, sent]));
    expect(await form.validate(blank, { user_name: 'Ann' })).toBe(true);
    expect(form.data).toMatchObject({
      email: '',
      bio: '',
      poem: [],
      scores: [],
      nicknames: [],
      news: false,
      age: null,
      price: null,
      born: null,
      settings: null,
      city: null,
      days: [],
      toppings: [],
      photo: null,
    });
    expect(await form.validate(blank)).toBe(false);
    expect(form.errors).toEqual({ user_name: 'This field is required.' });
  });

  it('uses the default for empty input, but not for boxes that were unticked', async () => {
    expect(await read(FormField.int({ default: 5 }), '')).toBe(5);
    expect(await read(FormField.int({ default: () => 6 }), undefined)).toBe(6);
    expect(await read(FormField.int({ default: 5 }), '0')).toBe(0);
    expect(await read(FormField.boolean({ default: true }), undefined)).toBe(false);
    expect(await read(FormField.boolean(), undefined, { data: { x: true } })).toBe(false);
    const boxes = FormField.checkboxSelect({ choices: ['a'], default: ['a'] });
    expect(await read(boxes, undefined)).toEqual([]);
    expect(await read(FormField.boolean({ required: true }), 'off')).toEqual(refused);
    expect(await read(FormField.boolean(), ['off', 'on'])).toBe(true);
  });

  it("takes 'now' as the default of a date, in the form's zone", async () => {
    vi.useFakeTimers({ now: new Date('2020-01-31T23:30:00.500Z'), toFake: ['Date'] });
    const rome = { timeZone: 'Europe/Rome' };
    const values = [];
    for (const kind of ['date', 'time', 'datetime', 'string']) {
      values.push(await read(FormField[kind]({ default: 'now' }), '', rome));
    }
    vi.useRealTimers();
    expect(values).toEqual(['2020-02-01', '00:30:00', new Date('2020-01-31T23:30Z'), 'now']);
  });

  it.each([
    ['x=a&x=b&x=c', ['a', 'b', 'c']],
    ['x=a', ['a']],
    ['', []],
  ])('always gives a list for %j', async (query, list) => {
    const choices = ['a', 'b', 'c'];
    for (const x of [
      FormField.list(),
      FormField.textLines(),
      FormField.string({ multiple: true }),
      FormField.select({ choices, multiple: true }),
      FormField.checkboxSelect({ choices }),
    ]) {
      const form = new (defineForm({ x }))();
      expect(await form.validate(new URLSearchParams(query))).toBe(true);
      expect(form.data.x).toEqual(list);
    }
  });

  it('reads a decimal comma only under a comma locale', async () => {
    const de = { locale: 'de' };
    expect(await read(FormField.float(), '1,5', de)).toBe(1.5);
    expect(await read(FormField.decimal({ scale: 3, validation: { lt: 2 } }), '1,5', de)).toBe(
      '1.500',
    );
    expect(await read(FormField.list({ datatype: 'float' }), '1,5; 2', de)).toEqual([1.5, 2]);
    expect(await read(FormField.float(), '1,5')).toEqual(refused);
    expect(await read(FormField.float(), '1,5', { locale: 'en' })).toEqual(refused);
    expect(await read(FormField.int(), '1,5', de)).toEqual(refused);
    expect(await read(FormField.int(), '1.9')).toEqual(refused);
  });

  it('reads values as people type them', async () => {
    expect(await read(FormField.int(), ' ４２ ')).toBe(42);
    expect(await read(FormField.int(), '٤٢')).toBe(42);
    expect(await read(FormField.string(), '\uFEFF 山田\u3000')).toBe('山田');
    expect(await read(FormField.string({ trim: false }), ' a ')).toBe(' a ');
    expect(await read(FormField.textLines(), 'a\rb\nc\r\nd')).toEqual(['a', 'b', 'c', 'd']);
    expect(await read(FormField.list({ delimiter: ';' }), 'a b; c,d')).toEqual(['a b', 'c,d']);
    expect(await read(FormField.date(), '2020/1/31')).toBe('2020-01-31');
    expect(await read(FormField.date(), '03/04/2020')).toEqual(refused);
    expect(await read(FormField.date(), '03/04/2020', { locale: 'it' })).toBe('2020-04-03');
    expect(await read(FormField.date(), '2021-02-29')).toEqual(refused);
    expect(
      await read(FormField.datetime(), '2020-07-01T12:00', { timeZone: 'Europe/Rome' }),
    ).toEqual(new Date('2020-07-01T10:00Z'));
  });

  it('refuses input of the wrong shape beside its field', async () => {
    expect(await read(FormField.string(), ['a', 'b'])).toEqual({ error: 'Enter only one value' });
    expect(await read(FormField.string(), 'a\0b')).toEqual(refused);
    expect(await read(FormField.string(), { $ne: 1 })).toEqual(refused);
    expect(await read(FormField.string(), new File(['x'], 'x'))).toEqual(refused);
    expect(await read(FormField.file(), 'name.txt')).toEqual({ error: 'Choose a file' });
    expect(await read(FormField.file(), new File([], ''))).toBeNull();
    expect(await read(FormField.image(), new File(['<svg>'], 'x.png'))).toEqual(refused);
    expect(await read(FormField.email({ multiple: true }), ['a@example.com', 'b'])).toEqual(
      refused,
    );
    expect(await read(FormField.list({ datatype: 'int' }), '1 two')).toEqual({
      error: 'two: Enter a whole number',
    });
  });

  it('holds every select to its choices', async () => {
    const error = { error: 'The value is not in choices.' };
    expect(await read(FormField.select({ choices: [1, 2] }), '3')).toEqual(error);
    expect(await read(FormField.select({ choices: [1] }), '3', { data: { x: 3 } })).toEqual(error);
    expect(await read(FormField.radioSelect({ choices: ['a'] }), 'constructor')).toEqual(error);
    expect(await read(FormField.checkboxSelect({ choices: ['a'] }), ['a', 'b'])).toEqual(error);
    expect(await read(FormField.select({ choices: async () => [[7, 'Seven']] }), ' 7')).toBe(7);
  });

  it('converts by datatype', async () => {
    expect(await read(FormField.decimal({ validation: { lte: '9' } }), '10')).toEqual(refused);
    expect(await read(FormField.hidden({ datatype: 'int' }), '7')).toBe(7);
    expect(await read(FormField.string({ datatype: BigInt }), '7')).toBe(7n);
    expect(await read(FormField.string({ datatype: BigInt }), 'x')).toEqual(refused);
    expect(await read(FormField.string({ datatype: Number }), 'x')).toEqual(refused);
    expect(await read(FormField.json(), [1, 2])).toEqual([1, 2]);
  });

  it('validates and renders any input without throwing or adding markup', async () => {
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('"><blink>'));
    const key = fc.constantFrom(...Object.keys(Everything.fields), '__proto__');
    const input = fc.dictionary(key, fc.oneof(text, fc.array(text), fc.jsonValue()));
    await fc.assert(
      fc.asyncProperty(input, async (sent) => {
        const form = new Everything();
        expect(await form.validate(sent)).toBe(Object.keys(form.errors).length === 0);
        expect(form.html()).not.toContain('<blink');
      }),
      { seed: 4, numRuns: 200 },
    );
  });
});

describe('validation', () => {
  const Join = defineForm(
    {
      user_name: FormField.string({
        name: 'login',
        required: true,
        validation: { len: { gte: 3 }, lower: true },
        validators: [async (name) => (name === 'root' ? 'Taken' : undefined)],
      }),
      password: FormField.password(),
      again: FormField.password(),
    },
    {
      validate: (data) =>
        data.password === data.again ? undefined : { _: 'No', again: 'Differs' },
    },
  );

  it('runs rules, field validators and form validators in turn', async () => {
    const form = new Join({
      validators: [(data) => (data.password ? undefined : 'Say something')],
    });
    await form.validate({ login: 'ROOT', password: 'a' });
    expect(form.errors).toEqual({ user_name: 'Taken' });
    expect(form.data).toEqual({ password: 'a', again: '' });
    await form.validate({ login: 'Ann', password: 'a' });
    expect(form.errors).toEqual({ _: 'No', again: 'Differs' });
    await form.validate({ login: 'Ann' });
    expect(form.errors).toEqual({ _: 'Say something' });
    expect(await form.validate({ login: 'Ann', password: 'a', again: 'a' })).toBe(true);
    expect(form.data.user_name).toBe('ann');
    expect(new Join().data.user_name).toBe('');
  });

  it('merges inputs, the later over the earlier', async () => {
    const form = new Join();
    await form.validate(
      new URLSearchParams('login=one&password=p'),
      null,
      new Map([['login', 'two']]),
    );
    expect(form.data).toMatchObject({ user_name: 'two', password: 'p' });
  });

  it("gives a field's validator the other values", async () => {
    const b = FormField.int({ validators: [(n, { values }) => (n > values.a ? null : 'Too low')] });
    const form = new (defineForm({ b, a: FormField.int() }))();
    await form.validate({ a: '10', b: '9' });
    expect(form.errors).toEqual({ b: 'Too low' });
  });

  it('binds data and errors', () => {
    const form = new Join({ data: { user_name: 'Ann' }, errors: { _: 'Closed' } });
    expect([form.data.user_name, form.errors._]).toEqual(['Ann', 'Closed']);
    form.bind({ data: { user_name: 'Bo' } }).addError('again', new RuleMessage('At {n}', { n: 2 }));
    expect(form.html()).toContain('value="Bo"');
    expect(form.errors).toEqual({ again: 'At 2' });
    expect(form.bind({ errors: {} }).errors).toEqual({});
  });

  it('takes field names that objects inherit', async () => {
    const Odd = defineForm({ constructor: FormField.string(), toString: FormField.int() });
    const form = new Odd({ data: {} });
    expect(await form.validate({})).toBe(true);
    expect(Object.values(form.data)).toEqual(['', null]);
  });

  it('passes over the input once, however many fields there are', async () => {
    const names = Array.from({ length: 3000 }, (_, at) => `f${at}`);
    const Wide = defineForm(Object.fromEntries(names.map((name) => [name, FormField.int()])));
    const input = new URLSearchParams(names.map((name) => [name, '1']));
    const spies = ['get', 'getAll', 'has', Symbol.iterator].map((name) => vi.spyOn(input, name));
    expect(await new Wide().validate(input)).toBe(true);
    expect(spies.map((spy) => spy.mock.calls.length)).toEqual([0, 0, 0, 1]);
  });

  it.each([
    [() => FormField.string({ help_string: 'x' }), "Use 'help'"],
    [() => FormField.string({ html_attrs: {} }), "Use 'htmlAttrs'"],
    [() => FormField.string({ validation: { lenn: 3 } }), 'lenn'],
    [() => FormField.string({ validators: { presence: true } }), 'list of functions'],
    [() => FormField.string({ datatype: 'integer' }), 'not a datatype'],
    [() => FormField.image({ validation: { is: 'file' } }), "type 'image'"],
    [() => FormField.select({}), "'choices' must be"],
    [() => defineForm({ a: FormField.string }), 'not a form field'],
    [() => defineForm({ _: FormField.string() }), 'cannot be called'],
    [() => defineForm({ a: FormField.int(), b: FormField.int({ name: 'a' }) }), 'Two fields'],
    [() => defineForm({}, { rows: ['a'] }), "names 'a'"],
    [() => defineForm({}, { locale: 'de_DE' }), 'not a locale'],
    [() => new Join({ timeZone: 'Rome' }), 'not a time zone'],
    [() => new Join({ method: 'put' }), 'cannot send'],
    [() => new Join({ buttons: '<button>' }), 'must be markup'],
    [() => new Join().bind({ user_name: 'Ann' }), 'data, errors'],
    [() => new Join().addError('nope', 'x'), 'not a field'],
  ])('names the fix for mistake %#', (mistake, fix) => {
    expect(mistake).toThrow(fix);
  });

  it('refuses a body that was not awaited', async () => {
    await expect(new Join().validate(Promise.resolve({}))).rejects.toThrow('awaited');
  });

  it('refuses a request in place of its body', async () => {
    for (const request of [new Request('http://localhost'), { json() {} }, { pipe() {} }]) {
      await expect(new Join().validate(request)).rejects.toThrow('awaited body');
    }
  });

  it.each(['"text"', '5', 'true', '[]'])('answers the JSON body %s with an error', async (json) => {
    const form = new (defineForm({ note: FormField.string() }))();
    expect(await form.validate(JSON.parse(json))).toBe(false);
    expect(form.errors).toEqual({ _: 'Send an object of field names and values' });
    expect(await form.validate({ json: 'a', pipe: 'b' })).toBe(true);
  });
});
