import { inspect } from 'node:util';
import type { CommandGroup } from './command-line/command.js';
import { dispatch } from './command-line/dispatch.js';
import { CliError } from './command-line/errors.js';
import { commandName, splitShared } from './command-line/global-flags.js';
import { flushOutput, note, tolerateClosedOutput } from './command-line/output.js';
import { runAppCommandLine } from './commands/app-command-line.js';
import { routesCommand } from './commands/routes.js';
import { shellCommand } from './commands/shell.js';
import { inspectCommand, isDatabaseUrl } from './inspect/command.js';
import { migrationCommands } from './migrations/commands.js';
import { newCommand } from './scaffold/new.js';
import { devCommand } from './serving/dev.js';
import { serveCommand } from './serving/serve.js';
import { relayLauncherStop } from './serving/signals.js';

/** A message may quote a word of the command line, which may be a URL. */
const withoutPasswords = (text: string): string =>
  text
    .replace(/(:\/\/[^\s:/@]*:)(?!password@host)\S*@/g, '$1***@')
    .replace(/([?&]password=)[^\s&"]*/gi, '$1***');

function run(argv: readonly string[]): Promise<number> {
  const commands = {
    new: newCommand,
    dev: devCommand(argv),
    serve: serveCommand(argv),
    routes: routesCommand,
    shell: shellCommand,
    migrations: migrationCommands,
    inspect: inspectCommand,
  };
  const root: CommandGroup = { description: 'The weppy command line', commands };
  // An app's own `inspect` wins. Given a database, no app is asked, as loading one may write to it.
  const needsNoApp = (name: string): boolean =>
    name === 'inspect'
      ? argv.some(isDatabaseUrl)
      : Object.hasOwn(commands, name) || name.startsWith('-');
  const { shared, words } = splitShared(argv, (name) => !needsNoApp(name));
  const name = commandName(words);
  if (name !== undefined && needsNoApp(name)) return dispatch('weppy', root, words, shared);
  return runAppCommandLine(root, argv);
}

/**
 * Runs a `weppy` command line and resolves to its exit code once all output is written. The
 * app may have left timers behind, so pass the code to `process.exit`.
 */
export async function runCli(argv: readonly string[]): Promise<number> {
  tolerateClosedOutput();
  relayLauncherStop();
  try {
    return await run(argv);
  } catch (error) {
    note(withoutPasswords(error instanceof CliError ? `Error: ${error.message}` : inspect(error)));
    return error instanceof CliError ? error.exitCode : 1;
  } finally {
    await flushOutput();
  }
}
