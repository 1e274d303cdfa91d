const LIMIT = 64;

/** Caches a function of one string, and drops the oldest entry when the cache is full. */
export function memoize<T extends object>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      if (known.size === LIMIT) known.delete(known.keys().next().value as string);
      known.set(key, value);
    }
    return value;
  };
}
