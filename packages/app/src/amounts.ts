import { checkOptions } from '@weppy/options';

/** Lays `given` over `defaults`, refusing unknown keys and anything but positive numbers. */
export function withAmounts<T extends Record<keyof T, number>>(
  owner: string,
  defaults: T,
  given: Partial<T> | undefined,
): T {
  if (given === undefined) return defaults;
  checkOptions(owner, given, Object.keys(defaults));
  const amounts = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of amounts) {
    if (typeof value === 'number' && value > 0) continue;
    throw new TypeError(`${owner}.${key} must be a positive number, not ${JSON.stringify(value)}.`);
  }
  return { ...defaults, ...Object.fromEntries(amounts) };
}
