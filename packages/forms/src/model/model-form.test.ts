import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { html } from '@weppy/html';
import { belongsTo, Field, Model } from '@weppy/orm';
import { describeEngines } from '@weppy/test-support';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { pixel } from '../fixtures/every-field.js';
import { openModels } from '../fixtures/models.js';
import { FormField, modelForm } from '../index.js';

describeEngines('model forms', (engine) => {
  let uploads: string;
  let models: Awaited<ReturnType<typeof openModels>>;
  let Thing: typeof models.Thing;
  const make = async (values = {}) =>
    Thing.get(await Thing.insert({ title: 'Old', author: models.ann, ...values }));
  const page = async (options) => String(await modelForm(Thing, options).load());

  beforeAll(async () => {
    uploads = mkdtempSync(join(tmpdir(), 'weppy-test-'));
    models = await openModels(await engine.createDatabase(), uploads);
    Thing = models.Thing;
  });
  afterAll(async () => {
    await models?.db.close();
    rmSync(uploads, { recursive: true, force: true });
  });

  it('writes nothing for a JSON body that names no fields', async () => {
    const id = await Thing.insert({ title: 'Kept', author: models.ann, public: true });
    const form = modelForm(Thing, { row: await Thing.get(id) });
    expect(await form.submit([])).toBe(false);
    expect((await Thing.get(id)).public).toBe(true);
    await Thing.where({ id }).delete();
  });

  it('creates a row with a value of every type', async () => {
    const form = modelForm(Thing, { locale: 'de', timeZone: 'Europe/Berlin' });
    await form.submit({
      title: ' Lamp ',
      body: 'a\r\nb',
      size: 'l',
      count: '3',
      serial: '1152735103331642317',
      weight: '1,5',
      price: '2,125',
      checked: 'false',
      day: '11.5.1975',
      alarm: '07:30',
      seen: '2018-10-10T12:12',
      settings: '[1,2,3]',
      extras: '"12"',
      words: 'one two\r\nthree',
      numbers: '1\n2',
      colours: 'blue',
      secret: 'correct horse',
      spot: 'POINT(1 2)',
      photo: new File([pixel], 'café.png'),
      bytes: new File([new Uint8Array([0, 255])], 'b'),
      author: String(models.bo),
      editors: ['1', '2'],
      pin: '1234',
    });
    expect(form.errors).toEqual({});
    const row = await Thing.get(form.row.id);
    expect(row).toMatchObject({
      title: 'Lamp',
      code: null,
      body: 'a\nb',
      remark: null,
      size: 'l',
      count: 3,
      serial: 1152735103331642317n,
      weight: 1.5,
      price: '2.125',
      public: false,
      checked: false,
      day: '1975-05-11',
      alarm: '07:30:00',
      seen: new Date('2018-10-10T10:12Z'),
      settings: [1, 2, 3],
      extras: '12',
      words: ['one two', 'three'],
      numbers: [1, 2],
      colours: ['blue'],
      pin: '1234',
    });
    expect([row.author.id, ...row.editors.map(({ id }) => id)]).toEqual([models.bo, 1, 2]);
    expect([...row.bytes]).toEqual([0, 255]);
    expect(row.spot.coordinates).toEqual([1, 2]);
    expect(row.secret).toMatch(/^\$argon2id\$/);
    expect((await models.db.uploads.get(row.photo)).name).toBe('café.png');
  });

  it('draws labels, info, defaults, constraints and choices from the model', async () => {
    const form = modelForm(Thing);
    expect(() => form.html()).toThrow('await form.load()');
    await form.prepareHtml();
    const { title, code, count, size, author } = form.fields;
    expect(String(title)).toMatch(/maxlength="40".* required/);
    expect(`${title.help}${code.label}`).toMatch(/Keep it short.*Shelf code/);
    expect(String(count)).toContain('value="7"');
    expect(String(size)).toContain('<option value="s" selected>Small</option>');
    expect(String(author)).toContain('>Ann &lt;A&gt;</option>');
    expect(String(author)).not.toContain('Cy');
    expect(form.html()).not.toMatch(/field_(id|stars|owner|admin)"/);
  });

  it("gives the form's and the model's errors together, and stores nothing", async () => {
    const before = [await Thing.all().count(), readdirSync(uploads).length];
    const form = modelForm(Thing);
    const photo = new File([pixel], 'a.png');
    const input = {
      title: 'x'.repeat(41),
      count: 'many',
      author: models.retired,
      spot: 'here',
      photo,
    };
    expect(await form.submit(input)).toBe(false);
    expect(Object.keys(form.errors)).toEqual(['title', 'count', 'spot', 'author']);
    expect(form.html()).toMatch(/value="many".*Choose a.png again/s);
    expect(await form.validate({ title: 'Fine', author: models.ann, photo })).toBe(true);
    expect([await Thing.all().count(), readdirSync(uploads).length]).toEqual(before);
    expect(form.row).toBeUndefined();
  });

  it('shows what may only be read, and ignores it when it is posted', async () => {
    const row = await make({ stars: 2, owner: models.bo, pin: '9876', secret: 'correct horse' });
    const drawn = await page({ row });
    expect(drawn).toMatch(/<b>2 stars<\/b>.*id="field_owner"[^>]*>Bo</s);
    expect(drawn).not.toMatch(/name="(id|stars|owner|admin)"|9876|argon2/);
    const forged = { title: 'New', id: '999', stars: '5', owner: '1', admin: 'on' };
    expect(await modelForm(Thing, { row }).submit(forged)).toBe(true);
    const created = modelForm(Thing);
    expect(await created.submit({ ...forged, author: '1' })).toBe(true);
    expect((await Thing.get(row.id)).toJSON()).toMatchObject({
      title: 'New',
      stars: 2,
      owner: models.bo,
      admin: false,
    });
    expect(created.row.toJSON()).toMatchObject({ stars: 0, owner: null, admin: false });
    expect(await Thing.get(999)).toBeNull();
  });

  it('tells absent from empty on edit', async () => {
    const row = await make({
      body: 'b',
      remark: 'r',
      weight: 2,
      words: ['w'],
      colours: ['red'],
      day: '2020-01-01',
      secret: 'correct horse',
      pin: '1',
    });
    const { secret } = row;
    const form = modelForm(Thing, { row });
    expect(await form.submit({ count: '', title: 'Lost' })).toBe(false);
    expect([form.errors, row.title]).toEqual([{ count: 'This field is required.' }, 'Old']);
    expect(
      await form.submit({ body: '', remark: '', weight: '', words: '', secret: '', pin: '' }),
    ).toBe(true);
    const stored = await Thing.get(row.id);
    expect(stored).toMatchObject({
      title: 'Old',
      day: '2020-01-01',
      pin: '1',
      body: '',
      remark: null,
      weight: null,
      words: [],
      colours: [],
      public: false,
    });
    expect(stored.secret).toBe(secret);
    expect(await form.submit({ secret: 'battery staple' })).toBe(true);
    expect((await Thing.get(row.id)).secret).not.toBe(secret);
  });

  it('writes only what changed', async () => {
    const row = await make({ body: 'mine' });
    await Thing.where({ id: row.id }).update({ body: 'theirs' });
    expect(await modelForm(Thing, { row }).submit({ title: 'New', body: 'mine' })).toBe(true);
    expect(await Thing.get(row.id)).toMatchObject({ title: 'New', body: 'theirs' });
  });

  it('puts a unique violation beside its field, in a race and in a transaction too', async () => {
    const forms = [1, 2, 3].map(() => modelForm(Thing, { values: { author: models.ann } }));
    const input = { title: 'T', code: 'A1' };
    const results = await Promise.all(forms.map((form) => form.submit(input)));
    expect(results.filter(Boolean)).toHaveLength(1);
    const loser = forms[results.indexOf(false)];
    expect(loser.errors).toEqual({ code: 'This value is already in use' });
    expect(String(loser.fields.code)).toMatch(/value="A1".*aria-invalid/);
    await models.db.transaction(async () => {
      expect(await loser.submit(input)).toBe(false);
      expect(await loser.submit({ ...input, code: 'A2' })).toBe(true);
    });
    expect(await modelForm(Thing, { row: loser.row }).submit({ title: 'U', code: 'A2' })).toBe(
      true,
    );
  });

  it('chooses fields, adds extra ones and takes values from the server', async () => {
    const form = modelForm(Thing, {
      fields: ['secret', 'again', 'title', 'admin', 'author'],
      extra: { again: FormField.password({ required: true }) },
      fieldOptions: { admin: { rw: true }, title: { label: 'Name' } },
      values: { author: models.bo },
      validate: (data) => (data.secret === data.again ? undefined : { again: 'Differs' }),
    });
    expect(Object.keys(form.fields)).toEqual(['secret', 'again', 'title', 'admin']);
    const input = { title: 'T', secret: 'correct horse', admin: 'on', author: '1', body: 'no' };
    expect(await form.submit(input, { again: 'x' })).toBe(false);
    expect(form.errors).toEqual({ again: 'Differs' });
    expect(await form.submit(input, { again: 'correct horse' })).toBe(true);
    expect(form.row.toJSON()).toMatchObject({ author: models.bo, admin: true, body: '' });
  });

  it('names a missing field above the form', async () => {
    const form = modelForm(Thing, { exclude: ['author'] });
    expect(await form.submit({ title: 'T', author: '1' })).toBe(false);
    expect(form.errors).toEqual({ _: 'Author: Cannot be empty' });
  });

  it('takes its own choices, widget, replacement field and starting values', async () => {
    const row = await make();
    const widget = (field, value) =>
      html`<input type="range" name="${field.name}" value="${value}">`;
    const form = modelForm(Thing, {
      row,
      data: { title: 'Suggested' },
      fieldOptions: { count: { widget }, editors: { choices: [[models.bo, 'Only Bo']] } },
      extra: { author: FormField.int() },
    });
    expect(form.html()).toMatch(/value="Suggested".*type="range" name="count" value="7"/s);
    expect(await form.submit({ editors: '1', author: '999' })).toBe(false);
    expect(Object.keys(form.errors)).toEqual(['author', 'editors']);
    expect(await form.submit({ title: 'Suggested', author: '2' })).toBe(true);
    expect((await Thing.get(row.id)).toJSON()).toMatchObject({ title: 'Suggested', author: 2 });
  });

  it('keeps, shows, replaces and removes an upload', async () => {
    const row = await make();
    const form = modelForm(Thing, { row, uploadUrl: (name) => `/uploads/${name}` });
    expect(
      await form.submit({ photo: new File([pixel], 'a <b>.png', { type: 'image/png' }) }),
    ).toBe(true);
    const first = row.photo;
    expect(form.html()).toContain(
      `<img src="/uploads/${first}" alt=""> <a href="/uploads/${first}">a &lt;b&gt;.png</a>`,
    );
    expect(await form.submit({ photo: new File([], '') })).toBe(true);
    expect(await form.submit({ photo: 'other.png' })).toBe(false);
    expect(await form.submit({ photo: new File(['x'], 'x.txt'), photo__remove: 'on' })).toBe(false);
    expect((await Thing.get(row.id)).photo).toBe(first);
    expect(await form.submit({ photo: new File(['x'], 'x.txt') })).toBe(true);
    const second = row.photo;
    expect(await models.db.uploads.get(first)).toBeNull();
    expect(await form.submit({ photo__remove: 'on' })).toBe(true);
    expect([(await Thing.get(row.id)).photo, await models.db.uploads.get(second)]).toEqual([
      null,
      null,
    ]);
  });

  it('does not let a post remove a file that is not writable', async () => {
    const row = await make({ bytes: new Uint8Array([1]) });
    const options = { row, fieldOptions: { bytes: { rw: [true, false] } } };
    expect(await page(options)).not.toContain('bytes__remove');
    expect(await modelForm(Thing, options).submit({ bytes__remove: 'on' })).toBe(true);
    expect([...(await Thing.get(row.id)).bytes]).toEqual([1]);
  });

  it('reports a row that was deleted meanwhile', async () => {
    const row = await make();
    await Thing.where({ id: row.id }).delete();
    const form = modelForm(Thing, { row });
    expect(await form.submit({ title: 'New' })).toBe(false);
    expect(Object.keys(form.errors)).toEqual(['_']);
  });

  it('handles a declared key, required secrets and lists of choices', async () => {
    class Badge extends Model({
      code: Field.string({ primaryKey: true }),
      scan: Field.upload(),
      password: Field.password(),
      doors: Field.list(Field.int({ validation: { in: [1, 2] } })),
      holder: belongsTo(() => models.Author, { optional: true }),
      parent: belongsTo(() => Badge, { optional: true }),
    }) {}
    models.db.addModels(Badge);
    await models.db.createTables();
    const form = modelForm(Badge);
    expect(await form.submit({ doors: '3' })).toBe(false);
    expect(Object.keys(form.errors)).toEqual(['code', 'scan', 'password', 'doors']);
    const input = {
      code: 'a b',
      scan: new File(['x'], 'x'),
      password: 'correct horse',
      holder: '',
    };
    expect(await form.submit(input)).toBe(true);
    const again = modelForm(Badge);
    expect(await again.submit(input)).toBe(false);
    expect(Object.keys(again.errors)).toEqual(['code']);

    const edit = await modelForm(Badge, { row: form.row }).load();
    expect(edit.html()).not.toMatch(/ required|name="code"|scan__remove/);
    expect(await edit.submit({ code: 'z', doors: ['2'], parent: 'a b', scan__remove: 'on' })).toBe(
      true,
    );
    expect((await Badge.get('a b')).toJSON()).toMatchObject({
      doors: [2],
      holder: null,
      parent: 'a b',
      scan: expect.any(String),
    });
  });

  it('names the fix for a mistake', () => {
    expect(() => modelForm(Thing, { row: null })).toThrow('404');
    expect(() => modelForm(Thing, { exclude: ['titel'] })).toThrow("'titel'");
    expect(() => modelForm(Thing, { record: {} })).toThrow("no option 'record'");
    expect(() => modelForm(Thing, { fieldOptions: { title: { info: 'x' } } })).toThrow(
      "Use 'help'",
    );
    expect(() => modelForm({})).toThrow('model class');
  });
});
