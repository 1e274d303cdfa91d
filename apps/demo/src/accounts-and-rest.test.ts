import {
  App,
  Auth,
  AuthUserBasic,
  cookieSessions,
  Database,
  Field,
  Model,
  RestApi,
  restModule,
  userAuthentication,
} from '@weppy/core';
import { describeEngines, scratchFolder } from '@weppy/test-support';
import { expect, it, onTestFinished } from 'vitest';

const password = 'correct horse';
const basic = (secret) => ({
  json: {},
  headers: { authorization: `Basic ${btoa(`ann@example.com:${secret}`)}` },
});

describeEngines('accounts and REST together', (engine) => {
  /** An app without db.pipe or baseUrl. */
  async function open(options) {
    class User extends Model(AuthUserBasic, {}) {}
    class Note extends Model({ text: Field.string() }) {}
    const warnings = [];
    const logger = { debug() {}, info() {}, error() {}, warn: (text) => warnings.push(text) };
    const app = new App({ root: scratchFolder(), logger, debug: false });
    const db = new Database(await engine.createDatabase(), {
      models: [Note],
      passwords: { memoryCost: 256, timeCost: 1 },
    });
    onTestFinished(() => db.close());
    const sessions = cookieSessions({ secret: 'a secret for tests, of ample length' });
    const auth = new Auth(app, { db, sessions, user: User, ...options });
    app.use(sessions, auth.pipe);
    restModule(app, Note, { auth: userAuthentication(auth) });
    new RestApi(app, { defaultAuth: userAuthentication(auth) }).register(Note);
    await db.createTables();
    return { app, db, sessions, auth, User, warnings, client: app.testClient() };
  }

  it('counts HTTP Basic and the login page against one limit, and honours a ban', async () => {
    const { auth, User, client } = await open({ throttle: { perAccount: 3 } });
    const { row } = await User.create({ email: 'ann@example.com', password });
    const logIn = (secret) =>
      client.post('/account/login', { form: { email: row.email, password: secret } });
    expect((await client.post('/notes', basic(password))).status).toBe(201);
    await auth.blockUser(row);
    expect((await client.post('/notes', basic(password))).status).toBe(401);
    await auth.allowUser(row);

    expect((await client.post('/notes', basic('wrong'))).status).toBe(401);
    expect((await client.post('/api/note/', basic('wrong'))).status).toBe(401);
    expect((await logIn('wrong')).status).toBe(200);
    for (const response of [
      await client.post('/notes', basic(password)),
      await client.post('/api/note/', basic(password)),
      await logIn(password),
    ]) {
      expect(response.status).toBe(429);
      expect(Number(response.headers.get('retry-after'))).toBeGreaterThan(0);
    }
  });

  it('undoes an action whose hook throws, and names slips in the set-up', async () => {
    const register = (_ctx, { user }) => {
      if (user.email.startsWith('bob')) throw new Error('refused');
    };
    const site = await open({ after: { register }, mailer: { send() {} } });
    const { app, db, sessions, auth, User, client, warnings } = site;
    const join = (email) =>
      client.post('/account/register', { form: { email, password, password2: password } });
    expect((await join('bob@example.com')).status).toBe(500);
    expect((await join('ann@example.com')).status).toBe(303);
    expect((await User.all().select()).column('email')).toEqual(['ann@example.com']);

    expect(warnings).toEqual([expect.stringContaining('baseUrl')]);
    await expect(auth.user()).rejects.toThrow('auth.user(ctx)');
    expect(() => new Auth(app.module('m'), { db, sessions })).toThrow('not a module');
  });
});
