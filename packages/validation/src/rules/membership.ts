import { isPlainObject } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { checkRuleOptions, mistake } from '../mistakes.js';
import { accept, refuse } from '../outcome.js';
import type { ChoiceSet } from '../rules.js';
import { boundsStep } from './bounds.js';
import { choicesStep } from './choices.js';
import { rowSetStep } from './extensions.js';
import { comparisonKey, standardiser } from './standard-form.js';
import type { StepBuilder } from './step.js';

/** The `in` rule, in each of its forms. */
export const inStep: StepBuilder = ({ in: option }, state) => {
  if (option === undefined) return undefined;
  if (typeof option !== 'object' || option === null || !isPlainObject(option as unknown)) {
    return choicesStep({ set: option as ChoiceSet['set'] }, state);
  }
  if ('dbset' in option) return rowSetStep(option, state);
  if (!('range' in option)) return choicesStep(option as ChoiceSet, state);
  checkRuleOptions('in', option, ['range']);
  if (!Array.isArray(option.range) || option.range.length !== 2) {
    mistake('"range" of "in" takes [start, end].');
  }
  return boundsStep({ gte: option.range[0], lt: option.range[1] }, state);
};

/** The `equals` rule. */
export const equalsStep: StepBuilder = ({ equals }, state) => {
  if (equals === undefined) return undefined;
  if (typeof equals !== 'function' && comparisonKey(equals, state) === undefined) {
    mistake('"equals" takes a single value or a function. Use "custom" to compare objects.');
  }
  const standardise = standardiser(state);
  return {
    run(value, context) {
      const other = standardise(typeof equals === 'function' ? equals(context) : equals);
      const key = typeof value === typeof other ? comparisonKey(value, state) : undefined;
      const same = value === other || (key !== undefined && key === comparisonKey(other, state));
      return same ? accept(value) : refuse(value, ruleMessages.noMatch);
    },
  };
};
