import { App } from '@weppy/app';
import type { Server, Setup } from '../../harness/contender.js';
import { listen } from './listen.js';

/** Adds the JSON route. */
export function addJson(app: App): App {
  app.get('/double/<int:n>', (ctx) => ctx.json({ result: ctx.params.n * 2 }));
  return app;
}

/** The JSON route alone. */
export function start(): Promise<Server> {
  return listen(addJson(new App()));
}

/** The JSON route in an app that puts every request under `db.pipe`. */
export async function underPipe({ database }: Setup): Promise<Server> {
  const { openModels } = await import('../../data/models.js');
  const db = openModels(database);
  return listen(addJson(new App().use(db.pipe)), db);
}
