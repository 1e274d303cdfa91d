import { checkOptions } from '@weppy/options';
import type { UrlOptions } from './building/build-url.js';
import { withoutNulls } from './building/fit.js';
import { routeUrl } from './building/route-url.js';
import { linkShorterRules, shorterPath } from './building/shorter-path.js';
import type { RouteConverter, RouteConverterFactory } from './converters/converter.js';
import { ConverterRegistry } from './converters/registry.js';
import { createSearch, type Search } from './matching/search.js';
import { RouteTable } from './matching/table.js';
import type { Leaf } from './matching/tree.js';
import type { RouteOrigin } from './origin.js';
import { decodePath, encodeLocation, hasDotSegment } from './path-text.js';
import type { RouteParams, WithDefaults } from './pattern/params.js';
import { parsePattern } from './pattern/pattern.js';
import { describeVariant } from './pattern/variant.js';
import { type Route, type RouteOptions, type RouteValues, readRouteOptions } from './route.js';
import { Rule } from './rule.js';

/** How a router treats all of its routes. */
export interface RouterOptions {
  /** Redirects a missing or surplus trailing slash; when false, both forms match. */
  strictSlashes?: boolean;
  /** Converters of your own, by the name that patterns use. */
  converters?: Readonly<Record<string, RouteConverter | RouteConverterFactory>>;
}

/** The outcome of matching a request, by its HTTP status. */
export type RouteMatch<Value = unknown> =
  | { status: 200; route: Route<Value>; value: Value; params: Record<string, unknown> }
  | { status: 308; location: string }
  | { status: 400; reason: string }
  | { status: 404 }
  | { status: 405; allow: string[] };

/**
 * Matches paths to values by specificity, and builds the URLs that lead to them.
 *
 * @example
 * ```ts
 * const router = new Router<string>();
 * router.add('/posts/<int:id>', 'show a post');
 * router.match('GET', '/posts/7'); // { status: 200, value: 'show a post', params: { id: 7 }, ... }
 * ```
 */
export class Router<Value = unknown> {
  readonly #strictSlashes: boolean;
  readonly #converters: ConverterRegistry;
  readonly #table = new RouteTable<Value>();
  readonly #routes: Route<Value>[] = [];
  readonly #rulesByName = new Map<string, Rule<Value>[]>();

  constructor(options: RouterOptions = {}) {
    checkOptions('Router', options, ['strictSlashes', 'converters']);
    const { strictSlashes = true, converters = {} } = options;
    if (typeof strictSlashes !== 'boolean') {
      throw new TypeError('"strictSlashes" must be true or false');
    }
    this.#strictSlashes = strictSlashes;
    this.#converters = new ConverterRegistry(converters);
  }

  /** The routes, in the order in which they were added. */
  get routes(): readonly Route<Value>[] {
    return [...this.#routes];
  }

  /**
   * Adds a route, or throws and changes nothing.
   *
   * @example
   * ```ts
   * const route = new Router().add('/posts/<int:id>', 'show a post', { methods: ['GET'] });
   * route.url({ id: 7 }); // '/posts/7'
   * ```
   */
  add<
    Pattern extends string,
    Defaults extends Readonly<Record<string, unknown>> = Record<never, never>,
  >(
    pattern: Pattern,
    value: Value,
    options?: RouteOptions<Defaults>,
  ): Route<Value, WithDefaults<RouteParams<Pattern>, Defaults>>;
  add(pattern: string, value: Value, options: RouteOptions = {}): Route<Value> {
    try {
      return this.#add(pattern, value, options);
    } catch (error) {
      const { message } = error as Error;
      throw new TypeError(`Cannot add the route "${pattern}": ${message}`, { cause: error });
    }
  }

  /**
   * Matches an upper-case method and a path as sent: percent-encoded, and without its query.
   *
   * @example
   * ```ts
   * const router = new Router<string>();
   * const match = router.match('GET', '/posts/7');
   * if (match.status === 200) console.log(match.value, match.params);
   * ```
   */
  match(method: string, path: string, origin?: RouteOrigin): RouteMatch<Value> {
    // Most paths need no decoding, and trying is cheaper than checking first.
    const search = createSearch(method, path, false, origin);
    const leaf = this.#table.find(search);
    return leaf ? this.#answer(leaf, search, path) : this.#matchDecoded(method, path, origin);
  }

  /** Tells whether any route has this name. */
  has(name: string): boolean {
    return this.#rulesByName.has(name);
  }

  /**
   * Builds a URL for the route of this name that suits the values best, or throws.
   *
   * @example
   * ```ts
   * const router = new Router();
   * router.add('/posts/<int:id>', 'show a post', { name: 'post' });
   * router.url('post', { id: 7, page: 2 }); // '/posts/7?page=2'
   * ```
   */
  url(name: string, values?: RouteValues, options?: UrlOptions): string {
    const rules = this.#rulesByName.get(name);
    if (!rules) throw new TypeError(`Cannot build a URL for "${name}": no route has that name`);
    return routeUrl(this.#table, rules, values, options);
  }

  #add(pattern: string, value: Value, options: RouteOptions): Route<Value> {
    const { names, templates } = parsePattern(pattern, this.#converters);
    const route: Route<Value> = Object.freeze({
      pattern,
      value,
      ...readRouteOptions(options),
      paramNames: Object.freeze(names),
      variants: templates.map(describeVariant),
      url: (values?: RouteValues, urlOptions?: UrlOptions) =>
        routeUrl(this.#table, rules, values, urlOptions),
    });
    const rules: Rule<Value>[] = templates.map((template) => new Rule(route, template));
    // A route that never matches is still checked like any other.
    (route.buildOnly ? new RouteTable<Value>() : this.#table).add(rules);

    const sameName = route.name === undefined ? [] : (this.#rulesByName.get(route.name) ?? []);
    linkShorterRules(rules, sameName);
    if (route.name !== undefined) this.#rulesByName.set(route.name, [...sameName, ...rules]);
    this.#routes.push(route);
    return route;
  }

  #answer(leaf: Leaf<Value>, search: Search, path: string): RouteMatch<Value> {
    const { rule } = leaf;
    const params = rule.params(search.values);
    if (rule.shorter.length > 0) {
      const location = shorterPath(this.#table, rule, withoutNulls(Object.entries(params)), [
        search.method,
      ]);
      if (location !== undefined) return { status: 308, location };
    }
    if (!leaf.exact && this.#strictSlashes) {
      const declared = path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
      return { status: 308, location: encodeLocation(declared) };
    }
    return { status: 200, route: rule.route, value: rule.route.value, params };
  }

  #matchDecoded(method: string, path: string, origin: RouteOrigin | undefined): RouteMatch<Value> {
    let decoded: string;
    try {
      decoded = decodePath(path);
    } catch (error) {
      return { status: 400, reason: (error as Error).message };
    }
    if (hasDotSegment(decoded))
      return { status: 400, reason: 'The path has a "." or ".." segment' };
    const search = createSearch(method, decoded, true, origin);
    const leaf = this.#table.find(search);
    if (leaf) return this.#answer(leaf, search, path);
    if (search.allow) return { status: 405, allow: [...new Set(search.allow)].sort() };
    if (!path.startsWith('/')) return { status: 400, reason: 'The path does not start with "/"' };
    if (!path.includes('//')) return { status: 404 };
    const merged = path.replace(/\/{2,}/g, '/');
    const match = this.match(method, merged, origin);
    return match.status === 200 ? { status: 308, location: encodeLocation(merged) } : match;
  }
}
