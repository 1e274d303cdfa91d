import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isPlainObject } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { isRuleText, RuleMessage, type RuleText } from '../messages/message.js';
import { mistake } from '../mistakes.js';
import { accept, type RuleOutcome, refuse, whenReady } from '../outcome.js';
import type { CustomValidator } from '../rules.js';
import { sequence } from './sequence.js';
import type { Check, StepBuilder } from './step.js';

function readVerdict(verdict: unknown, value: unknown, fallback: RuleText): RuleOutcome {
  if (verdict === undefined || verdict === null || verdict === true) return accept(value);
  if (verdict === false || verdict === '') return refuse(value, fallback);
  if (verdict instanceof RuleMessage) return { value, error: verdict };
  if (isRuleText(verdict)) return refuse(value, verdict);
  const pair = Array.isArray(verdict) && verdict.length === 2;
  const result = pair ? { value: verdict[0], error: verdict[1] } : verdict;
  if (isPlainObject(result) && ('value' in result || 'error' in result)) {
    if (isRuleText(result.error)) return readVerdict(result.error, value, fallback);
    if (result.error === undefined || result.error === null) {
      return accept('value' in result ? result.value : value);
    }
  }
  return mistake(
    'a custom validator returns nothing or true to pass, false or a message to fail, ' +
      'or { value } to replace the value.',
  );
}

function describeIssue({ message, path = [] }: StandardSchemaV1.Issue): string {
  const keys = path.map((part) => String(typeof part === 'object' ? part.key : part));
  return keys.length > 0 ? `${keys.join('.')}: ${message}` : message;
}

function toCheck(validator: CustomValidator, message: RuleText | undefined): Check {
  const standard = (validator as Partial<StandardSchemaV1> | null)?.['~standard'];
  const fallback = message ?? ruleMessages.invalid;
  if (standard) {
    return (value) =>
      whenReady(standard.validate(value), (result) => {
        if (!result.issues) return accept(result.value);
        const [issue] = result.issues;
        return refuse(value, message ?? (issue ? describeIssue(issue) : fallback));
      });
  }
  if (typeof validator !== 'function') {
    mistake('"custom" takes a function, a Standard Schema, or a list of them.');
  }
  return (value, context) =>
    whenReady<unknown, RuleOutcome>(validator(value, context), (verdict) =>
      readVerdict(verdict, value, fallback),
    );
}

/** The `custom` rule. */
export const customStep: StepBuilder = ({ custom, message }) => {
  if (custom === undefined) return undefined;
  const validators: CustomValidator[] = Array.isArray(custom) ? custom : [custom];
  const steps = validators.map((validator) => ({ run: toCheck(validator, message) }));
  return { run: sequence(steps, (error) => error), hasFinalMessages: true };
};
