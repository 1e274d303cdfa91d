import type { PostJson } from '../data/posts.js';

/** The queries behind a peer's routes on SQLite. */
export interface PostStore {
  page(page: number): PostJson[];
  count(): number;
  create(values: Omit<PostJson, 'id'>): PostJson;
  close(): unknown;
}
