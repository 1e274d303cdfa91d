/** A post as JSON. */
export interface PostJson {
  id: number;
  title: string;
  body: string;
  views: number;
  published: boolean;
  author: number;
}

/** The body of a REST list. */
export interface PostList {
  data: PostJson[];
  meta: { object: 'list'; has_more: boolean; total_objects: number };
}

/** How many posts a database has, unless a workload says otherwise. */
export const POSTS = 10_000;

/** How many authors share the posts equally. */
export const AUTHORS = 1000;

/** How many posts a page has. */
export const PAGE_SIZE = 20;

/** The statements that make and fill the tables, on either engine. */
export function seedSql(keyType: string, posts: number): string {
  const numbers = (last: number): string =>
    `with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${last})`;
  return `
    create table authors (id ${keyType}, name varchar(255) not null);
    create table posts (
      id ${keyType},
      title varchar(255) not null,
      body text not null,
      views integer not null default 0,
      published boolean not null default false,
      author integer not null references authors (id)
    );
    ${numbers(AUTHORS)} insert into authors (name) select 'Author ' || n from numbers;
    ${numbers(posts)} insert into posts (title, body, views, published, author)
      select 'Questions & answers, part ' || n,
        'A few words stand in for the text of post number ' || n || '.',
        n * 37 % 5000, n % 3 > 0, n % ${AUTHORS} + 1
      from numbers;
    create index posts_author on posts (author);`;
}

/** A page of posts in the envelope that `restModule` uses. */
export function postList(data: PostJson[], page: number, total: number): PostList {
  return {
    data,
    meta: { object: 'list', has_more: total > page * PAGE_SIZE, total_objects: total },
  };
}

/** The key for a call, spread over the table with room for 100 rows after it. */
export function someKey(index: number): number {
  return ((index * 7919) % (POSTS - 100)) + 1;
}

/** The author for a call. */
export function someAuthor(index: number): number {
  return ((index * 7919) % AUTHORS) + 1;
}
