import { eq, gt, sql } from 'drizzle-orm';
import { openDrizzle, posts } from '../data/drizzle-sqlite.js';
import { asOperations } from './queries.js';

/** The reads through Drizzle statements that were prepared by hand. */
export const { get, byAuthor, hundredAfter } = asOperations((database) => {
  const db = openDrizzle(database);
  const slot = sql.placeholder('value');
  const one = db.select().from(posts).where(eq(posts.id, slot)).prepare();
  const some = db.select().from(posts).where(eq(posts.author, slot)).prepare();
  const many = db
    .select()
    .from(posts)
    .where(gt(posts.id, slot))
    .orderBy(posts.id)
    .limit(100)
    .prepare();
  return {
    get: (value) => one.get({ value }),
    byAuthor: (value) => some.all({ value }),
    hundredAfter: (value) => many.all({ value }),
    close: () => db.$client.close(),
  };
});
