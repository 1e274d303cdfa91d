import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeBrowser, describeEngines, launchBrowser } from '@weppy/test-support';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Everything, pixel } from './fixtures/every-field.js';
import { FormServer } from './fixtures/form-server.js';
import { awkwardValues, openModels } from './fixtures/models.js';
import { cssLayout, modelForm } from './index.js';

describeBrowser('in Chromium', () => {
  const server = new FormServer();
  const png = { name: 'café.png', mimeType: 'image/png', buffer: Buffer.from(pixel) };
  let browser: Browser;
  let page: Page;
  let url: string;

  beforeAll(async () => {
    [browser, url] = await Promise.all([launchBrowser(), server.listen()]);
    page = await browser.newPage({ viewport: { width: 720, height: 800 } });
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  async function open(make) {
    server.make = make;
    await page.goto(url);
  }
  async function submit() {
    const blocked = await page.$$eval('form :invalid', (all) => all.map((each) => each.id));
    expect(blocked).toEqual([]);
    await Promise.all([page.waitForEvent('load'), page.click('[type=submit]')]);
    return [await page.textContent('h1'), ...(await page.locator('.message').allTextContents())];
  }
  async function fill(values) {
    for (const [name, text] of Object.entries(values)) await page.fill(`#field_${name}`, text);
  }
  async function photograph(name) {
    const folder = process.env.WEPPY_TEST_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
  }

  it('fills in every field of a plain form, sees an error and corrects it', async () => {
    const rows = [
      ['user_name', 'email'],
      '-- Numbers --',
      ['age', 'serial'],
      ['height', 'price'],
      ['born', 'alarm'],
      'seen',
      '-- The rest --',
    ];
    await open(() => new Everything({ rows, data: { token: 'a\nb' } }));
    await page.getByLabel('User Name').fill(' Zoë ');
    await fill({
      email: 'zoe@example.com',
      site: 'example.com',
      secret: 'pw',
      bio: '\nHello\nthere',
      poem: 'a\nb',
      scores: '1, 2',
      nicknames: 'Z',
      age: '41',
      serial: '1152735103331642317',
      price: '3.5',
      born: '1975-05-11',
      alarm: '07:30',
      seen: '2018-10-10T12:12',
      settings: '[1]',
    });
    await page.locator('#field_height').pressSequentially('1,5');
    await page.getByLabel('News').check();
    await page.getByLabel('City').selectOption('Kyoto');
    await page.getByLabel('Days').selectOption(['mon', 'wed']);
    await page.getByRole('radiogroup', { name: 'Size' }).getByLabel('M').check();
    await page.getByRole('group', { name: 'Toppings' }).getByLabel('basil').check();
    await page.getByLabel('Photo').setInputFiles(png);
    expect(await submit()).toEqual(['Refused', 'Use a point for decimals, as in 1.5']);
    await photograph('plain-refused');
    expect(await page.inputValue('#field_secret')).toBe('');
    await fill({ height: '1.5', secret: 'pw', 'nicknames-1': 'Zo' });
    await page.getByLabel('Photo').setInputFiles(png);
    expect(await submit()).toEqual(['Saved']);
    const { photo, ...data } = server.accepted.data;
    expect([photo.name, photo.size]).toEqual(['café.png', pixel.length]);
    expect(data).toEqual({
      user_name: 'Zoë',
      email: 'zoe@example.com',
      site: 'http://example.com',
      secret: 'pw',
      token: 'a\nb',
      bio: '\nHello\nthere',
      poem: ['a', 'b'],
      scores: [1, 2],
      nicknames: ['Z', 'Zo'],
      news: true,
      age: 41,
      serial: 1152735103331642317n,
      height: 1.5,
      price: '3.50',
      born: '1975-05-11',
      alarm: '07:30:00',
      seen: new Date('2018-10-10T12:12Z'),
      settings: [1],
      city: 2,
      days: ['mon', 'wed'],
      size: 'M',
      toppings: ['basil'],
      notes: null,
    });
  });

  it('never reads a typed 1,5 as the whole number 15 under a comma locale', async () => {
    await open(() => new Everything({ locale: 'de', data: { user_name: 'Ann' } }));
    await page.locator('#field_age').pressSequentially('1,5');
    expect(await submit()).toEqual(['Refused', 'Enter a whole number']);
    expect(await page.inputValue('#field_age')).toBe('1,5');
  });

  it('gives back the bound data of an untouched plain form', async () => {
    const data = {
      user_name: ' Ann ',
      email: 'zoë@bücher.example',
      token: '\r',
      bio: '\r\na\rb',
      news: true,
      poem: ['a', '', ' b'],
      nicknames: ['x\ny', 'z'],
      height: 1e21,
      alarm: '10:00:00.123456',
      seen: new Date('2020-01-01T00:00:00.100Z'),
      settings: { a: 1 },
      days: ['wed', 'mon'],
    };
    await open(() => new Everything({ data, locale: 'de' }));
    expect(await submit()).toEqual(['Saved']);
    expect(server.accepted.data).toMatchObject(data);
  });

  describeEngines('a model form', (engine) => {
    let uploads: string;
    let models: Awaited<ReturnType<typeof openModels>>;
    beforeAll(async () => {
      uploads = mkdtempSync(join(tmpdir(), 'weppy-test-'));
      models = await openModels(await engine.createDatabase(), uploads);
    });
    afterAll(async () => {
      await models?.db.close();
      rmSync(uploads, { recursive: true, force: true });
    });

    it('stores what was entered in every widget once the error is corrected', async () => {
      const { Thing, ann, bo } = models;
      await Thing.insert({ title: 'First', code: 'A1', author: ann });
      const options = { layout: cssLayout, locale: 'it', timeZone: 'Europe/Rome' };
      await open(() => modelForm(Thing, options));
      await fill({
        title: 'Lampada',
        code: 'A1',
        body: '\nuno\ndue',
        count: '3',
        serial: '1152735103331642317',
        weight: '1,5',
        price: '2,125',
        day: '1975-05-11',
        alarm: '07:30',
        seen: '2018-10-10T12:12',
        settings: '{"a": 1}',
        extras: '[1]',
        words: 'a b\nc',
        numbers: '1\n2',
        spot: 'POINT(1 2)',
      });
      await page.getByLabel('Size').selectOption('Large');
      await page.getByLabel('Public').uncheck();
      await page.getByLabel('Checked').selectOption('Yes');
      await page.getByLabel('blue').check();
      await page.getByLabel('Author').selectOption('Bo');
      await page.getByLabel('Editors').selectOption(['Ann <A>', 'Cy']);
      expect(await submit()).toEqual(['Refused', 'This value is already in use']);
      await photograph('model-refused');
      await fill({ code: 'A2', secret: 'correct horse', pin: '1234' });
      await page.getByLabel('Photo').setInputFiles(png);
      await page.getByLabel('Bytes').setInputFiles(png);
      expect(await submit()).toEqual(['Saved']);
      const row = await Thing.get({ code: 'A2' });
      expect(row.toJSON()).toMatchObject({
        title: 'Lampada',
        body: '\nuno\ndue',
        remark: null,
        size: 'l',
        count: 3,
        serial: '1152735103331642317',
        weight: 1.5,
        price: '2.125',
        public: false,
        checked: true,
        day: '1975-05-11',
        alarm: '07:30:00',
        seen: '2018-10-10T10:12:00.000Z',
        settings: { a: 1 },
        extras: [1],
        words: ['a b', 'c'],
        numbers: [1, 2],
        colours: ['blue'],
        author: bo,
        editors: [1, 3],
        pin: '1234',
        bytes: png.buffer.toString('base64'),
      });
      expect(row.spot.coordinates).toEqual([1, 2]);
      expect(row.secret).toMatch(/^\$argon2id\$/);

      const uploadUrl = () => `data:image/png;base64,${png.buffer.toString('base64')}`;
      await open(() => modelForm(Thing, { ...options, row, uploadUrl }));
      await photograph('model-edit');
      expect(await page.textContent('#div_field_photo a')).toBe('café.png');
      await page.locator('#div_field_photo').getByLabel('Remove').check();
      expect(await submit()).toEqual(['Saved']);
      expect((await Thing.get(row.id)).photo).toBeNull();
    });

    it.each(awkwardValues)('writes nothing when row %# is submitted untouched', async (values) => {
      const { Thing, ann, db } = models;
      const photo = await db.uploads.put(new File([pixel], 'a.png'));
      const id = await Thing.insert({ title: 'T', author: ann, photo, ...values });
      const before = await Thing.get(id);
      const writes = [];
      const unbind = Thing.on('beforeUpdate', (_, written) => void writes.push(written));
      const options = { locale: 'de', timeZone: 'Europe/Berlin' };
      await open(async () => modelForm(Thing, { ...options, row: await Thing.get(id) }));
      const outcome = await submit().finally(unbind);
      expect([outcome, writes]).toEqual([['Saved'], []]);
      expect((await Thing.get(id)).toJSON()).toEqual(before.toJSON());
    });
  });
});
