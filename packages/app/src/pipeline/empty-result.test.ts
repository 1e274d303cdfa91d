import { expect, it } from 'vitest';
import { describeTransports, makeApp } from '../fixtures/harness.js';
import { abort, redirect } from '../index.js';

describeTransports('a pipe that returns nothing', (clientOf) => {
  it.each([
    ['awaits', async (_ctx, next) => void (await next())],
    ['only calls', (_ctx, next) => void next()],
    ['is async and only calls', async (_ctx, next) => void next()],
  ])('keeps the outcome if it %s next()', async (_name, pipe) => {
    const app = makeApp().use(pipe);
    app.get('/data', (ctx) => ctx.json({ a: 1 }));
    app.get('/away', () => redirect('/data'));
    app.get('/fails', async () => abort(409));
    const client = await clientOf(app);
    expect((await client.get('/data')).json()).toEqual({ a: 1 });
    expect((await client.get('/away')).status).toBe(303);
    expect((await client.get('/fails')).status).toBe(409);
  });

  it('does not render the template that it guards', async () => {
    const app = makeApp({}, { 'templates/plans.html': 'secret' });
    app.get('/', { name: 'plans' }, () => undefined);
    app.use((ctx, next) => {
      if (ctx.request.query.has('key')) return next();
      ctx.status = 401;
      return undefined;
    });
    const client = await clientOf(app);
    expect(await client.get('/')).toMatchObject({ status: 401, text: '' });
    expect((await client.get('/?key')).text).toBe('secret');
  });
});
