import { execFile } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { root } from '../src/repository.js';

// pnpm's own variables would tell a nested npm that it is inside this workspace.
const ownVariable =
  /^(npm_(lifecycle|package|command|execpath|node_execpath|config_(user_agent|node_gyp))|NODE_(PATH|ENV))/;

/** The environment of a user's shell. */
export const userEnvironment: NodeJS.ProcessEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !ownVariable.test(name)),
);

/** Runs a command and gives its output; a failure carries all that it printed. */
export type Run = (folder: string, command: string, ...args: string[]) => Promise<string>;

/** A way to run commands with these variables. */
export function runWith(env: NodeJS.ProcessEnv): Run {
  return (folder, command, ...args) =>
    new Promise((resolve, reject) => {
      execFile(command, args, { cwd: folder, env, maxBuffer: 64 * 1024 * 1024 }, (error, stdout) =>
        error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
      );
    });
}

/** Runs a command as a user's shell would. */
export const run: Run = runWith(userEnvironment);

/** Makes a folder with a package.json, or adds to the one that is there. */
export function writeManifest(folder: string, additions: object = {}): void {
  const file = join(folder, 'package.json');
  mkdirSync(folder, { recursive: true });
  const manifest = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { type: 'module' };
  writeFileSync(file, JSON.stringify({ ...manifest, ...additions }));
}

/** Packs every package into a folder, and gives an npm specifier for each name. */
export async function packAll(folder: string): Promise<Record<string, string>> {
  await run(root, 'pnpm', '--filter', './packages/*', 'pack', '--pack-destination', folder);
  return Object.fromEntries(
    readdirSync(folder).map((file) => [
      `@weppy/${file.split('-')[1]}`,
      `file:${join(folder, file)}`,
    ]),
  );
}

/** Copies one of the programs in this folder into an app, as program.js. */
export function addProgram(folder: string, name: string): void {
  copyFileSync(join(import.meta.dirname, `programs/${name}.js`), join(folder, 'program.js'));
}
