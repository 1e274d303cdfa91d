import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { root } from '../src/repository.js';

// pnpm's own variables would tell a nested npm that it is inside this workspace.
const ownVariable = /^(npm_(lifecycle|package|command|execpath|config_user_agent)|NODE_(PATH|ENV))/;

/** The environment of a user's shell. */
export const userEnvironment: NodeJS.ProcessEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !ownVariable.test(name)),
);

/** Runs a command and gives its output; a failure carries all that it printed. */
export function run(folder: string, command: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd: folder, env: userEnvironment, maxBuffer: 64 * 1024 * 1024 };
    execFile(command, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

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

/**
 * Runs `npm install`. Where no prebuilt SQLite can be fetched, compiling it takes minutes, so the
 * workspace's binary is reused if the versions agree.
 */
export async function npmInstall(folder: string): Promise<void> {
  await run(folder, 'npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund');
  const installed = join(folder, 'node_modules/better-sqlite3');
  if (!existsSync(installed)) return;
  const require = createRequire(join(root, 'packages/orm/package.json'));
  const built = dirname(require.resolve('better-sqlite3/package.json'));
  const version = (at: string): string => require(join(at, 'package.json')).version;
  const binary = 'build/Release/better_sqlite3.node';
  if (version(installed) === version(built)) cpSync(join(built, binary), join(installed, binary));
  else await run(folder, 'npm', 'rebuild', 'better-sqlite3');
}
