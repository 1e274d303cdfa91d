import type { IncludeDescription } from '../description/route-description.js';
import { excerpt, RestError } from '../rest-error.js';
import { commaList } from './query.js';
import type { RelatedView } from './related-views.js';
import type { Resource } from './resource.js';

/** A relation to embed, with those to embed inside it. */
export interface Included {
  readonly path: string;
  readonly view: RelatedView;
  readonly children: Included[];
}

/** An empty list of includes. */
export const NO_INCLUDES: readonly Included[] = [];

const prefixesOf = (path: string): string[] =>
  path.split('.').map((_, index, names) => names.slice(0, index + 1).join('.'));

/** The paths that a query must load for these includes and for their serializers. */
export function pathsToLoad(includes: readonly Included[]): string[] {
  return includes.flatMap(({ path, view, children }) => [
    path,
    ...view.serializer.preload.map((rest) => `${path}.${rest}`),
    ...pathsToLoad(children),
  ]);
}

/** The relations that a resource embeds, always or on request. */
export class Includes {
  /** Every path that may be asked for. */
  readonly allowed: readonly string[];
  readonly #always: readonly string[];
  readonly #resource: Resource;

  constructor(resource: Resource) {
    const { options, shape, related, model } = resource;
    this.#resource = resource;
    this.#always = (shape.alwaysIncluded ?? []).flatMap(prefixesOf);
    const listed = (options.allowedIncludes ?? []).flatMap(prefixesOf);
    this.allowed = [...new Set([...listed, ...this.#always])];
    for (const path of this.allowed) {
      related.expect('allowedIncludes', path.split('.'), (views) => {
        if (related.isReadable(views)) return;
        throw new TypeError(
          `${model.name} cannot include "${path}", which goes through a reference that is hidden. Show that field, or remove the include.`,
        );
      });
    }
  }

  /** The includes that a request asks for in `param`, as a comma list that may repeat. */
  parse(query: URLSearchParams | undefined, param: string): readonly Included[] {
    if (!query?.has(param) && this.#always.length === 0) return NO_INCLUDES;
    const paths = commaList(query, param);
    const refused = paths.find((path) => !this.allowed.includes(path));
    if (refused === undefined) return this.#tree([...this.#always, ...paths]);
    const offer = this.allowed.length > 0 ? ` Choose from: ${this.allowed.join(', ')}.` : '';
    throw new RestError(400, { [param]: `Cannot include "${excerpt(refused)}".${offer}` });
  }

  describe(includes: readonly Included[] = this.#tree(this.allowed)): IncludeDescription[] {
    return includes.map(({ path, view: { relation, serializer }, children }) => ({
      relation,
      many: relation.kind === 'hasMany' || relation.kind === 'referenceList',
      always: this.#always.includes(path),
      output: serializer.description,
      includes: this.describe(children),
    }));
  }

  #tree(paths: readonly string[]): Included[] {
    const roots: Included[] = [];
    for (const whole of new Set(paths)) {
      const views = this.#resource.related.along(whole.split('.'));
      let siblings = roots;
      for (const [index, path] of prefixesOf(whole).entries()) {
        let node = siblings.find((it) => it.path === path);
        if (!node) {
          node = { path, view: views[index] as RelatedView, children: [] };
          siblings.push(node);
        }
        siblings = node.children;
      }
    }
    return roots;
  }
}
