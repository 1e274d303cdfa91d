import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { CommandGroup } from '../command-line/command.js';
import { dispatch } from '../command-line/dispatch.js';
import { CliError } from '../command-line/errors.js';
import { commandName, splitShared } from '../command-line/global-flags.js';
import { note } from '../command-line/output.js';
import { hasFlag, parseWords } from '../command-line/parse.js';
import { findEntry } from '../project/entry.js';
import { loadEnvironment } from '../project/environment.js';
import { type ProjectFlags, projectArguments, withProject } from '../project/project.js';
import { appCommands } from './app-commands.js';

const PROBE = 'WEPPY_PROBE';
const OWNS_SHORT = 64;

const flagsIn = (shared: readonly string[]): ProjectFlags =>
  parseWords({ args: projectArguments }, shared).values as ProjectFlags;

/** The entry that these flags lead to, if there is one and it can be an app. */
function scriptNamedBy(shared: readonly string[]): string | undefined {
  try {
    const entry = findEntry(flagsIn(shared).app);
    return entry && /\.[cm]?[jt]sx?$/.test(entry) ? entry : undefined;
  } catch (error) {
    if (error instanceof CliError) return undefined;
    throw error;
  }
}

/** Asks another process, because two apps in one would share their models and variables. */
async function usualAppOwnsShort(argv: readonly string[]): Promise<boolean> {
  const env = { ...process.env, [PROBE]: '1' };
  const [code] = await once(
    fork(process.argv[1] as string, argv, { env, stdio: 'ignore' }),
    'exit',
  );
  return code === OWNS_SHORT;
}

/**
 * Runs a command line that names no built-in command. A `-a` after the name is the command's own
 * flag if it declares one, and `--app` otherwise.
 */
export async function runAppCommandLine(
  root: CommandGroup,
  argv: readonly string[],
): Promise<number> {
  const [asOwn, asApp] = [splitShared(argv, () => true), splitShared(argv, () => false)];
  const name = commandName(asOwn.words);
  const builtInFlags = name === 'inspect' ? asApp.shared : [];
  const probing = process.connected && process.env[PROBE] !== undefined;
  let flags = flagsIn(asOwn.shared);
  loadEnvironment(flags.env);

  const usual = scriptNamedBy(asOwn.shared);
  const named = probing || flags.app !== undefined ? undefined : scriptNamedBy(asApp.shared);
  const switched = named && named !== usual && !(usual && (await usualAppOwnsShort(argv)));
  if (switched) flags = flagsIn(asApp.shared);
  if (findEntry(flags.app) === undefined) {
    findEntry(flagsIn(asApp.shared).app);
    return dispatch('weppy', root, asApp.words, builtInFlags);
  }
  let isLoaded = false;
  try {
    return await withProject(flags, async (project) => {
      isLoaded = true;
      const { inspect: _yields, ...reserved } = root.commands;
      const commands = { ...root.commands, ...appCommands(project), ...reserved };
      const target = commands[name ?? ''];
      const isBuiltIn = target === root.commands[name ?? ''];
      const owned = !isBuiltIn && !switched && target && 'args' in target && hasFlag(target, 'a');
      if (probing) return owned ? OWNS_SHORT : 0;
      // This says so if -a names no file.
      if (!owned && findEntry(flagsIn(asApp.shared).app) !== project.entry) {
        throw new CliError(`-a does not name the app in use, ${project.entry}. Use --app, once.`);
      }
      return dispatch(
        'weppy',
        { ...root, commands },
        (owned ? asOwn : asApp).words,
        isBuiltIn ? builtInFlags : [],
      );
    });
  } catch (error) {
    // The app may import the very models that are about to be written.
    if (name === 'inspect' && !isLoaded && !probing)
      return dispatch('weppy', root, asApp.words, builtInFlags);
    if (name !== undefined) throw error;
    note(`The app's own commands are not listed, as it did not load: ${String(error)}`);
    return dispatch('weppy', root, asApp.words);
  }
}
