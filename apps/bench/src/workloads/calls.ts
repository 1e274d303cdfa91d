import { scratchSqlite } from '../data/scratch.js';
import type { Contender } from '../harness/contender.js';
import type { Run } from '../harness/run.js';
import type { QueryName } from '../operations/queries.js';

/** A call, the libraries that make it, and how much faster weppy must be than which. */
export interface CallWorkload {
  title: string;
  contenders: readonly Contender[];
  database?(run: Run): string;
  against: readonly string[];
  timesAsFast: number;
}

/** Route matching at three sizes. */
export const routerWorkloads: readonly CallWorkload[] = [20, 200, 2000].map((size) => ({
  title: `Matching a path among ${size.toLocaleString('en')} routes`,
  contenders: [
    { name: 'weppy', source: 'operations/weppy-router', size },
    { name: 'find-my-way', source: 'operations/find-my-way', size },
  ],
  against: ['find-my-way'],
  timesAsFast: 1,
}));

const query = (name: QueryName, title: string, timesAsFast: number): CallWorkload => ({
  title,
  contenders: [
    { name: 'weppy', source: `operations/weppy-queries#${name}` },
    { name: 'Kysely', source: `operations/kysely-queries#${name}` },
    { name: 'Drizzle', source: `operations/drizzle-queries#${name}` },
    { name: 'Drizzle, prepared', source: `operations/prepared-queries#${name}` },
    { name: 'floor', source: `operations/bare-queries#${name}` },
  ],
  database: scratchSqlite,
  against: ['Kysely', 'Drizzle'],
  timesAsFast,
});

/** Reads from SQLite. */
export const queryWorkloads: readonly CallWorkload[] = [
  query('get', 'Getting a row by its key', 3),
  query('byAuthor', 'Selecting 10 rows by an indexed field', 1.5),
  query('hundredAfter', 'Selecting 100 rows', 1.3),
];
