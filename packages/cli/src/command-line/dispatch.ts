import { ownVersion } from '../package-files.js';
import type { Command, CommandGroup } from './command.js';
import { UsageError } from './errors.js';
import { printHelp } from './help.js';
import { print } from './output.js';
import { hasFlag, parseWords } from './parse.js';
import { suggest } from './suggest.js';

/** Whether the words hold one of these flags, and the command has not taken its name. */
function asksFor(target: Command, words: readonly string[], ...spellings: string[]): boolean {
  const flags = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  return spellings.some(
    (flag) =>
      flags.includes(flag) && (flag === '--help' || !hasFlag(target, flag.replace(/^-+/, ''))),
  );
}

function printVersion(): number {
  print(ownVersion());
  return 0;
}

async function runOne(path: string, target: Command, words: readonly string[]): Promise<number> {
  if (asksFor(target, words, '--help', '-h')) return printHelp(path, target).then(() => 0);
  if (asksFor(target, words, '--version')) return printVersion();
  try {
    const { values, rest } = parseWords(target, words);
    return await target.run(values, rest);
  } catch (error) {
    if (error instanceof UsageError) error.message += ` See "${path} --help".`;
    throw error;
  }
}

/** Finds the command that `words` name and runs it; `shared` flags are given to it as well. */
export async function dispatch(
  path: string,
  target: Command | CommandGroup,
  words: readonly string[],
  shared: readonly string[] = [],
): Promise<number> {
  if (!('commands' in target)) return runOne(path, target, [...shared, ...words]);
  const [name = '--help', ...rest] = words;
  if (name === 'help') return dispatch(path, target, [...rest, '--help'], shared);
  if (name === '--help' || name === '-h') {
    if (!Object.hasOwn(target.commands, rest[0] ?? ''))
      return printHelp(path, target).then(() => 0);
    return dispatch(path, target, [...rest, '--help'], shared);
  }
  if (name === '--version' || name === '-v') return printVersion();
  const next = Object.hasOwn(target.commands, name) ? target.commands[name] : undefined;
  if (next) return dispatch(`${path} ${name}`, next, rest, shared);
  const problem = name.startsWith('-')
    ? `Expected a command before ${name}.`
    : `Unknown command "${name}".${suggest(name, Object.keys(target.commands))}`;
  throw new UsageError(`${problem} See "${path} --help".`);
}
