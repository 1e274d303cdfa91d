import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The parts of a package.json that the checks read. */
export interface Manifest {
  name: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

/** The top folder of the repository. */
export const root: string = join(import.meta.dirname, '../../..');

/** The folder names under packages/. */
export const packageNames: readonly string[] = readdirSync(join(root, 'packages'));

/** The folder names under internal/: private packages, built into each one that imports them. */
export const internalNames: readonly string[] = readdirSync(join(root, 'internal'));

/** Reads the package.json of a folder, given from the top of the repository. */
export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
}

/** The files under a folder, at any depth, as paths from the top of the repository. */
export function filesUnder(folder: string): string[] {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) =>
    join(folder, file),
  );
}

/** The code that a package ships: its bin, and its source without tests and their fixtures. */
export function shippedSources(name: string, group = 'packages'): string[] {
  const bin = `${group}/${name}/bin`;
  const sources = filesUnder(`${group}/${name}/src`).filter(
    (file) => file.endsWith('.ts') && !/\.test(-d)?\.ts$|[\\/]fixtures[\\/]/.test(file),
  );
  return existsSync(join(root, bin)) ? [...sources, ...filesUnder(bin)] : sources;
}

/** Every page of documentation. */
export function pages(): string[] {
  const readmes = ['packages', 'apps'].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(group, name, 'README.md')),
  );
  return ['README.md', 'CONTRIBUTING.md', ...readmes, ...filesUnder('docs')].filter(
    (file) => file.endsWith('.md') && existsSync(join(root, file)),
  );
}

/** Every source file whose doc comments may hold examples. */
export function commentedSources(): string[] {
  return [
    ...packageNames.flatMap((name) => shippedSources(name)),
    ...internalNames.flatMap((name) => shippedSources(name, 'internal')),
  ].filter((file) => file.endsWith('.ts'));
}
