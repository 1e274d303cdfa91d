import type { Converter } from '../converters/converter.js';
import type { Template } from '../pattern/pattern.js';
import type { Rule } from '../rule.js';
import { SharedSegment } from './shared-segment.js';
import { byRank, type Rank, rankRule, rankSegment } from './specificity.js';

/** A rule at the node where its path ends. */
export interface Leaf<Value> {
  readonly rule: Rule<Value>;
  /** False if the path is the rule's only after adding or removing a trailing slash. */
  readonly exact: boolean;
  readonly rank: Rank;
}

/** The way from a node through one segment that has variables. */
export interface Edge<Value> {
  readonly key: string;
  readonly rank: Rank;
  readonly segment: SharedSegment;
  /** The converter of a variable that is the whole segment, which needs no splitting. */
  readonly only: Converter | undefined;
  readonly width: number;
  /** For a variable that spans segments, how many segments follow it; otherwise -1. */
  readonly following: number;
  readonly node: TreeNode<Value>;
}

/** A node of the route tree, in which literal text is shared as in a radix tree. */
export class TreeNode<Value> {
  /** The literal text that leads here from the parent. */
  text = '';
  /** The first character code of each of `children`. */
  readonly initials: number[] = [];
  readonly children: TreeNode<Value>[] = [];
  readonly edges: Edge<Value>[] = [];
  readonly leaves: Leaf<Value>[] = [];

  /** Returns the child whose text stands in the path at this index. */
  childAt(path: string, index: number): TreeNode<Value> | undefined {
    const initial = path.charCodeAt(index);
    for (let position = 0; position < this.initials.length; position++) {
      if (this.initials[position] !== initial) continue;
      const child = this.children[position];
      return child && path.startsWith(child.text, index) ? child : undefined;
    }
    return undefined;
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
        node = node.#descend(literal).#follow(segment, segments.length - index - 1);
        literal = '';
      }
    }
    const { leaves } = node.#descend(literal);
    leaves.push({ rule, exact, rank: rankRule(rule, exact) });
    leaves.sort(byRank);
  }

  #descend(text: string): TreeNode<Value> {
    if (text === '') return this;
    let child = this.children[this.initials.indexOf(text.charCodeAt(0))];
    if (!child) return this.#adopt(new TreeNode(), text);
    let shared = 1;
    while (shared < text.length && text[shared] === child.text[shared]) shared++;
    if (shared < child.text.length) {
      const fork = new TreeNode<Value>();
      fork.#adopt(child, child.text.slice(shared));
      child = this.#adopt(fork, text.slice(0, shared));
    }
    return child.#descend(text.slice(shared));
  }

  /** Makes a node the child for this text, in place of any that starts with the same character. */
  #adopt(child: TreeNode<Value>, text: string): TreeNode<Value> {
    const initial = text.charCodeAt(0);
    if (!this.initials.includes(initial)) this.initials.push(initial);
    this.children[this.initials.indexOf(initial)] = child;
    child.text = text;
    return child;
  }

  #follow(segment: Template, remaining: number): TreeNode<Value> {
    const { texts, variables } = segment;
    const following = variables.some(({ converter }) => converter.multiSegment) ? remaining : -1;
    const whole = variables.length === 1 && texts.join('') === '' && following === -1;
    const kinds = variables.map(({ key, colonSyntax }) => [key, colonSyntax && !whole]);
    const key = JSON.stringify([texts, kinds, following]);
    const existing = this.edges.find((edge) => edge.key === key);
    if (existing) return existing.node;
    const node = new TreeNode<Value>();
    this.edges.push({
      key,
      rank: rankSegment(segment, following),
      segment: new SharedSegment(segment),
      only: whole ? variables[0]?.converter : undefined,
      width: variables.length,
      following,
      node,
    });
    this.edges.sort(byRank);
    return node;
  }
}
