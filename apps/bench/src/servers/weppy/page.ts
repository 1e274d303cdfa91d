import { App } from '@weppy/app';
import { openModels, Post } from '../../data/models.js';
import { PAGE_SIZE } from '../../data/posts.js';
import type { Server, Setup } from '../../harness/contender.js';
import { root } from '../site.js';
import { listen } from './listen.js';

/** Adds the page of posts. */
export function addPage(app: App): App {
  app.get('/page/<int:page>', { template: 'posts.html' }, async (ctx) => ({
    posts: await Post.all().select({ orderBy: 'id', paginate: [ctx.params.page, PAGE_SIZE] }),
  }));
  return app;
}

/** The page of posts under `db.pipe`. */
export function start({ database }: Setup): Promise<Server> {
  const db = openModels(database);
  return listen(addPage(new App({ root }).use(db.pipe)), db);
}
