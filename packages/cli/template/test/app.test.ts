import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Migrations } from '@weppy/core';

// These are set before the app is imported, so that tests never touch your real database.
process.env.DATABASE_URL = 'sqlite://:memory:';
process.env.SECRET = crypto.randomUUID();
const { app, auth, db } = await import('../app.ts');
const { User } = await import('../models.ts');

const migrations = new Migrations(db);
await migrations.up();
after(() => db.close());

async function signUp(firstName: string) {
  const client = app.testClient({ followRedirects: true });
  const password = 'a long enough password';
  const email = `${firstName}@example.com`;
  await client.post('/account/register', {
    form: { email, password, password2: password, firstName, lastName: 'Tester' },
  });
  return client;
}

test('the migrations match the models', async () => {
  assert.equal(await migrations.generate('check', { dryRun: true }), null);
});

test('a visitor must log in to write', async () => {
  const response = await app.testClient().get('/write');
  assert.match(response.headers.get('location') ?? '', /^\/account\/login/);
});

test('a note needs a title, and then shows on the home page', async () => {
  const ada = await signUp('Ada');
  assert.match((await ada.post('/write', { form: { title: '' } })).text, /This field is required/);
  const home = await ada.post('/write', { form: { title: 'Hello there' } });
  assert.match(home.text, /<h2>Hello there<\/h2>/);
});

test('its author edits and deletes a note', async () => {
  const kim = await signUp('Kim');
  const { id } = (await kim.post('/api/notes', { json: { title: 'Draft' } })).json();
  const edited = await kim.post(`/notes/${id}/edit`, { form: { title: 'Final' } });
  assert.match(edited.text, /<h2>Final<\/h2>/);
  assert.match((await kim.get(`/notes/${id}/delete`)).text, /Delete this note\?/);
  await kim.post(`/notes/${id}/delete`);
  assert.equal((await kim.get(`/api/notes/${id}`)).status, 404);
});

test("nobody sees or changes another's note, by page or by API", async () => {
  const [bob, eve] = [await signUp('Bob'), await signUp('Eve')];
  const { id, author } = (await bob.post('/api/notes', { json: { title: 'Secret plan' } })).json();
  const change = { title: 'Hers' };
  for (const response of [
    await eve.get(`/notes/${id}/edit`),
    await eve.post(`/notes/${id}/edit`, { form: change }),
    await eve.get(`/notes/${id}/delete`),
    await eve.post(`/notes/${id}/delete`),
    await eve.get(`/api/notes/${id}`),
    await eve.patch(`/api/notes/${id}`, { json: change }),
    await eve.delete(`/api/notes/${id}`),
  ]) {
    assert.equal(response.status, 404);
  }
  for (const client of [eve, app.testClient()]) {
    assert.doesNotMatch((await client.get('/')).text, /Secret plan/);
    assert.doesNotMatch((await client.get('/api/notes')).text, /Secret plan/);
  }
  await eve.post('/api/notes', { json: { ...change, author } });
  const { data } = (await bob.get('/api/notes')).json();
  assert.equal(data.length, 1);
  assert.equal(data[0].title, 'Secret plan');
});

test('an API token acts as its user until it is revoked', async () => {
  await (await signUp('Lin')).post('/write', { form: { title: 'For my script' } });
  const user = await User.get({ firstName: 'Lin' });
  assert.ok(user);
  const { token, row } = await auth.issueToken(user, { name: 'Script' });
  const headers = { authorization: `Bearer ${token}` };
  const script = app.testClient();
  assert.match((await script.get('/api/notes', { headers })).text, /For my script/);
  await auth.revokeToken(row);
  assert.equal((await script.post('/api/notes', { headers, json: { title: 'No' } })).status, 401);
});

test('a missing page is shown in the layout', async () => {
  const response = await app.testClient().get('/nowhere');
  assert.equal(response.status, 404);
  assert.match(response.text, /<header>.*Page not found/s);
});
