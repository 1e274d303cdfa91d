import { parseArgs } from 'node:util';
import type { Argument, Arguments, Command, Values } from './command.js';
import { UsageError } from './errors.js';
import { suggest } from './suggest.js';

type Flags = Map<string, { name: string; argument: Argument }>;

/** `dryRun` as `dry-run`. */
export const flagName = (name: string): string =>
  name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function flagsOf(args: Arguments): Flags {
  const flags: Flags = new Map();
  for (const [name, argument] of Object.entries(args)) {
    if (argument.type === 'positional') continue;
    for (const spelling of [flagName(name), name, argument.alias ?? name]) {
      flags.set(spelling, { name, argument });
    }
  }
  return flags;
}

/** Whether a command declares a flag with this name or alias. */
export const hasFlag = ({ args }: Pick<Command, 'args'>, spelling: string): boolean =>
  flagsOf(args).has(spelling);

function switchValue(flag: string, text: string | undefined): boolean {
  if (text === undefined || /^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0)$/i.test(text)) return false;
  throw new UsageError(`${flag} takes no value, but was given "${text}".`);
}

/** Reads a command's words. citty's own parser would let a misspelt flag pass in silence. */
export function parseWords(
  { args, variadic }: Pick<Command, 'args' | 'variadic'>,
  words: readonly string[],
): { values: Values<Arguments>; rest: string[] } {
  const flags = flagsOf(args);
  const options = Object.fromEntries(
    [...flags].map(([spelling, { argument }]) => [
      spelling,
      { type: argument.type as 'string', ...(spelling.length === 1 && { short: spelling }) },
    ]),
  );
  const { tokens } = parseArgs({ args: [...words], options, strict: false, tokens: true });
  const given = new Map<string, string | boolean | string[] | undefined>();
  const rest: string[] = [];
  for (const token of tokens) {
    if (token.kind === 'positional') rest.push(token.value);
    if (token.kind !== 'option') continue;
    const negated = !flags.has(token.name) && token.name.startsWith('no-');
    const flag = flags.get(negated ? token.name.slice(3) : token.name);
    if (!flag || (negated && flag.argument.type !== 'boolean')) {
      const known = [...flags.values()].map((it) => `--${flagName(it.name)}`);
      throw new UsageError(`Unknown flag ${token.rawName}.${suggest(token.rawName, known)}`);
    }
    const { name, argument } = flag;
    if (argument.type === 'boolean') {
      given.set(name, switchValue(token.rawName, token.value) !== negated);
    } else if (token.value === undefined || (!token.inlineValue && /^-\D/.test(token.value))) {
      throw new UsageError(`${token.rawName} needs a value.`);
    } else {
      // Node reads -p=80 as the value "=80".
      const joined = token.inlineValue && !token.rawName.startsWith('--');
      const value = joined ? token.value.replace(/^=/, '') : token.value;
      const earlier = (given.get(name) as string[] | undefined) ?? [];
      given.set(name, argument.multiple ? [...earlier, value] : value);
    }
  }
  for (const [name, argument] of Object.entries(args)) {
    const positional = argument.type === 'positional';
    const empty = argument.multiple ? [] : argument.type === 'boolean' ? false : undefined;
    const value = (positional ? rest.shift() : given.get(name)) ?? argument.default;
    if (value === undefined && argument.required) {
      throw new UsageError(`Missing ${positional ? `<${name}>` : `--${flagName(name)}`}.`);
    }
    given.set(name, value ?? empty);
  }
  if (rest.length > 0 && !variadic) throw new UsageError(`Unexpected argument "${rest[0]}".`);
  return { values: Object.fromEntries(given) as Values<Arguments>, rest };
}

/** A flag's value as a whole number within bounds. */
export function wholeNumber(flag: string, text: string, least: number, most: number): number {
  const value = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  throw new UsageError(`${flag} takes a whole number from ${least} to ${most}, not "${text}".`);
}
