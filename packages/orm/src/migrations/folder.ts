import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { shortHash } from '../schema/names.js';
import { MigrationBuilder, type MigrationStep } from './builder.js';
import { checksumOf } from './checksum.js';
import { MigrationError, reasonOf } from './errors.js';

/** The version of the file format that this release writes, and the newest that it reads. */
export const fileFormat = 1;

/** Which way a migration runs. */
export type Direction = 'up' | 'down';

const byName = new Intl.Collator('en', { numeric: true }).compare;
const stampOf = (time: number): string =>
  new Date(time).toISOString().replace(/\D/g, '').slice(0, 14);

function slugOf(message: string): string {
  const words = message
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('_').slice(0, 60).replace(/_$/, '') ?? 'migration';
}

/** Finds the one migration that a name, the start of one or its words point to. */
export function findMigration(names: readonly string[], wanted: string): string {
  const text = String(wanted).replace(/\.mjs$/, '');
  if (names.includes(text)) return text;
  const words = text.toLowerCase().replaceAll(' ', '_');
  const [found, ...others] = names.filter(
    (name) => text !== '' && (name.startsWith(text) || name.replace(/^\d+_/, '') === words),
  );
  if (found === undefined)
    throw new MigrationError(`There is no migration "${wanted}"; history() lists them.`);
  if (others.length > 0)
    throw new MigrationError(
      `"${wanted}" could be ${[found, ...others].join(' or ')}; give the whole name.`,
    );
  return found;
}

/** The folder of migration files. */
export class MigrationFolder {
  constructor(private readonly directory: string) {}

  pathOf(name: string): string {
    return join(this.directory, `${name}.mjs`);
  }

  /** The migrations' names, oldest first. */
  async names(): Promise<string[]> {
    const files = await readdir(this.directory).catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' ? [] : Promise.reject(error),
    );
    const stray = files.find((file) => /^\d.*\.(js|cjs|ts|mts)$/.test(file));
    if (stray)
      throw new MigrationError(
        `${join(this.directory, stray)} would never run; a migration's name ends in .mjs.`,
      );
    return files
      .filter((file) => /^[^._].*\.mjs$/.test(file))
      .map((file) => file.slice(0, -'.mjs'.length))
      .sort(byName);
  }

  /** A name that sorts after every other, even if the clock is behind them. */
  async nextName(message: string): Promise<string> {
    if (typeof message !== 'string')
      throw new MigrationError("A migration needs a message, such as 'add views'.");
    let stamp = BigInt(stampOf(Date.now()));
    for (const name of await this.names()) {
      const taken = BigInt(/^\d+/.exec(name)?.[0] ?? 0);
      if (taken >= stamp) stamp = taken + 1n;
    }
    return `${stamp}_${slugOf(message)}`;
  }

  async write(name: string, source: string): Promise<void> {
    await mkdir(this.directory, { recursive: true });
    await writeFile(this.pathOf(name), source, { flag: 'wx' });
  }

  async checksum(name: string): Promise<string> {
    return checksumOf(await readFile(this.pathOf(name), 'utf8'));
  }

  /** The steps that a file lists for one direction. */
  async steps(name: string, direction: Direction): Promise<MigrationStep[]> {
    const path = this.pathOf(name);
    const steps: MigrationStep[] = [];
    try {
      // Node never reloads a module, so a corrected file needs an address of its own.
      const url = `${pathToFileURL(path).href}?content=${shortHash(await readFile(path, 'utf8'))}`;
      const file = await import(/* @vite-ignore */ url);
      const { format = 1 } = file;
      if (format !== fileFormat) {
        throw new Error(
          `its format is ${format} and this release reads format ${fileFormat}; upgrade @weppy/orm`,
        );
      }
      if (typeof file[direction] !== 'function')
        throw new Error(`it exports no ${direction}(m) function`);
      await file[direction](new MigrationBuilder(steps));
      return steps;
    } catch (cause) {
      const place = steps.length > 0 ? ` at step ${steps.length + 1}` : '';
      throw new MigrationError(`Cannot read ${path}${place}: ${reasonOf(cause)}.`, {
        migration: name,
        cause,
      });
    }
  }
}
