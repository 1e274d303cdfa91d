import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { note } from '../command-line/output.js';

const SKIPPED = /^(\..*|node_modules|dist|coverage|static|templates|uploads|migrations|tests?)$/;
const SOURCE = /^(?!\.)(?!.*\.(test|spec)\.).*\.([cm]?[jt]s|[jt]sx)$|^(package|tsconfig)\.json$/;

const isFolder = (path: string): boolean => {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
};

/**
 * Reports changes to an app's source. It watches folders one by one: that survives editors that
 * save by renaming, and Node's recursive mode would walk all of node_modules on Linux.
 */
export class SourceWatcher {
  readonly #onChange: (path: string) => void;
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #trees = new Set<string>();
  readonly #files = new Set<string>();

  constructor(onChange: (path: string) => void) {
    this.#onChange = onChange;
  }

  /** Watches the source files of a folder and of those below it. */
  addTree(folder: string): void {
    if (!this.#watch(folder)) return;
    this.#trees.add(folder);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && !SKIPPED.test(entry.name)) this.addTree(join(folder, entry.name));
    }
  }

  /** Watches one file, whatever its kind and wherever it is, unless it is a dependency's. */
  addFile(path: string): void {
    if (path.includes(`${sep}node_modules${sep}`)) return;
    this.#files.add(path);
    this.#watch(dirname(path));
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
  }

  #watch(folder: string): boolean {
    if (this.#watchers.has(folder)) return true;
    try {
      const watcher = watch(folder, (_event, name) => name && this.#changed(folder, name));
      this.#watchers.set(
        folder,
        watcher.on('error', () => this.#forget(folder)),
      );
      return true;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT') note(`Changes in ${folder} will not be seen: ${message}`);
      return false;
    }
  }

  #forget(tree: string): void {
    for (const [folder, watcher] of this.#watchers) {
      if (folder !== tree && !folder.startsWith(tree + sep)) continue;
      watcher.close();
      this.#watchers.delete(folder);
      this.#trees.delete(folder);
    }
  }

  #changed(folder: string, name: string): void {
    const path = join(folder, name);
    const inTree = this.#trees.has(folder);
    if (inTree && !SKIPPED.test(name) && isFolder(path)) this.#adopt(path);
    else if (this.#files.has(path) || (inTree && this.#isSource(path))) this.#onChange(path);
  }

  /** A folder that is new, or was replaced, may already hold files. */
  #adopt(folder: string): void {
    try {
      this.#forget(folder);
      this.addTree(folder);
      const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
      if (names.some((name) => this.#isSource(join(folder, name)))) this.#onChange(folder);
    } catch {
      this.#forget(folder);
    }
  }

  #isSource(path: string): boolean {
    const translation = basename(dirname(path)) === 'languages' && path.endsWith('.json');
    return translation || SOURCE.test(basename(path));
  }
}
