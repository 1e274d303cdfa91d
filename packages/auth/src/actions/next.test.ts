import { expect, test, vi } from 'vitest';
import { advance, ann, location, openSite, registration } from '../fixtures/harness.js';

const memory = 'sqlite://:memory:';
const next = '/private?tab=a%20b&x=%26#top';
const query = `?${new URLSearchParams({ _next: next })}`;
const chosen = { password: 'a new password', password2: 'a new password' };

const mailedLink = (mail) => mail.text.match(/https:\/\/example\.test(\S+)/)[1];
const attribute = (page, pattern) => page.text.match(pattern)[1].replaceAll('&amp;', '&');
const linkTo = (page, action) => attribute(page, new RegExp(`href="(/account/${action}[^"]*)"`));

/** Opens a page, sends its form, and gives where that leads. */
async function fillIn(client, path, form) {
  const action = attribute(await client.get(path), /<form[^>]* action="([^"]+)"/);
  return location(await client.post(action, { form }));
}

test.each([{}, { destinations: { register: '/', verify_email: '/', login: '/' } }])(
  'a verification link leads to _next in another browser: %j',
  async (options) => {
    const { app, client, mails } = await openSite(memory, { verifyEmail: true, ...options });
    await fillIn(client, `/account/register${query}`, registration);
    const other = app.testClient();
    expect(await fillIn(other, location(await other.get(mailedLink(mails[0]))), ann)).toBe(next);
  },
);

test('so does one that a mail scanner has used up, and one that waits for approval', async () => {
  const { app, auth, client, mails } = await openSite(memory, {
    verifyEmail: true,
    requireApproval: true,
  });
  await client.post('/account/register', { form: { ...registration, _next: next } });
  const login = location(await app.testClient().get(mailedLink(mails[0])));
  expect(await fillIn(client, login, ann)).toBeNull();
  await auth.allowUser(1);
  expect(await fillIn(client, login, ann)).toBe(next);
  expect(await fillIn(client, linkTo(await client.get(mailedLink(mails[0])), 'login'), ann)).toBe(
    next,
  );
});

test('so does one that a login sends again', async () => {
  const { client, mails } = await openSite(memory, { verifyEmail: true });
  await fillIn(client, '/account/register', registration);
  advance(600);
  await fillIn(client, `/account/login${query}`, ann);
  expect(await fillIn(client, location(await client.get(mailedLink(mails[1]))), ann)).toBe(next);
});

test('so does one that is retried', async () => {
  const mails = [];
  const send = (mail) => {
    if (mails.push(mail) === 1) throw new Error('Try later');
  };
  const { client } = await openSite(memory, {
    verifyEmail: true,
    mailer: { send },
    mailRetries: [0.01],
  });
  await fillIn(client, `/account/register${query}`, registration);
  await vi.waitFor(() => expect(mails).toHaveLength(2), { timeout: 30_000 });
  expect(await fillIn(client, location(await client.get(mailedLink(mails[1]))), ann)).toBe(next);
});

test('a reset that starts at the login page ends at its _next', async () => {
  const { app, client, mails, addUser } = await openSite(memory);
  await addUser();
  const request = linkTo(await client.get(`/account/login${query}`), 'request_reset_password');
  expect(await fillIn(client, request, ann)).toBe(request);
  const other = app.testClient();
  const login = await fillIn(other, mailedLink(mails[0]), chosen);
  expect(await fillIn(other, login, { ...ann, ...chosen })).toBe(next);
  expect(linkTo(await other.get(mailedLink(mails[0])), 'request_reset_password')).toBe(request);
  expect(await fillIn(client, `/account/request_reset_password${query}`, ann)).toBe(next);
});

test('a mailed username leads to the login page with _next', async () => {
  const { client, mails, addUser } = await openSite(memory, { loginField: 'username' });
  await addUser({ username: 'ann' });
  await fillIn(
    client,
    linkTo(await client.get(`/account/login${query}`), 'retrieve_username'),
    ann,
  );
  expect(await fillIn(client, mailedLink(mails[0]), { ...ann, username: 'ann' })).toBe(next);
});

test.each(['https://other.test', '//other.test', '/\\other.test', `/${'é'.repeat(900)}`])(
  'a link is mailed without a _next that is foreign or too long, and works: %#',
  async (_next) => {
    const { client, mails } = await openSite(memory, { verifyEmail: true });
    await client.post('/account/register', { form: { ...registration, _next } });
    const link = mailedLink(mails[0]);
    expect(link).toMatch(/^\/account\/verify_email\/[\w-]+$/);
    expect(location(await client.get(`${link}?_next=//other.test`))).toBe('/account/login');
  },
);
