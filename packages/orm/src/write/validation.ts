import { type RuleContext, type RuleOutcome, ruleMessages } from '@weppy/validation';
import type { Awaitable, RawRow } from '../connection/driver.js';
import type { FieldType } from '../meta/fields/declaration.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import { isSameValue, storedValue } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { StoredRecord } from '../meta/records/state.js';
import { accept, refuse } from '../values/codec.js';
import { finerDigitsIn, unusualText, withFinerDigits } from '../values/exact-instant.js';
import { PasswordHash } from '../values/password-hash.js';
import type { WriteContext } from './database-rules.js';
import type { Messages } from './refusal.js';
import { isIrregular } from './unchanged.js';
import { convert } from './values.js';

/** The values that passed, as the rules left them, and the messages of those that did not. */
export interface Validation {
  values: Values;
  errors: Messages;
}

/** What a validation knows besides the values. */
export interface ValidationOptions {
  /** The stored record that the values are for. */
  row?: StoredRecord | null;
  context?: RuleContext;
  /** Set for input from outside, which must not name a stored file as its own. */
  untrusted?: boolean;
}

const blankIsAValue: readonly FieldType[] = ['string', 'text', 'json', 'jsonb', 'password'];

function withOwnMessage(field: ModelField, outcome: RuleOutcome): RuleOutcome {
  const { message } = field.rules;
  return outcome.error && message ? refuse(outcome.value, message) : outcome;
}

const missing = (field: ModelField): RuleOutcome =>
  withOwnMessage(field, refuse(null, ruleMessages.empty));

/** The rules read the text of an instant only as far as its milliseconds. */
function withRestOf(input: unknown, value: unknown): unknown {
  if (typeof input !== 'string' || !(value instanceof Date)) return value;
  const finer = finerDigitsIn(input);
  return finer ? withFinerDigits(new Date(value), finer, false) : value;
}

function finish(field: ModelField, input: unknown, outcome: RuleOutcome): RuleOutcome {
  if (outcome.error) return outcome;
  const value = withRestOf(input, outcome.value);
  if (value !== null) return withOwnMessage(field, convert(field, value));
  return field.optional ? outcome : missing(field);
}

function checkField(
  field: ModelField,
  input: unknown,
  context: WriteContext,
  untrusted: boolean,
): Awaitable<RuleOutcome> {
  const { type, rules } = field;
  let value =
    input === '' && !blankIsAValue.includes(type) && !field.labels?.includes('') ? null : input;
  if (value === null && field.optional && rules.allow !== undefined) return accept(null);
  if (value === null && (!field.optional || field.compiledRules.required)) return missing(field);
  if (value instanceof PasswordHash) return convert(field, value);
  // A Date that was read as `infinity` passes no rule, and needs none where the field declares none.
  const hasOwnRules = field.options.validation !== undefined || field.isReference;
  if (value instanceof Date && !untrusted && !hasOwnRules && unusualText(value))
    return convert(field, value);
  if (type === 'upload' && typeof value === 'string') {
    const trusted = !untrusted || value === field.default;
    return trusted ? convert(field, value) : refuse(value, 'Choose a file');
  }
  // A rule that converts must see the input as it came; every other sees the field's type.
  const converts = rules.is !== undefined && !['string', 'text', 'password'].includes(type);
  if (value !== null && (type === 'reference' || !converts)) {
    const parsed = field.codec.parse(value);
    if (parsed.error && type === 'reference')
      return refuse(value, rules.message ?? ruleMessages.invalid);
    if (parsed.error) return withOwnMessage(field, parsed);
    value = parsed.value;
  }
  const outcome = field.compiledRules.run(value, context);
  if (outcome instanceof Promise) return outcome.then((done) => finish(field, input, done));
  return finish(field, input, outcome);
}

/** Runs the rules of every field that has a value. Computed and generated fields are left out. */
export async function validateValues(
  model: ModelDefinition,
  input: Values,
  { row, context, untrusted = false }: ValidationOptions,
): Promise<Validation> {
  const validation: Validation = { values: {}, errors: {} };
  const stored = row && StoredRecord.stored(row) ? row : undefined;
  const generated = model.currentStore?.engine.facts(model).generated;
  for (const field of model.fields) {
    const { name, type } = field;
    if (field.computed || field.dbGenerated || !(name in input) || generated?.includes(field))
      continue;
    const given = input[name];
    const unchanged = stored !== undefined && isSameValue(field, storedValue(stored, field), given);
    // What is stored for these is not what their rules judge: a hash, or the name of a file.
    const derived = type === 'password' || type === 'upload' || field.rules.crypt;
    if (unchanged && derived && given !== null) continue;
    if (unchanged && given === '' && !blankIsAValue.includes(type)) continue;
    const fieldContext = { row: stored, values: input, field: name, unchanged };
    const pending = checkField(
      field,
      given,
      context ? { ...context, ...fieldContext } : fieldContext,
      untrusted,
    );
    const { value, error } = pending instanceof Promise ? await pending : pending;
    if (!error) validation.values[name] = value;
    else if (!(unchanged && isIrregular(field, StoredRecord.stored(stored) as RawRow))) {
      validation.errors[name] = error;
    }
  }
  return validation;
}
