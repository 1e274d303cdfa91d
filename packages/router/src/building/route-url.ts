import type { RouteTable } from '../matching/table.js';
import type { RouteValues } from '../route.js';
import type { Rule } from '../rule.js';
import { buildPath } from './build-path.js';
import { completeUrl, type UrlOptions } from './build-url.js';
import { bestFits } from './fit.js';
import { shorterPath } from './shorter-path.js';

function firstUrl(
  table: RouteTable<unknown>,
  rules: readonly Rule[],
  values: RouteValues,
  options: UrlOptions,
): string {
  let failure: unknown;
  for (const { rule, given, surplus } of bestFits(rules, values)) {
    try {
      const path = shorterPath(table, rule, given, rule.methods) ?? buildPath(table, rule, given);
      return completeUrl(path, surplus, rule.route, options);
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}

/** Builds a URL from whichever of the rules suits the values best. */
export function routeUrl(
  table: RouteTable<unknown>,
  rules: readonly Rule[],
  values: RouteValues | undefined,
  options: UrlOptions = {},
): string {
  try {
    return firstUrl(table, rules, values ?? {}, options);
  } catch (error) {
    const label = rules[0]?.route.name ?? rules[0]?.route.pattern;
    const { message } = error as Error;
    throw new TypeError(`Cannot build a URL for "${label}": ${message}`, { cause: error });
  }
}
