import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { setInterval, setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { describeTransports, makeApp, serve } from '../fixtures/harness.js';
import { abort, Reply } from '../index.js';

const events = (body) => new Reply(body, { type: 'text/event-stream; charset=utf-8' });

async function* failing(fail = () => Promise.reject(new Error('broken'))) {
  yield await fail();
}

describeTransports('a stream that fails before its first chunk', (clientOf) => {
  it.each([
    ['a generator', () => failing(), 'broken'],
    ['a slow one', () => failing(() => sleep(20).then(() => JSON.parse('{'))), 'JSON'],
    ['an event stream', () => events(failing()), 'broken'],
    ['a missing file', () => createReadStream(`${import.meta.filename}.absent`), 'ENOENT'],
    [
      'a web stream',
      () => new ReadableStream({ pull: (it) => it.error(new Error('broken')) }),
      'broken',
    ],
    ['objects', () => Readable.from([{}]), 'strings or bytes'],
  ])('is a 500: %s', async (_name, handler, cause) => {
    const app = makeApp();
    app.get('/', (ctx) => ctx.header('content-disposition', 'attachment') && handler());
    const { status, text, headers } = await (await clientOf(app)).get('/');
    expect([status, text, headers.get('content-disposition')]).toEqual([
      500,
      'Internal Server Error',
      null,
    ]);
    expect(app.logged.map(([, error]) => error.message)).toEqual([expect.stringContaining(cause)]);
  });

  it('reaches the error handlers, whose own stream may fail too', async () => {
    const app = makeApp();
    app.get('/<int:status>', (ctx) => failing(() => abort(ctx.params.status)));
    app.onError(404, () => Readable.from(['no such export']));
    app.onError(410, () => failing());
    const client = await clientOf(app);
    expect(await client.get('/404')).toMatchObject({ status: 404, text: 'no such export' });
    expect(await client.get('/410')).toMatchObject({ status: 500, text: 'Internal Server Error' });
  });
});

describe.each(['node:http', 'app.fetch'])('shutting down (%s)', (transport) => {
  async function open(handler) {
    // A close that waited for the stream would outlast the test.
    const app = makeApp({ timeouts: { shutdown: 600_000 } });
    app.get('/', (ctx) => handler(ctx, app));
    const response = await (transport === 'app.fetch'
      ? app.fetch(new Request('http://localhost/'))
      : fetch((await serve(app)).url));
    return { app, response };
  }

  async function* ticks({ signal }) {
    yield 'data: 1\n\n';
    for await (const _ of setInterval(600_000, null, { signal })) yield 'data: late\n\n';
  }

  async function* polite({ signal }) {
    await once(signal, 'abort');
    yield 'data: bye\n\n';
  }

  it.each([
    ['obeys ctx.signal', ticks, 'data: 1\n\n'],
    ['says goodbye', polite, 'data: bye\n\n'],
    ['is idle and deaf', () => failing(() => new Promise(() => {})), ''],
    ['is a web stream', () => new ReadableStream(), ''],
  ])('ends an event stream that %s', async (_name, body, text) => {
    const { app, response } = await open((ctx) => events(body(ctx)));
    expect(response.status).toBe(200);
    const [received] = await Promise.all([response.text(), app.close()]);
    expect([received, app.logged]).toEqual([text, []]);
  });

  it('ends one that starts during the shutdown', async () => {
    let closing: Promise<void>;
    const { response } = await open(async (_ctx, app) => {
      closing = app.close();
      await sleep(10);
      return events(new ReadableStream());
    });
    expect(await response.text()).toBe('');
    await closing;
  });

  it('lets a download finish', async () => {
    const { app, response } = await open(async function* ({ signal }) {
      yield 'begun ';
      yield await sleep(300, 'finished', { signal });
    });
    expect((await Promise.all([response.text(), app.close()]))[0]).toBe('begun finished');
  });
});
