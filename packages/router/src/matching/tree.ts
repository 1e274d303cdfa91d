import { NONE } from '../compact.js';
import type { Converter } from '../converters/converter.js';
import type { Template } from '../pattern/pattern.js';
import type { Rule } from '../rule.js';
import { type SegmentReader, segmentReader } from './segment-reader.js';
import { insertRanked, type Ranked, rankRule, rankSegment } from './specificity.js';

/** A rule at the node where its path ends. */
export interface Leaf<Value> extends Ranked<Leaf<Value>> {
  readonly rule: Rule<Value>;
  /** False if the path is the rule's only after adding or removing a trailing slash. */
  readonly exact: boolean;
}

/** The way from a node through one segment that has variables. */
export interface Edge<Value> extends Ranked<Edge<Value>> {
  readonly key: string;
  readonly segment: SegmentReader;
  /** The converter of a variable that is the whole segment, which needs no splitting. */
  readonly only: Converter | undefined;
  readonly width: number;
  /** For a variable that spans segments, how many segments follow it; otherwise -1. */
  readonly following: number;
  readonly node: TreeNode<Value>;
}

const LAST_ASCII = 127;

function toCodes(text: string): number[] {
  return text.split('').map((character) => character.charCodeAt(0));
}

/** A node of the route tree, in which literal text is shared as in a radix tree. */
export class TreeNode<Value> {
  /** The character codes of the literal text that leads here from the parent. */
  codes: readonly number[] = NONE;
  /** The length of `codes`, kept here so that a node of one character is passed without them. */
  length = 0;
  /** The children that begin with ASCII, by that code counted from the lowest among them. */
  children: readonly (TreeNode<Value> | undefined)[] = NONE;
  lowestInitial = 0;
  /** The other children, whose first codes can lie too far apart for an array. */
  wideChildren: Map<number, TreeNode<Value>> | undefined;
  firstEdge: Edge<Value> | undefined;
  firstLeaf: Leaf<Value> | undefined;

  /** Returns the child whose text stands in the path at this index. */
  childAt(path: string, index: number): TreeNode<Value> | undefined {
    const child = this.#childWith(path.charCodeAt(index));
    if (child === undefined) return undefined;
    const { codes, length } = child;
    if (index + length > path.length) return undefined;
    for (let offset = 1; offset < length; offset++) {
      if (path.charCodeAt(index + offset) !== codes[offset]) return undefined;
    }
    return child;
  }

  /** Adds a rule under the path with these segments. */
  insert(segments: readonly Template[], rule: Rule<Value>, exact: boolean): void {
    let node: TreeNode<Value> = this;
    let literal = '';
    for (const [index, segment] of segments.entries()) {
      if (index > 0) literal += '/';
      if (segment.variables.length === 0) {
        literal += segment.texts[0];
      } else {
        node = node.#descend(toCodes(literal)).#follow(segment, segments.length - index - 1);
        literal = '';
      }
    }
    node = node.#descend(toCodes(literal));
    const leaf: Leaf<Value> = { rule, exact, rank: rankRule(rule, exact), next: undefined };
    node.firstLeaf = insertRanked(node.firstLeaf, leaf);
  }

  #childWith(initial: number): TreeNode<Value> | undefined {
    if (initial > LAST_ASCII) return this.wideChildren?.get(initial);
    const position = initial - this.lowestInitial;
    return position >= 0 && position < this.children.length ? this.children[position] : undefined;
  }

  #descend(codes: readonly number[]): TreeNode<Value> {
    if (codes.length === 0) return this;
    let child = this.#childWith(codes[0] as number);
    if (!child) return this.#adopt(new TreeNode(), codes);
    let shared = 1;
    while (shared < codes.length && codes[shared] === child.codes[shared]) shared++;
    if (shared < child.codes.length) {
      const fork = this.#adopt(new TreeNode(), codes.slice(0, shared));
      fork.#adopt(child, child.codes.slice(shared));
      child = fork;
    }
    return child.#descend(codes.slice(shared));
  }

  /** Makes a node the child for this text, in place of any that starts with the same character. */
  #adopt(child: TreeNode<Value>, codes: readonly number[]): TreeNode<Value> {
    const initial = codes[0] as number;
    child.codes = codes;
    child.length = codes.length;
    if (initial > LAST_ASCII) {
      this.wideChildren = (this.wideChildren ?? new Map()).set(initial, child);
      return child;
    }
    const all = [...this.children.filter((other) => other !== undefined), child];
    const initials = all.map((other) => other.codes[0] as number);
    const lowest = Math.min(...initials);
    this.lowestInitial = lowest;
    this.children = Array.from(
      { length: Math.max(...initials) - lowest + 1 },
      (_, position) => all[initials.lastIndexOf(lowest + position)],
    );
    return child;
  }

  #follow(segment: Template, remaining: number): TreeNode<Value> {
    const { texts, variables } = segment;
    const following = variables.some(({ converter }) => converter.multiSegment) ? remaining : -1;
    const whole = variables.length === 1 && texts.join('') === '' && following === -1;
    const kinds = variables.map(({ key, colonSyntax }) => [key, colonSyntax && !whole]);
    const key = JSON.stringify([texts, kinds, following]);
    for (let other = this.firstEdge; other; other = other.next) {
      if (other.key === key) return other.node;
    }
    const node = new TreeNode<Value>();
    const edge: Edge<Value> = {
      key,
      rank: rankSegment(segment, following),
      segment: segmentReader(segment),
      only: whole ? variables[0]?.converter : undefined,
      width: variables.length,
      following,
      node,
      next: undefined,
    };
    this.firstEdge = insertRanked(this.firstEdge, edge);
    return node;
  }
}
