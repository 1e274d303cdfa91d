import { App } from '@weppy/app';
import { sealData } from 'iron-session';
import { expect, it } from 'vitest';
import { cookieSessions } from './index.js';

it('opens no other format than its own, though the secret is right', async () => {
  const secret = 'a secret for tests, of ample length';
  const sessions = cookieSessions({ secret });
  const app = new App().use(sessions);
  app.get('/', async (ctx) => ctx.json(await sessions.of(ctx)));
  const open = async (v) => {
    const envelope = { v, expires: Date.now() + 600_000, data: { user: 1 } };
    const cookie = `weppy_session=${await sealData(envelope, { password: secret, ttl: 0 })}`;
    return (await app.testClient().get('/', { headers: { cookie } })).json();
  };
  expect([await open(1), await open(2), await open(undefined)]).toEqual([{ user: 1 }, {}, {}]);
});
