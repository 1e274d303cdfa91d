import { App, defineForm, FormField } from '@weppy/core';
import { expect, it } from 'vitest';

it("a form reads numbers knowing the request's language", async () => {
  const Price = defineForm({ price: FormField.float() });
  const app = new App({ static: false, languages: ['en', 'de'] });
  app.get('/edit', (ctx) => ctx.layout(new Price({ data: { price: 1.125 } })));
  app.route('/', async (ctx) => {
    const { request } = ctx;
    const form = new Price();
    const valid = await form.validate(
      request.method === 'POST' ? await request.form() : request.query,
    );
    return String(valid ? form.data.price : form.errors.price);
  });
  const client = app.testClient();
  const headers = { 'accept-language': 'de-DE,de;q=0.9' };
  const form = { price: '1.200' };
  const multipart = new FormData();
  multipart.set('price', '1.200');
  expect((await client.post('/', { form, headers })).text).toMatch(/^Ambiguous number/);
  expect((await client.get('/', { query: form, headers })).text).toMatch(/^Ambiguous number/);
  const upload = new Request('http://localhost/', { method: 'POST', body: multipart, headers });
  expect(await (await app.fetch(upload)).text()).toMatch(/^Ambiguous number/);
  expect((await client.post('/', { form })).text).toBe('1.2');

  const page = (await client.get('/edit', { headers })).text;
  const inputs = [...page.matchAll(/<input[^>]* name="[^>]*>/g)].map(([input]) =>
    ['name', 'value'].map((it) => input.match(` ${it}="([^"]*)"`)[1]),
  );
  expect((await client.post('/', { form: Object.fromEntries(inputs), headers })).text).toBe(
    '1.125',
  );
});
