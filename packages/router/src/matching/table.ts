import { normalizeHost, withoutPort } from '../origin.js';
import { matchedSegments, type Template } from '../pattern/pattern.js';
import type { Route } from '../route.js';
import type { Rule } from '../rule.js';
import { type Search, visit } from './search.js';
import { segmentReader } from './segment-reader.js';
import { type Leaf, TreeNode } from './tree.js';

const EMPTY_SEGMENT: Template = { texts: [''], variables: [] };

/** Is the same for rules that match the same requests, apart from method and scheme. */
function signature({ route, template }: Rule): string {
  return JSON.stringify([route.hostname, template.texts, template.variables.map(({ key }) => key)]);
}

/** A list is more specific than none, so a route with one may stand beside a route without. */
function competes(a: readonly string[] | undefined, b: readonly string[] | undefined): boolean {
  return a && b ? a.some((item) => b.includes(item)) : a === b;
}

/** Gives the segments with the trailing slash added or removed, if that is another path. */
function otherSlashForm(segments: readonly Template[]): Template[] | undefined {
  const { texts, variables } = segments.at(-1) ?? EMPTY_SEGMENT;
  if (texts.at(-1) === '') {
    if (variables.length === 0) return segments.length > 2 ? segments.slice(0, -1) : undefined;
    if (variables.at(-1)?.converter.multiSegment) return undefined;
  }
  return [...segments, EMPTY_SEGMENT];
}

/** The rules that can match, in one tree for each hostname and one for every host. */
export class RouteTable<Value> {
  readonly #anyHost = new TreeNode<Value>();
  readonly #byHost = new Map<string, TreeNode<Value>>();
  readonly #bySignature = new Map<string, Route<Value>[]>();

  /** Adds the rules of one route: all of them or, if it throws, none. */
  add(rules: readonly Rule<Value>[]): void {
    for (const rule of rules) this.#check(rule);
    for (const rule of rules) {
      const key = signature(rule);
      this.#bySignature.set(key, [...(this.#bySignature.get(key) ?? []), rule.route]);
      const tree = this.#treeFor(rule.route.hostname);
      const segments = matchedSegments(rule.template);
      const other = otherSlashForm(segments);
      tree.insert(segments, rule, true);
      if (other) tree.insert(other, rule, false);
    }
  }

  /** Runs a search, through the routes of the request's host first. */
  find(search: Search): Leaf<Value> | undefined {
    const given = this.#byHost.size > 0 ? search.origin?.host : undefined;
    if (given) {
      const host = normalizeHost(given);
      for (const name of new Set([host, withoutPort(host)])) {
        const tree = this.#byHost.get(name);
        const leaf = tree && visit(search, tree, 0, 0);
        if (leaf) return leaf;
      }
    }
    return visit(search, this.#anyHost, 0, 0);
  }

  #check(rule: Rule<Value>): void {
    for (const segment of matchedSegments(rule.template)) {
      if (segment.variables.length > 1) segmentReader(segment);
    }
    const { methods, schemes } = rule.route;
    const twin = this.#bySignature
      .get(signature(rule))
      ?.find((other) => competes(methods, other.methods) && competes(schemes, other.schemes));
    if (twin) {
      throw new TypeError(`It duplicates "${twin.pattern}": change its path, methods or hostname`);
    }
  }

  #treeFor(hostname: string | undefined): TreeNode<Value> {
    if (hostname === undefined) return this.#anyHost;
    const tree = this.#byHost.get(hostname) ?? new TreeNode();
    this.#byHost.set(hostname, tree);
    return tree;
  }
}
