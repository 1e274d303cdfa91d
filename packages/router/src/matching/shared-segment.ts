import { escapeRegExp } from '../converters/converter.js';
import type { Template } from '../pattern/pattern.js';
import { readVariable, type Variable } from '../pattern/variable.js';

interface Cut {
  readonly variable: Variable;
  readonly position: number;
  readonly separator: string;
  readonly expression: RegExp;
}

/** Chooses the variable that takes whatever the others leave. */
function findFlexible(variables: readonly Variable[]): number {
  const spanning = variables.findIndex(({ converter }) => converter.multiSegment);
  if (spanning !== -1) return spanning;
  const free = variables.findIndex((item) => !item.colonSyntax && !item.converter.shape);
  return free === -1 ? variables.length - 1 : free;
}

function shapeOf(variable: Variable, neighbour: Variable, separator: string): string {
  const { shape } = variable.converter;
  const runsOn = !shape || (shape.endsWith('+') && shape === neighbour.converter.shape);
  if (separator === '' && runsOn) {
    throw new TypeError(`Put some text between ${variable.source} and ${neighbour.source}`);
  }
  return shape ?? '[^/]+?';
}

/**
 * A segment that variables share with text or with each other.
 *
 * Variables are cut off from both ends, each once and without going back, so the cost is linear.
 */
export class SharedSegment {
  readonly #prefix: string;
  readonly #suffix: string;
  readonly #flexible: Variable;
  readonly #flexiblePosition: number;
  readonly #fromLeft: Cut[] = [];
  readonly #fromRight: Cut[] = [];

  constructor({ texts, variables }: Template) {
    this.#prefix = texts[0] ?? '';
    this.#suffix = texts.at(-1) ?? '';
    this.#flexiblePosition = findFlexible(variables);
    this.#flexible = variables[this.#flexiblePosition] as Variable;
    for (const [position, variable] of variables.entries()) {
      if (position === this.#flexiblePosition) continue;
      const left = position < this.#flexiblePosition;
      const separator = texts[left ? position + 1 : position] ?? '';
      const neighbour = variables[left ? position + 1 : position - 1] as Variable;
      const value = `(${shapeOf(variable, neighbour, separator)})`;
      const literal = escapeRegExp(separator);
      // A lookbehind is matched backwards, from the position where it is anchored.
      const expression = new RegExp(
        left ? `${value}${literal}.` : `(?<=.${literal}${value})`,
        'suy',
      );
      const cut = { variable, position, separator, expression };
      if (left) this.#fromLeft.push(cut);
      else this.#fromRight.unshift(cut);
    }
  }

  /** Stores the segment's values from `slot` on, and tells whether it matched. */
  read(segment: string, values: unknown[], slot: number): boolean {
    if (!segment.startsWith(this.#prefix) || !segment.endsWith(this.#suffix)) return false;
    let rest = segment.slice(this.#prefix.length, segment.length - this.#suffix.length);
    for (const cut of this.#fromLeft) {
      const length = take(cut, rest, 0, values, slot);
      if (length === 0) return false;
      rest = rest.slice(length);
    }
    for (const cut of this.#fromRight) {
      const length = take(cut, rest, rest.length, values, slot);
      if (length === 0) return false;
      rest = rest.slice(0, -length);
    }
    const value = readVariable(this.#flexible, rest);
    values[slot + this.#flexiblePosition] = value;
    return value !== undefined;
  }
}

/** Stores one variable's value, and returns its length with the separator, or 0 if refused. */
function take(cut: Cut, text: string, anchor: number, values: unknown[], slot: number): number {
  cut.expression.lastIndex = anchor;
  const found = cut.expression.exec(text)?.[1] ?? '';
  const value = readVariable(cut.variable, found);
  values[slot + cut.position] = value;
  return value === undefined ? 0 : found.length + cut.separator.length;
}
