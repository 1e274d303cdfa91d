import { createSearch } from '../matching/search.js';
import { RouteTable } from '../matching/table.js';
import { encodePath, hasDotSegment, restoreSlashes } from '../path-text.js';
import { readVariable, type Variable, writeVariable } from '../pattern/variable.js';
import type { Rule } from '../rule.js';
import { type GivenValues, sameValue, valueFor } from './fit.js';

/** A route for all methods is tried with GET, and with a method that no other route can name. */
const ANY_METHOD = ['GET', '*'];

/** Writes a value in the form that the variable's own reading of it has. */
function canonicalText(variable: Variable, value: unknown): string {
  let text: string;
  try {
    text = writeVariable(variable, value);
  } catch (error) {
    throw new TypeError(`${variable.source}: ${(error as Error).message}`, { cause: error });
  }
  const parsed = readVariable(variable, text);
  if (parsed === undefined) {
    const shown = JSON.stringify(restoreSlashes(text).slice(0, 60));
    throw new TypeError(`${variable.source} does not accept ${shown}`);
  }
  if (
    Array.isArray(value) &&
    value.every((item) => typeof item === 'string') &&
    !sameValue(parsed, value)
  ) {
    throw new TypeError(`${variable.source} would read back as another value`);
  }
  return parsed === value ? text : writeVariable(variable, parsed);
}

// A route that never matches is checked against itself alone.
const privateTables = new WeakMap<Rule, RouteTable<unknown>>();

function tableFor(rule: Rule, shared: RouteTable<unknown>): RouteTable<unknown> {
  if (!rule.route.buildOnly) return shared;
  let table = privateTables.get(rule);
  if (!table) {
    table = new RouteTable();
    table.add([rule]);
    privateTables.set(rule, table);
  }
  return table;
}

function checkMatchesBack(
  table: RouteTable<unknown>,
  rule: Rule,
  path: string,
  texts: readonly string[],
): void {
  const { route, template } = rule;
  let outcome = 'would not match back to the same values';
  for (const scheme of route.schemes ?? ['http', 'https']) {
    for (const method of route.methods ?? ANY_METHOD) {
      const search = createSearch(method, path, true, {
        host: route.hostname,
        scheme,
      });
      const found = table.find(search)?.rule;
      const intact = (variable: Variable, index: number): boolean =>
        writeVariable(variable, search.values[index]) === texts[index];
      if (found === rule && template.variables.every(intact)) return;
      if (found && found.route !== route) outcome = `would be answered by "${found.route.pattern}"`;
    }
  }
  throw new TypeError(`${encodePath(path)} ${outcome}`);
}

/** Builds a rule's encoded path, or throws if it would not lead back to the rule and values. */
export function buildPath(table: RouteTable<unknown>, rule: Rule, given: GivenValues): string {
  const { texts: literals, variables } = rule.template;
  const texts = variables.map((item) => canonicalText(item, valueFor(rule, given, item.name)));
  let path = '';
  for (const [index, literal] of literals.entries()) path += literal + (texts[index] ?? '');
  if (hasDotSegment(path)) throw new TypeError('a path cannot have a "." or ".." segment');
  if (path.startsWith('//')) throw new TypeError('a path cannot start with two slashes');
  checkMatchesBack(tableFor(rule, table), rule, path, texts);
  return encodePath(path);
}
