import { readFileSync } from 'node:fs';
import { isMarkup, renderHtml } from '@weppy/html';
import { Eta, type TemplateFunction } from 'eta';
import { decodeText } from '../http/charset.js';
import { isLazyText, type Translate } from '../translations/lazy-text.js';
import { explainFault, isPlainFault } from './template-error.js';
import { TemplateSet } from './template-set.js';

/** A compiled template, and where the names in it are looked up. */
export interface Template {
  run: TemplateFunction;
  path: string | undefined;
  neighbours: TemplateSet;
}

/** What a template can call without `it.`. */
export interface Helpers {
  url: unknown;
  T: Translate;
}

/** The `options` that eta hands from a template to its includes and its layout. */
interface Frame {
  helpers: Helpers;
  filepath: string | undefined;
  neighbours: TemplateSet;
}

type Node = string | { t: string; val: string; lineNo?: number };

const MOST_SOURCES = 200;

function printRaw(value: unknown, translate: Translate): string {
  if (typeof value === 'string') return value;
  if (isMarkup(value) || Array.isArray(value)) return renderHtml(value, translate);
  return isLazyText(value) ? value.translateWith(translate) : String(value ?? '');
}

/** Prints in the request's language, inside a block so that templates may redeclare `url` and `T`. */
function processAST(nodes: Node[]): Node[] {
  const printed = nodes.map((node) => {
    if (typeof node === 'string' || node.t === 'e') return node;
    const print = node.t === 'i' ? '__eta.e' : '__eta.f';
    return { ...node, t: 'r', val: `${print}((${node.val}\n), __translate)` };
  });
  return [{ t: 'e', val: '{', lineNo: 1 }, ...printed, { t: 'e', val: '}', lineNo: 1 }];
}

/** Compiles and runs an app's eta templates. */
export class Templates {
  /** Whether files are read again for each render. */
  readonly reloads: boolean;
  readonly #eta: Eta;
  readonly #sets = new Map<string, TemplateSet>();
  readonly #files = new Map<string, TemplateFunction>();
  readonly #sources = new Map<string, TemplateFunction>();

  constructor(debug: boolean) {
    this.reloads = debug;
    this.#eta = new Eta({
      debug,
      // eta's default eats the line break after a tag, which glues two printed words together.
      autoTrim: false,
      escapeFunction: renderHtml,
      filterFunction: printRaw as (value: unknown) => string,
      functionHeader: 'const { url, T, T: __translate } = options.helpers;',
      plugins: [{ processAST: processAST as never }],
    });
    const nested = (name: string, values: object, outer: Frame): string =>
      this.render(outer.neighbours.require(name), values, outer.helpers, outer);
    this.#eta.render = nested as Eta['render'];
    const withLines = this.#eta.RuntimeErr;
    // In development eta rewraps whatever a template throws, and would turn abort(404) into a 500.
    this.#eta.RuntimeErr = (thrown, ...place): never => {
      if (!isPlainFault(thrown)) throw thrown;
      return withLines(thrown, ...place);
    };
  }

  /** The set that searches `folders`, and never leaves `roots`. */
  within(folders: readonly string[], roots: readonly string[]): TemplateSet {
    const key = JSON.stringify([folders, roots]);
    const set = this.#sets.get(key) ?? new TemplateSet(this, folders, roots);
    this.#sets.set(key, set);
    return set;
  }

  compileFile(path: string): TemplateFunction {
    const known = this.reloads ? undefined : this.#files.get(path);
    if (known !== undefined) return known;
    try {
      const run = this.#eta.compile(decodeText(readFileSync(path), undefined, 'The file'));
      this.#files.set(path, run);
      return run;
    } catch (cause) {
      throw new SyntaxError(`Cannot compile ${path}: ${(cause as Error).message}`);
    }
  }

  compileSource(source: string): TemplateFunction {
    const run = this.#sources.get(source) ?? this.#eta.compile(source);
    if (this.#sources.size >= MOST_SOURCES) this.#sources.clear();
    this.#sources.set(source, run);
    return run;
  }

  render(template: Template, values: object, helpers: Helpers, outer?: Frame): string {
    const { run, path, neighbours } = template;
    const frame: Frame = { ...outer, helpers, filepath: path, neighbours };
    try {
      return run.call(this.#eta, values, frame as object);
    } catch (thrown) {
      throw explainFault(thrown, path, values);
    }
  }
}
