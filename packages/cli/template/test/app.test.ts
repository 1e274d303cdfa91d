import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Migrations } from '@weppy/core';

// These are set before the app is imported, so that tests never touch your real database.
process.env.DATABASE_URL = 'sqlite://:memory:';
process.env.SECRET = crypto.randomUUID();
const { app, db } = await import('../app.ts');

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

test('the API lets only its author change a note', async () => {
  const [bob, eve] = [await signUp('Bob'), await signUp('Eve')];
  const created = await bob.post('/api/notes', { json: { title: 'Mine' } });
  assert.equal(created.status, 201);
  const path = `/api/notes/${created.json().id}`;
  assert.equal((await eve.patch(path, { json: { title: 'Hers' } })).status, 403);
  assert.equal((await app.testClient().get(path)).json().title, 'Mine');
});
