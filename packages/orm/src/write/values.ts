import { hashPassword } from '@weppy/password';
import { type RuleOutcome, ruleMessages } from '@weppy/validation';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { Values } from '../meta/records/given-values.js';
import { TermHolder } from '../statement/term.js';
import { accept, refuse } from '../values/codec.js';
import { PasswordHash } from '../values/password-hash.js';
import type { Messages } from './refusal.js';
import type { Write } from './write.js';

/** Adds the default of every field that has no value, unless it is computed or the database fills it. */
export function addDefaults(model: ModelDefinition, values: Values): Values {
  const filled = model.currentStore?.engine.facts(model).filled;
  for (const field of model.fields) {
    const { name } = field;
    if (field.generated || field.dbDefault || field.dbGenerated || filled?.has(field)) {
      if (field.primaryKey && values[name] === null) delete values[name];
    } else if (!field.computed && !(name in values)) values[name] = field.defaultValue() ?? null;
  }
  return values;
}

/** Adds the `update` value of every field that has one and was given no value. */
export function addUpdateValues(model: ModelDefinition, values: Values): Values {
  for (const { name, options } of model.fields) {
    const { update } = options;
    if (update === undefined || name in values) continue;
    values[name] = typeof update === 'function' ? update() : update;
  }
  return values;
}

/** The value that a field stores for an input, if its column can hold that exactly. */
export function convert(field: ModelField, input: unknown): RuleOutcome {
  if (input === null) return accept(null);
  if (input === undefined) return refuse(input, ruleMessages.empty);
  const { codec, rules } = field;
  let outcome = codec.parse(input);
  if (outcome.error) return outcome;
  // A change of case says what the column holds, so it applies with or without validation.
  if (typeof outcome.value === 'string' && (rules.lower || rules.upper)) {
    outcome = accept(rules.upper ? outcome.value.toUpperCase() : outcome.value.toLowerCase());
  }
  if (codec.fit) outcome = codec.fit(outcome.value);
  if (outcome.error) return outcome;
  const problem = field.model.currentStore?.engine.refusal(codec, outcome.value);
  return problem ? refuse(input, problem) : outcome;
}

/** Converts values in place, leaving expressions alone and generated fields out, or refuses the write. */
export function convertValues(write: Write, values: Values): Values {
  let messages: Messages | undefined;
  for (const { name } of write.facts.generated) delete values[name];
  for (const name of Object.keys(values)) {
    const field = write.model.requireField(name);
    if (values[name] === undefined) delete values[name];
    if (!(name in values) || TermHolder.termOf(values[name])) continue;
    const { value, error } = convert(field, values[name]);
    if (error) messages = { ...messages, [name]: error };
    else values[name] = value;
  }
  return messages ? write.refuse(messages) : values;
}

/** Replaces each password that is still plain text with its hash. */
export async function hashPasswords({ table, store }: Write, values: Values): Promise<void> {
  for (const { name } of table.passwords) {
    const password = values[name];
    if (typeof password !== 'string') continue;
    values[name] = new PasswordHash(await hashPassword(password, store.passwords));
  }
}
