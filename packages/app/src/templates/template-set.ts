import { statSync } from 'node:fs';
import { dirname, extname, join, sep } from 'node:path';
import type { Template, Templates } from './templates.js';

const MOST_NAMES = 500;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The templates that can be named from one place: some folders, tried in order. */
export class TemplateSet {
  readonly #templates: Templates;
  readonly #folders: readonly string[];
  readonly #roots: readonly string[];
  readonly #found = new Map<string, Template | null>();

  constructor(templates: Templates, folders: readonly string[], roots: readonly string[]) {
    this.#templates = templates;
    this.#folders = folders;
    this.#roots = roots;
  }

  /** The template of this name, or null; `/name` is looked up from the top. */
  find(name: string): Template | null {
    let template = this.#found.get(name);
    if (template !== undefined) return template;
    const path = this.#candidates(name).find(isFile);
    template = path === undefined ? null : this.#load(path);
    if (this.#found.size >= MOST_NAMES) this.#found.clear();
    if (!this.#templates.reloads) this.#found.set(name, template);
    return template;
  }

  /** Like `find`, but a missing template is an error that names the file. */
  require(name: string): Template {
    const template = this.find(name);
    if (template !== null) return template;
    const tried = this.#candidates(name);
    if (tried.length === 0)
      throw new Error(`The template "${name}" is outside the templates folder.`);
    throw new Error(`The template "${name}" is missing. Create ${tried.join(' or ')}.`);
  }

  /** A template made from source, whose layouts and includes are found in this set. */
  fromSource(source: string): Template {
    return { run: this.#templates.compileSource(source), path: undefined, neighbours: this };
  }

  #load(path: string): Template {
    const neighbours = this.#templates.within([dirname(path), ...this.#roots], this.#roots);
    return { run: this.#templates.compileFile(path), path, neighbours };
  }

  #candidates(name: string): string[] {
    const file = extname(name) === '' ? `${name}.html` : name;
    const paths = (name.startsWith('/') ? this.#roots : this.#folders).map((it) => join(it, file));
    return [...new Set(paths)].filter((it) =>
      this.#roots.some((root) => it.startsWith(root + sep)),
    );
  }
}
