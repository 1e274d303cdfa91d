import { Kysely, SqliteDialect } from 'kysely';
import type { PostJson } from '../data/posts.js';
import { openSqlite } from '../data/sqlite.js';
import { asOperations } from './queries.js';

/** The reads through Kysely and its own SQLite dialect. */
export const { get, byAuthor, hundredAfter } = asOperations((database) => {
  const dialect = new SqliteDialect({ database: openSqlite(database) });
  const db = new Kysely<{ posts: PostJson }>({ dialect });
  return {
    get: (id) => db.selectFrom('posts').selectAll().where('id', '=', id).executeTakeFirst(),
    byAuthor: (author) => db.selectFrom('posts').selectAll().where('author', '=', author).execute(),
    hundredAfter: (id) =>
      db.selectFrom('posts').selectAll().where('id', '>', id).orderBy('id').limit(100).execute(),
    close: () => db.destroy(),
  };
});
