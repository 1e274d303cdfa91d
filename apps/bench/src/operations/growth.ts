import { App } from '@weppy/app';
import { defineForm, FormField } from '@weppy/forms';
import { openModels, Post } from '../data/models.js';
import type { Operation, Setup } from '../harness/contender.js';
import { patterns } from './route-table.js';

// Each of these answers with the size that it handled, which the harness checks.

function posting(app: App, type: string, body: string): Operation {
  const init = { method: 'POST', headers: { 'content-type': type }, body: Buffer.from(body) };
  return {
    input: () => new Request('http://localhost/', init),
    run: async (request: Request) => (await app.fetch(request)).json(),
  };
}

/** Selects this many rows and serialises them. */
export function rows({ database, size }: Setup): Operation {
  const db = openModels(database);
  return {
    input: () => size,
    run: async () => JSON.stringify(await Post.all().select({ limit: size })),
    answer: (text: string) => JSON.parse(text).length,
    close: () => db.close(),
  };
}

/** Defines an app with this many routes and answers its first request. */
export function routes({ size }: Setup): Operation {
  return {
    input: () => patterns(size, '<int:id>', '<slug>'),
    async run(paths: string[]): Promise<unknown> {
      const app = new App();
      for (const [index, path] of paths.entries()) app.get(path, (ctx) => ctx.json(index + 1));
      const last = `http://localhost/api/resource${size / 4 - 1}/1/comments/last`;
      return (await app.fetch(new Request(last))).json();
    },
  };
}

/** Parses, validates and renders a posted form with this many fields. */
export function fields({ size }: Setup): Operation {
  const names = Array.from({ length: size }, (_, index) => `field${index}`);
  const Form = defineForm(
    Object.fromEntries(names.map((name) => [name, FormField.string({ required: true })])),
  );
  const app = new App();
  app.post('/', async (ctx) => {
    const form = new Form();
    const valid = await form.validate(await ctx.request.form());
    return ctx.json(valid && form.html().split('value="some text"').length - 1);
  });
  const body = names.map((name) => `${name}=some+text`).join('&');
  return posting(app, 'application/x-www-form-urlencoded', body);
}

/** Reads a JSON body of this many bytes. */
export function jsonBody({ size }: Setup): Operation {
  const item = '{"id":1234,"title":"Some text","tags":["a","bc"]}';
  const step = item.length + 1;
  const app = new App();
  app.post('/', async (ctx) => ctx.json(((await ctx.request.json()) as unknown[]).length * step));
  return posting(app, 'application/json', `[${Array(size / step).fill(item)}]`);
}

/** Reads a URL-encoded body of this many bytes. */
export function formBody({ size }: Setup): Operation {
  const [encoded, decoded] = ['caf%C3%A9+', 'café '];
  const app = new App();
  app.post('/', async (ctx) => {
    const text = String((await ctx.request.form()).get('text'));
    return ctx.json((text.length / decoded.length) * encoded.length);
  });
  const body = `text=${encoded.repeat(size / encoded.length)}`;
  return posting(app, 'application/x-www-form-urlencoded', body);
}
