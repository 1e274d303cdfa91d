import type { App } from '@weppy/app';
import type { Server } from '../../harness/contender.js';

/** Serves an app on a free port. */
export async function listen(app: App, db?: { close(): Promise<void> }): Promise<Server> {
  const server = await app.listen({ port: 0, signals: false });
  return { url: server.url, close: () => server.close().then(() => db?.close()) };
}
