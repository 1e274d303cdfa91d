import { PAGE_SIZE, postList } from '../../data/posts.js';
import { COLUMNS, type RawPost, toPost } from '../../data/raw-rows.js';
import { openSqlite } from '../../data/sqlite.js';
import type { Server, Setup } from '../../harness/contender.js';
import { eta } from '../eta.js';
import type { PostStore } from '../post-store.js';
import { listen, numberAfter, reply, replyJson } from './listen.js';

function bareStore(database: string): PostStore {
  const sqlite = openSqlite(database);
  const rows = sqlite
    .prepare<[number], RawPost>(
      `select ${COLUMNS} from posts order by id limit ${PAGE_SIZE} offset ?`,
    )
    .raw();
  const total = sqlite.prepare<[], number>('select count(*) from posts').pluck();
  const insert = sqlite.prepare(
    'insert into posts (title, body, views, published, author) values (?, ?, ?, ?, ?)',
  );
  return {
    page: (page) => rows.all((page - 1) * PAGE_SIZE).map(toPost),
    count: () => total.get() ?? 0,
    create({ title, body, views, published, author }) {
      const { lastInsertRowid } = insert.run(title, body, views, Number(published), author);
      return { id: Number(lastInsertRowid), title, body, views, published, author };
    },
    close: () => sqlite.close(),
  };
}

/** The list on node:http and better-sqlite3. */
export function list({ database }: Setup): Promise<Server> {
  const store = bareStore(database);
  return listen(({ url }, response) => {
    const page = numberAfter('/posts?page=', url);
    replyJson(response, postList(store.page(page), page, store.count()));
  }, store.close);
}

/** Create on node:http and better-sqlite3. */
export function create({ database }: Setup): Promise<Server> {
  const store = bareStore(database);
  return listen((request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => {
      replyJson(response, store.create(JSON.parse(Buffer.concat(chunks).toString())), 201);
    });
  }, store.close);
}

/** The page on node:http, better-sqlite3 and eta. */
export function page({ database }: Setup): Promise<Server> {
  const store = bareStore(database);
  return listen(({ url }, response) => {
    const posts = store.page(numberAfter('/page/', url));
    reply(response, 200, 'text/html', eta.render('posts.html', { posts }));
  }, store.close);
}
