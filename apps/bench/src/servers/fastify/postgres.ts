import { count, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { boolean, integer, pgTable, serial, text, varchar } from 'drizzle-orm/pg-core';
import Fastify from 'fastify';
import { PAGE_SIZE, type PostJson, postList } from '../../data/posts.js';
import type { Server, Setup } from '../../harness/contender.js';
import { listen } from './listen.js';
import { listSchema } from './schemas.js';

const posts = pgTable('posts', {
  id: serial().primaryKey(),
  title: varchar({ length: 255 }).notNull(),
  body: text().notNull(),
  views: integer().notNull().default(0),
  published: boolean().notNull().default(false),
  author: integer().notNull(),
});

type Queries = (offset: number) => [PromiseLike<PostJson[]>, PromiseLike<{ total: number }[]>];

function serve(queries: Queries, close: () => unknown): Promise<Server> {
  const app = Fastify();
  app.get<{ Querystring: { page: number } }>(
    '/posts',
    { schema: listSchema },
    async ({ query }) => {
      const [rows, [counted]] = await Promise.all(queries((query.page - 1) * PAGE_SIZE));
      return postList(rows, query.page, counted?.total ?? 0);
    },
  );
  return listen(app, close);
}

/** The list in Fastify with Drizzle on PostgreSQL. */
export function start({ database }: Setup): Promise<Server> {
  const db = drizzle(database);
  return serve(
    (offset) => [
      db.select().from(posts).orderBy(posts.id).limit(PAGE_SIZE).offset(offset),
      db.select({ total: count() }).from(posts),
    ],
    () => db.$client.end(),
  );
}

/** The same with prepared statements. */
export function prepared({ database }: Setup): Promise<Server> {
  const db = drizzle(database);
  const rows = db
    .select()
    .from(posts)
    .orderBy(posts.id)
    .limit(PAGE_SIZE)
    .offset(sql.placeholder('offset'))
    .prepare('page');
  const total = db.select({ total: count() }).from(posts).prepare('total');
  return serve(
    (offset) => [rows.execute({ offset }), total.execute()],
    () => db.$client.end(),
  );
}
