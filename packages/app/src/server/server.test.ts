import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { get } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFolder, sourceNodeArguments } from '@weppy/test-support';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { makeApp, rawClient, serve } from '../fixtures/harness.js';

afterEach(() => vi.unstubAllEnvs());

const eventually = (check) => vi.waitFor(check, 20_000);
const post = (length: number, type = 'text/plain') =>
  `POST / HTTP/1.1\r\nHost: a\r\nContent-Type: ${type}\r\nContent-Length: ${length}\r\n\r\n`;
const GET = 'GET / HTTP/1.1\r\nHost: a\r\n\r\n';
const UPLOAD = `${post(1e6, 'multipart/form-data; boundary=b')}--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n${'x'.repeat(1000)}`;

function gate() {
  let open: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

function drip(client) {
  const timer = setInterval(() => client.socket.write('x'), 10);
  onTestFinished(() => clearInterval(timer));
}

function uploadApp(options) {
  const log: string[] = [];
  const app = makeApp(options).use({
    onFailure: (_ctx, error) => log.push(`rollback ${error.status}`),
    close: () => log.push('close'),
  });
  app.post('/', async (ctx) => ctx.json([...(await ctx.request.form()).keys()]));
  const temporary = scratchFolder();
  vi.stubEnv('TMPDIR', temporary);
  return { app, log, temporaries: () => readdirSync(temporary) };
}

describe('slow, stalled and vanishing clients', () => {
  it('rolls back and removes the files of an upload whose client vanishes', async () => {
    const { app, log, temporaries } = uploadApp({});
    const client = rawClient((await serve(app)).port, UPLOAD);
    await eventually(() => expect(temporaries()).toHaveLength(1));
    client.socket.destroy();
    await eventually(() => expect([log, temporaries()]).toEqual([['rollback 400', 'close'], []]));
    expect(app.logged).toEqual([]);
  });

  it('does the same when a fetch request is aborted', async () => {
    const { app, log, temporaries } = uploadApp({});
    const controller = new AbortController();
    const body = new ReadableStream({
      start: (it) => it.enqueue(Buffer.from(UPLOAD.slice(UPLOAD.indexOf('--b')))),
    });
    const headers = { 'content-type': 'multipart/form-data; boundary=b' };
    const init = { method: 'POST', body, headers, duplex: 'half', signal: controller.signal };
    const request = new Request('http://localhost/', init);
    const response = app.fetch(request);
    await eventually(() => expect(temporaries()).toHaveLength(1));
    controller.abort();
    await response;
    expect([log, temporaries(), request.signal.aborted]).toEqual([
      ['rollback 400', 'close'],
      [],
      true,
    ]);
  });

  it.each(['stalls', 'trickles'])('answers 408 to a body that %s', async (manner) => {
    const { app, log, temporaries } = uploadApp({ timeouts: { body: 200 } });
    const client = rawClient((await serve(app)).port, UPLOAD);
    if (manner === 'trickles') drip(client);
    await client.closed;
    if (manner === 'stalls') expect(client.received).toMatch(/^HTTP\/1.1 408.*too slowly/s);
    await eventually(() => expect([log, temporaries()]).toEqual([['rollback 408', 'close'], []]));
  });

  it('fails the read of a body whose client left before the handler asked', async () => {
    const app = makeApp();
    const entered = gate();
    let outcome: unknown;
    app.post('/', async (ctx) => {
      entered.open();
      await once(ctx.signal, 'abort');
      outcome = await ctx.request.text().catch((error) => error.status);
    });
    const client = rawClient((await serve(app)).port, `${post(9)}1`);
    await entered.opened;
    client.socket.destroy();
    await eventually(() => expect(outcome).toBe(400));
  });

  it('hangs up on silence, on endless headers and on an endless unread body', async () => {
    const app = makeApp({ timeouts: { headers: 300, body: 300 } });
    app.post('/', () => 'early');
    const { port } = await serve(app);
    const clients = [
      rawClient(port),
      rawClient(port, 'GET / HTTP/1.1\r\nX: '),
      rawClient(port, post(1e6)),
    ];
    clients.slice(1).forEach(drip);
    await Promise.all(clients.map((client) => client.closed));
    expect(clients[2].received).toMatch(/early$/);
  });

  it('outlasts the idle timeout for a slow handler, and then hangs up', async () => {
    const app = makeApp({ timeouts: { idle: 500 } });
    app.get('/', () => sleep(1200, 'late'));
    const client = rawClient((await serve(app)).port, GET);
    await client.closed;
    expect(client.received).toMatch(/late$/);
  });

  it.each(['stops reading', 'leaves'])('releases a stream whose client %s', async (manner) => {
    const app = makeApp({ timeouts: { idle: 500 } });
    const endless = new Readable({ read: () => endless.push(Buffer.alloc(65536)) });
    app.get('/', () => endless);
    const client = rawClient((await serve(app)).port, GET);
    await once(client.socket, 'data');
    if (manner === 'leaves') client.socket.destroy();
    else client.socket.pause();
    await eventually(() => expect(endless.destroyed).toBe(true));
    expect(app.logged).toEqual([]);
  });

  it('releases a stream for HEAD, and a fetch response that nobody reads', async () => {
    const app = makeApp({ timeouts: { idle: 50 } });
    let cancelled = 0;
    app.get('/', () => new ReadableStream({ cancel: () => void cancelled++ }));
    await app.testClient().head('/');
    await app.fetch(new Request('http://localhost/'));
    await eventually(() => expect(cancelled).toBe(2));
  });

  it.each([
    ['GET /a b HTTP/1.1\r\nHost: a\r\n\r\n', /^HTTP\/1.1 400.*not valid HTTP: \w/s],
    ['GET /?q=é HTTP/1.1\r\nHost: a\r\n\r\n', /^HTTP\/1.1 400.*percent-encoded/s],
    [`GET /${'a'.repeat(17_000)} HTTP/1.1\r\n\r\n`, /^HTTP\/1.1 431.*too large/s],
  ])('names the fault of a request that is not HTTP %#', async (request, answer) => {
    const client = rawClient((await serve(makeApp())).port, request);
    await client.closed;
    expect(client.received).toMatch(answer);
  });

  it('answers 500 when temporary files cannot be written, and recovers', async () => {
    const { app } = uploadApp({});
    const send = () => app.testClient().post('/', { form: { f: new File(['1'], 'f') } });
    const folder = process.env.TMPDIR;
    vi.stubEnv('TMPDIR', `${folder}/absent`);
    expect([(await send()).status, app.logged[0][1].code]).toEqual([500, 'ENOENT']);
    vi.stubEnv('TMPDIR', folder);
    expect((await send()).json()).toEqual(['f']);
  });

  it('reads targets that fetch would have tidied', async () => {
    const app = makeApp();
    app.get(
      '/<x>',
      ({ params, request }) => `[${request.host} ${params.x === request.query.get('q')}]`,
    );
    const request = (target) => `GET ${target} HTTP/1.1\r\nHost: a\r\n\r\n`;
    const targets = ['/%C3%A9?q=%C3%A9#top', 'http://b.example/x?q=x', '*', '/static/../x'];
    const client = rawClient((await serve(app)).port, targets.map(request).join(''));
    await eventually(() =>
      expect(client.received.match(/\[.*?\]|HTTP\/1.1 4/g)).toEqual([
        '[a true]',
        '[b.example true]',
        'HTTP/1.1 4',
        'HTTP/1.1 4',
      ]),
    );
  });
});

describe('starting and stopping', () => {
  it('lets requests in flight finish, then sends shutdown once', async () => {
    const app = makeApp();
    const log: string[] = [];
    for (const topic of ['startup_installed', 'startup', 'shutdown']) {
      app.events.bind(topic, async (event) => log.push(event.sender === app && topic));
    }
    const [entered, released] = [gate(), gate()];
    app.get('/', async () => {
      entered.open();
      await released.opened;
      log.push('handled');
      return 'x'.repeat(2e7);
    });
    const server = await app.listen({ port: 0 });
    const idle = rawClient(server.port);
    const pending = fetch(server.url);
    await entered.opened;
    const closing = Promise.all([server.close(), app.close()]);
    await idle.closed;
    released.open();
    const response = await pending;
    expect(response.headers.get('connection')).toBe('close');
    expect(await response.text()).toHaveLength(2e7);
    await closing;
    await server.close();
    expect(log).toEqual(['startup_installed', 'startup', 'handled', 'shutdown']);
    expect(process.listeners('SIGTERM').map((it) => it.name)).not.toContain('stopOnSignal');
  });

  it('cuts off what outlasts the grace period', async () => {
    const app = makeApp({ timeouts: { shutdown: 100 } });
    app.get('/', () => new ReadableStream());
    const server = await serve(app);
    const response = await fetch(server.url);
    await server.close();
    await expect(response.text()).rejects.toThrow('terminated');
    expect(app.logged[0][0]).toMatch(/1 unfinished/);
  });

  it('says that the port is taken, and does not listen if start-up fails', async () => {
    const { port } = await serve(makeApp());
    await expect(makeApp().listen({ port })).rejects.toThrow(`Port ${port} on 127.0.0.1 is in use`);
    const app = makeApp();
    app.events.bind('startup', () => Promise.reject(new Error('no database')));
    await expect(app.listen({ port: 0 })).rejects.toThrow('no database');
  });

  it('shares a port among cluster workers, which finish their requests on SIGTERM', async () => {
    const script = new URL('fixtures/workers.ts', import.meta.url);
    const primary = fork(script, { execArgv: [...sourceNodeArguments], silent: true });
    onTestFinished(() => void primary.kill());
    const output = text(primary.stdout);
    const [[url, second]] = await once(primary, 'message');
    expect(second).toBe(url);
    const open = async (path) => (await once(get(url + path, { agent: false }), 'response'))[0];
    const pids = new Set();
    await eventually(async () => expect(pids.add(await text(await open('/pid'))).size).toBe(2));
    const slow = await open('/slow');
    await once(slow, 'readable');
    const exited = once(primary, 'exit');
    primary.send('stop');
    expect(await text(slow)).toBe('begun finished');
    expect([(await exited)[0], await output]).toEqual([0, 'shutdown\nshutdown\n']);
  });
});

describe('extensions and commands', () => {
  it('loads an extension once, with its settings', async () => {
    const app = makeApp();
    const health = {
      name: 'health',
      defaults: { path: '/health', text: 'ok' },
      load(app, { path, text }) {
        app.events.bind(
          'before_route',
          (_event, options) => void Object.assign(options, { meta: { seen: true } }),
        );
        app.command('health', { description: 'Check' }, () => text);
        return app.get(path, () => text);
      },
    };
    expect(() => app.extend(health, { paht: '/' })).toThrow(/Unknown option "paht"/);
    expect(app.extend(health, { path: '/up', text: undefined }).meta).toEqual({ seen: true });
    expect(() => app.extend(health)).toThrow(/already loaded/);
    const response = await app.testClient().get('/up');
    expect([response.text, response.context.route.paths]).toEqual(['ok', ['/up']]);
    expect(app.commands.get('health').run({ app, args: {}, rest: [] })).toBe('ok');
  });
});
