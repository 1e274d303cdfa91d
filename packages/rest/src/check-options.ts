import { isJsonObject } from './json-object.js';

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const kinds = {
  any: ['', () => true],
  text: ['a string', isText],
  path: ['a path', (value) => typeof value === 'string'],
  flag: ['true or false', (value) => typeof value === 'boolean'],
  count: ['a whole number above 0', (value) => Number.isSafeInteger(value) && Number(value) > 0],
  function: ['a function', (value) => typeof value === 'function'],
  object: ['an object', isJsonObject],
  list: ['a list', Array.isArray],
  names: ['a list of names', (value) => Array.isArray(value) && value.every(isText)],
  envelope: ['a name or false', (value) => value === false || value === null || isText(value)],
  functions: [
    'an object of functions',
    (value) => isJsonObject(value) && Object.values(value).every(kinds.function[1]),
  ],
} satisfies Record<string, [string, (value: unknown) => boolean]> as Record<
  OptionKind,
  [string, (value: unknown) => boolean]
>;

/** What the value of an option must be. */
export type OptionKind =
  | 'any'
  | 'text'
  | 'path'
  | 'flag'
  | 'count'
  | 'function'
  | 'functions'
  | 'object'
  | 'list'
  | 'names'
  | 'envelope';

/** The kind of each member of an options type. */
export type OptionKinds<Options> = Record<keyof Options, OptionKind>;

const squash = (name: string): string => name.toLowerCase().replace(/[_-]|s$/g, '');

/** The likely fix for a name that is not among the known ones. */
export function suggest(name: string, known: readonly string[]): string {
  const near = known.find((other) => squash(other) === squash(name));
  return near ? `Did you mean "${near}"?` : `Choose from: ${known.join(', ')}.`;
}

/** Throws for an unknown option and, where `known` gives kinds, for a value of another kind. */
export function checkOptions(
  owner: string,
  options: unknown,
  known: readonly string[] | Readonly<Record<string, OptionKind>>,
): void {
  if (!isJsonObject(options)) throw new TypeError(`The options of ${owner} must be an object.`);
  const names: readonly string[] = Array.isArray(known) ? known : Object.keys(known);
  for (const [name, value] of Object.entries(options as object)) {
    if (!names.includes(name)) {
      throw new TypeError(`Unknown option "${name}" for ${owner}. ${suggest(name, names)}`);
    }
    const [wanted, fits] = kinds[(known as Record<string, OptionKind>)[name] ?? 'any'];
    if (value !== undefined && !fits(value)) {
      throw new TypeError(`The option "${name}" of ${owner} must be ${wanted}.`);
    }
  }
}

/** Throws if an option lists a name that is not among the known ones. */
export function checkNames(
  option: string,
  names: readonly string[] | undefined,
  known: readonly string[],
): void {
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${option} cannot name "${unknown}". ${suggest(unknown, known)}`);
}
