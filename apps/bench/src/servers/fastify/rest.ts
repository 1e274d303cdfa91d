import Fastify from 'fastify';
import { type PostJson, postList } from '../../data/posts.js';
import type { Server, Setup } from '../../harness/contender.js';
import type { PostStore } from '../post-store.js';
import { builtStore, preparedStore } from './drizzle-stores.js';
import { listen } from './listen.js';
import { createSchema, listSchema } from './schemas.js';

function serve(store: PostStore): Promise<Server> {
  const app = Fastify();
  app.get<{ Querystring: { page: number } }>('/posts', { schema: listSchema }, ({ query }) =>
    postList(store.page(query.page), query.page, store.count()),
  );
  app.post<{ Body: Omit<PostJson, 'id'> }>('/posts', { schema: createSchema }, (request, reply) => {
    reply.code(201).send(store.create(request.body));
  });
  return listen(app, store.close);
}

/** List and create in Fastify with Drizzle. */
export const start = ({ database }: Setup): Promise<Server> => serve(builtStore(database));

/** The same with prepared statements. */
export const prepared = ({ database }: Setup): Promise<Server> => serve(preparedStore(database));
