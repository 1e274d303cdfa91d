import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { expect, it, onTestFinished } from 'vitest';
import { app } from './fixtures/hono-app.js';

it('serves, refuses and accepts a form under Hono', async () => {
  const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' });
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const post = (body) => fetch(origin, { method: 'POST', headers: { origin }, body });

  expect(await (await fetch(origin)).text()).toContain('type="number" min="1" max="8"');

  const refused = await post(new URLSearchParams({ name: 'Zoë', guests: '9' }));
  expect(refused.status).toBe(422);
  expect(await refused.text()).toMatch(/value="Zoë".*value="9"[^>]*aria-invalid/s);

  const multipart = new FormData();
  multipart.append('name', 'Zoë');
  multipart.append('guests', '2');
  expect(await (await post(multipart)).json()).toEqual({ name: 'Zoë', guests: 2 });
});
