import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// This file stays directly under src/, so that these paths hold in source and in a bundle alike.

/** The folder that holds the files of a new app. */
export function templateFolder(): string {
  return fileURLToPath(new URL('../template/', import.meta.url));
}

/** The version of the command line, which is also that of @weppy/core. */
export function ownVersion(): string {
  return JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version;
}
