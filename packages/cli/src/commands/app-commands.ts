import type { AppCommand } from '@weppy/app';
import type { Command } from '../command-line/command.js';
import type { Project } from '../project/project.js';

function adapt(project: Project, { description, args, run }: AppCommand): Command {
  return {
    description,
    args,
    variadic: true,
    async run(values, rest): Promise<number> {
      await project.start();
      await run({ app: project.app(), args: values, rest });
      return Number(process.exitCode ?? 0);
    },
  };
}

/** The commands that an app declares with `app.command()`, by name. */
export function appCommands(project: Project): Record<string, Command> {
  const declared = [...(project.findApp()?.commands ?? [])];
  return Object.fromEntries(declared.map(([name, it]) => [name, adapt(project, it)]));
}
