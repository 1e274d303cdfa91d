import { splitSegments, type Template } from '../pattern/pattern.js';
import type { Rule } from '../rule.js';

/** Numbers compared in turn; the lower rank is tried first. */
type Rank = readonly number[];

/** An item of a list that is linked in order of rank, which is quicker to walk than an array. */
export interface Ranked<Item> {
  readonly rank: Rank;
  next: Item | undefined;
}

/** Inserts an item after those that rank no lower, and returns the list's first item. */
export function insertRanked<Item extends Ranked<Item>>(first: Item | undefined, item: Item): Item {
  if (first === undefined || compare(item.rank, first.rank) < 0) {
    item.next = first;
    return item;
  }
  let previous = first;
  while (previous.next && compare(previous.next.rank, item.rank) <= 0) previous = previous.next;
  item.next = previous.next;
  previous.next = item;
  return first;
}

function compare(a: Rank, b: Rank): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** More and longer literals, more variables, lower weights, a longer tail. */
function rankOne({ texts, variables }: Template, following: number): Rank {
  const literals = texts.filter((text) => text !== '');
  return [
    -literals.length,
    ...literals.map((text) => -text.length),
    -variables.length,
    ...variables.map(({ converter }) => converter.weight),
    ...variables.map(({ converter }) => (converter.narrow ? 0 : 1)),
    -following,
  ];
}

/** Ranks a segment; one that joins several ranks as its first, after its equals that join none. */
export function rankSegment(segment: Template, following: number): Rank {
  const [first = segment, ...others] = splitSegments(segment);
  const rank = rankOne(first, following + others.length);
  return others.length === 0 ? rank : [...rank, 1, ...others.flatMap((it) => rankOne(it, 0))];
}

/** Ranks the rules of one path: its declared form, then by scheme, then by method. */
export function rankRule({ route: { schemes, methods } }: Rule, exact: boolean): Rank {
  return [exact ? 0 : 1, schemes ? 0 : 1, methods ? 0 : 1, methods?.includes('HEAD') ? 0 : 1];
}
