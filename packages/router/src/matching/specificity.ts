import type { Template } from '../pattern/pattern.js';
import type { Rule } from '../rule.js';

/** Numbers compared in turn; the lower rank is tried first. */
export type Rank = readonly number[];

/** Orders two things by their rank. */
export function byRank(a: { rank: Rank }, b: { rank: Rank }): number {
  for (const [index, number] of a.rank.entries()) {
    const difference = number - (b.rank[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Ranks a segment: more and longer literals, more variables, lower weights, a longer tail. */
export function rankSegment({ texts, variables }: Template, following: number): Rank {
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

/** Ranks the rules of one path: its declared form, then by scheme, then by method. */
export function rankRule({ route: { schemes, methods } }: Rule, exact: boolean): Rank {
  return [exact ? 0 : 1, schemes ? 0 : 1, methods ? 0 : 1, methods?.includes('HEAD') ? 0 : 1];
}
