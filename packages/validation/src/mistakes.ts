import { type Aliases, checkOptions, suggest, type Wording } from '@weppy/options';
import { isPlainObject } from './empty.js';

const PREFIX = 'Invalid validation rules: ';

/** Throws for a programmer's mistake in a rule set. */
export function mistake(message: string): never {
  throw new TypeError(PREFIX + message);
}

const ALIASES: Aliases = {
  required: 'presence',
  optional: 'allow',
  nullable: 'allow',
  length: 'len',
  minlength: 'len',
  maxlength: 'len',
  maxlen: 'maxLength',
  min: 'gte',
  max: 'lte',
  pattern: 'match',
  regex: 'match',
  type: 'is',
  enum: 'in',
  choices: 'in',
  slug: 'urlify',
  integer: 'int',
  number: 'float',
  boolean: 'bool',
};

const describeUnknown = (what: string, name: string, known: readonly string[]): string =>
  `unknown ${what} "${name}". ${suggest(name, known, ALIASES)}`;

const unknownOption: Wording = {
  message: (name, known, owner) => PREFIX + describeUnknown(`"${owner}" option`, name, known),
};

/** Throws for a name that is not known, and suggests the nearest one. */
export function unknownName(what: string, name: string, known: readonly string[]): never {
  return mistake(describeUnknown(what, name, known));
}

/** Throws unless a rule's `options` are an object literal with known keys only. */
export function checkRuleOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options)) {
    mistake(`"${owner}" takes an object with any of: ${known.join(', ')}.`);
  }
  checkOptions(owner, options, known, unknownOption);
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
