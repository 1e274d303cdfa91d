import Fastify from 'fastify';
import type { Server, Setup } from '../../harness/contender.js';
import { eta } from '../eta.js';
import type { PostStore } from '../post-store.js';
import { builtStore, preparedStore } from './drizzle-stores.js';
import { listen } from './listen.js';
import { paging } from './schemas.js';

function serve(store: PostStore): Promise<Server> {
  const app = Fastify();
  const schema = { params: paging };
  app.get<{ Params: { page: number } }>('/page/:page', { schema }, (request, reply) => {
    const posts = store.page(request.params.page);
    reply.type('text/html; charset=utf-8').send(eta.render('posts.html', { posts }));
  });
  return listen(app, store.close);
}

/** The page of posts in Fastify with Drizzle and eta. */
export const start = ({ database }: Setup): Promise<Server> => serve(builtStore(database));

/** The same with prepared statements. */
export const prepared = ({ database }: Setup): Promise<Server> => serve(preparedStore(database));
