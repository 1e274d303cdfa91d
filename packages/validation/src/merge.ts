import { checkRuleNames } from './rules/rule-set.js';
import type { Rules } from './rules.js';

/** Keys that say the same thing, so that a later one replaces an earlier one. */
const RIVALS: Readonly<Record<string, string>> = {
  presence: 'empty',
  empty: 'presence',
  gt: 'gte',
  gte: 'gt',
  lt: 'lte',
  lte: 'lt',
};

/**
 * Merges rule sets key by key: a later rule replaces an earlier one, and undefined removes it.
 *
 * @example
 * ```ts
 * mergeRules({ presence: true, lower: true }, { lower: undefined, trim: true });
 * // { presence: true, trim: true }
 * ```
 */
export function mergeRules(...sets: (Rules | undefined)[]): Rules {
  const merged = new Map<string | undefined, unknown>();
  for (const rules of sets) {
    if (rules === undefined) continue;
    checkRuleNames(rules);
    const entries = Object.entries(rules);
    for (const [key, value] of entries) merged.delete(value === undefined ? key : RIVALS[key]);
    for (const [key, value] of entries) if (value !== undefined) merged.set(key, value);
  }
  return Object.fromEntries(merged);
}
