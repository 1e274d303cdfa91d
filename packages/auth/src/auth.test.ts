import { randomUUID } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '@weppy/app';
import { belongsTo, Database, Field, Migrations, Model } from '@weppy/orm';
import { cookieSessions } from '@weppy/session';
import { describeEngines, scratchFolder } from '@weppy/test-support';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  ann,
  choose,
  inputNames,
  logIn,
  openSite,
  registration,
  whoami,
} from './fixtures/harness.js';
import { buildSite, secret } from './fixtures/site.js';
import { Auth, AuthEvent, AuthGroup, AuthUser, AuthUserBasic } from './index.js';

const memory = 'sqlite://:memory:';

function bare(options = {}, models = []) {
  const app = new App({ debug: false, logger: false });
  const db = new Database(memory, { models });
  onTestFinished(() => db.close());
  const sessions = cookieSessions({ secret });
  return { app, db, sessions, auth: new Auth(app, { db, sessions, ...options }) };
}

test('with only a database and sessions, twice in one process', async () => {
  for (const { app, db, sessions, auth } of [bare(), bare()]) {
    app.use(sessions, db.pipe, auth.pipe);
    await db.createTables();
    const client = app.testClient({ followRedirects: true });
    expect((await client.post('/account/register', { form: registration })).text).toContain('Lee');
    expect((await client.get('/account/retrieve_username')).status).toBe(404);
    expect(auth.models.user.meta.tableName).toBe('auth_users');
    expect(await auth.models.user.all().count()).toBe(1);
  }
});

test('the exported models are the ones in use, when nothing replaces them', async () => {
  class Note extends Model({ owner: belongsTo(() => AuthUser) }) {}
  const { db, auth } = bare({}, [Note]);
  await db.createTables();
  const { id } = await AuthUser.create(ann);
  await auth.addGroup('admins');
  expect((await Note.create({ owner: id })).errors).toEqual({});
  expect((await AuthGroup.first()).role).toBe('admins');
});

test('a user model that is already in the database is found', () => {
  const User = userWith({});
  expect(bare({}, [User]).auth.models.user).toBe(User);
});

test('a user without names and with a key of its own, and other models extended', async () => {
  class Member extends Model(AuthUserBasic, {
    uuid: Field.string({ primaryKey: true, default: () => randomUUID() }),
  }) {}
  class Team extends Model(AuthGroup, { colour: Field.string({ default: 'grey' }) }) {}
  class Happening extends Model(AuthEvent, { seen: Field.bool({ default: false }) }) {}
  const options = { user: Member, group: Team, event: Happening, passwordMinLength: 12 };
  const { auth, client, askForReset } = await openSite(memory, options);
  const page = await client.get('/account/register');
  expect(inputNames(page.text)).toEqual(['email', 'password', 'password2']);
  expect(await Member.validate({ email: ann.email, password: 'eleven char' })).toHaveProperty(
    'password',
  );

  await client.post('/account/register', { form: registration });
  const member = await Member.first();
  expect(await whoami(client)).toBe(ann.email);
  await auth.addMembership(await auth.addGroup('support'), member.uuid);
  expect(await member.authGroups.first()).toMatchObject({ role: 'support', colour: 'grey' });
  expect(await member.authEvents.first()).toBeInstanceOf(Happening);
  expect((await choose(client, await askForReset())).status).toBe(303);
});

test('a route outside auth.pipe is anonymous, and a guard there names the fix', async () => {
  const { app, auth } = bare();
  const logged = [vi.spyOn(app.log, 'warn'), vi.spyOn(app.log, 'error')];
  app.get('/open', async (ctx) => String(await auth.user(ctx)));
  app.get('/guarded', { pipeline: [auth.requireLogin()] }, () => 'secret');
  expect((await app.testClient().get('/open')).text).toBe('null');
  expect((await app.testClient().get('/guarded')).status).toBe(500);
  expect(logged[0].mock.calls[0][0]).toContain('app.use(sessions, db.pipe, auth.pipe)');
  expect(logged[1].mock.calls[0][1].message).toContain('lacks auth.pipe');
});

const userWith = (fields) => class User extends Model(AuthUser, fields) {};
const mailer = { send() {} };

test.each([
  [{ db: undefined }, /a Database as db/],
  [{ sessions: {} }, /cookieSessions/],
  [{ verify_email: true }, /Did you mean "verifyEmail"/],
  [{ verifyEmail: 'yes' }, /must be true or false/],
  [{ verifyEmail: true }, /needs a mailer/],
  [{ verifyEmail: true, mailer, disabledActions: ['verify_email'] }, /needs the action/],
  [{ mailer: {} }, /send\(mail\)/],
  [{ expiration: 0 }, /whole number above 0/],
  [{ disabledActions: ['changePassword'] }, /Did you mean "change_password"/],
  [{ paths: { login: 'in' } }, /must start with "\/"/],
  [{ after: { signup() {} } }, /Unknown name "signup"/],
  [{ throttle: { perUser: 1 } }, /perAccount/],
  [{ messages: { hello: 'Hi' } }, /Unknown name "hello"/],
  [{ loginField: 'firstName' }, /unique text field/],
  [{ user: class Plain extends Model({ email: Field.string() }) {} }, /extends Model\(AuthUser/],
  [{ user: userWith({ age: Field.int() }) }, /User.age is required.*registrationRw/],
])('%j throws at definition', (options, message) => {
  expect(() => bare(options)).toThrow(message);
});

test('a database, cookie and link of the first release still work', async () => {
  const frozen = (name) => new URL(`./fixtures/frozen/${name}`, import.meta.url);
  const sample = JSON.parse(readFileSync(frozen('accounts-v1.json'), 'utf8'));
  const file = join(scratchFolder(), 'accounts.db');
  copyFileSync(frozen('accounts-v1.sqlite'), file);
  vi.setSystemTime(sample.madeAt);
  const { app, auth, client, User } = await openSite(`sqlite://${file}`);

  client.cookies.set('weppy_session', sample.cookie);
  expect(await whoami(client)).toBe(ann.email);
  expect(await auth.hasPermission(await User.first(), 'edit', 'pages', 7)).toBe(true);
  expect((await logIn(app.testClient())).status).toBe(303);
  expect((await logIn(app.testClient(), { email: sample.throttled })).status).toBe(429);
  expect((await choose(client, sample.resetLink)).status).toBe(303);
});

describeEngines('a generated migration', (engine) => {
  test('makes tables that the pages work on', async () => {
    const { app, db } = buildSite(await engine.createDatabase());
    onTestFinished(() => db.close());
    const migrations = new Migrations(db, { directory: scratchFolder() });
    await migrations.generate('add accounts');
    await migrations.up();
    expect(await migrations.generate('nothing more')).toBe(null);
    const client = app.testClient();
    await client.post('/account/register', { form: registration });
    expect(await whoami(client)).toBe(ann.email);
  });
});
