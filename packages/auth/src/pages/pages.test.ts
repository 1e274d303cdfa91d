import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { formMessages } from '@weppy/forms';
import { scratchFolder } from '@weppy/test-support';
import { expect, test } from 'vitest';
import { inputNames, location, logIn, openSite, whoami } from '../fixtures/harness.js';
import { authMessages } from '../index.js';

const memory = 'sqlite://:memory:';
const layout = `<title><%= it.title %></title><nav><%= it.currentUser?.firstName %></nav>
<% for (const { message } of it.flashes()) { %><aside><%= message %></aside><% } %><%~ it.body %>`;

function rootWith(templates) {
  const root = scratchFolder();
  for (const [name, source] of Object.entries(templates)) {
    const path = join(root, 'templates', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, source);
  }
  return root;
}

test('every page is a whole document with no template written', async () => {
  const { addUser, loggedIn, logs } = await openSite(memory);
  const client = await loggedIn(await addUser());
  const statuses = { verify_email: 404, reset_password: 404, not_authorized: 403 };
  const plain = 'login logout register retrieve_username request_reset_password change_password';
  for (const action of [...plain.split(' '), 'profile', ...Object.keys(statuses)]) {
    const { status, text, headers } = await client.get(`/account/${action}`);
    expect([action, status]).toEqual([action, statuses[action] ?? 200]);
    expect(text).toMatch(/^<!doctype html>.*<title>.+<\/title>.*<h1>/s);
    expect(headers.get('cache-control')).toBe('no-store');
    const styles = await client.get(text.match(/stylesheet" href="([^"]+)"/)[1]);
    expect(styles.headers.get('content-type')).toContain('text/css');
  }
  expect(location(await client.get('/account'))).toBe('/account/login');
  expect((await client.get('/account/unknown')).status).toBe(404);
  expect(logs).toEqual([]);
});

test("pages take the app's layout, which knows the user and shows each message once", async () => {
  const root = rootWith({ 'layout.html': layout });
  const { client, addUser } = await openSite(memory, { app: { root }, styles: false });
  await addUser();
  await logIn(client);
  const { text } = await client.post('/account/profile', { form: {}, followRedirects: true });
  expect(text).toMatch(/^<title>Profile<\/title><nav>Ann<\/nav>.*<section class="weppy-auth"/s);
  expect(text.match(/Your profile has been saved/g)).toHaveLength(1);
  expect(text).not.toContain('stylesheet');
});

test('pages are overridden one by one, or all at once', async () => {
  const root = rootWith({
    'layout.html': layout,
    'auth/login.html': `<% layout('layout.html') %>Mine <%= it.form %><%= it.links[0].label %>`,
    'auth/page.html': 'Shared <%= it.action %> <%= it.content %>',
  });
  const { addUser, loggedIn } = await openSite(memory, { app: { root } });
  const client = await loggedIn(await addUser());
  const { text } = await client.post('/account/logout', { followRedirects: true });
  expect(text).toMatch(/<aside>You have logged out<\/aside>Mine <form.*Forgot your password\?$/s);
  expect((await client.get('/account/register')).text).toMatch(/^Shared register .*<h1>/s);
});

test('every word of the pages is in the catalogues, and can be reworded', async () => {
  const { app, addUser, auth } = await openSite(memory, {
    app: { languages: ['en', 'it'], defaultLanguage: 'en' },
    messages: { register: 'Join', firstName: 'Given name' },
  });
  const texts = [authMessages, formMessages].flatMap(Object.values);
  const own = ['Join', 'Given name', 'Cannot be empty', 'City', 'Avatar', 'Username'];
  app.addTranslations({ it: Object.fromEntries([...texts, ...own].map((text) => [text, '§'])) });
  const english = (await app.testClient().get('/account/register')).text;
  expect(english).toMatch(/<h1>Join<.*Given name/s);

  const client = app.testClient({ headers: { 'accept-language': 'it' }, followRedirects: true });
  await auth.testLogin(await addUser(), client);
  for (const route of app.routes().filter(({ name }) => /^auth\.(?!styles)/.test(name))) {
    const form = { email: 'bob@example.com', password: 'a guess' };
    const pages = [await client.get(route.url())];
    if (!/logout|index/.test(route.name)) pages.push(await client.post(route.url(), { form }));
    for (const { text } of pages) {
      expect(text).toContain('lang="it"');
      expect(text.replace(/<[^>]*>|ann@example.com/g, '')).not.toMatch(/[a-z]/i);
    }
  }
});

test('actions can be moved, disabled and added, and links follow', async () => {
  const { app, auth, client, addUser } = await openSite(memory, {
    app: { prefix: '/shop' },
    name: 'people',
    prefix: '/me',
    paths: { login: '/sign-in' },
    disabledActions: ['register', 'reset_password', 'profile'],
    rememberOption: false,
  });
  const user = await addUser();
  auth.registerAction('facebook', (ctx) => auth.login(ctx, user));
  expect(() => auth.registerAction('login', () => '')).toThrow(/disable it/);

  expect(app.url('people.login')).toBe('/shop/me/sign-in');
  expect(location(await client.get('/shop/private'))).toBe('/shop/me/sign-in?_next=/shop/private');
  const page = (await client.get('/shop/me/sign-in')).text;
  expect([inputNames(page), page.includes('<a ')]).toEqual([['email', 'password'], false]);
  for (const action of ['login', 'register', 'request_reset_password', 'retrieve_password']) {
    expect((await client.get(`/shop/me/${action}`)).status).toBe(404);
  }
  await client.get('/shop/me/facebook');
  expect((await client.get('/shop/private')).text).toBe('private');
  const form = { email: user.email, password: 'correct horse' };
  expect(location(await client.post('/shop/me/sign-in', { form }))).toBe('/shop/');
});

test('an after hook sees the outcome and may answer; destinations give way to _next', async () => {
  const seen = [];
  const { client, addUser } = await openSite(memory, {
    destinations: { login: '/home' },
    after: {
      login(_ctx, { user, next }) {
        seen.push(`${user.firstName} ${next}`);
      },
      logout: (ctx, { user }) => ctx.text(`Goodbye, ${user.firstName}`),
    },
  });
  await addUser();
  expect(location(await logIn(client))).toBe('/home');
  expect(location(await logIn(client, { _next: '/basket' }))).toBe('/basket');
  expect(seen).toEqual(['Ann /home', 'Ann /basket']);
  expect((await client.post('/account/logout')).text).toBe('Goodbye, Ann');
  expect(await whoami(client)).toBe('anonymous');
});
