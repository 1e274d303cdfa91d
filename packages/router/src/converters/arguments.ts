import { checkOptions } from '@weppy/options';
import type { RouteConverterArguments } from './converter.js';

const ARGUMENT = /\s*(?:(\w+)\s*=\s*)?(?:u?"([^"]*)"|u?'([^']*)'|([^\s,="']+))\s*(?:,\s*|$)/y;

function bareValue(word: string): string | number | boolean {
  if (/^(?:true|false)$/i.test(word)) return word.toLowerCase() === 'true';
  return Number.isFinite(Number(word)) ? Number(word) : word;
}

/** Parses `a, "b c", min=1`; names may be written in snake_case or in camelCase. */
export function parseArguments(source: string): RouteConverterArguments {
  const positional: string[] = [];
  const named = new Map<string, string | number | boolean>();
  const text = source.trim();
  for (let index = 0; index < text.length; index = ARGUMENT.lastIndex) {
    ARGUMENT.lastIndex = index;
    const found = ARGUMENT.exec(text);
    if (!found) throw new TypeError(`Cannot read the converter arguments "${text.slice(index)}"`);
    const [, name, doubleQuoted, singleQuoted, bare = ''] = found;
    const quoted = doubleQuoted ?? singleQuoted;
    if (name === undefined) {
      positional.push(quoted ?? bare);
      continue;
    }
    const key = name.replace(/(?<=[a-z])_([a-z])/g, (_, letter: string) => letter.toUpperCase());
    if (named.has(key)) throw new TypeError(`The converter argument "${name}" is given twice`);
    named.set(key, quoted ?? bareValue(bare));
  }
  return { positional, named: Object.fromEntries(named) };
}

const KINDS = {
  count: [
    'a whole number above 0',
    (value: unknown) => Number.isInteger(value) && Number(value) > 0,
  ],
  number: ['a number', (value: unknown) => typeof value === 'number'],
  flag: ['true or false', (value: unknown) => typeof value === 'boolean'],
} as const;

type Checked<Spec> = { [Name in keyof Spec]?: Spec[Name] extends 'flag' ? boolean : number };

/** Checks named arguments against the kinds that a converter takes. */
export function readArguments<const Spec extends Record<string, keyof typeof KINDS>>(
  { positional, named }: RouteConverterArguments,
  spec: Spec,
): Checked<Spec> {
  checkArgumentNames(named, Object.keys(spec));
  if (positional.length > 0) {
    throw new TypeError(`Unexpected converter argument "${positional[0]}": write name=value`);
  }
  for (const [name, kind] of Object.entries(spec)) {
    const [expected, accepts] = KINDS[kind];
    if (name in named && !accepts(named[name])) throw new TypeError(`${name} must be ${expected}`);
  }
  return named as Checked<Spec>;
}

/** Refuses bounds that no value can lie between. */
export function checkRange(min: number, max: number): void {
  if (min > max) throw new TypeError(`The minimum ${min} is above the maximum ${max}`);
}

/** Throws for a named argument that the converter does not take. */
export function checkArgumentNames(named: object, known: readonly string[]): void {
  const advice = known.length > 0 ? `use ${known.join(', ')}` : 'there are none';
  checkOptions('a converter', named, known, {
    message: (name) => `Unknown converter argument "${name}": ${advice}`,
  });
}
