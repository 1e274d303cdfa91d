import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import type { Server } from '../harness/contender.js';

/** The JSON route in Hono. */
export function start(): Promise<Server> {
  const app = new Hono();
  app.get('/double/:n{[0-9]+}', (c) => c.json({ result: Number(c.req.param('n')) * 2 }));
  return new Promise((resolve) => {
    const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, ({ port }) =>
      resolve({ url: `http://127.0.0.1:${port}`, close: () => server.close() }),
    );
  });
}
