import { Field, Model } from '@weppy/orm';
import { expect, test } from 'vitest';
import {
  advance,
  choose,
  inputNames,
  linkIn,
  logIn,
  openSite,
  registration,
} from './fixtures/harness.js';
import { buildSite, password } from './fixtures/site.js';
import { AuthUser } from './index.js';

const memory = 'sqlite://:memory:';

function userWith(settings, fields = {}) {
  class User extends Model(AuthUser, fields) {}
  User.configure(settings);
  return User;
}

test('no account form sets the status or the approval, even where the model offers them', async () => {
  const offered = { registrationRw: true, profileRw: true };
  const user = userWith({ status: offered, approved: offered });
  const { auth, client, User } = await openSite(memory, { user, requireApproval: true });
  await client.post('/account/register', {
    form: { ...registration, status: 'active', approved: 'on' },
  });
  expect(await User.first()).toMatchObject({ status: 'pending', approved: false });
  await auth.allowUser(1);
  await logIn(client);
  expect((await client.get('/account/profile')).text).not.toMatch(/name="(status|approved)"/);
  await client.post('/account/profile', { form: { lastName: 'Li', status: 'unverified' } });
  expect(await User.first()).toMatchObject({ lastName: 'Li', status: 'active', approved: true });
});

test('the profile changes neither the password nor, unless told to, the login', async () => {
  const user = userWith(
    { password: { profileRw: true } },
    { handle: Field.string({ unique: true }) },
  );
  const { addUser, loggedIn } = await openSite(memory, { user, loginField: 'handle' });
  const row = await addUser({ handle: 'ann' });
  const client = await loggedIn(row);
  expect(inputNames((await client.get('/account/profile')).text)).toEqual([
    'firstName',
    'lastName',
  ]);
  await client.post('/account/profile', {
    form: { lastName: 'Li', handle: 'root', password: 'taken over' },
  });
  expect(await user.first()).toMatchObject({
    lastName: 'Li',
    handle: 'ann',
    password: row.password,
  });
});

test('a profile that could change a verified address is refused at definition', () => {
  const user = userWith({ email: { profileRw: true } });
  expect(() => buildSite(memory, { user, verifyEmail: true })).toThrow('would go unverified');
});

test('a reset does not lift a ban that lands while it runs', async () => {
  const { client, User, addUser, askForReset } = await openSite(memory);
  const before = (await addUser()).password;
  const link = await askForReset();
  User.on('afterSave', () => User.all().update({ status: 'blocked' }, { skipCallbacks: true }));
  expect((await choose(client, link)).status).toBe(404);
  expect((await User.first()).password).toBe(before);
});

test('a change of password fails if its login is ended while it runs', async () => {
  const { db, User, addUser, loggedIn } = await openSite(memory);
  const row = await addUser();
  const client = await loggedIn(row);
  User.on('afterSave', () => db.kysely.deleteFrom('auth_logins').execute());
  const form = { oldPassword: password, newPassword: 'a new one', newPassword2: 'a new one' };
  expect((await client.post('/account/change_password', { form })).status).toBe(401);
  expect((await User.first()).password).toBe(row.password);
});

test('using one verification link voids the others for good', async () => {
  const { client, User, mails } = await openSite(memory, { verifyEmail: true });
  await client.post('/account/register', { form: registration });
  advance(600);
  await logIn(client);
  expect((await client.get(linkIn(mails[1]))).status).toBe(303);
  await User.all().update({ status: 'unverified' });
  expect((await client.get(linkIn(mails[0]))).status).toBe(404);
});

test('a ban holds for the rest of the request that makes it', async () => {
  const { app, auth, addUser, loggedIn } = await openSite(memory);
  app.post('/trap', async (ctx) => {
    await auth.blockUser(ctx);
    return ctx.json({ loggedIn: await auth.isLoggedIn(ctx) });
  });
  expect((await (await loggedIn(await addUser())).post('/trap')).json()).toEqual({
    loggedIn: false,
  });
});
