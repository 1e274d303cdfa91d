import { ruleMessages } from '../messages/catalogue.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { asText } from './text.js';
import { foldTyped } from './typed-text.js';

const TRUE = new Set(['true', 't', '1', 'on', 'yes', 'y', 'ok']);
const FALSE = new Set(['false', 'f', '0', 'off', 'no', 'n']);

/** Reads a boolean from any of its usual spellings. */
export function parseBool(input: unknown): RuleOutcome<boolean> {
  if (typeof input === 'boolean') return accept(input);
  const word = foldTyped(asText(input), 16).toLowerCase();
  if (TRUE.has(word)) return accept(true);
  return FALSE.has(word) ? accept(false) : refuse(input, ruleMessages.bool);
}
