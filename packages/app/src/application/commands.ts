import { checkOptions } from '@weppy/options';
import type { App } from './app.js';

/** A flag or a positional argument of a command. */
export interface AppCommandArgument {
  type: 'string' | 'boolean' | 'positional';
  description?: string;
  default?: string | boolean;
  required?: boolean;
  alias?: string;
}

/** A command that an app adds to the `weppy` command line. */
export interface AppCommand {
  readonly name: string;
  readonly description: string;
  readonly args: Readonly<Record<string, AppCommandArgument>>;
  run(input: {
    app: App;
    args: Record<string, string | boolean | undefined>;
    rest: string[];
  }): unknown;
}

/** The options of `app.command()`. */
export type AppCommandOptions = Partial<Pick<AppCommand, 'description' | 'args'>>;

/** Checks a command's declaration. */
export function makeCommand(name: string, options: AppCommandOptions, run: unknown): AppCommand {
  if (!/^[a-z][\w:-]*$/i.test(name) || typeof run !== 'function') {
    throw new TypeError("A command takes a one-word name and a function: command('seed', run).");
  }
  checkOptions(`the command "${name}"`, options, ['description', 'args']);
  const { description = '', args = {} } = options;
  for (const [key, argument] of Object.entries(args)) {
    const owner = `the argument "${key}" of "${name}"`;
    checkOptions(owner, argument, ['type', 'description', 'default', 'required', 'alias']);
    if (['string', 'boolean', 'positional'].includes(argument.type)) continue;
    throw new TypeError(`The type of ${owner} must be "string", "boolean" or "positional".`);
  }
  return { name, description, args, run: run as AppCommand['run'] };
}
