import { ruleMessages } from '../messages/catalogue.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { foldTyped } from './typed-text.js';

const STANDARD = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/;
const WRAPPED = /^\{(.*)\}$|^urn:uuid:(.*)$/;
const GROUPS = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/;

/** Reads a UUID of any version, and gives it in lower case with its four dashes. */
export function parseUuid(input: unknown): RuleOutcome<string> {
  if (typeof input !== 'string') return refuse(input, ruleMessages.uuid);
  if (STANDARD.test(input)) return accept(input);
  const groups = GROUPS.exec(foldTyped(input, 100).toLowerCase().replace(WRAPPED, '$1$2'));
  return groups ? accept(groups.slice(1).join('-')) : refuse(input, ruleMessages.uuid);
}
