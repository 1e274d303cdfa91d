import { isEmptyValue, isPlainObject } from '../empty.js';
import { checkItems, type RuleOutcome } from '../outcome.js';

/** Options of every list type. */
export interface ListOptions {
  /** Splits text at any of these characters, or at this expression. */
  splitter?: string | RegExp;
}

function split(text: string, splitter: string | RegExp): string[] {
  if (typeof splitter !== 'string') return text.split(splitter);
  const [first = '', ...others] = splitter.includes('\n') ? `${splitter}\r` : splitter;
  if (!first) return [text];
  return others.reduce((all, other) => all.replaceAll(other, first), text).split(first);
}

function isBlank(item: unknown): boolean {
  return isEmptyValue(item) && !Array.isArray(item) && !isPlainObject(item);
}

/** Makes a list of nothing, one value or many values, without the blank ones. */
export function toList(input: unknown, { splitter }: ListOptions = {}): unknown[] {
  const given: unknown[] = Array.isArray(input) ? input : [input];
  const items = splitter
    ? given.flatMap((item) =>
        typeof item === 'string' ? split(item, splitter).map((part) => part.trim()) : [item],
      )
    : given;
  return items.filter((item) => !isBlank(item));
}

/** Reads a list, and each of its items with the given parser. */
export function parseList<T = unknown>(
  input: unknown,
  parseItem?: (item: unknown) => RuleOutcome<T>,
  options?: ListOptions,
): RuleOutcome<T[]> {
  const items = toList(input, options);
  if (!parseItem) return { value: items as T[], error: null };
  const outcome = checkItems(items, parseItem) as RuleOutcome<T[]>;
  return outcome.error ? { value: input, error: outcome.error } : outcome;
}
