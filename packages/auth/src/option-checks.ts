const kinds = {
  string: ['text', (value: unknown) => typeof value === 'string'],
  boolean: ['true or false', (value: unknown) => typeof value === 'boolean'],
  function: ['a function or class', (value: unknown) => typeof value === 'function'],
  list: ['a list', Array.isArray],
  object: [
    'an object',
    (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value),
  ],
  count: [
    'a whole number above 0',
    (value: unknown) => Number.isSafeInteger(value) && Number(value) > 0,
  ],
} as const;

export type Kind = keyof typeof kinds;

const squash = (name: string): string => name.toLowerCase().replace(/[_-]|s$/g, '');

/** Throws a `TypeError` for a programmer's mistake. */
export function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new TypeError(message);
}

/** Throws for a name outside `known`, suggesting the likely one. */
export function checkKeys(owner: string, keys: readonly string[], known: readonly string[]): void {
  for (const key of keys.filter((name) => !known.includes(name))) {
    const near = known.find((name) => squash(name) === squash(String(key)));
    const fix = near ? `Did you mean "${near}"?` : `It takes: ${known.join(', ')}.`;
    throw new TypeError(`Unknown name "${key}" for ${owner}. ${fix}`);
  }
}

/** Throws for an unknown option, or one whose value is of the wrong kind. */
export function checkKinds(
  owner: string,
  options: object,
  expected: Record<string, Kind | Kind[]>,
): void {
  checkKeys(owner, Object.keys(options), Object.keys(expected));
  for (const [key, value] of Object.entries(options)) {
    const allowed = [expected[key] ?? []].flat().map((kind) => kinds[kind]);
    demand(
      value === undefined || allowed.some(([, fits]) => fits(value)),
      `"${key}" for ${owner} must be ${allowed.map(([name]) => name).join(' or ')}.`,
    );
  }
}
