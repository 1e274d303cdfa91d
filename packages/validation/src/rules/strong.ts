import { ruleMessages } from '../messages/catalogue.js';
import { checkCounts, checkRuleOptions } from '../mistakes.js';
import { accept, refuse } from '../outcome.js';
import { countCharacters } from '../parsers/text.js';
import { mayBe, type StepBuilder } from './step.js';

// Letters of scripts that have no case count as either, so that their writers can comply.
const KINDS = [
  ['upper', /[\p{Lu}\p{Lo}]/gu, ruleMessages.strongUpper],
  ['lower', /[\p{Ll}\p{Lo}]/gu, ruleMessages.strongLower],
  ['digits', /\p{Nd}/gu, ruleMessages.strongDigits],
  ['special', /[^\p{L}\p{M}\p{N}]/gu, ruleMessages.strongSpecial],
] as const;

function hasAtLeast(text: string, kind: RegExp, count: number): boolean {
  kind.lastIndex = 0;
  for (let found = 0; found < count; found++) if (!kind.test(text)) return false;
  return true;
}

/** The `strong` rule. */
export const strongStep: StepBuilder = ({ strong }) => {
  if (strong === undefined || strong === false) return undefined;
  const options = strong === true ? {} : strong;
  checkRuleOptions('strong', options, ['min', 'upper', 'lower', 'digits', 'special']);
  checkCounts('strong', options);
  const { min = 8 } = options;
  return {
    run(value) {
      const text = value ?? '';
      if (typeof text !== 'string') return refuse(value, ruleMessages.text);
      if (countCharacters(text) < min) return refuse(value, ruleMessages.lengthMin, { min });
      for (const [name, kind, message] of KINDS) {
        const count = options[name] ?? 1;
        if (!hasAtLeast(text, kind, count)) return refuse(value, message, { min: count });
      }
      return accept(value);
    },
    required: min > 0,
    attributes: () => ({ minlength: min }),
    schema: (sofar) => (mayBe(sofar, 'string') ? { minLength: min } : {}),
  };
};
