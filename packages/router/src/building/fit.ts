import type { RouteValues } from '../route.js';
import type { Rule } from '../rule.js';

/** Values by name, without the null ones. */
export type GivenValues = ReadonlyMap<string, unknown>;

/** A rule with values that satisfy it. */
export interface Fit<Value> {
  readonly rule: Rule<Value>;
  readonly given: GivenValues;
  /** The values that the rule has no place for. */
  readonly surplus: readonly (readonly [string, unknown])[];
}

/** Compares values as a URL would show them, so that `1` equals `'1'`. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
  }
  return a === b || (typeof a !== 'object' && typeof b !== 'object' && String(a) === String(b));
}

/** Leaves out the values that are `null` or `undefined`. */
export function withoutNulls(entries: readonly (readonly [string, unknown])[]): GivenValues {
  return new Map(entries.filter(([, value]) => value !== null && value !== undefined));
}

function nameValues(names: readonly string[], values: RouteValues): GivenValues | undefined {
  if (typeof values === 'object' && !Array.isArray(values) && !(values instanceof Date)) {
    return withoutNulls(Object.entries(values));
  }
  const list: readonly unknown[] = Array.isArray(values) ? values : [values];
  if (list.length > names.length) return undefined;
  return withoutNulls(names.map((name, index) => [name, list[index]]));
}

/** Gives the value for a variable, or else its default, or else null. */
export function valueFor({ route }: Rule, given: GivenValues, name: string): unknown {
  const fallback = Object.hasOwn(route.defaults, name) ? route.defaults[name] : null;
  return given.get(name) ?? fallback ?? null;
}

/** Says why the values do not satisfy a rule, if they do not. */
export function whyUnsuitable(rule: Rule, given: GivenValues): string | undefined {
  const missing = rule.names.find((name) => valueFor(rule, given, name) === null);
  if (missing !== undefined) return `"${missing}" is missing`;
  const conflict = contradiction(rule, given);
  return conflict && `"${conflict[0]}" must be ${conflict[1]}`;
}

function contradiction(
  { implied }: Rule,
  given: GivenValues,
): readonly [string, unknown] | undefined {
  return implied.find(([name, value]) => given.has(name) && !sameValue(given.get(name), value));
}

/** Explains a failure by the shortest rule that only lacks values, which is the likeliest intent. */
function explain(rules: readonly Rule[], values: RouteValues): string {
  let reason: string | undefined;
  for (const rule of rules.toSorted((a, b) => a.names.length - b.names.length)) {
    const given = nameValues(rule.route.paramNames, values);
    if (!given) continue;
    reason = whyUnsuitable(rule, given);
    if (!contradiction(rule, given)) break;
  }
  return reason ?? 'there are too many values';
}

function length({ template }: Rule): number {
  return template.texts.join('').length;
}

/** Returns the rules that place the most values, shortest first, or throws if none is satisfied. */
export function bestFits<Value>(rules: readonly Rule<Value>[], values: RouteValues): Fit<Value>[] {
  const fits: Fit<Value>[] = [];
  for (const rule of rules) {
    const given = nameValues(rule.route.paramNames, values);
    if (!given || whyUnsuitable(rule, given)) continue;
    const surplus = [...given].filter(
      ([name]) => !rule.names.includes(name) && !Object.hasOwn(rule.route.defaults, name),
    );
    fits.push({ rule, given, surplus });
  }
  if (fits.length === 0) throw new TypeError(explain(rules, values));
  const least = Math.min(...fits.map(({ surplus }) => surplus.length));
  return fits
    .filter(({ surplus }) => surplus.length === least)
    .sort(
      ({ rule: a }, { rule: b }) =>
        a.names.length - b.names.length || (a.route === b.route ? length(a) - length(b) : 0),
    );
}
