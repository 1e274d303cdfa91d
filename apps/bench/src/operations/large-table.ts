import { openModels, Post } from '../data/models.js';
import { PAGE_SIZE } from '../data/posts.js';
import type { Operation, Setup } from '../harness/contender.js';
import { type Memory, memory } from '../harness/probes.js';

const keysOf = (rows: Post[]): number[] => rows.map((row) => row.id);

const afterCursor =
  (orderBy: 'id' | 'views') =>
  async ({ database, size }: Setup): Promise<Operation> => {
    const db = openModels(database);
    const [after] = await Post.all().select({ orderBy, offset: size - 1, limit: 1 });
    return {
      input: () => size,
      run: () => Post.all().select({ orderBy, after, limit: PAGE_SIZE }),
      answer: keysOf,
      close: () => db.close(),
    };
  };

const atOffset =
  (orderBy: 'id' | 'views') =>
  ({ database, size }: Setup): Operation => {
    const db = openModels(database);
    return {
      input: () => size,
      run: () => Post.all().select({ orderBy, offset: size, limit: PAGE_SIZE }),
      answer: keysOf,
      close: () => db.close(),
    };
  };

/** The page that follows this many rows, found by a cursor or an offset, in either order. */
export const [idCursor, viewsCursor, idOffset, viewsOffset] = [
  afterCursor('id'),
  afterCursor('views'),
  atOffset('id'),
  atOffset('views'),
];

/** Iterates over this many rows, and gives the most memory seen at ten points on the way. */
export function iterate({ database, size }: Setup): Operation<number, Memory> {
  const db = openModels(database);
  return {
    input: () => size,
    async run(limit): Promise<Memory> {
      const seen: Memory[] = [];
      for await (const post of Post.all().iterate({ orderBy: 'id', limit })) {
        if (post.id % (limit / 10) === 0) seen.push(memory());
      }
      if (seen.length !== 10) throw new Error(`Iteration did not give ${limit} rows.`);
      return {
        resident: Math.max(...seen.map(({ resident }) => resident)),
        live: Math.max(...seen.map(({ live }) => live)),
      };
    },
    close: () => db.close(),
  };
}
