import { count, sql } from 'drizzle-orm';
import { openDrizzle, posts } from '../../data/drizzle-sqlite.js';
import { PAGE_SIZE } from '../../data/posts.js';
import type { PostStore } from '../post-store.js';

/** Queries that Drizzle builds for each request. */
export function builtStore(database: string): PostStore {
  const db = openDrizzle(database);
  return {
    page: (page) =>
      db
        .select()
        .from(posts)
        .orderBy(posts.id)
        .limit(PAGE_SIZE)
        .offset((page - 1) * PAGE_SIZE)
        .all(),
    count: () => db.select({ total: count() }).from(posts).get()?.total ?? 0,
    create: (values) => db.insert(posts).values(values).returning().get(),
    close: () => db.$client.close(),
  };
}

/** Drizzle's queries, prepared by hand at start-up. */
export function preparedStore(database: string): PostStore {
  const db = openDrizzle(database);
  const rows = db
    .select()
    .from(posts)
    .orderBy(posts.id)
    .limit(PAGE_SIZE)
    .offset(sql.placeholder('offset'))
    .prepare();
  const total = db.select({ total: count() }).from(posts).prepare();
  const insert = db
    .insert(posts)
    .values({
      title: sql.placeholder('title'),
      body: sql.placeholder('body'),
      views: sql.placeholder('views'),
      published: sql.placeholder('published'),
      author: sql.placeholder('author'),
    })
    .returning()
    .prepare();
  return {
    page: (page) => rows.all({ offset: (page - 1) * PAGE_SIZE }),
    count: () => total.get()?.total ?? 0,
    create: (values) => insert.get(values),
    close: () => db.$client.close(),
  };
}
