import { App } from '@weppy/app';
import type { Server } from '../../harness/contender.js';
import { listen } from './listen.js';

/** A route that takes one file of up to 2 GiB and answers with its size. */
export function start(): Promise<Server> {
  const app = new App({ limits: { upload: 2 * 1024 ** 3 } });
  app.post('/upload', async (ctx) => {
    const file = (await ctx.request.form()).get('file') as File;
    return ctx.json({ size: file.size });
  });
  return listen(app);
}
