export { type CompiledRules, compileRules } from './compile.js';
export { isEmptyValue } from './empty.js';
export { mergeRules } from './merge.js';
export { ruleMessages } from './messages/catalogue.js';
export { RuleMessage, type RuleText } from './messages/message.js';
export type { RuleOutcome } from './outcome.js';
export { valueParsers } from './parsers/value-parsers.js';
export type {
  CustomValidator,
  RuleChoice,
  RuleChoiceEntry,
  RuleChoices,
  RuleContext,
  RuleExtensions,
  Rules,
} from './rules.js';
export { type ValidateOptions, type ValidationResult, validate } from './validate.js';
