import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { App, Reply, TestClient } from '@weppy/app';
import { Auth, AuthUserBasic } from '@weppy/auth';
import { Database, Field, Model } from '@weppy/orm';
import { docsModule, RestApi, restModule } from '@weppy/rest';
import { cookieSessions } from '@weppy/session';
import { scratchFolder } from '@weppy/test-support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { describeNginx, startNginx } from './fixtures/nginx.js';
import { root } from './repository.js';

const manual = readFileSync(join(root, 'docs/deployment.md'), 'utf8');
const [atRoot, underPath] = [...manual.matchAll(/```nginx\n(.*?)```/gs)].map((match) => match[1]);
const otherLines = atRoot
  .split('\n')
  .filter((line) => !/^\S|proxy_pass|X-Forwarded-Prefix/.test(line));
const stripping = underPath.replace(/ *# .*other lines.*/, () => otherLines.join('\n'));

const password = 'correct horse';

async function openSite(block, authOptions = {}) {
  class User extends Model(AuthUserBasic, {}) {}
  class Note extends Model({ text: Field.string() }) {}
  const folder = scratchFolder();
  mkdirSync(join(folder, 'static'));
  writeFileSync(join(folder, 'static/site.css'), 'a {}');
  const logged = [];
  const log = (message) => logged.push(message);
  const logger = { debug() {}, info() {}, warn() {}, error: log };
  const app = new App({ root: folder, trustProxy: ['loopback'], logger });
  const passwords = { memoryCost: 256, timeCost: 1 };
  const db = new Database('sqlite://:memory:', { models: [Note], passwords });
  const sessions = cookieSessions({ secret: 'a secret for tests, of ample length' });
  const mails = [];
  const mailer = { send: (mail) => mails.push(mail) };
  const auth = new Auth(app, { db, sessions, mailer, user: User, ...authOptions });
  app.use(sessions, db.pipe, auth.pipe);
  restModule(app, Note, { name: 'notes', minPageSize: 1, intentionallyOpen: true });
  new RestApi(app).register(Note);
  const docs = docsModule(app, { title: 'Notes', version: '1' });
  await db.createTables();
  await User.create({ email: 'ann@example.com', password });
  for (const text of ['one', 'two']) await Note.create({ text });
  const server = await app.listen({ port: 0, signals: false });
  onTestFinished(() => server.close().then(() => db.close()));
  const origin = await startNginx(block.replace('127.0.0.1:8000', `127.0.0.1:${server.port}`));
  return { app, auth, sessions, docs, mails, logged, origin, client: new TestClient(origin) };
}

describeNginx("the manual's nginx block", () => {
  async function openStream(type) {
    const { app, origin } = await openSite(atRoot);
    const stream = new PassThrough();
    app.get('/stream', () => new Reply(stream, { type }));
    const { body, status } = await fetch(`${origin}/stream`);
    expect(status).toBe(200);
    return { app, stream, reader: body.pipeThrough(new TextDecoderStream()).getReader() };
  }

  it('breaks off a stream that fails', async () => {
    const { stream, reader } = await openStream('text/csv');
    stream.write('a,b\n');
    await vi.waitUntil(() => stream.readableLength === 0);
    stream.destroy(new Error('broken'));
    const drain = async () => {
      while (!(await reader.read()).done);
    };
    await expect(drain()).rejects.toThrow('terminated');
  });

  it('passes on the headers of an idle event stream, each event, and its end at shutdown', async () => {
    const { app, stream, reader } = await openStream('text/event-stream');
    for (const event of ['data: 1\n\n', 'data: 2\n\n']) {
      stream.write(event);
      expect((await reader.read()).value).toBe(event);
    }
    await app.close();
    expect((await reader.read()).done).toBe(true);
  });

  it('carries a session that nearly fills its cookie, both ways', async () => {
    const { app, sessions, client } = await openSite(atRoot);
    app.get('/fill', async (ctx) => {
      const session = await sessions.of(ctx);
      const before = session.text?.length ?? 0;
      session.text = 'x'.repeat(2760);
      return String(before);
    });
    expect((await client.get('/fill')).text).toBe('0');
    expect(client.cookies.get('weppy_session').length).toBeGreaterThan(3950);
    expect((await client.get('/fill')).text).toBe('2760');
  });

  it('takes the largest form that the app does', async () => {
    const { app, client } = await openSite(atRoot);
    app.post('/upload', async (ctx) => String((await ctx.request.form()).get('file').size));
    const form = { file: new File([Buffer.alloc(2 ** 25)], 'a'), text: 'x'.repeat(2 ** 20) };
    expect((await client.post('/upload', { form })).text).toBe(String(2 ** 25));
  });

  it.each(['as it is', 'with compression'])('keeps the ETags of REST strong, %s', async (kind) => {
    const compression = /`(gzip on;.*?)`/.exec(manual)[1];
    const plain = kind === 'as it is';
    const { client } = await openSite(plain ? atRoot : atRoot.replace('gzip off;', compression));
    const headers = { 'if-match': (await client.get('/notes/1')).headers.get('etag') };
    expect((await client.put('/notes/1', { headers, json: { text: 'new' } })).status).toBe(200);
    const style = await client.get('/static/site.css');
    expect(style.headers.get('content-encoding')).toBe(plain ? null : 'gzip');
    const cached = { 'if-none-match': style.headers.get('etag') };
    expect((await client.get('/static/site.css', { headers: cached })).status).toBe(304);
  });

  it('lets no client choose the address of links', async () => {
    const { app, client, origin } = await openSite(atRoot);
    app.get('/who', ({ request }) => request.url);
    const claims = { host: 'b.example', proto: 'https', prefix: '/b' };
    const headers = Object.fromEntries(
      Object.entries(claims).map(([key, value]) => [`x-forwarded-${key}`, value]),
    );
    expect((await client.get('/who', { headers })).text).toBe(`${origin}/who`);
  });

  describe.each(['baseUrl', 'X-Forwarded-Prefix'])('under a path, known from %s', (source) => {
    async function openUnderPath(authOptions) {
      const byHeader = source !== 'baseUrl';
      const block = byHeader ? stripping : stripping.replace(/.*X-Forwarded-Prefix.*/, '');
      const site = await openSite(block, authOptions);
      if (!byHeader) site.app.baseUrl = `${site.origin}/app`;
      return site;
    }

    async function expectLinksToAnswer(client, page) {
      const links = [...page.matchAll(/(?:href|src|action|data-document)="(\/[^"]*)"/g)];
      expect(links.length).toBeGreaterThan(2);
      for (const [, link] of links) {
        expect([link, (await client.get(link)).status]).toEqual([
          expect.stringMatching(/^\/app\//),
          200,
        ]);
      }
    }

    it('logs in and comes back', async () => {
      const { app, auth, client, origin } = await openUnderPath();
      app.get('/private/', { pipeline: [auth.requireLogin()] }, (ctx) =>
        ctx.url('static', 'site.css'),
      );
      const login = await client.get('/app/private?a=1', { followRedirects: true });
      await expectLinksToAnswer(client, login.text);
      const action = /<form[^>]* action="([^"]*)"/.exec(login.text)[1];
      const form = { email: 'ann@example.com', password };
      const page = await client.post(action, { form, headers: { origin }, followRedirects: true });
      expect([page.url, page.text]).toEqual([`${origin}/app/private/?a=1`, '/app/static/site.css']);
    });

    it('pages through REST, and documents it', async () => {
      const { client, docs } = await openUnderPath();
      const { headers } = await client.get('/app/notes?page_size=1&cursor=');
      const next = /<(.*?)>/.exec(headers.get('link'))[1];
      expect((await client.get(next)).json().data).toMatchObject([{ text: 'two' }]);
      const { meta } = (await client.get('/app/api/note/?limit=1')).json();
      expect((await client.get(meta.next)).json().objects).toMatchObject([{ text: 'two' }]);
      await expectLinksToAnswer(client, (await client.get('/app/docs')).text);
      const { servers, paths } = (await client.get('/app/openapi.json')).json();
      expect([servers, '/notes' in paths]).toEqual([[{ url: '/app' }], true]);
      expect(docs.document().servers).toEqual(source === 'baseUrl' ? servers : undefined);
    });

    it('mails a link that works, and keeps its token out of the log', async () => {
      const after = { reset_password: () => Promise.reject(new Error('broken')) };
      const { app, client, mails, logged, origin } = await openUnderPath({ after });
      app.baseUrl = `${origin}/app`;
      await client.post('/app/account/request_reset_password', {
        form: { email: 'ann@example.com' },
      });
      await vi.waitUntil(() => mails.length > 0);
      const [link] = /http\S+/.exec(mails[0].text);
      expect(link).toContain(`${origin}/app/account/reset_password/`);
      const page = await client.get(link);
      const names = [...page.text.matchAll(/<input[^>]* name="(\w*password\w*)"/gi)].map(
        (it) => it[1],
      );
      const form = Object.fromEntries(names.map((name) => [name, 'another horse']));
      expect((await client.post(link, { form })).status).toBe(500);
      expect(logged).toEqual(['POST /account/reset_password(/<key>)? failed']);
    });
  });
});
