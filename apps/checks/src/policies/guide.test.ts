import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { extractExamples } from '../extract-examples.js';
import { root } from '../repository.js';

async function openGuide() {
  const scratch = join(import.meta.dirname, '../../.scratch');
  mkdirSync(scratch, { recursive: true });
  const folder = mkdtempSync(join(scratch, 'guide-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { path, lines } of extractExamples(
    readFileSync(join(root, 'docs/organisations.md'), 'utf8'),
  )) {
    writeFileSync(join(folder, path.replace(/^\d+\//, '')), lines.join('\n'));
  }
  vi.stubEnv('DATABASE_URL', 'sqlite://:memory:');
  vi.stubEnv('SESSION_SECRET', 'a secret that is long enough for a test');
  onTestFinished(() => vi.unstubAllEnvs());
  return import(join(folder, 'app.ts'));
}

it('runs the guide to organisations as it says', async () => {
  const { app, auth, db } = await openGuide();
  onTestFinished(() => db.close());
  const warn = vi.spyOn(app.log, 'warn');
  await db.createTables();
  const clients = [];
  for (const name of ['ann', 'bob', 'eve']) {
    const user = await auth.models.user.get(
      await auth.models.user.insert({
        email: `${name}@example.com`,
        firstName: name,
        lastName: 'X',
        password: 'a long password',
      }),
    );
    const { token } = await auth.issueToken(user, { name: 'test' });
    clients.push(app.testClient({ headers: { authorization: `Bearer ${token}` } }));
  }
  const [ann, bob, eve] = clients;
  const status = async (pending) => (await pending).status;

  const acme = (await ann.post('/api/organisations', { json: { name: 'Acme' } })).json();
  expect(acme).toEqual({ id: 1, name: 'Acme', founder: 1 });
  expect(await status(ann.post('/projects', { form: { organisation: 1, name: 'Roof' } }))).toBe(
    303,
  );
  expect(
    await status(ann.post('/organisations/1/invite', { form: { email: 'Bob@example.com' } })),
  ).toBe(303);

  expect((await bob.get('/projects')).text).toContain('Roof');
  expect(await status(bob.post('/projects', { form: { organisation: 1, name: 'No' } }))).toBe(403);
  expect(await status(bob.patch('/api/seats/2', { json: { role: 'admin' } }))).toBe(403);
  expect(
    await status(bob.post('/organisations/1/invite', { form: { email: 'eve@example.com' } })),
  ).toBe(403);
  const seats = await bob.get('/api/seats?include=user');
  expect(seats.json().data.map((seat) => seat.user.firstName)).toEqual(['ann', 'bob']);
  expect(seats.text).not.toContain('example.com');
  expect(await status(ann.patch('/api/seats/2', { json: { role: 'editor' } }))).toBe(200);
  expect(await status(bob.patch('/api/projects/1', { json: { name: 'Tiles' } }))).toBe(200);

  expect((await eve.get('/projects')).text).not.toMatch(/Acme|Tiles/);
  expect(await status(eve.get('/api/projects/1'))).toBe(404);
  expect(
    await status(eve.post('/api/seats', { json: { organisation: 1, user: 3, role: 'admin' } })),
  ).toBe(422);
  expect(await status(app.testClient().post('/api/organisations', { json: { name: 'X' } }))).toBe(
    401,
  );
  expect(warn).not.toHaveBeenCalled();
});
