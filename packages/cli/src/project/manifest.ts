import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CliError } from '../command-line/errors.js';

/** The parts of a package.json that the command line reads. */
export interface Manifest {
  name?: string;
  type?: string;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  overrides?: Record<string, unknown>;
  [key: string]: unknown;
}

/** The package.json of a folder, if it has one. */
export function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return undefined;
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  } catch (error) {
    throw new CliError(`Cannot read ${file}: ${(error as Error).message}`);
  }
}

/** Each package.json in a folder or above it, the nearest first. */
export function* manifestsAbove(start: string): Generator<{ folder: string; manifest: Manifest }> {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const manifest = readManifest(folder);
    if (manifest) yield { folder, manifest };
    if (dirname(folder) === folder) return;
  }
}
