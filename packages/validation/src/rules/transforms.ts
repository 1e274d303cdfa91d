import { ruleMessages } from '../messages/catalogue.js';
import { checkCounts, checkRuleOptions, isOn, mistake } from '../mistakes.js';
import { accept, checkItems, type RuleOutcome, refuse } from '../outcome.js';
import { asText } from '../parsers/text.js';
import { slugify } from './slug.js';
import type { Step, StepBuilder } from './step.js';

const UNPRINTABLE = /[^\t\n\r -~]/g;

/** Applies a change to text, or to each text of a list; null passes. */
function changing(change: (text: string) => RuleOutcome): Step {
  const changeOne = (value: unknown): RuleOutcome => {
    if (value === null || value === undefined) return accept(value);
    const text = asText(value);
    return text === undefined ? refuse(value, ruleMessages.text) : change(text);
  };
  return {
    run: (value) => (Array.isArray(value) ? checkItems(value, changeOne) : changeOne(value)),
  };
}

/** The `clean` rule. */
export const cleanStep: StepBuilder = ({ clean }) => {
  if (clean === undefined || clean === false) return undefined;
  const options = clean === true ? {} : clean;
  checkRuleOptions('clean', options, ['regex']);
  const { regex = UNPRINTABLE } = options;
  if (!(regex instanceof RegExp)) mistake('"regex" of "clean" takes a RegExp of what to drop.');
  const unwanted = new RegExp(regex, `${regex.flags.replace(/[gy]/g, '')}g`);
  return changing((text) => accept(text.trim().replace(unwanted, '')));
};

/** The `lower` rule. */
export const lowerStep: StepBuilder = ({ lower }) =>
  isOn('lower', lower) ? changing((text) => accept(text.toLowerCase())) : undefined;

/** The `upper` rule. */
export const upperStep: StepBuilder = ({ upper }) =>
  isOn('upper', upper) ? changing((text) => accept(text.toUpperCase())) : undefined;

/** The `urlify` rule. */
export const urlifyStep: StepBuilder = ({ urlify }) => {
  if (urlify === undefined || urlify === false) return undefined;
  const options = urlify === true ? {} : urlify;
  checkRuleOptions('urlify', options, ['maxLength', 'check', 'keepUnderscores', 'unicode']);
  checkCounts('urlify', { maxLength: options.maxLength });
  return changing((text) => {
    const slug = slugify(text, options);
    if (options.check) return slug === text.trim() ? accept(slug) : refuse(text, ruleMessages.slug);
    return slug || !text.trim() ? accept(slug) : refuse(text, ruleMessages.slugEmpty);
  });
};
