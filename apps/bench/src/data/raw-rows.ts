import type { PostJson } from './posts.js';

/** A post as better-sqlite3 gives it in raw mode, which is its fastest. */
export type RawPost = [number, string, string, number, number | boolean, number];

/** The columns of a raw post. */
export const COLUMNS = 'id, title, body, views, published, author';

/** Names the values of a raw post. */
export function toPost(row: RawPost): PostJson {
  return {
    id: row[0],
    title: row[1],
    body: row[2],
    views: row[3],
    published: Boolean(row[4]),
    author: row[5],
  };
}
