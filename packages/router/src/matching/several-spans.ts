import type { Template } from '../pattern/pattern.js';
import { readVariable, type Variable } from '../pattern/variable.js';

/** How many characters the search for a split may look at: a fixed amount, and more for each one. */
const BASE_BUDGET = 20_000;
const BUDGET_PER_CHARACTER = 16;

interface Attempt {
  readonly text: string;
  readonly values: unknown[];
  readonly slot: number;
  budget: number;
}

/**
 * The part of a pattern from its first variable that spans segments to its last.
 *
 * Splits are tried as a regular expression would try them, but within a budget that is linear in
 * the length of the text. A text that uses it up does not match.
 */
export class SeveralSpans {
  readonly #texts: readonly string[];
  readonly #variables: readonly Variable[];

  constructor({ texts, variables }: Template) {
    for (const [index, variable] of variables.entries()) {
      const next = variables[index + 1];
      if (next && texts[index + 1] === '' && !variable.converter.shape && !next.converter.shape) {
        throw new TypeError(`Put some text between ${variable.source} and ${next.source}`);
      }
    }
    this.#texts = texts;
    this.#variables = variables;
  }

  /** Stores the values from `slot` on, and tells whether the text matched. */
  read(segments: string, values: unknown[], slot: number): boolean {
    const prefix = this.#texts[0] ?? '';
    const suffix = this.#texts.at(-1) ?? '';
    if (!segments.startsWith(prefix) || !segments.endsWith(suffix)) return false;
    const text = segments.slice(prefix.length, segments.length - suffix.length);
    const budget = BASE_BUDGET + BUDGET_PER_CHARACTER * text.length;
    return this.#readFrom({ text, values, slot, budget }, 0, 0);
  }

  /** Reads the variable at `position`, which begins at `start`, and all those after it. */
  #readFrom(attempt: Attempt, position: number, start: number): boolean {
    const { text } = attempt;
    const variable = this.#variables[position] as Variable;
    const spans = variable.converter.multiSegment;
    if (text[start] === '/') return false;
    const slash = spans ? -1 : text.indexOf('/', start);
    const limit = slash === -1 ? text.length : slash;
    if (!spans) attempt.budget -= limit - start;
    if (position === this.#variables.length - 1) {
      return slash === -1 && this.#store(attempt, position, start, limit);
    }
    const separator = this.#texts[position + 1] as string;
    // Werkzeug gives a variable within a segment the most that it can; path-to-regexp, the least.
    const shortestFirst = spans || variable.colonSyntax;
    for (let step = 0; step < limit - start && attempt.budget-- > 0; step++) {
      const end = shortestFirst ? start + 1 + step : limit - step;
      if (!text.startsWith(separator, end)) continue;
      // A spanning variable's text is long, so it is converted only once the rest has matched.
      if (!spans && !this.#store(attempt, position, start, end)) continue;
      if (!this.#readFrom(attempt, position + 1, end + separator.length)) continue;
      if (!spans || this.#store(attempt, position, start, end)) return true;
    }
    return false;
  }

  #store(attempt: Attempt, position: number, start: number, end: number): boolean {
    attempt.budget -= end - start;
    const value = readVariable(
      this.#variables[position] as Variable,
      attempt.text.slice(start, end),
    );
    attempt.values[attempt.slot + position] = value;
    return value !== undefined;
  }
}
