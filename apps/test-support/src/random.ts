/** Choices that are the same for the same seed. */
export interface RandomSource {
  below(limit: number): number;
  pick<T>(list: readonly T[]): T;
  some<T>(least: number, most: number, make: () => T): T[];
  chance(share: number): boolean;
}

/** A seeded source of choices, for tests whose later choices depend on earlier results. */
export function randomSource(seed: number): RandomSource {
  let state = seed;
  const next = (): number => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit: number): number => Math.floor(next() * limit);
  return {
    below,
    pick: (list) => list[below(list.length)] as never,
    some: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make),
    chance: (share) => next() < share,
  };
}
