import type { Command, CommandGroup } from './command.js';
import { UsageError } from './errors.js';
import { printHelp } from './help.js';
import { parseWords } from './parse.js';
import { suggest } from './suggest.js';

function asksForHelp({ args }: Command, words: readonly string[]): boolean {
  const flags = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  const shortTaken = Object.entries(args).some(([name, it]) => [name, it.alias].includes('h'));
  return flags.includes('--help') || (!shortTaken && flags.includes('-h'));
}

async function runOne(path: string, target: Command, words: readonly string[]): Promise<number> {
  if (asksForHelp(target, words)) return printHelp(path, target).then(() => 0);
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
  if (name === '--help' || name === '-h') return printHelp(path, target).then(() => 0);
  const next = Object.hasOwn(target.commands, name) ? target.commands[name] : undefined;
  if (next) return dispatch(`${path} ${name}`, next, rest, shared);
  const problem = name.startsWith('-')
    ? `Expected a command before ${name}.`
    : `Unknown command "${name}".${suggest(name, Object.keys(target.commands))}`;
  throw new UsageError(`${problem} See "${path} --help".`);
}
