import { inspect } from 'node:util';

const squash = (name: string): string => name.toLowerCase().replace(/[_-]|s$/g, '');

/** Throws if `options` is not an object or has a key outside `known`, naming the likely fix. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`The options of ${owner} must be an object: { ${known[0]}: ... }.`);
  }
  for (const key in options) {
    if (known.includes(key)) continue;
    const near = known.find((name) => squash(name) === squash(key));
    const fix = near ? `Did you mean "${near}"?` : `The options are: ${known.join(', ')}.`;
    throw new TypeError(`Unknown option "${key}" for ${owner}. ${fix}`);
  }
}

type Kind = 'boolean' | 'string' | 'number' | 'list';

/** Throws if an option is given as another kind of value, such as the text "false" for a switch. */
export function checkKinds(owner: string, options: object, kinds: Record<string, Kind>): void {
  for (const [key, kind] of Object.entries(kinds)) {
    const value: unknown = Reflect.get(options, key);
    if (value === undefined || (Array.isArray(value) ? 'list' : typeof value) === kind) continue;
    const wanted = kind === 'boolean' ? 'true or false' : `a ${kind}`;
    throw new TypeError(
      `The option "${key}" of ${owner} must be ${wanted}, not ${inspect(value)}.`,
    );
  }
}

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
