import { command } from '../command-line/command.js';
import { print, printTable } from '../command-line/output.js';
import { projectArguments, withProject } from '../project/project.js';

/** `weppy routes`. */
export const routesCommand = command({
  description: "List the app's routes",
  args: {
    filter: { type: 'positional', description: 'Only routes whose path or name holds this text' },
    json: { type: 'boolean', description: 'Print JSON in place of a table' },
    ...projectArguments,
  },
  run: (flags) =>
    withProject(flags, async (project) => {
      const wanted = (flags.filter ?? '').toLowerCase();
      const routes = project
        .app()
        .routes()
        .flatMap(({ paths, methods, name, rules }) =>
          paths.map((path, at) => ({ methods, path, name, hostname: rules[at]?.hostname ?? null })),
        )
        .filter(({ path, name }) => `${path}\n${name ?? ''}`.toLowerCase().includes(wanted));
      const rows = routes.map(({ methods, path, name, hostname }) => [
        methods.join(', '),
        (hostname ?? '') + path,
        name ?? '',
      ]);
      if (flags.json) print(JSON.stringify(routes, null, 2));
      else printTable(['Methods', 'Path', 'Name'], rows);
      return 0;
    }),
});
