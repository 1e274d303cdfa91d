import {
  App,
  Auth,
  AuthUserBasic,
  apiKeyAuthentication,
  bearerAuthentication,
  belongsTo,
  cookieSessions,
  currentUser,
  customAuthentication,
  Database,
  docsModule,
  Field,
  Model,
  restModule,
  userAuthentication,
} from '@weppy/core';
import { describeEngines, scratchFolder } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';

const password = 'correct horse';
const sending = (authorization) => ({ headers: { authorization } });

async function open(url = 'sqlite://:memory:') {
  class User extends Model(AuthUserBasic, {}) {}
  class Scan extends Model({ owner: belongsTo(() => User), file: Field.upload() }) {}
  Scan.policy({ read: (user) => (user ? { owner: user.id } : false) });
  const warnings = [];
  const logger = { debug() {}, info() {}, error() {}, warn: (text) => warnings.push(text) };
  const app = new App({ root: scratchFolder(), logger, debug: false });
  const db = new Database(url, {
    models: [User, Scan],
    uploads: scratchFolder(),
    passwords: { memoryCost: 256, timeCost: 1 },
  });
  onTestFinished(() => db.close());
  const sessions = cookieSessions({ secret: 'a secret for tests, of ample length' });
  const auth = new Auth(app, { db, sessions, user: User, apiTokens: true });
  app.use(sessions, db.pipe, auth.pipe);
  await db.createTables();
  const { row: ann } = await User.create({ email: 'ann@example.com', password });
  const { row: bob } = await User.create({ email: 'bob@example.com', password });
  const { row: scan } = await Scan.create({ owner: ann, file: new File(['0123456789'], 'a.txt') });
  await auth.addPermission(await auth.addGroup('staff'), 'publish');
  await auth.addMembership('staff', ann);

  /** Adds routes behind a guard, and gives a function that tells what they all make of a request. */
  function behind(name, guard) {
    const module = app.module(name, { prefix: `/${name}`, pipeline: guard ? [guard] : [] });
    module.get('/who', async (ctx) => {
      const [current, user, ...answers] = await Promise.all([
        currentUser(ctx),
        auth.user(ctx),
        auth.isLoggedIn(ctx),
        auth.hasMembership(ctx, 'staff'),
        auth.hasPermission(ctx, 'publish'),
      ]);
      return ctx.json([current === user, user?.email ?? null, ...answers]);
    });
    module.get('/staff', { pipeline: [auth.requireMembership('staff')] }, () => 'staff');
    module.post('/write', () => 'written');
    module.serveUploads(db.uploads);
    return async (headers, client = app.testClient()) => {
      const options = { headers: { accept: 'application/json', ...headers } };
      return [
        ...(await client.get(`/${name}/who`, options)).json(),
        (await client.get(`/${name}/staff`, options)).status,
        (await client.get(`/${name}/uploads/${scan.file}`, options)).status,
      ];
    };
  }
  return { app, db, auth, ann, bob, scan, Scan, behind, warnings, client: app.testClient() };
}

const asAnn = [true, 'ann@example.com', true, true, true, 200, 200];
const asNobody = [true, null, false, false, false, 401, 404];

describeEngines('one current user', (engine) => {
  it('is the same however they logged in, and nobody once they are blocked', async () => {
    const { app, auth, ann, scan, behind, client } = await open(await engine.createDatabase());
    const { token } = await auth.issueToken(ann, { name: 'CI' });
    const ways = {
      token: [undefined, { authorization: `Bearer ${token}` }],
      guardedToken: [userAuthentication(auth), { authorization: `Bearer ${token}` }],
      basic: [
        userAuthentication(auth),
        { authorization: `Basic ${btoa(`${ann.email}:${password}`)}` },
      ],
      bearer: [bearerAuthentication(() => ann), { authorization: 'Bearer own' }],
      key: [apiKeyAuthentication(() => scan.owner), { key: 'a', secret: 'b' }],
      custom: [customAuthentication((ctx) => ctx.request.headers.has('t') && ann), { t: '1' }],
    };
    const asks = Object.entries(ways).map(([name, [guard, headers]]) => {
      const ask = behind(name, guard);
      return { name, guard, headers, ask };
    });
    const bySession = behind('session');
    await auth.testLogin(ann, client);

    expect(await bySession({}, client)).toEqual(asAnn);
    for (const { name, headers, ask } of asks) {
      expect(await ask(headers), name).toEqual(asAnn);
      expect(await ask({}), name).toEqual(asNobody);
      expect((await app.testClient().post(`/${name}/write`, { headers })).status).toBe(200);
    }
    // By key, so that the row which the guards hold still says "active".
    await auth.blockUser(ann.id);
    expect(await bySession({}, client)).toEqual(asNobody);
    for (const { name, guard, headers, ask } of asks) {
      expect(await ask(headers), name).toEqual(asNobody);
      const { status } = await app.testClient().post(`/${name}/write`, { headers });
      if (guard) expect(status, name).toBe(401);
    }
  });

  it('gets a refused upload exactly as a missing one, and no shared cache keeps either', async () => {
    const { app, db, auth, ann, bob, scan, client } = await open(await engine.createDatabase());
    app.serveUploads(db.uploads);
    const path = `/uploads/${scan.file}`;
    const missing = `/uploads/${'0'.repeat(32)}.txt`;
    const owner = app.testClient();
    await auth.testLogin(ann, owner);
    const served = await owner.get(path);
    expect(served.text).toBe('0123456789');
    expect(served.headers.get('cache-control')).toBe('private, no-cache');
    expect(served.headers.get('vary')).toMatch(/Cookie.*Authorization/);

    const other = app.testClient();
    await auth.testLogin(bob, other);
    for (const who of [client, other]) {
      for (const [method, headers] of [
        ['get', {}],
        ['head', {}],
        ['get', { range: 'bytes=1-2' }],
        ['get', { range: 'bytes=99-' }],
        ['get', { 'if-none-match': served.headers.get('etag') }],
        ['get', { 'if-match': '"other"' }],
      ]) {
        const answer = async (to) => {
          const response = await who[method](to, { headers });
          return [response.status, Object.fromEntries(response.headers), response.text];
        };
        const refused = await answer(path);
        expect(refused).toEqual(await answer(missing));
        expect(refused.slice(0, 2)).toMatchObject([404, { 'cache-control': 'private, no-store' }]);
      }
    }
  });
});

it('never takes something else that a guard recognises for the user with its id', async () => {
  const { app, ann, scan, Scan, behind, warnings, client } = await open();
  const { ann: namesake } = await open();
  expect([namesake.id, scan.id]).toEqual([ann.id, ann.id]);
  const load = () => expect.unreachable();
  const strangers = [namesake, scan, { id: ann.id, status: 'active', load }, ann.id, true];
  const asks = strangers.map((it, at) =>
    behind(
      `s${at}`,
      customAuthentication(() => it),
    ),
  );
  for (const [at, it] of [...strangers, ann].entries()) {
    const auth = customAuthentication(() => it);
    restModule(app, Scan, { name: `scans${at}`, prefix: `/scans${at}`, auth });
  }
  const listed = async (at) => (await client.get(`/scans${at}`)).json().data?.length ?? 0;
  expect(await listed(strangers.length)).toBe(1);
  for (const [at, ask] of asks.entries()) {
    expect(await ask({})).toEqual(asNobody);
    expect(await listed(at)).toBe(0);
    expect((await client.post(`/s${at}/write`)).status).toBe(200);
  }
  expect(warnings.filter((text) => text.includes('not a row of User'))).toHaveLength(1);
});

it('lets a guard ask Auth, and asks no guard until the user is wanted', async () => {
  const { app, auth, ann, behind, client } = await open();
  let calls = 0;
  const guard = customAuthentication(
    async (ctx) => {
      calls++;
      await new Promise(setImmediate);
      return auth.user(ctx);
    },
    { verifyUser: (_, ctx) => auth.hasMembership(ctx, 'staff') },
  );
  const ask = behind('own', guard);
  app.get('/plain', { pipeline: [guard] }, (ctx) => ctx.text('plain'));
  await auth.testLogin(ann, client);
  await client.get('/plain');
  expect(calls).toBe(0);
  expect(await ask({}, client)).toEqual(asAnn);
  expect((await client.post('/own/write')).status).toBe(200);
  expect(calls).toBe(4);
});

it('is whom the innermost guard recognises, in an app without Auth', async () => {
  const app = new App({ root: scratchFolder() });
  app.use(customAuthentication(() => ({ name: 'outer' })));
  const pipeline = [bearerAuthentication((name) => ({ name }))];
  app.get('/', { pipeline }, async (ctx) => ctx.json(await currentUser(ctx)));
  const client = app.testClient();
  expect((await client.get('/', sending('Bearer inner'))).json()).toEqual({ name: 'inner' });
  expect((await client.get('/')).json()).toEqual({ name: 'outer' });
});

it('asks a visitor for a token where a module has a policy and no guard', async () => {
  const { app, Scan, client } = await open();
  Scan.policy({ read: true, write: (user) => user !== null });
  restModule(app, Scan, { prefix: '/scans' });
  docsModule(app, { title: 'Test', version: '1' });
  const refused = await client.post('/scans', { json: {} });
  expect(refused.status).toBe(401);
  expect(refused.headers.get('www-authenticate')).toBe('Bearer realm="Login Required"');
  const { paths } = (await client.get('/openapi.json')).json();
  expect(paths['/scans'].post.security).toContainEqual({ bearerAuth: [] });
});

it("hides a token's digests from REST, and describes tokens and custom guards", async () => {
  const { app, auth, ann, bob, client } = await open();
  const { token, row } = await auth.issueToken(ann, { name: 'CI' });
  restModule(app, auth.models.apiToken, { prefix: '/tokens', auth: userAuthentication(auth) });
  const scheme = { type: 'apiKey', in: 'header', name: 'X-Ticket' };
  restModule(app, auth.models.group, { auth: customAuthentication(() => null, { scheme }) });
  docsModule(app, { title: 'Test', version: '1' });

  const listed = await client.get('/tokens');
  expect(listed.text).toContain('"CI"');
  expect(listed.text).not.toMatch(/digest/i);
  const where = encodeURIComponent(JSON.stringify({ digest: row.digest }));
  expect((await client.get(`/tokens?where=${where}`)).status).toBe(400);
  const json = { user: bob.id, digest: 'a', expiresAt: '2000-01-01T00:00:00Z' };
  await client.patch(`/tokens/${row.id}`, { json, ...sending(`Bearer ${token}`) });
  expect(await auth.listTokens(ann)).toMatchObject([{ digest: row.digest, expiresAt: null }]);

  const refused = await client.delete(`/tokens/${row.id}`, sending('Bearer bad'));
  expect(refused.headers.get('www-authenticate')).toMatch(/^Basic realm=.*, Bearer realm=/);
  const { paths, components } = (await client.get('/openapi.json')).json();
  expect(paths['/tokens'].post.security).toEqual([{ basicAuth: [] }, { bearerAuth: [] }]);
  expect(components.securitySchemes['customAuth.header.X-Ticket']).toEqual(scheme);
});
