import { isPlainObject } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { mistake } from '../mistakes.js';
import { accept, checkItems, type RuleOutcome, refuse, whenReady } from '../outcome.js';
import { toList } from '../parsers/list.js';
import type { Rules } from '../rules.js';
import type { Check, CompileState, Step, StepBuilder } from './step.js';

/** The keys that modify a rule or act together with it, and the rule that they go with. */
const GOES_WITH: Readonly<Record<string, string>> = {
  gte: 'gt',
  lt: 'gt',
  lte: 'gt',
  format: 'is',
};

/** Gives one rule set for each alternative: each item of a list, or each rule of an object. */
function alternatives(name: string, option: Rules | readonly Rules[]): Rules[] {
  if (Array.isArray(option) && option.length > 0 && option.every(isPlainObject)) return option;
  const { message, ...rules } = (isPlainObject(option) ? option : {}) as Rules;
  if (rules.allow !== undefined) {
    mistake(
      `"allow" is not a rule of its own. Move it out of "${name}", or use a list of rule sets.`,
    );
  }
  const sets = new Map<string, Rules>();
  for (const [key, value] of Object.entries(rules)) {
    const group = GOES_WITH[key] ?? key;
    if (value !== undefined) sets.set(group, { message, ...sets.get(group), [key]: value });
  }
  if (sets.size === 0) mistake(`"${name}" takes some rules, or a list of rule sets.`);
  return [...sets.values()];
}

function nest(inner: Rules, outer: Rules, state: CompileState): Step {
  return state.nest({ ...inner, message: inner.message ?? outer.message }, state);
}

/** The `each` rule. */
export const eachStep: StepBuilder = (rules, state) => {
  if (rules.each === undefined) return undefined;
  if (!isPlainObject(rules.each)) mistake('"each" takes the rules for one item.');
  const item = nest(rules.each, rules, { ...state, list: false });
  return {
    run: (value, context) => checkItems(toList(value), (each) => item.run(each, context)),
    hasFinalMessages: true,
    schema: ({ items }) => ({
      type: 'array',
      items: item.schema?.(isPlainObject(items) ? items : {}),
    }),
  };
};

/** The `any` rule. */
export const anyStep: StepBuilder = (rules, state) => {
  if (rules.any === undefined) return undefined;
  const checks = alternatives('any', rules.any).map((inner) => nest(inner, rules, state).run);
  const run = checks.reduceRight(
    (others, check): Check =>
      (value, context) =>
        whenReady(check(value, context), (outcome: RuleOutcome) =>
          outcome.error ? others(value, context) : outcome,
        ),
  );
  return { run, hasFinalMessages: true };
};

/** The `not` rule. */
export const notStep: StepBuilder = (rules, state) => {
  if (rules.not === undefined) return undefined;
  const run = alternatives('not', rules.not).reduceRight<Check>((others, inner) => {
    const { run: check, limits } = nest(inner, rules, state);
    const message = inner.message ?? rules.message ?? ruleMessages.notAllowed;
    return (value, context) =>
      whenReady(check(value, context), (outcome: RuleOutcome) =>
        outcome.error ? others(value, context) : refuse(value, message, limits?.(value, context)),
      );
  }, accept);
  return { run, hasFinalMessages: true };
};
