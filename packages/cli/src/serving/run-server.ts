import { existsSync } from 'node:fs';
import type { Values } from '../command-line/command.js';
import { CliError } from '../command-line/errors.js';
import { counted, note, print } from '../command-line/output.js';
import { wholeNumber } from '../command-line/parse.js';
import { ungeneratedSteps } from '../migrations/generate.js';
import { migrationArguments, withMigrations } from '../migrations/open.js';
import { type Project, projectArguments, withProject } from '../project/project.js';
import { type ChildRole, onSupervisorStop, tellSupervisor } from './child.js';
import { onStopSignal } from './signals.js';

/** The flags that `dev` and `serve` share. */
export const serverArguments = {
  port: {
    type: 'string',
    alias: 'p',
    valueHint: 'number',
    description: 'The port (PORT, or 8000); 0 takes any free one',
  },
  host: {
    type: 'string',
    valueHint: 'address',
    description: 'The address to listen on (HOST, or 127.0.0.1); 0.0.0.0 is all of them',
  },
  migrate: { type: 'boolean', description: 'Apply pending migrations first' },
  ...migrationArguments,
  ...projectArguments,
} as const;

/** The values of those flags. */
export type ServerFlags = Values<typeof serverArguments>;

const LISTEN_ADVICE: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Stop what uses it, or choose another with --port',
  EACCES: 'that needs more rights. Choose a port above 1023 with --port',
  EADDRNOTAVAIL: 'this machine has no such address. Choose another with --host',
  ENOTFOUND: 'this machine has no such name. Choose another with --host',
};

/** The port that the flag or the environment asks for. */
export function portOf(flags: ServerFlags): number {
  if (flags.port !== undefined) return wholeNumber('--port', flags.port, 0, 65535);
  return wholeNumber('PORT', process.env.PORT?.trim() || '8000', 0, 65535);
}

async function listen(project: Project, flags: ServerFlags): Promise<string> {
  const port = portOf(flags);
  const host = flags.host || process.env.HOST || '127.0.0.1';
  try {
    return (await project.app().listen({ port, host, signals: false })).url;
  } catch (error) {
    const advice = LISTEN_ADVICE[(error as NodeJS.ErrnoException).code ?? ''];
    throw advice ? new CliError(`Cannot listen on ${host}:${port}: ${advice}.`) : error;
  }
}

async function warnOfMigrations(project: Project, flags: ServerFlags, dev: boolean): Promise<void> {
  if (!project.findDatabase(flags.db) || !existsSync(flags.directory)) return;
  await withMigrations(project, flags, async (migrations) => {
    const { length } = (await migrations.status()).pending;
    if (length > 0) note(`${counted(length, 'migration')} pending. Run "weppy migrations up".`);
    if (dev && (await ungeneratedSteps(migrations)).length > 0) {
      note('The models have changed. Run "weppy migrations generate".');
    }
  }).catch((error: Error) => note(`Could not check the migrations: ${error.message}`));
}

/** Serves the app in this process until a signal or the supervisor stops it. */
export function runServer(flags: ServerFlags, role?: ChildRole, dev = false): Promise<number> {
  let loading = true;
  const onImport = (url: string): void => {
    if (loading) tellSupervisor({ weppy: 'imported', url });
  };

  async function serve(project: Project): Promise<number> {
    loading = false;
    project.app();
    if (flags.migrate && role !== 'later') await withMigrations(project, flags, (it) => it.up());
    await project.start();
    const url = await listen(project, flags);
    const stopped = new Promise<void>((stop) => {
      onStopSignal(stop, () => role === undefined && process.exit(1));
      if (role) onSupervisorStop(stop);
    });
    if (role) tellSupervisor({ weppy: 'listening', url });
    else print(`Listening on ${url}`);
    if (dev || role !== 'later')
      await Promise.race([stopped, warnOfMigrations(project, flags, dev)]);
    await stopped;
    return 0;
  }
  return withProject(flags, serve, dev ? onImport : undefined);
}
