import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CliError } from '../command-line/errors.js';
import { shortPath } from '../command-line/output.js';
import { manifestsAbove } from './manifest.js';

const ENDINGS = ['.ts', '.mts', '.js', '.mjs'];
const CONVENTIONAL = ['app', 'src/app'].flatMap((base) => ENDINGS.map((end) => base + end));

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The app's entry file: the one named, or else the conventional one if there is one. */
export function findEntry(flag: string | undefined): string | undefined {
  const named = flag ?? (process.env.WEPPY_APP || undefined);
  const candidates =
    named === undefined
      ? CONVENTIONAL
      : [named, ...ENDINGS.map((end) => named + end), ...CONVENTIONAL.map((it) => join(named, it))];
  const found = candidates.find(isFile);
  if (found !== undefined) return resolve(found);
  if (named === undefined) return undefined;
  const source = flag === undefined ? 'WEPPY_APP' : '--app';
  throw new CliError(`${source} names ${named}, but there is no such file in ${process.cwd()}.`);
}

/** Like `findEntry`, but it is an error to have no app. */
export function requireEntry(flag: string | undefined): string {
  const entry = findEntry(flag);
  if (entry !== undefined) return entry;
  throw new CliError(
    `There is no app.ts or src/app.ts in ${process.cwd()}. Go to your app's folder, ` +
      'name its file with --app, or make an app with "weppy new <folder>".',
  );
}

/** Refuses TypeScript that would be compiled to CommonJS, and so get a second copy of weppy. */
export function checkModuleType(entry: string): void {
  if (!entry.endsWith('.ts')) return;
  const [nearest] = manifestsAbove(dirname(entry));
  if (nearest?.manifest.type === 'module') return;
  const file = shortPath(join(nearest?.folder ?? '.', 'package.json'));
  throw new CliError(
    `${shortPath(entry)} must be an ES module. Put "type": "module" in ${file} (npm pkg set type=module).`,
  );
}
