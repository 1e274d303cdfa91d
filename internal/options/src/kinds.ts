type CustomKind = readonly [description: string, fits: (value: unknown) => boolean];

/** Tells whether a value is an object that is not a list. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const KINDS = {
  any: ['anything', () => true],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  string: ['a string', (value) => typeof value === 'string'],
  nonEmptyString: ['a string that is not empty', isText],
  number: ['a number', (value) => typeof value === 'number'],
  count: ['a whole number above 0', (value) => Number.isSafeInteger(value) && Number(value) > 0],
  function: ['a function', (value) => typeof value === 'function'],
  object: ['an object', isObject],
  list: ['a list', Array.isArray],
  names: ['a list of names', (value) => Array.isArray(value) && value.every(isText)],
} satisfies Record<string, CustomKind>;

/** What an option's value must be: a common kind by name, or `['a name or false', test]`. */
export type OptionKind = keyof typeof KINDS | CustomKind;

/** A kind for each member of an options type, so that the compiler notices one left out. */
export type OptionKinds<Options> = Readonly<Record<keyof Options, OptionKind>>;

// Long text and the contents of objects are not shown, since they may hold a secret.
function describe(value: unknown): string {
  if (typeof value === 'string') return value.length <= 12 ? `'${value}'` : 'a string';
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'this list';
  return isObject(value) ? 'this object' : String(value);
}

/** Throws if an option is given as another kind of value, such as the text "false" for a switch. */
export function checkKind(owner: string, name: string, value: unknown, kind: OptionKind): void {
  const [wanted, fits]: CustomKind = typeof kind === 'string' ? KINDS[kind] : kind;
  if (value === undefined || fits(value)) return;
  throw new TypeError(
    `The option "${name}" of ${owner} must be ${wanted}, not ${describe(value)}.`,
  );
}
