const MOST_VALUES = 32;

/** The values of an Accept-style header in lower case, the most wanted first. */
export function rankedValues(header: string): { value: string; quality: number }[] {
  return header
    .toLowerCase()
    .split(',', MOST_VALUES)
    .map((item) => {
      const [value = '', ...parameters] = item.split(';').map((piece) => piece.trim());
      const weight = Number(parameters.find((it) => it.startsWith('q='))?.slice(2) ?? 1);
      return { value, quality: Number.isNaN(weight) ? 1 : weight };
    })
    .sort((a, b) => b.quality - a.quality);
}

/** The offered media type that an Accept header likes best; the first wins a tie. */
export function preferredType(header: string | null, offered: readonly string[]): string | null {
  const ranges = rankedValues(header || '*/*');
  let best: string | null = null;
  let bestScore = 0;
  for (const type of offered) {
    const patterns = [type.toLowerCase(), type.toLowerCase().replace(/\/.*/, '/*'), '*/*'];
    for (const [vagueness, pattern] of patterns.entries()) {
      const range = ranges.find(({ value }) => value === pattern);
      if (range === undefined) continue;
      // Qualities have three decimals, so this only breaks ties, in favour of a type named outright.
      const score = range.quality * (1 - vagueness / 1e5);
      if (score > bestScore) [best, bestScore] = [type, score];
      break;
    }
  }
  return best;
}
