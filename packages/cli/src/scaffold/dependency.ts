import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { ownVersion } from '../package-files.js';
import { type Manifest, manifestsAbove, readManifest } from '../project/manifest.js';

const CORE = '@weppy/core';

/** How a new app's package.json asks for weppy. */
export interface WeppyDependency {
  dependencies: Record<string, string>;
  overrides?: Record<string, string>;
}

/** A specifier written for the folder `from`, as the folder `to` must write it. */
function rebase(specifier: string, from: string, to: string): string {
  const [, protocol = 'file:', path] =
    /^(file:|link:)(.+)/.exec(specifier) ?? /^(git\+file:)(\..*)/.exec(specifier) ?? [];
  const bare = /^\.{1,2}[/\\]|^[^:]+\.(tgz|tar\.gz)$/.test(specifier) ? specifier : undefined;
  const local = path ?? bare;
  if (local === undefined || isAbsolute(local) || local.startsWith('~')) return specifier;
  return protocol + relative(to, resolve(from, local)).replaceAll(sep, '/');
}

/** A version, a range or a tag, as opposed to a Git address, a tarball or a folder. */
const isFromRegistry = (specifier: string): boolean => !/[:/]|\.tgz$/.test(specifier);

function weppyEntries(entries: object | undefined, from: string, to: string): [string, string][] {
  return Object.entries(entries ?? {})
    .filter(([name, it]) => name.startsWith('@weppy/') && typeof it === 'string')
    .map(([name, it]) => [name, rebase(it, from, to)]);
}

/** The project that installed the running program, which for `npx` is a folder in npm's cache. */
function installer(): { folder: string; manifest: Manifest }[] {
  const program = process.argv[1] ?? '';
  const [folder = '', ...inside] = existsSync(program)
    ? realpathSync(program).split(`${sep}node_modules${sep}`)
    : [];
  const manifest = inside.length > 0 ? readManifest(folder) : undefined;
  if (!manifest) return [];
  // Without an alias, a Git install goes by the name of the repository's root package.
  const { weppy, ...others } = manifest.dependencies ?? {};
  const dependencies = { ...(weppy && { [CORE]: weppy }), ...others };
  return [{ folder, manifest: { ...manifest, dependencies } }];
}

/** The specifier given, or the Git address or tarball that weppy came from, or its version. */
export function weppyDependency(target: string, given: string | undefined): WeppyDependency {
  if (given !== undefined) return { dependencies: { [CORE]: rebase(given, '.', target) } };
  const places = [...manifestsAbove(target), ...manifestsAbove('.'), ...installer()];
  for (const { folder, manifest } of places) {
    const declared = { ...manifest.devDependencies, ...manifest.dependencies };
    const specifier = declared[CORE];
    if (specifier === undefined) continue;
    if (isFromRegistry(specifier) && folder !== target) break;
    // A tarball of the umbrella finds the tarballs of its parts only if they are named too.
    const overrides = weppyEntries(manifest.overrides, folder, target);
    return {
      dependencies: Object.fromEntries(weppyEntries(declared, folder, target)),
      ...(overrides.length > 0 && { overrides: Object.fromEntries(overrides) }),
    };
  }
  return { dependencies: { [CORE]: `^${ownVersion()}` } };
}
