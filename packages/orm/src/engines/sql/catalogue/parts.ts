import type { Awaitable } from '../../../connection/driver.js';
import type { CatalogueName } from '../../../schema/catalogue.js';

/** The least and the greatest whole number of some bits. */
export function rangeOf(bits: number, unsigned = false): [min: bigint, max: bigint] {
  const count = 1n << BigInt(bits);
  return unsigned ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

/** The numbers in a type's brackets, such as 10 and 2 in `decimal(10, 2)`. */
export function sizesOf(type: string): number[] {
  const [, first, second] = /\(\s*(\d+)\s*(?:,\s*(-?\d+)\s*)?\)/.exec(type) ?? [];
  return [first, second].filter((size) => size !== undefined).map(Number);
}

/** Whether SQL is a number and nothing more. */
export const isNumeral = (sql: string): boolean =>
  /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(sql);

/** The items that share each key, in their order. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Orders by schema and name, whatever the server's collation. */
export function byName(a: CatalogueName, b: CatalogueName): number {
  const [left, right] = a.schema === b.schema ? [a.name, b.name] : [a.schema, b.schema];
  return Number(left > right) - Number(left < right);
}

/** Goes on with a value at once if it is there already. */
export function andThen<Value, Next>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Next>,
): Awaitable<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}
