import { createHmac, pbkdf2Sync } from 'node:crypto';
import { abort } from '@weppy/app';
import { modelForm } from '@weppy/forms';
import { existingHash } from '@weppy/orm';
import { hashPassword, verifyPassword } from '@weppy/password';
import { describeEngines } from '@weppy/test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  advance,
  ann,
  choose,
  inputNames,
  logIn,
  openSite,
  registration,
  sitesOn,
  whoami,
} from '../fixtures/harness.js';
import { password } from '../fixtures/site.js';

vi.mock('@weppy/password', { spy: true });

const wrong = { password: 'not the password' };
const basic = (client, json = {}) =>
  client.post('/basic', { json: { login: ann.email, password, ...json } });
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, at) => work(at)));
const tally = (responses, status) => responses.filter((it) => it.status === status).length;

describeEngines('accounts', (engine) => {
  const site = sitesOn(engine);

  describe('logins', () => {
    test('each login gets a new id, stored only as a digest', async () => {
      const { app, sessions, client, addUser, rows } = await site();
      app.get('/id', async (ctx) => (await sessions.of(ctx))._login);
      await addUser();
      await logIn(client);
      const first = (await client.get('/id')).text;
      await logIn(client);
      const second = (await client.get('/id')).text;
      expect(second).not.toBe(first);
      const stored = await rows('auth_logins');
      expect(stored).toHaveLength(1);
      expect(JSON.stringify(stored)).not.toContain(second);
    });

    test('last while in use, and end after an idle hour, or a month if remembered', async () => {
      const { app, client, addUser } = await site();
      await addUser();
      const remembered = app.testClient();
      expect((await logIn(client)).headers.get('set-cookie')).not.toContain('Max-Age');
      await logIn(remembered, { remember: 'on' });
      for (const _ of [1, 2, 3]) {
        advance(3000);
        const response = await client.get('/whoami');
        expect([response.text, response.headers.has('set-cookie')]).toEqual([ann.email, false]);
      }
      advance(3601);
      expect(await whoami(client)).toBe('anonymous');
      for (const _ of [1, 2]) {
        advance(25 * 24 * 3600);
        expect(await whoami(remembered)).toBe(ann.email);
      }
      advance(31 * 24 * 3600);
      expect(await whoami(remembered)).toBe('anonymous');
    });

    test('cost two reads a request, and none for an anonymous visitor', async () => {
      const queries = [];
      const database = { onQuery: ({ sql }) => queries.push(sql.split(' ')[0]) };
      const { app, auth, client, addUser, loggedIn } = await site({ database });
      app.get('/often', async (ctx) => ctx.json(await times(3, () => auth.isLoggedIn(ctx))));
      const known = await loggedIn(await addUser());
      queries.length = 0;
      expect((await client.get('/often')).json()).toEqual([false, false, false]);
      expect((await known.get('/often')).json()).toEqual([true, true, true]);
      expect(queries).toEqual(['select', 'select']);
    });

    test('end at once with a ban, a deletion or a password written any way', async () => {
      const { auth, User, addUser, loggedIn } = await site();
      const user = await addUser();
      const row = User.where({ id: user.id });
      for (const change of [
        () => auth.blockUser(user.id).then(() => auth.allowUser(user)),
        () => user.disable().then(() => user.allow()),
        () => auth.logoutEverywhere(user),
        () => row.update({ password: 'set by code' }),
        () => row.update({ status: 'blocked' }),
        () => row.delete(),
      ]) {
        await row.update({ status: 'active' });
        const client = await loggedIn(user);
        expect(await whoami(client)).toBe(ann.email);
        await change();
        expect(await whoami(client)).toBe('anonymous');
      }
    });

    test('by code: login refuses a locked account, and logout survives a later failure', async () => {
      const { app, auth, client, addUser, logs, rows } = await site();
      app.post('/as/<int:id>', async (ctx) => {
        await auth.login(ctx, ctx.params.id);
        return (await auth.user(ctx)).email;
      });
      app.post('/out', async (ctx) => {
        await auth.addGroup('written first');
        await auth.logout(ctx);
        abort(409);
      });
      const user = await addUser();
      expect((await client.post(`/as/${user.id}`)).text).toBe(ann.email);
      await client.post('/out');
      expect([await rows('auth_logins'), await rows('auth_groups')]).toEqual([[], []]);
      await user.block();
      expect((await client.post(`/as/${user.id}`)).status).toBe(500);
      expect(logs.join()).toContain('the account is blocked');
    });

    test('expired rows are cleaned up, by later logins or on request', async () => {
      const { client, auth, addUser, askForReset, rows } = await site({ eventRetention: 3600 });
      await addUser();
      await logIn(client);
      await askForReset();
      expect(await auth.cleanUp()).toBe(0);
      advance(2 * 24 * 3600);
      await auth.verifyCredentials('nobody@example.com', password);
      const tables = ['auth_logins', 'auth_tokens', 'auth_throttles', 'auth_events'];
      const counts = await Promise.all(tables.map(async (it) => (await rows(it)).length));
      expect(counts).toEqual([0, 0, 1, 1]);
    });
  });

  describe('write paths', () => {
    test('a user made by code or a model form is hashed once and can log in', async () => {
      const { client, User } = await site();
      await User.create({ ...ann, email: 'created@example.com' });
      await User.insert({ ...ann, email: 'Inserted@example.com' });
      const saved = User.new({ ...ann, email: 'saved@example.com' });
      await saved.save();
      await saved.assign({ city: 'Oslo' }).save();
      const form = modelForm(User);
      await form.submit({ ...ann, email: 'form@example.com', status: 'blocked' });
      await modelForm(User, { row: form.row }).submit({ city: 'Oslo', password: '' });
      for (const name of ['created', 'inserted', 'saved', 'form']) {
        expect((await logIn(client, { email: `${name}@example.com` })).status).toBe(303);
      }
      expect(inputNames(String(modelForm(User))).join()).not.toMatch(/status|approved|At/);
    });

    test('hidden fields are closed to REST, and a nested user has no hash', async () => {
      const { auth, client, User, addUser } = await site();
      for (const name of ['status', 'approved']) {
        expect(User.meta.field(name).access('rest')).toMatchObject({
          readable: false,
          writable: false,
        });
      }
      await addUser();
      await logIn(client);
      const json = JSON.stringify(await auth.models.event.all().select({ include: ['user'] }));
      expect(json).toContain(ann.email);
      expect(json).not.toMatch(/argon2|password/);
    });

    test('old hashes are upgraded at login, without ending other logins', async () => {
      const { app, User, addUser, loggedIn } = await site({ hmacKey: 'sha512:key' });
      const salt = '0123456789abcdef';
      const pbkdf2 = pbkdf2Sync(password, salt, 2000, 20, 'sha512').toString('hex');
      const hmac = createHmac('sha512', `key${salt}`).update(password).digest('hex');
      const user = await addUser();
      for (const hash of [`pbkdf2(2000,20,sha512)$${salt}$${pbkdf2}`, `sha512$${salt}$${hmac}`]) {
        await user.updateRecord({ password: existingHash(hash) });
        const [phone, client] = [await loggedIn(user), app.testClient()];
        await logIn(client, wrong);
        expect((await User.first()).password).toBe(hash);
        await logIn(client);
        expect((await User.first()).password).toMatch(/^\$argon2id\$/);
        expect([await whoami(client), await whoami(phone)]).toEqual([ann.email, ann.email]);
      }
    });
  });

  describe('throttles', () => {
    test('by account, known or not, from any address, until the window ends', async () => {
      const { app, client, addUser } = await site({ throttle: { perAccount: 3, window: 120 } });
      await addUser();
      vi.setSystemTime(Date.now());
      for (const email of [ann.email, 'nobody@example.com']) {
        const responses = await times(12, (at) =>
          logIn(app.testClient({ address: `192.0.2.${at}` }), {
            ...wrong,
            email: at % 2 ? email : email.toUpperCase(),
          }),
        );
        expect([tally(responses, 200), tally(responses, 429)]).toEqual([3, 9]);
      }
      const refused = await logIn(client);
      expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '120']);
      expect(refused.text).toContain('Try again in 2 min');
      advance(120);
      expect((await logIn(client)).status).toBe(303);
    });

    test('by address, exactly, under simultaneous guesses at many accounts', async () => {
      const { app, addUser } = await site({ throttle: { perAddress: 5 } });
      await addUser();
      const from = (address) => app.testClient({ address });
      const responses = await times(25, (at) =>
        logIn(from(`2001:db8::${at}`), { email: `user${at}@example.com` }),
      );
      expect([tally(responses, 200), tally(responses, 429)]).toEqual([5, 20]);
      expect((await logIn(from('2001:db8::ffff'))).status).toBe(429);
      expect((await logIn(from('2001:db8:0:1::1'))).status).toBe(303);
    });

    test("right passwords are never throttled, and do not clear the address's count", async () => {
      const { app, client, addUser } = await site({ throttle: { perAccount: 2, perAddress: 3 } });
      await addUser();
      expect(tally(await times(8, () => logIn(app.testClient())), 303)).toBe(8);
      for (const _ of [1, 2]) {
        await logIn(client, wrong);
        expect((await logIn(client)).status).toBe(303);
      }
      await logIn(client, wrong);
      expect((await logIn(client)).status).toBe(429);
    });

    test.each([false, true])('counts survive a rollback (wrote first: %s)', async (writes) => {
      const { app, auth, client, actions, rows } = await site({ throttle: { perAccount: 2 } });
      app.post('/guess', async (ctx) => {
        if (writes) await auth.addGroup('undone');
        await auth.verifyCredentials(ann.email, 'a guess', ctx);
        abort(401);
      });
      const statuses = [];
      for (const _ of [1, 2, 3]) statuses.push((await client.post('/guess')).status);
      expect(statuses).toEqual([401, 401, 429]);
      expect(await actions()).toEqual(['login_failed', 'login_failed']);
      expect(await rows('auth_groups')).toEqual([]);
    });

    test('mail requests, registrations and the old password are limited too', async () => {
      const throttle = { perAccount: 1, perAddress: 2 };
      const { addUser, loggedIn, mails } = await site({ throttle });
      const client = await loggedIn(await addUser());
      const guess = { oldPassword: 'a guess', newPassword: password, newPassword2: password };
      for (const [action, form, expected] of [
        ['request_reset_password', { email: ann.email }, [303, 429, 429]],
        ['register', {}, [200, 200, 429]],
        ['change_password', guess, [200, 429, 429]],
      ]) {
        const responses = await times(3, () => client.post(`/account/${action}`, { form }));
        expect(responses.map(({ status }) => status).sort()).toEqual(expected);
      }
      expect(mails).toHaveLength(1);
    });
  });

  describe('verifyCredentials', () => {
    test('hashes once for repeats, yet sees a new password or a ban at once', async () => {
      const { client, addUser } = await site({ throttle: { perAccount: 3 } });
      const user = await addUser();
      vi.mocked(verifyPassword).mockClear();
      const responses = await times(20, () => basic(client));
      expect(new Set(responses.map(({ text }) => text))).toEqual(new Set([ann.email]));
      expect(verifyPassword).toHaveBeenCalledTimes(1);

      await user.block();
      expect((await basic(client)).text).toBe('refused');
      await user.allow();
      expect((await basic(client)).text).toBe(ann.email);
      await user.updateRecord({ password: 'a new password' });
      expect((await basic(client)).text).toBe('refused');
      expect((await basic(client, { password: 'a new password' })).text).toBe(ann.email);
    });

    test('spends a hash on unknown accounts, and refuses what is not text', async () => {
      const { auth, addUser } = await site();
      await addUser();
      vi.mocked(verifyPassword).mockClear();
      for (const login of ['nobody@example.com', '', 'a\0', '\ud800']) {
        expect(await auth.verifyCredentials(login, password)).toBe(null);
      }
      expect(verifyPassword).toHaveBeenCalledTimes(4);
      expect(await auth.verifyCredentials({ $ne: '' }, password)).toBe(null);
    });

    test('a remembered password does not get past the throttle', async () => {
      const { auth, client, addUser } = await site({ throttle: { perAccount: 3 } });
      await addUser();
      await basic(client);
      const guesses = ['one', 'two', 'three', 'four', password];
      const burst = await Promise.allSettled(
        guesses.map((guess) => auth.verifyCredentials(ann.email, guess)),
      );
      expect(burst.map((it) => it.reason?.status ?? it.value)).toEqual([
        null,
        null,
        null,
        429,
        429,
      ]);
      const refused = await basic(client);
      expect(refused.status).toBe(429);
      expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
      expect((await logIn(client)).status).toBe(429);
    });
  });
});

test('no action hashes while it holds the write lock', async () => {
  const { db, client, askForReset, User } = await openSite('sqlite://:memory:');
  const actual = await vi.importActual('@weppy/password');
  const locked = [];
  for (const [name, spy] of Object.entries({ hashPassword, verifyPassword })) {
    vi.mocked(spy).mockImplementation((...args) => {
      locked.push(db.holdsWriteLock);
      return actual[name](...args);
    });
    onTestFinished(() => vi.mocked(spy).mockReset());
  }
  await client.post('/account/register', { form: registration });
  const form = { oldPassword: password, newPassword: 'another', newPassword2: 'another' };
  await client.post('/account/change_password', { form });
  await choose(client, await askForReset());
  const weaker = await actual.hashPassword(password, { memoryCost: 64, timeCost: 1 });
  await User.all().update({ password: existingHash(weaker) });
  expect((await logIn(client)).status).toBe(303);
  expect(locked).toEqual(Array(6).fill(false));
});
