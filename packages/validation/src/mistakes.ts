import { isPlainObject } from './empty.js';

/** Throws for a programmer's mistake in a rule set. */
export function mistake(message: string): never {
  throw new TypeError(`Invalid validation rules: ${message}`);
}

const OTHER_NAMES = new Map([
  ['required', 'presence'],
  ['optional', 'allow'],
  ['nullable', 'allow'],
  ['length', 'len'],
  ['minlength', 'len'],
  ['maxlength', 'len'],
  ['maxlen', 'maxLength'],
  ['min', 'gte'],
  ['max', 'lte'],
  ['pattern', 'match'],
  ['regex', 'match'],
  ['type', 'is'],
  ['enum', 'in'],
  ['choices', 'in'],
  ['slug', 'urlify'],
  ['integer', 'int'],
  ['number', 'float'],
  ['boolean', 'bool'],
]);

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replace = (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1);
      next.push(Math.min(replace, (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

function nearest(name: string, known: readonly string[]): string | undefined {
  const plain = name.toLowerCase().replaceAll('_', '');
  const other = OTHER_NAMES.get(plain);
  if (other && known.includes(other)) return other;
  return known
    .map((word) => ({ word, distance: editDistance(plain, word.toLowerCase()) }))
    .filter(({ distance }) => distance <= 2 && distance < plain.length)
    .sort((a, b) => a.distance - b.distance)[0]?.word;
}

/** Throws for a name that is not known, and suggests the nearest one. */
export function unknownName(what: string, name: string, known: readonly string[]): never {
  const guess = nearest(name, known);
  const choices = known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'There are none.';
  return mistake(`unknown ${what} "${name}". ${guess ? `Did you mean "${guess}"?` : choices}`);
}

/** Throws unless `options` is an object with known keys only. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options)) {
    mistake(`"${owner}" takes an object with any of: ${known.join(', ')}.`);
  }
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) unknownName(`"${owner}" option`, key, known);
  }
}

/** Reads a rule that is on or off. */
export function isOn(name: string, value: unknown): boolean {
  if (value !== undefined && typeof value !== 'boolean') mistake(`"${name}" takes true or false.`);
  return value === true;
}

/** Throws unless each option that is given is a whole number, zero or more. */
export function checkCounts(owner: string, counts: Record<string, number | undefined>): void {
  for (const [name, count] of Object.entries(counts)) {
    if (count !== undefined && !(Number.isInteger(count) && count >= 0)) {
      mistake(`"${name}" of "${owner}" takes a whole number, zero or more.`);
    }
  }
}
