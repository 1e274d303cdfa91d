import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '@weppy/app';
import { Database, existingHash, Migrations } from '@weppy/orm';
import { hashPassword } from '@weppy/password';
import { describeEngines, scratchFolder } from '@weppy/test-support';
import { expect, onTestFinished, test, vi } from 'vitest';
import { advance, ann, choose, logIn, openSite, sitesOn } from '../fixtures/harness.js';
import { buildSite, cheapHashes, password } from '../fixtures/site.js';
import { Auth } from '../index.js';

const memory = 'sqlite://:memory:';
const sending = (token, word = 'Bearer') => ({ headers: { authorization: `${word} ${token}` } });
const owner = async (client, ...token) => (await client.get('/whoami', sending(...token))).text;
const newPassword = { oldPassword: password, newPassword: 'a new one', newPassword2: 'a new one' };

describeEngines('API tokens', (engine) => {
  const site = sitesOn(engine);
  async function withToken(options, values) {
    const opened = await site({ apiTokens: true });
    const user = await opened.addUser(values);
    return { ...opened, user, ...(await opened.auth.issueToken(user, { name: 'CI', ...options })) };
  }

  test('are stored as digests, and work until they expire or are revoked', async () => {
    const { auth, client, user, token, row, rows, actions } = await withToken({ expiresIn: 100 });
    const other = await auth.issueToken(user.id, { name: ' Café 🔑 ' });
    expect(JSON.stringify(await rows('auth_api_tokens'))).not.toContain(token.slice(6));
    expect(Object.keys(row.toJSON()).join()).toBe('id,user,name,createdAt,expiresAt,lastUsedAt');
    expect((await auth.listTokens(user)).map(({ name }) => name)).toEqual(['Café 🔑', 'CI']);
    expect(await owner(client, token)).toBe(ann.email);

    advance(101);
    expect(await auth.listTokens(user)).toHaveLength(1);
    expect(await auth.cleanUp()).toBe(1);
    expect(await owner(client, other.token)).toBe(ann.email);
    expect(await auth.revokeToken(other.row)).toBe(true);
    expect(await auth.revokeToken(other.row)).toBe(false);
    expect(await owner(client, other.token)).toBe('anonymous');
    expect(await actions()).toEqual(['issue_token', 'issue_token', 'revoke_token']);
  });

  test('note their last use at most once a minute, even if the request fails', async () => {
    const { app, auth, client, token, row } = await withToken();
    app.get('/fail', { pipeline: [auth.requireLogin()] }, () => Promise.reject(new Error('No')));
    const lastUse = async () => (await auth.models.apiToken.get(row.id)).lastUsedAt?.getTime();
    expect(await lastUse()).toBeUndefined();
    expect((await client.get('/fail', sending(token))).status).toBe(500);
    const first = await lastUse();
    advance(50);
    await owner(client, token);
    expect(await lastUse()).toBe(first);
    advance(20);
    await owner(client, token);
    expect(await lastUse()).toBeGreaterThan(first + 60_000);
  });

  test.each([
    ['their expiry', () => advance(101)],
    ['a ban', ({ user }) => user.block().then(() => user.allow())],
    ['disabling', ({ user }) => user.disable().then(() => user.allow())],
    ['a ban in SQL', ({ db }) => db.kysely.updateTable('users').set('status', 'blocked').execute()],
    ['a reset', async ({ client, askForReset }) => choose(client, await askForReset())],
    ['a password set in code', ({ user }) => user.updateRecord({ password: 'another one' })],
    [
      'a change of password',
      async ({ user, loggedIn }) =>
        (await loggedIn(user)).post('/account/change_password', { form: newPassword }),
    ],
    ['logoutEverywhere', ({ auth, user }) => auth.logoutEverywhere(user)],
    ["the user's deletion", ({ user }) => user.deleteRecord()],
  ])('end with %s', async (_, end) => {
    const opened = await withToken({ expiresIn: 100 });
    expect(await owner(opened.client, opened.token)).toBe(ann.email);
    await end(opened);
    expect(await owner(opened.client, opened.token)).toBe('anonymous');
    expect(await opened.rows('auth_api_tokens')).toEqual([]);
  });

  test('outlive a rehash of the same password', async () => {
    const weak = await hashPassword(password, { memoryCost: 64, timeCost: 1 });
    const { app, client, User, token } = await withToken({}, { password: existingHash(weak) });
    await logIn(app.testClient());
    expect((await User.first()).password).not.toBe(weak);
    expect(await owner(client, token)).toBe(ann.email);
  });

  test('are issued, listed and revoked on their page, by their owner alone', async () => {
    const { client, addUser, loggedIn, user, token, row } = await withToken();
    const bob = await loggedIn(await addUser({ email: 'bob@example.com' }));
    const post = (who, form) => who.post('/account/tokens', { form });
    const made = await post(bob, { name: '<b>Mine</b>', days: '7' });
    const [shown] = made.text.match(/weppy_[\w-]{43}/);
    expect(made.headers.get('cache-control')).toBe('no-store');
    expect(await owner(client, shown)).toBe('bob@example.com');
    const { text } = await bob.get('/account/tokens');
    expect(text).toContain('&lt;b&gt;Mine');
    expect(text).not.toMatch(/weppy_[\w-]{43}|<b>|>CI</);

    for (const form of [{ name: ' ' }, { name: 'x'.repeat(101) }, { name: 'a\0' }, { days: '1' }]) {
      const refused = await post(bob, { name: 'Fine', days: '7', ...form });
      expect([refused.status, refused.text.includes('class="message"')]).toEqual([200, true]);
    }
    for (const revoke of [`${row.id}`, 'x', '']) {
      expect((await post(bob, { revoke })).status).toBe(303);
    }
    expect(await owner(client, token)).toBe(ann.email);
    const own = await loggedIn(user);
    await post(own, { revoke: `${row.id}` });
    expect((await own.get('/account/tokens')).text).toContain('“CI” has been revoked');
    expect(await owner(client, token)).toBe('anonymous');
  });

  test('get their table from one migration, and only with the option', async () => {
    const url = await engine.createDatabase();
    const directory = scratchFolder();
    for (const apiTokens of [false, true]) {
      const { db } = buildSite(url, { apiTokens });
      const migrations = new Migrations(db, { directory });
      expect(await migrations.generate(`tokens ${apiTokens}`)).not.toBe(null);
      await migrations.up();
      expect(await migrations.generate('nothing more')).toBe(null);
      expect(db.models.some(({ meta }) => meta.tableName === 'auth_api_tokens')).toBe(apiTokens);
      await db.close();
    }
  });
});

test('a bad token never falls back to the session, and a good one outranks it', async () => {
  const { auth, addUser, loggedIn } = await openSite(memory, { apiTokens: true });
  const client = await loggedIn(await addUser());
  const bob = await addUser({ email: 'bob@example.com' });
  const { token, row } = await auth.issueToken(bob, { name: 'CI' });
  for (const bad of ['', 'x', 'weppy_é', `${token}x`, `${token} x`, row.digest]) {
    expect(await owner(client, bad)).toBe('anonymous');
    const { status, headers } = await client.get('/private', sending(bad));
    expect([status, headers.get('www-authenticate')]).toEqual([
      401,
      'Bearer realm="Login Required"',
    ]);
  }
  expect(await owner(client, token, 'bEARER \t')).toBe(bob.email);
  expect(await owner(client, token, 'Token')).toBe(ann.email);
});

test('the word before the token is an option', async () => {
  const { auth, client, addUser } = await openSite(memory, { apiTokens: { scheme: 'Token' } });
  const { token } = await auth.issueToken(await addUser(), { name: 'CI' });
  expect(await owner(client, token, 'token')).toBe(ann.email);
  expect(await owner(client, token)).toBe('anonymous');
});

test('a token opens no page that changes the account, with or without a session', async () => {
  const { auth, client, User, addUser, loggedIn } = await openSite(memory, { apiTokens: true });
  const user = await addUser();
  const { token } = await auth.issueToken(user, { name: 'CI' });
  const form = { ...newPassword, name: 'More', days: 'never', firstName: 'Eve' };
  for (const who of [client, await loggedIn(user)]) {
    for (const page of ['tokens', 'profile', 'change_password', 'logout']) {
      expect((await who.post(`/account/${page}`, { form, ...sending(token) })).status).toBe(403);
      expect((await who.post(`/account/${page}`, { form, ...sending('bad') })).status).toBe(401);
    }
  }
  expect(await auth.listTokens(user)).toHaveLength(1);
  expect(await User.first()).toMatchObject({ firstName: 'Ann', password: user.password });
});

test('a reset that lands between the password check and the issue wins', async () => {
  const { auth, User, addUser } = await openSite(memory, { apiTokens: true });
  await addUser();
  const checked = await auth.verifyCredentials(ann.email, password);
  await User.all().update({ password: 'another one' });
  await expect(auth.issueToken(checked, { name: 'CI' })).rejects.toMatchObject({ status: 401 });
});

test('without the option there is no page, and the header is ignored', async () => {
  const { auth, addUser, loggedIn } = await openSite(memory);
  const user = await addUser();
  const client = await loggedIn(user);
  expect(await owner(client, 'of another system')).toBe(ann.email);
  expect((await client.get('/account/tokens')).status).toBe(404);
  await expect(auth.issueToken(user, { name: 'CI' })).rejects.toThrow('Pass apiTokens: true');
});

test('mistakes name their cause', async () => {
  const { auth, addUser } = await openSite(memory, { apiTokens: true });
  const user = await addUser();
  const issue = (options) => expect(auth.issueToken(user, options)).rejects;
  await issue().toThrow('Name the token');
  await issue({ name: 'CI', expiresIn: 0 }).toThrow('expiresIn');
  await issue({ name: 'CI', expiresIn: Date.now() }).toThrow('in seconds');
  await issue({ name: 'CI', expires: 5 }).toThrow('expiresIn');
  await issue({ name: 'x'.repeat(101) }).toMatchObject({ status: 422 });
  await expect(auth.revokeToken(user)).rejects.toThrow("takes a token's row");
  await user.block();
  await issue({ name: 'CI' }).toThrow('the account is blocked');
  for (const scheme of ['', 'Two words', 'basic']) {
    expect(() => buildSite(memory, { apiTokens: { scheme } })).toThrow('apiTokens.scheme');
  }
  expect(() =>
    buildSite(memory, { apiTokens: true, sessions: undefined, verifyEmail: true }),
  ).toThrow('verifyEmail needs sessions');
});

test('an API alone has no pages, and logs in and out by token behind the throttle', async () => {
  const app = new App({ root: scratchFolder() });
  const db = new Database(memory, { passwords: cheapHashes });
  onTestFinished(() => db.close());
  const auth = new Auth(app, { db, apiTokens: true, throttle: { perAccount: 2 } });
  expect(auth.module.app.routes().filter((route) => route.module === auth.module)).toEqual([]);
  app.use(db.pipe);
  app.post('/login', async (ctx) => {
    const user = await auth.verifyCredentials(ann.email, await ctx.request.text(), ctx);
    return user ? (await auth.issueToken(user, { name: 'App' })).token : ctx.empty(401);
  });
  app.post('/logout', { pipeline: [auth.requireLogin()] }, async (ctx) => {
    await auth.logout(ctx);
    return ctx.json(await auth.isLoggedIn(ctx));
  });
  app.get('/staff', { pipeline: [auth.requireMembership('staff')] }, () => 'staff');
  await db.createTables();
  await auth.models.user.create(ann);
  const client = app.testClient();

  const { text: token } = await client.post('/login', { body: password });
  expect((await client.get('/staff')).status).toBe(401);
  expect((await client.get('/staff', sending(token))).status).toBe(403);
  expect((await client.post('/logout', sending(token))).json()).toBe(false);
  expect((await client.post('/logout', sending(token))).status).toBe(401);
  const statuses = [];
  for (const body of ['a', 'b', password]) {
    statuses.push((await client.post('/login', { body })).status);
  }
  expect(statuses).toEqual([401, 401, 429]);
  await expect(auth.testLogin(1)).rejects.toThrow('This Auth has no sessions');
});

test('tokens stored in the first format still work', async () => {
  const frozen = (name) => new URL(`../fixtures/frozen/api-tokens-v1.${name}`, import.meta.url);
  const { madeAt, lasting, forADay } = JSON.parse(readFileSync(frozen('json'), 'utf8'));
  const file = join(scratchFolder(), 'accounts.db');
  copyFileSync(frozen('sqlite'), file);
  vi.setSystemTime(madeAt);
  const { client } = await openSite(
    `sqlite://${file}`,
    { apiTokens: true },
    { createTables: false },
  );
  expect(await owner(client, forADay)).toBe(ann.email);
  advance(86_400);
  expect(await owner(client, forADay)).toBe('anonymous');
  expect(await owner(client, lasting)).toBe(ann.email);
});
