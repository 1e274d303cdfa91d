import pg from 'pg';
import { PAGE_SIZE, postList } from '../../data/posts.js';
import { COLUMNS, type RawPost, toPost } from '../../data/raw-rows.js';
import type { Server, Setup } from '../../harness/contender.js';
import { listen, numberAfter, replyJson } from './listen.js';

const text = `select ${COLUMNS} from posts order by id limit ${PAGE_SIZE} offset $1`;

/** The list on node:http and pg, with prepared statements. */
export function start({ database }: Setup): Promise<Server> {
  const pool = new pg.Pool({ connectionString: database });
  return listen(
    async ({ url }, response) => {
      const page = numberAfter('/posts?page=', url);
      const values = [(page - 1) * PAGE_SIZE];
      const [found, counted] = await Promise.all([
        pool.query<RawPost>({ name: 'page', text, values, rowMode: 'array' }),
        pool.query({ name: 'total', text: 'select count(*) from posts' }),
      ]);
      replyJson(response, postList(found.rows.map(toPost), page, Number(counted.rows[0].count)));
    },
    () => pool.end(),
  );
}
