import type { Statement } from 'better-sqlite3';
import { COLUMNS, type RawPost, toPost } from '../data/raw-rows.js';
import { openSqlite } from '../data/sqlite.js';
import { asOperations } from './queries.js';

/** The reads as prepared statements of better-sqlite3. */
export const { get, byAuthor, hundredAfter } = asOperations((database) => {
  const sqlite = openSqlite(database);
  const where = (rest: string): Statement<[number], RawPost> =>
    sqlite.prepare<[number], RawPost>(`select ${COLUMNS} from posts where ${rest}`).raw();
  const one = where('id = ?');
  const some = where('author = ?');
  const many = where('id > ? order by id limit 100');
  return {
    get: (id) => toPost(one.get(id) as RawPost),
    byAuthor: (author) => some.all(author).map(toPost),
    hundredAfter: (id) => many.all(id).map(toPost),
    close: () => sqlite.close(),
  };
});
