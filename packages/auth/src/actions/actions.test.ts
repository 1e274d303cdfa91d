import { abort } from '@weppy/app';
import { describeEngines, scratchFolder } from '@weppy/test-support';
import { describe, expect, test } from 'vitest';
import {
  advance,
  ann,
  choose,
  inputNames,
  linkIn,
  location,
  logIn,
  registration,
  sitesOn,
  whoami,
} from '../fixtures/harness.js';
import { password } from '../fixtures/site.js';

const register = (client, form = {}) =>
  client.post('/account/register', { form: { ...registration, ...form } });

describeEngines('the actions', (engine) => {
  const site = sitesOn(engine);

  describe('register', () => {
    test('makes the account from the declared fields only, and logs in', async () => {
      const { client, User, actions, auth } = await site({ defaultGroups: ['members'] });
      const page = await client.get('/account/register');
      expect(inputNames(page.text)).toEqual([
        'email',
        'password',
        'password2',
        'firstName',
        'lastName',
        'city',
      ]);
      const response = await register(client, {
        email: ' Ann@Example.COM ',
        city: 'Oslo',
        admin: 'on',
        status: 'blocked',
        username: 'root',
        id: '77777',
      });
      expect([response.status, location(response)]).toEqual([303, '/account/profile']);
      const user = await User.first();
      expect(user).toMatchObject({ city: 'Oslo', admin: false, status: 'active', username: null });
      expect(user.id).not.toBe(77777);
      expect(user.password).toMatch(/^\$argon2id\$/);
      expect(await whoami(client)).toBe(ann.email);
      expect(await auth.hasMembership(user, 'members')).toBe(true);
      expect(await actions()).toEqual(['add_group', 'register', 'login']);
    });

    test('refuses bad input with the cause, and never echoes a password', async () => {
      const { client, User, addUser } = await site();
      await addUser({ email: 'taken@example.com' });
      for (const [form, field] of [
        [{ email: 'not-an-email' }, 'email'],
        [{ email: 'Taken@example.com' }, 'email'],
        [{ password2: 'another one' }, 'password2'],
        [{ password: 'short', password2: 'short' }, 'password'],
        [{ firstName: ' ' }, 'firstName'],
        [{ lastName: 'a\0b' }, 'lastName'],
      ]) {
        const { status, text } = await register(client, form);
        const refused = [...text.matchAll(/ error" id="div_field_(\w+)"/g)].map((m) => m[1]);
        expect([status, refused]).toEqual([200, [field]]);
        expect(text).not.toContain(password);
      }
      expect(await User.all().count()).toBe(1);
    });

    test('simultaneous registrations of one address make one account', async () => {
      const { app, User } = await site();
      const responses = await Promise.all([1, 2, 3, 4].map(() => register(app.testClient())));
      expect(responses.map(({ status }) => status).sort()).toEqual([200, 200, 200, 303]);
      expect(await User.all().count()).toBe(1);
    });

    test('with verification, the mailed link works once and no status word stands in for it', async () => {
      const { client, mails, rows } = await site({ verifyEmail: true });
      const headers = { host: 'other.test' };
      const response = await client.post('/account/register', { form: registration, headers });
      expect((await client.get(location(response))).text).toContain('sending a link to ann@');
      expect((await logIn(client)).text).toContain('Registration needs verification');
      expect(mails).toHaveLength(1);
      expect(mails[0].text).toContain('https://example.test/account/verify_email/');
      const link = linkIn(mails[0]);
      expect(JSON.stringify(await rows('auth_tokens'))).not.toContain(link.split('/').pop());

      for (const key of ['/unverified', '/pending', '/%F0%9F%98%80', '', '?key=%00']) {
        expect((await client.get(`/account/verify_email${key}`)).status).toBe(404);
      }
      expect((await client.get(link.replace('verify_email', 'reset_password'))).status).toBe(404);
      expect((await client.head(link)).status).toBe(200);
      expect(location(await client.get(link))).toBe('/account/login');
      expect(await whoami(client)).toBe('anonymous');
      expect((await client.get(link)).status).toBe(404);
      expect((await logIn(client)).status).toBe(303);
    });

    test('an expired verification link is replaced by logging in', async () => {
      const { client, mails } = await site({ verifyEmail: true });
      await register(client);
      advance(3 * 24 * 3600 + 1);
      expect((await client.get(linkIn(mails[0]))).status).toBe(404);
      await logIn(client, { password: 'not the password' });
      expect(mails).toHaveLength(1);
      await logIn(client);
      expect((await client.get(linkIn(mails[1]))).status).toBe(303);
    });

    test('with approval, only allowUser lets the account in', async () => {
      const options = { verifyEmail: true, requireApproval: true };
      const { client, mails, auth, User, askForReset } = await site(options);
      await register(client);
      await client.get(linkIn(mails[0]));
      expect((await logIn(client)).text).toContain('Registration is pending approval');
      expect(await askForReset()).toBe(null);
      const user = await User.first();
      await user.disable();
      await choose(client, await askForReset(), password);
      expect((await User.first()).status).toBe('pending');
      await auth.allowUser(user.id);
      expect((await logIn(client)).status).toBe(303);
    });

    test('a failure after it leaves no account and sends no mail', async () => {
      const after = { register: () => abort(409) };
      const { client, mails, User } = await site({ verifyEmail: true, after });
      expect((await register(client)).status).toBe(409);
      expect([await User.all().count(), mails]).toEqual([0, []]);
    });
  });

  describe('login and logout', () => {
    test('unknown addresses and wrong passwords get the same page, and are logged', async () => {
      const { client, addUser, auth } = await site();
      const user = await addUser();
      const wrong = await logIn(client, { password: 'not the password' });
      const unknown = await logIn(client, { email: 'bob@example.com' });
      expect(wrong.text).toContain('Invalid credentials');
      expect([unknown.status, unknown.text.replace('bob@', 'ann@')]).toEqual([200, wrong.text]);
      const events = await auth.models.event.all().select({ orderBy: 'id' });
      expect(events.map((it) => [it.action, it.user?.id, it.clientIp, it.description])).toEqual([
        ['login_failed', user.id, '127.0.0.1', `User ${user.id} gave a wrong password`],
        ['login_failed', undefined, '127.0.0.1', 'A visitor gave a wrong password'],
      ]);
      for (const email of ['a\0b', 'x'.repeat(5000), "' or 1=1 --", '%', '😀']) {
        expect((await logIn(client, { email })).status).toBe(200);
      }
      expect((await logIn(client, { password: 'x'.repeat(100_000) })).status).toBe(200);
    });

    test('an address is one account in any letter case, however it was written', async () => {
      const { client, addUser, User } = await site();
      const user = await addUser();
      await User.where({ id: user.id }).update({ email: 'Ab@Example.com' });
      await logIn(client, { email: 'ab@example.com' });
      expect(await whoami(client)).toBe('ab@example.com');
      expect((await logIn(client, { email: ' AB@example.COM ' })).status).toBe(303);
    });

    test('an accented address is one account in any encoding', async () => {
      const { client, User } = await site();
      const spellings = [
        'zoë@xn--bcher-kva.example',
        'Zoë@Bücher.example'.normalize('NFD'),
        'zoë＠bücher.example',
      ];
      await register(client, { email: spellings[0] });
      await User.insert({ ...ann, email: 'raw@xn--bcher-kva.example' });
      for (const email of spellings) {
        expect((await register(client, { email })).text).toContain('already in use');
        expect((await logIn(client, { email })).status).toBe(303);
        expect(await whoami(client)).toBe('zoë@bücher.example');
      }
      expect((await logIn(client, { email: 'raw@bücher.example' })).status).toBe(303);
    });

    test('by username, which can be mailed to its owner', async () => {
      const { client, addUser, mails } = await site({ loginField: 'username' });
      await addUser({ username: 'ann<1>' });
      const page = await client.get('/account/login');
      expect(inputNames(page.text)).toEqual(['username', 'password', 'remember']);
      expect(page.text).toContain('/account/retrieve_username');
      await client.post('/account/retrieve_username', { form: { email: ann.email } });
      expect(mails[0].text).toContain('Your username is ann<1>.');
      expect(mails[0].html).toContain('ann&lt;1&gt;');
      expect((await logIn(client, { username: ann.email })).status).toBe(200);
      expect((await logIn(client, { username: 'ann<1>' })).status).toBe(303);
      expect(inputNames((await client.get('/account/register')).text)).toContain('username');
    });

    test('returns to the page that asked, and only ever to a local path', async () => {
      const { client, addUser } = await site();
      await addUser();
      const login = location(await client.get('/private?tab=a%20b'));
      const page = await client.get(login);
      const action = page.text.match(/<form[^>]* action="([^"]+)"/)[1];
      expect(location(await client.post(action, { form: ann }))).toBe('/private?tab=a%20b');
      for (const _next of [
        'https://other.test',
        '//other.test',
        '/\\other.test',
        '/.//other.test',
      ]) {
        expect(location(await logIn(client, { _next }))).toBe('/account/profile');
      }
      expect(location(await logIn(client, { _next: '/café' }))).toBe('/caf%C3%A9');
    });

    test('logout needs a POST from this site, and the old cookie is then anonymous', async () => {
      const { app, client, addUser, actions } = await site();
      await addUser();
      await logIn(client);
      const cookie = client.cookies.get('weppy_session');
      expect((await client.get('/account/logout')).text).toContain('Do you want to log out');
      const headers = { origin: 'https://other.test' };
      expect((await client.post('/account/logout', { headers })).status).toBe(403);
      expect(await whoami(client)).toBe(ann.email);
      const response = await client.post('/account/logout', { followRedirects: true });
      expect(response.text).toContain('You have logged out');
      const replay = app.testClient();
      replay.cookies.set('weppy_session', cookie);
      expect(await whoami(replay)).toBe('anonymous');
      expect(await actions()).toEqual(['login', 'logout']);
    });
  });

  describe('reset_password', () => {
    test('answers alike for every address, and mails only those who may reset', async () => {
      const { app, addUser, mails } = await site();
      await addUser();
      await addUser({ email: 'banned@example.com', status: 'blocked' });
      const pages = [];
      for (const email of [ann.email, 'banned@example.com', 'nobody@example.com']) {
        const options = { form: { email }, followRedirects: true };
        const { status, text } = await app.testClient().post('/account/retrieve_password', options);
        pages.push([status, text]);
      }
      expect(pages[0][1]).toContain('If an account uses that address');
      expect(pages).toEqual([pages[0], pages[0], pages[0]]);
      expect(mails.map(({ to }) => to)).toEqual([ann.email]);
    });

    test('survives a scanner and a typo, works once, and ends every login', async () => {
      const { app, client, addUser, loggedIn, askForReset } = await site();
      const phone = await loggedIn(await addUser());
      const [earlier, link] = [await askForReset(), await askForReset()];
      const scanned = await app.testClient().get(link);
      expect([scanned.status, scanned.headers.get('referrer-policy')]).toEqual([
        200,
        'same-origin',
      ]);
      expect((await choose(client, link, 'short')).text).toContain('class="message"');
      expect(await whoami(phone)).toBe(ann.email);

      const byQuery = link.replace(/\/([^/]+)$/, '?key=$1');
      expect(location(await choose(client, byQuery))).toBe('/account/login');
      expect([await whoami(phone), await whoami(client)]).toEqual(['anonymous', 'anonymous']);
      expect((await choose(client, link, 'a third one')).status).toBe(404);
      expect((await choose(client, earlier, 'a third one')).status).toBe(404);
      expect((await logIn(client)).status).toBe(200);
      expect((await logIn(client, { password: 'a new password' })).status).toBe(303);
    });

    test('of simultaneous uses of one link, one succeeds', async () => {
      const { app, auth, addUser, askForReset } = await site();
      await addUser();
      const link = await askForReset();
      const chosen = ['password 0', 'password 1', 'password 2', 'password 3'];
      const responses = await Promise.all(chosen.map((it) => choose(app.testClient(), link, it)));
      const statuses = responses.map(({ status }) => status);
      expect(statuses.toSorted()).toEqual([303, 404, 404, 404]);
      expect(await auth.verifyCredentials(ann.email, chosen[statuses.indexOf(303)])).not.toBe(null);
    });

    test('a link dies with time, a ban, or a change of address or password', async () => {
      const { client, addUser, askForReset, User } = await site();
      const user = await addUser();
      const rows = User.where({ id: user.id });
      for (const change of [
        () => advance(24 * 3600 + 1),
        () => rows.update({ status: 'blocked' }),
        () => rows.update({ email: 'new@example.com' }),
        () => rows.update({ password: 'set by an administrator' }),
        () => user.block().then(() => user.allow()),
      ]) {
        await rows.update({ status: 'active', email: ann.email });
        const link = await askForReset();
        await change();
        expect((await choose(client, link)).status).toBe(404);
      }
    });

    test('lifts a disabled account, and a throttle', async () => {
      const { client, addUser, askForReset, auth } = await site({ throttle: { perAccount: 1 } });
      await auth.disableUser(await addUser());
      expect((await logIn(client)).text).toContain('The account is locked');
      await logIn(client, { password: 'not the password' });
      expect((await logIn(client)).status).toBe(429);
      await choose(client, await askForReset());
      expect((await logIn(client, { password: 'a new password' })).status).toBe(303);
    });
  });

  test('change_password needs the old one, keeps this device and ends the others', async () => {
    const { app, client, addUser, loggedIn } = await site();
    expect(location(await client.get('/account/change_password'))).toContain('/account/login');
    const phone = await loggedIn(await addUser());
    await logIn(client, { remember: 'on' });
    const copy = app.testClient();
    copy.cookies.set('weppy_session', client.cookies.get('weppy_session'));
    const change = (oldPassword, newPassword) =>
      client.post('/account/change_password', {
        form: { oldPassword, newPassword, newPassword2: newPassword },
      });
    expect((await change('a guess', 'a new password')).text).toContain('not your current password');
    expect((await change(password, 'short')).status).toBe(200);
    expect(await whoami(phone)).toBe(ann.email);

    const response = await change(password, 'a new password');
    expect(location(response)).toBe('/account/profile');
    expect(response.headers.get('set-cookie')).toContain('Max-Age=2592000');
    expect(await Promise.all([client, phone, copy].map(whoami))).toEqual([
      ann.email,
      'anonymous',
      'anonymous',
    ]);
  });

  test('profile edits the declared fields, an upload among them, and no others', async () => {
    const { app, db, addUser, loggedIn, User } = await site({
      database: { uploads: scratchFolder() },
    });
    app.serveUploads(db.uploads);
    const client = await loggedIn(await addUser({ username: 'annie' }));
    const page = (await client.get('/account/profile')).text;
    expect(inputNames(page)).toEqual(['firstName', 'lastName', 'city', 'avatar']);
    expect(page).toContain('annie');

    const avatar = new File(['picture'], 'me.png', { type: 'image/png' });
    const ignored = { email: 'x@example.com', password: 'stolen!', admin: 'on', status: 'pending' };
    const form = { firstName: '<b>Anna', avatar, username: 'root', ...ignored };
    const saved = await client.post('/account/profile', { form, followRedirects: true });
    expect(saved.text).toContain('Your profile has been saved');
    expect(saved.text).toContain('&lt;b&gt;Anna');
    const user = await User.first();
    expect(user).toMatchObject({ email: ann.email, admin: false, username: 'annie' });
    expect(saved.text).toContain(`/uploads/${user.avatar}`);
    expect((await logIn(client)).status).toBe(303);
  });
});
