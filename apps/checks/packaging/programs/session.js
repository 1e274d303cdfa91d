import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { App } from '@weppy/app';
import { cookieSessions } from '@weppy/session';

const sessions = cookieSessions({ secret: randomUUID() });
const app = new App().use(sessions);
app.get('/', async (ctx) => {
  const session = await sessions.of(ctx);
  session.visits = (session.visits ?? 0) + 1;
  return String(session.visits);
});
const client = app.testClient();
await client.get('/');
assert.equal((await client.get('/')).text, '2');
