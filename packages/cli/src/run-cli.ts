import { inspect } from 'node:util';
import type { CommandGroup } from './command-line/command.js';
import { dispatch } from './command-line/dispatch.js';
import { CliError } from './command-line/errors.js';
import { flushOutput, note, print, tolerateClosedOutput } from './command-line/output.js';
import { parseWords } from './command-line/parse.js';
import { appCommands } from './commands/app-commands.js';
import { routesCommand } from './commands/routes.js';
import { shellCommand } from './commands/shell.js';
import { migrationCommands } from './migrations/commands.js';
import { ownVersion } from './package-files.js';
import { findEntry } from './project/entry.js';
import { loadEnvironment } from './project/environment.js';
import { type ProjectFlags, projectArguments, withProject } from './project/project.js';
import { newCommand } from './scaffold/new.js';
import { devCommand } from './serving/dev.js';
import { serveCommand } from './serving/serve.js';

const HELP = ['help', '--help', '-h'];

/** Takes out `--app` and `--env`, which may stand anywhere and are needed to find a command. */
function splitShared(argv: readonly string[]): { shared: string[]; words: string[] } {
  const [shared, words, left]: [string[], string[], string[]] = [[], [], [...argv]];
  while (left.length > 0 && left[0] !== '--') {
    const [word = ''] = left;
    // After the command, -a may be a flag of one that the app declares.
    const short = word === '-a' && words.length === 0;
    if (short || word === '--app' || word === '--env') shared.push(...left.splice(0, 2));
    else (/^--(app|env)=/.test(word) ? shared : words).push(...left.splice(0, 1));
  }
  return { shared, words: [...words, ...left] };
}

async function run(argv: readonly string[]): Promise<number> {
  const { shared, words } = splitShared(argv);
  if (words[0] === '--version' || words[0] === '-v') {
    print(ownVersion());
    return 0;
  }
  const commands = {
    new: newCommand,
    dev: devCommand(argv),
    serve: serveCommand(argv),
    routes: routesCommand,
    shell: shellCommand,
    migrations: migrationCommands,
  };
  const root: CommandGroup = { description: 'The weppy command line', commands };
  const name = words.find((word) => !HELP.includes(word));
  if (name !== undefined && (Object.hasOwn(commands, name) || name.startsWith('-'))) {
    return dispatch('weppy', root, words, shared);
  }
  const flags = parseWords({ args: projectArguments }, shared).values as ProjectFlags;
  loadEnvironment(flags.env);
  if (findEntry(flags.app) === undefined) return dispatch('weppy', root, words);
  try {
    return await withProject(flags, (project) => {
      const all = { ...commands, ...appCommands(project), ...commands };
      return dispatch('weppy', { ...root, commands: all }, words);
    });
  } catch (error) {
    if (name !== undefined) throw error;
    note(`The app's own commands are not listed, as it did not load: ${String(error)}`);
    return dispatch('weppy', root, words);
  }
}

/**
 * Runs a `weppy` command line and resolves to its exit code once all output is written. The
 * app may have left timers behind, so pass the code to `process.exit`.
 */
export async function runCli(argv: readonly string[]): Promise<number> {
  tolerateClosedOutput();
  try {
    return await run(argv);
  } catch (error) {
    note(error instanceof CliError ? `Error: ${error.message}` : inspect(error));
    return error instanceof CliError ? error.exitCode : 1;
  } finally {
    await flushOutput();
  }
}
