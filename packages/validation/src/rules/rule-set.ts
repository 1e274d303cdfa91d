import { isPlainObject } from '../empty.js';
import { shortMessages } from '../messages/catalogue.js';
import { isRuleText, RuleMessage } from '../messages/message.js';
import { mistake, unknownName } from '../mistakes.js';
import type { RuleContext, RuleExtensions, Rules } from '../rules.js';
import { withAllowance } from './allow.js';
import { boundsStep } from './bounds.js';
import { customStep } from './custom.js';
import { attributesOf, schemaOf } from './describe.js';
import { cryptStep, referenceStep, uniqueStep } from './extensions.js';
import { isStep, readType } from './is.js';
import { lengthStep } from './length.js';
import { matchStep } from './match.js';
import { equalsStep, inStep } from './membership.js';
import { anyStep, eachStep, notStep } from './nested.js';
import { parsedPresenceStep, presenceStep, trimStep } from './presence.js';
import { sequence, type Wording } from './sequence.js';
import type { CompileState, Step, StepBuilder } from './step.js';
import { strongStep } from './strong.js';
import { cleanStep, lowerStep, upperStep, urlifyStep } from './transforms.js';

/** Every key of a rule set with the steps that it brings, in running order. */
const ORDER: Readonly<Record<keyof Rules, readonly StepBuilder[]>> = {
  trim: [trimStep],
  presence: [presenceStep],
  empty: [],
  is: [isStep, parsedPresenceStep],
  len: [lengthStep],
  each: [eachStep],
  in: [inStep],
  gt: [boundsStep],
  gte: [],
  lt: [],
  lte: [],
  equals: [equalsStep],
  match: [matchStep],
  strong: [strongStep],
  clean: [cleanStep],
  crypt: [cryptStep],
  lower: [lowerStep],
  upper: [upperStep],
  urlify: [urlifyStep],
  unique: [uniqueStep],
  custom: [customStep],
  any: [anyStep],
  not: [notStep],
  allow: [],
  message: [],
  format: [],
};
const BUILDERS = Object.values(ORDER).flat();

/** Throws unless `rules` is an object whose keys are all rules. */
export function checkRuleNames(rules: Rules): void {
  if (!isPlainObject(rules)) mistake('expected an object of rules, such as { presence: true }.');
  for (const key of Object.keys(rules)) {
    if (!Object.hasOwn(ORDER, key)) unknownName('rule', key, Object.keys(ORDER));
  }
}

function compileWith(builders: readonly StepBuilder[], rules: Rules, outer: CompileState): Step {
  checkRuleNames(rules);
  const { message } = rules;
  if (message !== undefined && !isRuleText(message)) mistake('"message" takes text.');
  const state = { ...outer, ...readType(rules) };
  const steps = builders.flatMap((build) => build(rules, state) ?? []);

  const limits = (value: unknown, context: RuleContext): Record<string, unknown> =>
    steps.findLast((step) => step.limits)?.limits?.(value, context) ?? {};
  const word: Wording = (error, step, value, context) => {
    if (step.hasFinalMessages && error.text !== message) return error;
    if (message !== undefined) {
      return new RuleMessage(message, { ...limits(value, context), ...error.params });
    }
    const short = context.explain ? undefined : shortMessages.get(error.text);
    return short ? new RuleMessage(short, error.params) : error;
  };

  const whole: Step = {
    run: sequence(steps, word),
    required: steps.some((step) => step.required),
    limits,
    choices: steps.find((step) => step.choices)?.choices,
    attributes: () => attributesOf(steps),
    schema: (base) => schemaOf(steps, base),
  };
  return withAllowance(whole, rules);
}

/** Compiles a whole rule set into one step. */
export function compileRuleSet(rules: Rules, extensions: RuleExtensions): Step {
  const nest: CompileState['nest'] = (inner, state) => compileWith(BUILDERS, inner, state);
  return compileWith([...BUILDERS, referenceStep], rules, { extensions, nest });
}
