import { ruleMessages } from '../messages/catalogue.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { asText, countCharacters } from '../parsers/text.js';
import { spanOf } from '../size.js';
import { isOfType, mayBe, type StepBuilder } from './step.js';

const DEFAULT_MAX = 255;
const CHARACTERS = [ruleMessages.lengthExact, ruleMessages.lengthMin, ruleMessages.length] as const;
const ITEMS = [ruleMessages.itemsExact, ruleMessages.itemsMin, ruleMessages.items] as const;

function lengthOf(value: unknown, max: number): number | undefined {
  if (value === null || value === undefined) return 0;
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length;
  const text = asText(value);
  if (text === undefined) return undefined;
  // A character takes at most two units, so this text is too long however it is counted.
  return text.length > max * 2 ? text.length : countCharacters(text);
}

/** The `len` rule. */
export const lengthStep: StepBuilder = ({ len }, { list }) => {
  if (len === undefined) return undefined;
  const { min, max } = spanOf('len', len, DEFAULT_MAX);
  const wording = min === max ? 0 : max === Infinity ? 1 : 2;
  const limits = min === max ? { min, max, n: min } : { min, max };
  const named = (low: string, high: string): Record<string, number> => ({
    ...(min > 0 && { [low]: min }),
    ...(max < Infinity && { [high]: max }),
  });
  return {
    run(value): RuleOutcome {
      const length = lengthOf(value, max);
      if (length === undefined) return refuse(value, ruleMessages.text);
      if (length >= min && length <= max) return accept(value);
      return refuse(value, (Array.isArray(value) ? ITEMS : CHARACTERS)[wording], limits);
    },
    required: min > 0,
    limits: () => limits,
    attributes: () => (list ? {} : named('minlength', 'maxlength')),
    schema(sofar) {
      if (isOfType(sofar, 'array')) return named('minItems', 'maxItems');
      return mayBe(sofar, 'string') ? named('minLength', 'maxLength') : {};
    },
  };
};
