import { normalizeScheme, type RouteOrigin } from '../origin.js';
import type { Edge, Leaf, TreeNode } from './tree.js';

/** Finds where a variable that spans segments ends, by counting those after it from the end. */
function spanEnd(path: string, following: number): number {
  let end = path.length;
  for (let count = 0; count < following && end > 0; count++) end = path.lastIndexOf('/', end - 1);
  return end;
}

/**
 * One walk through the route tree, literals before variables.
 *
 * An edge can end at only one place in the path, so no node is visited twice.
 */
export class Search<Value> {
  /** The values of the variables on the way to the leaf that was found. */
  readonly values: unknown[] = [];
  /** The methods of the rules that matched everything but the method. */
  allow: string[] | undefined;
  readonly method: string;
  readonly #path: string;
  readonly #plain: boolean;
  readonly origin: RouteOrigin | undefined;

  /** Takes a decoded path, which is `plain` if it is known to hold no encoded slash. */
  constructor(method: string, path: string, plain: boolean, origin: RouteOrigin | undefined) {
    this.method = method;
    this.#path = path;
    this.#plain = plain;
    this.origin = origin;
  }

  /** Matches the path from `index` on, storing values from `slot` on. */
  visit(node: TreeNode<Value>, index: number, slot: number): Leaf<Value> | undefined {
    const path = this.#path;
    if (index === path.length) return this.#choose(node.leaves);
    const child = node.childAt(path, index);
    const literal = child && this.visit(child, index + child.text.length, slot);
    if (literal || node.edges.length === 0) return literal;

    const slash = path.indexOf('/', index);
    const segmentEnd = slash === -1 ? path.length : slash;
    for (const edge of node.edges) {
      const end = edge.following === -1 ? segmentEnd : spanEnd(path, edge.following);
      if (end <= index || !this.#read(edge, path.slice(index, end), slot)) continue;
      const leaf = this.visit(edge.node, end, slot + edge.width);
      if (leaf) return leaf;
    }
    return undefined;
  }

  #read(edge: Edge<Value>, text: string, slot: number): boolean {
    if (edge.only === undefined || !this.#plain) return edge.segment.read(text, this.values, slot);
    const value = edge.only.parse(text);
    this.values[slot] = value;
    return value !== undefined;
  }

  #choose(leaves: readonly Leaf<Value>[]): Leaf<Value> | undefined {
    for (const leaf of leaves) {
      const { schemes } = leaf.rule.route;
      if (schemes && !schemes.includes(normalizeScheme(this.origin?.scheme ?? 'http'))) continue;
      if (leaf.rule.allows(this.method)) return leaf;
      this.allow ??= [];
      this.allow.push(...(leaf.rule.methods ?? []));
    }
    return undefined;
  }
}
