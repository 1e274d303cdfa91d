import { normalizeScheme, type RouteOrigin } from '../origin.js';
import { isPlain, plainSegmentEnd } from '../path-text.js';
import type { Edge, Leaf, TreeNode } from './tree.js';

/**
 * One walk through the route tree, literals before variables.
 *
 * An edge can end at only one place in the path, so no node is visited twice.
 */
export interface Search {
  readonly method: string;
  readonly path: string;
  /** If false, the path is as sent, and matches only if decoding would not have changed it. */
  readonly decoded: boolean;
  readonly origin: RouteOrigin | undefined;
  /** The values of the variables on the way to the leaf that was found. */
  readonly values: unknown[];
  /** The methods of the rules that matched everything but the method. */
  allow: string[] | undefined;
}

/** Prepares a search. */
export function createSearch(
  method: string,
  path: string,
  decoded: boolean,
  origin: RouteOrigin | undefined,
): Search {
  // An empty array would have to grow at the first variable, which is slower than this.
  return { method, path, decoded, origin, values: [undefined, undefined], allow: undefined };
}

function segmentEnd({ path, decoded }: Search, start: number): number {
  if (!decoded) return plainSegmentEnd(path, start);
  const slash = path.indexOf('/', start);
  return slash === -1 ? path.length : slash;
}

/** Finds where a variable that spans segments ends, by counting those after it from the end. */
function spanEnd({ path, decoded }: Search, following: number): number {
  if (!decoded && !isPlain(path)) return -1;
  let end = path.length;
  for (let count = 0; count < following && end > 0; count++) end = path.lastIndexOf('/', end - 1);
  return end;
}

function read<Value>(search: Search, edge: Edge<Value>, text: string, slot: number): boolean {
  if (edge.only === undefined || search.decoded)
    return edge.segment.read(text, search.values, slot);
  const value = edge.only.parse(text);
  search.values[slot] = value;
  return value !== undefined;
}

function choose<Value>(search: Search, first: Leaf<Value> | undefined): Leaf<Value> | undefined {
  for (let leaf = first; leaf !== undefined; leaf = leaf.next) {
    const { rule } = leaf;
    const { schemes } = rule.route;
    if (!search.decoded && !rule.plain) continue;
    if (schemes && !schemes.includes(normalizeScheme(search.origin?.scheme ?? 'http'))) continue;
    if (rule.allows(search.method)) return leaf;
    search.allow = [...(search.allow ?? []), ...(rule.methods ?? [])];
  }
  return undefined;
}

/** Matches the path from `start` on, storing values from `slot` on. */
export function visit<Value>(
  search: Search,
  root: TreeNode<Value>,
  start: number,
  slot: number,
): Leaf<Value> | undefined {
  const { path } = search;
  let node = root;
  let index = start;
  while (index < path.length) {
    const child = node.childAt(path, index);
    if (node.firstEdge !== undefined) {
      const literal = child && visit(search, child, index + child.length, slot);
      return literal ?? visitEdges(search, node.firstEdge, index, slot);
    }
    if (child === undefined) return undefined;
    node = child;
    index += child.length;
  }
  return choose(search, node.firstLeaf);
}

function visitEdges<Value>(
  search: Search,
  first: Edge<Value>,
  start: number,
  slot: number,
): Leaf<Value> | undefined {
  const nextSlash = segmentEnd(search, start);
  for (let edge: Edge<Value> | undefined = first; edge !== undefined; edge = edge.next) {
    const end = edge.following === -1 ? nextSlash : spanEnd(search, edge.following);
    if (end <= start || !read(search, edge, search.path.slice(start, end), slot)) continue;
    const leaf = visit(search, edge.node, end, slot + edge.width);
    if (leaf) return leaf;
  }
  return undefined;
}
