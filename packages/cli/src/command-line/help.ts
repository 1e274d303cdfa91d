import { stripVTControlCharacters } from 'node:util';
import { type ArgsDef, type CommandDef, renderUsage } from 'citty';
import type { Command, CommandGroup } from './command.js';
import { hasColors, print } from './output.js';
import { flagName } from './parse.js';

function toCitty(name: string, target: Command | CommandGroup): CommandDef {
  const meta = { name, description: target.description };
  if ('commands' in target) {
    const entries = Object.entries(target.commands).map(([key, it]) => [key, toCitty(key, it)]);
    return { meta, subCommands: Object.fromEntries(entries) };
  }
  const args = Object.entries(target.args).map(([key, argument]) => [
    flagName(key),
    { required: false, ...argument },
  ]);
  return { meta, args: Object.fromEntries(args) as ArgsDef };
}

/** Prints the usage of a command or a group; `path` is the words that lead to it. */
export async function printHelp(path: string, target: Command | CommandGroup): Promise<void> {
  const usage = await renderUsage(toCitty(path, target));
  const text = hasColors(process.stdout) ? usage : stripVTControlCharacters(usage);
  print(text.replace(/ +$/gm, '').trimEnd());
}
