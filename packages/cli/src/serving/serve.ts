import { availableParallelism } from 'node:os';
import { type Command, command } from '../command-line/command.js';
import { wholeNumber } from '../command-line/parse.js';
import { loadEnvironment } from '../project/environment.js';
import { takeChildRole } from './child.js';
import { portOf, runServer, serverArguments } from './run-server.js';

/** `weppy serve`; workers are started with the same `argv`. */
export function serveCommand(argv: readonly string[]): Command {
  return command({
    description: 'Run the app for production',
    args: {
      workers: {
        type: 'string',
        alias: 'w',
        valueHint: 'count',
        description: 'Serve from this many supervised processes; "auto" is one a core',
      },
      ...serverArguments,
    },
    async run(flags) {
      const role = takeChildRole();
      loadEnvironment(flags.env, { quiet: role !== undefined });
      process.env.NODE_ENV ||= 'production';
      portOf(flags);
      if (role || flags.workers === undefined) return runServer(flags, role);
      const count =
        flags.workers === 'auto'
          ? availableParallelism()
          : wholeNumber('--workers', flags.workers, 1, 1024);
      const { WorkerPool } = await import('./workers.js');
      return new WorkerPool().run(count, argv);
    },
  });
}
