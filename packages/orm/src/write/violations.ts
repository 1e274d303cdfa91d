import { RuleMessage, ruleMessages } from '@weppy/validation';
import type { RawRow } from '../connection/driver.js';
import {
  ConstraintError,
  DatabaseError,
  ForeignKeyViolationError,
  NotNullViolationError,
  UniqueViolationError,
} from '../errors.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { Values } from '../meta/records/given-values.js';
import { describeIndexes } from '../schema/from-models.js';
import { brokenKeyFields } from './broken-keys.js';
import type { Messages } from './refusal.js';
import type { Write } from './write.js';

async function violatedFields(
  write: Write,
  error: ConstraintError,
  values: Values,
  stored: RawRow | null | undefined,
): Promise<ModelField[]> {
  if (error instanceof ForeignKeyViolationError)
    return brokenKeyFields(write, error, values, stored);
  const { model } = write;
  const index = describeIndexes(model)[error.constraint ?? ''];
  const quoted = index?.expressions?.flatMap((text) => text.match(/\w+/g) ?? []) ?? [];
  const columns = [...error.columns, ...(index?.columns ?? []), ...quoted];
  const lowered = new Set(columns.map((column) => column.toLowerCase()));
  return model.fields.filter((field) => lowered.has(field.column.toLowerCase()));
}

function messageFor(error: DatabaseError, explain: boolean): string {
  if (error instanceof NotNullViolationError) return ruleMessages.empty;
  if (explain && error instanceof UniqueViolationError) return ruleMessages.taken;
  if (explain && error instanceof ForeignKeyViolationError) return ruleMessages.reference;
  return ruleMessages.invalid;
}

/** Throws the error of a failed statement: in a validated write, as messages for its fields. */
export async function throwViolation(
  write: Write,
  error: unknown,
  values: Values,
  stored?: RawRow | null,
): Promise<never> {
  if (!write.validated || !(error instanceof DatabaseError)) throw error;
  const named =
    error instanceof ConstraintError ? await violatedFields(write, error, values, stored) : [];
  const isAboutRows =
    error instanceof UniqueViolationError || error instanceof ForeignKeyViolationError;
  const fields =
    named.length > 0 || isAboutRows
      ? new Map(named.map((field) => [field, undefined]))
      : await write.store.engine.refusedFields(write.model, error, values);
  if (!fields) throw error;
  const text = messageFor(error, write.explain);
  const messages: Messages = fields.size === 0 ? { _: new RuleMessage(text) } : {};
  for (const [{ name, rules }, reason] of fields) {
    messages[name] = (!rules.message && reason) || new RuleMessage(rules.message ?? text);
  }
  return write.refuse(messages);
}
