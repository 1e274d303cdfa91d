import { asBadInput } from '../statement/bad-input.js';

/** The options of `select` that choose a part of the rows. */
export interface PagingOptions {
  /** A page, counted from 1, and its size (10 by default). */
  paginate?: number | readonly [page: number, size: number];
  /** The rows from the first position up to but not including the second, counted from 0. */
  limitBy?: readonly [from: number, to: number];
  limit?: number;
  offset?: number;
}

function whole(name: string, value: unknown, least: number): number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return value as number;
  throw asBadInput(new RangeError(`${name} must be a whole number of at least ${least}.`));
}

/** The limit and offset that paging options come to. */
export function parsePaging(options: PagingOptions): { limit?: number; offset?: number } {
  const { paginate, limitBy, limit, offset } = options;
  const ways =
    Number(paginate !== undefined) +
    Number(limitBy !== undefined) +
    Number((limit ?? offset) !== undefined);
  if (ways > 1) throw new TypeError('Give one of paginate, limitBy, or limit and offset.');
  if (paginate !== undefined) {
    const [page, size] = Array.isArray(paginate) ? paginate : [paginate, 10];
    const skipped = (whole('The page', page, 1) - 1) * whole('The page size', size, 1);
    return { limit: size, offset: Math.min(skipped, Number.MAX_SAFE_INTEGER) };
  }
  if (limitBy !== undefined) {
    const from = whole('The start of limitBy', limitBy[0], 0);
    return { limit: whole('The end of limitBy', limitBy[1], from) - from, offset: from };
  }
  return {
    limit: limit === undefined ? limit : whole('limit', limit, 0),
    offset: offset === undefined ? offset : whole('offset', offset, 0),
  };
}
