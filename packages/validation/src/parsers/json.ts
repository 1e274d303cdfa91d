import { isPlainObject } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';

const MAX_DEPTH = 100;

/** Gives the message for the first part of a value that JSON would lose or could not write. */
function findFault(value: unknown, depth: number): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : ruleMessages.json;
  if (!Array.isArray(value) && !isPlainObject(value)) {
    const writesItself = typeof (value as { toJSON?: unknown } | undefined)?.toJSON === 'function';
    return writesItself ? undefined : ruleMessages.json;
  }
  if (depth === MAX_DEPTH) return ruleMessages.jsonDepth;
  const parts = Array.isArray(value) ? value : Object.values(value).filter((v) => v !== undefined);
  for (const part of parts) {
    const fault = findFault(part, depth + 1);
    if (fault) return fault;
  }
  return undefined;
}

/** Reads JSON text, or checks that a value can be written as JSON. */
export function parseJson(input: unknown): RuleOutcome {
  if (input === null) return refuse(input, ruleMessages.json);
  let value = input;
  try {
    if (typeof input === 'string') value = JSON.parse(input.trim());
  } catch {
    return refuse(input, ruleMessages.json);
  }
  const fault = findFault(value, 0);
  if (fault === ruleMessages.jsonDepth) return refuse(input, fault, { max: MAX_DEPTH });
  return fault ? refuse(input, fault) : accept(value);
}
