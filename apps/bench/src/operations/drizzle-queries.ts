import { eq, gt } from 'drizzle-orm';
import { openDrizzle, posts } from '../data/drizzle-sqlite.js';
import { asOperations } from './queries.js';

/** The reads through Drizzle's synchronous API. */
export const { get, byAuthor, hundredAfter } = asOperations((database) => {
  const db = openDrizzle(database);
  return {
    get: (id) => db.select().from(posts).where(eq(posts.id, id)).get(),
    byAuthor: (author) => db.select().from(posts).where(eq(posts.author, author)).all(),
    hundredAfter: (id) =>
      db.select().from(posts).where(gt(posts.id, id)).orderBy(posts.id).limit(100).all(),
    close: () => db.$client.close(),
  };
});
