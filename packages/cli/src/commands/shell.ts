import { once } from 'node:events';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { command } from '../command-line/command.js';
import { hasColors, print } from '../command-line/output.js';
import { type Project, projectArguments, withProject } from '../project/project.js';
import { evaluate } from './evaluate.js';

function scopeOf(project: Project): Record<string, unknown> {
  const { default: _, ...named } = project.exports;
  const models = Object.keys(named).flatMap((name) => project.findDatabase(name)?.models ?? []);
  const app = project.findApp();
  const byName = Object.fromEntries(models.map((model) => [model.meta.name, model]));
  return { ...(app && { app }), models: byName, ...byName, ...named };
}

/** Makes each value a global, and gives the names. A model named Event is `models.Event` only. */
function publish(scope: Record<string, unknown>): string[] {
  const free = Object.entries(scope).filter(([name]) => !(name in globalThis));
  Object.assign(globalThis, Object.fromEntries(free));
  return free.map(([name]) => name);
}

async function converse(names: readonly string[]): Promise<void> {
  const { start } = await import('node:repl');
  print(`Loaded: ${names.join(', ')}. "await" works; Ctrl-D leaves.`);
  // In a context of its own, dates and plain objects would not be those that the app knows.
  const repl = start({ prompt: 'weppy> ', useGlobal: true, ignoreUndefined: true });
  repl.setupHistory(join(homedir(), '.weppy_history'), () => {});
  await once(repl, 'exit');
}

/** `weppy shell`. */
export const shellCommand = command({
  description: 'Open a JavaScript prompt with the app and its models loaded',
  args: {
    eval: {
      type: 'string',
      alias: 'e',
      valueHint: 'code',
      description: 'Run this, print its last value and leave',
    },
    ...projectArguments,
  },
  run: (flags) =>
    withProject(flags, async (project) => {
      await project.start();
      const names = publish(scopeOf(project));
      if (flags.eval === undefined && process.stdin.isTTY) {
        await converse(names);
        return 0;
      }
      const value = await evaluate(flags.eval ?? (await text(process.stdin)));
      const options = { depth: 4, colors: hasColors(process.stdout) };
      if (value !== undefined) print(typeof value === 'string' ? value : inspect(value, options));
      return 0;
    }),
});
