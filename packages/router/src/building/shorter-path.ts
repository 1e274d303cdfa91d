import type { RouteTable } from '../matching/table.js';
import type { Rule } from '../rule.js';
import { buildPath } from './build-path.js';
import { type GivenValues, whyUnsuitable } from './fit.js';

function paramNames({ names, implied }: Rule): string {
  return JSON.stringify([...names, ...implied.map(([name]) => name)].sort());
}

function abbreviates(short: Rule, long: Rule): boolean {
  const { defaults, buildOnly, hostname, schemes } = short.route;
  const spelledOut = long.names.filter((name) => !short.names.includes(name));
  return (
    !buildOnly &&
    spelledOut.length > 0 &&
    short.names.length < long.names.length &&
    spelledOut.every((name) => Object.hasOwn(defaults, name)) &&
    paramNames(short) === paramNames(long) &&
    hostname === long.route.hostname &&
    String(schemes) === String(long.route.schemes)
  );
}

/** Records, for rules that share a name or a route, which of them abbreviate which. */
export function linkShorterRules<Value>(
  added: readonly Rule<Value>[],
  earlier: readonly Rule<Value>[],
): void {
  const link = (short: Rule<Value>, long: Rule<Value>): void => {
    if (!abbreviates(short, long)) return;
    long.shorter = [...long.shorter, short].sort((a, b) => a.names.length - b.names.length);
  };
  for (const rule of added) {
    for (const other of [...earlier, ...added]) link(rule, other);
    for (const other of earlier) link(other, rule);
  }
}

/** Gives the path that leaves out the values which equal a default, if there is one. */
export function shorterPath(
  table: RouteTable<unknown>,
  rule: Rule,
  given: GivenValues,
  methods: readonly string[] | undefined,
): string | undefined {
  for (const short of rule.shorter) {
    const answers = methods ? methods.every((method) => short.allows(method)) : !short.methods;
    const addsValue = short.implied.some(([name, value]) => value !== null && !given.has(name));
    if (!answers || addsValue || whyUnsuitable(short, given)) continue;
    try {
      return buildPath(table, short, given);
    } catch {
      // Another route answers at the shorter path, so the longer one stays in use.
    }
  }
  return undefined;
}
