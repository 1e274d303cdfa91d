import { someAuthor } from '../data/posts.js';
import { scratchPostgres, scratchSqlite } from '../data/scratch.js';
import type { Contender } from '../harness/contender.js';
import { type BenchRequest, send } from '../harness/requests.js';
import type { Run } from '../harness/run.js';

/** Requests, the servers that answer them, and how much faster weppy must be than which. */
export interface HttpWorkload {
  name: string;
  title: string;
  contenders: readonly Contender[];
  /** Makes a database, once for each contender. */
  database?(run: Run): string | Promise<string>;
  requests(url: string, count: number): BenchRequest[] | Promise<BenchRequest[]>;
  /** Throws if a server did not do its work as it should, once it has answered the requests. */
  check?(url: string): Promise<void>;
  against: readonly string[];
  timesAsFast: number;
  rounds?: number;
}

const times = <T>(length: number, make: (number: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index + 1));

/** Requests for the first ten pages of the REST list. */
export const listRequests = (): BenchRequest[] =>
  times(10, (page) => ({ path: `/posts?page=${page}` }));

/** Starts this many sessions, and gives a request that reads each. */
export async function sessionRequests(url: string, count: number): Promise<BenchRequest[]> {
  const requests: BenchRequest[] = [];
  for (let user = 1; user <= count; user++) {
    const { headers } = await fetch(`${url}/login/${user}`);
    requests.push({ path: '/me', cookie: headers.getSetCookie()[0]?.split(';')[0] });
  }
  return requests;
}

async function checkRuleRuns(url: string): Promise<void> {
  const { requests, rules } = JSON.parse((await send(url, { path: '/counts' })).body);
  if (requests > 0 && rules === requests) return;
  throw new Error(`The owner rule ran ${rules} times for ${requests} requests.`);
}

const withDrizzle = (weppy: string, fastify: string, floor: string): Contender[] => [
  { name: 'weppy', source: `servers/weppy/${weppy}` },
  { name: 'Fastify + Drizzle', source: `servers/fastify/${fastify}` },
  { name: 'Fastify + Drizzle, prepared', source: `servers/fastify/${fastify}#prepared` },
  { name: 'floor', source: `servers/bare/${floor}` },
];

/** Every workload that is measured in requests a second. */
export const httpWorkloads: readonly HttpWorkload[] = [
  {
    name: 'json',
    title: 'A JSON route with an integer parameter',
    contenders: [
      { name: 'weppy', source: 'servers/weppy/json' },
      { name: 'weppy under db.pipe', source: 'servers/weppy/json#underPipe' },
      { name: 'Fastify', source: 'servers/fastify/json' },
      { name: 'Hono', source: 'servers/hono' },
      { name: 'floor', source: 'servers/bare/json' },
    ],
    database: scratchSqlite,
    requests: (_, count) => times(count, (n) => ({ path: `/double/${n}` })),
    against: ['Fastify', 'Hono'],
    timesAsFast: 1,
    rounds: 25,
  },
  {
    name: 'list',
    title: 'A REST list on SQLite: 20 of 10,000 rows, with the total',
    contenders: withDrizzle('rest', 'rest', 'sqlite#list'),
    database: scratchSqlite,
    requests: listRequests,
    against: ['Fastify + Drizzle'],
    timesAsFast: 2,
  },
  {
    name: 'policy',
    title: "A REST list under an owner rule: a user's 10 of 10,000 rows, with the total",
    contenders: [
      { name: 'weppy', source: 'servers/weppy/policy' },
      { name: 'a hand-written where', source: 'servers/weppy/policy#byHand' },
    ],
    database: scratchSqlite,
    // A full page needs a count, so the rule serves two statements.
    requests: (_, count) =>
      times(count, (n) => ({ path: '/posts?page_size=10', cookie: `user=${someAuthor(n)}` })),
    check: checkRuleRuns,
    against: ['a hand-written where'],
    timesAsFast: 0.91,
    rounds: 25,
  },
  {
    name: 'session',
    title: 'A route that reads the session',
    contenders: [
      { name: 'weppy', source: 'servers/weppy/session' },
      { name: 'weppy, cacheSize: 0', source: 'servers/weppy/session#forgetful' },
      { name: 'Fastify + iron-session', source: 'servers/fastify/session' },
    ],
    requests: sessionRequests,
    against: ['Fastify + iron-session'],
    timesAsFast: 4,
  },
  {
    name: 'create',
    title: 'A REST create on SQLite',
    contenders: withDrizzle('rest', 'rest', 'sqlite#create'),
    database: scratchSqlite,
    requests: (_, count) =>
      times(count, (n) => {
        const post = { title: `Post ${n}`, body: 'Some text.', views: n, published: true };
        return { path: '/posts', body: JSON.stringify({ ...post, author: someAuthor(n) }) };
      }),
    against: ['Fastify + Drizzle'],
    timesAsFast: 1,
  },
  {
    name: 'page',
    title: 'A page of 20 rows, rendered by eta in a layout',
    contenders: withDrizzle('page', 'page', 'sqlite#page'),
    database: scratchSqlite,
    requests: () => times(10, (page) => ({ path: `/page/${page}` })),
    against: ['Fastify + Drizzle'],
    timesAsFast: 1,
  },
  {
    name: 'postgres',
    title: 'The REST list on PostgreSQL',
    contenders: withDrizzle('rest', 'postgres', 'postgres'),
    database: scratchPostgres,
    requests: listRequests,
    against: ['Fastify + Drizzle'],
    timesAsFast: 1,
  },
];
