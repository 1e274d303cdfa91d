import { someAuthor, someKey } from '../data/posts.js';
import type { Operation, Setup } from '../harness/contender.js';

/** The three reads that every database library is timed on. */
export interface Queries {
  get(id: number): unknown;
  byAuthor(author: number): unknown;
  hundredAfter(id: number): unknown;
  close(): unknown;
}

/** The name of one of the reads. */
export type QueryName = Exclude<keyof Queries, 'close'>;

// Kysely leaves SQLite's booleans as 0 and 1, and is not charged for converting them.
const answer = (result: unknown): unknown =>
  JSON.parse(JSON.stringify(result), (key, value) => (key === 'published' ? !!value : value));

/** One library's reads, each as a contender. */
export function asOperations(
  open: (database: string) => Queries,
): Record<QueryName, (setup: Setup) => Operation<number>> {
  const contender =
    (name: QueryName, input: (index: number) => number) =>
    ({ database }: Setup): Operation<number> => {
      const queries = open(database);
      return { input, run: queries[name], answer, close: queries.close };
    };
  return {
    get: contender('get', someKey),
    byAuthor: contender('byAuthor', someAuthor),
    hundredAfter: contender('hundredAfter', someKey),
  };
}
