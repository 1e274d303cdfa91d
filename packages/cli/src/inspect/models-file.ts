import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { CliError } from '../command-line/errors.js';
import { manifestsAbove } from '../project/manifest.js';

const packages = ['@weppy/core', '@weppy/orm'];

/** The package through which a folder's project has the ORM. */
export function packageFor(folder: string): string {
  for (const { manifest } of manifestsAbove(folder)) {
    const listed = { ...manifest.dependencies, ...manifest.devDependencies };
    const found = packages.find((name) => name in listed);
    if (found) return found;
  }
  const installed = [...manifestsAbove(folder)].flatMap((above) =>
    packages.filter((name) => existsSync(`${above.folder}/node_modules/${name}`)),
  );
  return installed[0] ?? '@weppy/core';
}

function headingFor(source: string): string {
  const checksum = createHash('sha256').update(source).digest('hex').slice(0, 12);
  return `// Written by weppy inspect (${checksum}). Edit it freely: an edited file is never overwritten.\n`;
}

/** A file's text with the line ends that it was written with, or nothing if there is no file. */
function read(path: string): string {
  try {
    return readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return '';
    throw new CliError(`Cannot use ${path}: ${(error as Error).message}`);
  }
}

/** Throws if a file holds anything but what `writeModels` left in it. */
export function checkUnedited(path: string): void {
  const text = read(path);
  const source = text.slice(text.indexOf('\n') + 1);
  if (text === '' || text === headingFor(source) + source) return;
  throw new CliError(
    `${path} has changes that weppy inspect did not make, so it is not overwritten. Name another file with --out and compare the two, or run "weppy inspect --check" to see where the models and the database differ.`,
  );
}

/** Writes the whole file or none of it, and says whether that changed anything. */
export function writeModels(path: string, source: string): boolean {
  checkUnedited(path);
  const text = headingFor(source) + source;
  if (read(path) === text) return false;
  const draft = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
    return true;
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new CliError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}
