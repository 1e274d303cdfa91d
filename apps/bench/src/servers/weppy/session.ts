import { App } from '@weppy/app';
import { cookieSessions } from '@weppy/session';
import type { Server } from '../../harness/contender.js';
import { secret, type Visitor } from '../site.js';
import { listen } from './listen.js';

/** Adds a route that starts a session and one that reads it. */
export function addSessions(app: App, options?: { cacheSize: number }): App {
  const sessions = cookieSessions<Visitor>({ secret, ...options });
  app.use(sessions);
  app.get('/login/<int:user>', async (ctx) => {
    const { user } = ctx.params;
    Object.assign(await sessions.of(ctx), { user, name: `Visitor ${user}` });
    return ctx.empty();
  });
  app.get('/me', async (ctx) => {
    const { user, name } = await sessions.of(ctx);
    return ctx.json({ user, name });
  });
  return app;
}

/** Sessions as they are by default. */
export function start(): Promise<Server> {
  return listen(addSessions(new App()));
}

/** Sessions that unseal on every request, as for a cookie not seen before. */
export function forgetful(): Promise<Server> {
  return listen(addSessions(new App(), { cacheSize: 0 }));
}
