import { RuleMessage, ruleMessages } from '@weppy/validation';
import { ForbiddenError, ForeignKeyViolationError } from '../errors.js';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { changedValues, isSameValue, presentValue, storedValue } from '../meta/records/changes.js';
import type { Values } from '../meta/records/given-values.js';
import { isLeftToDatabase } from '../meta/records/left-out.js';
import { restrict } from '../meta/records/restriction.js';
import { StoredRecord } from '../meta/records/state.js';
import type { Actor } from '../read/actor.js';
import { fixedValues } from '../read/hops.js';
import { requireReadableTerms } from '../read/policy-terms.js';
import { countRows } from '../read/totals.js';
import { isIn } from '../statement/conditions.js';
import { decideTerm } from '../statement/pending.js';
import { tableQuery } from '../statement/query.js';
import { always, and, never, TermHolder } from '../statement/term.js';
import type { Messages } from './refusal.js';

/** The values that the `create` rule demands by plain equality; null when it denies every row. */
export async function demandedValues(actor: Actor, model: ModelDefinition): Promise<Values | null> {
  const rule = await actor.rows(model, 'create');
  return rule === never ? null : fixedValues(tableQuery(model, rule));
}

interface Known {
  row?: StoredRecord | null;
  demanded?: Values;
  serverFields?: readonly string[];
}

/**
 * The values that are the user's own doing: those that differ from the stored row or, in a new one,
 * from what the rule demands. Throws if the user may not write one of them.
 */
export async function chosenValues(
  actor: Actor,
  model: ModelDefinition,
  given: Values,
  { row, demanded, serverFields }: Known,
): Promise<Values> {
  const chosen: Values = {};
  for (const [name, value] of Object.entries(given)) {
    const field = model.requireField(name);
    const known = row ? storedValue(row, field) : demanded?.[name];
    // Comparing with a hidden value would tell the user when they had guessed it.
    const comparable =
      known !== undefined &&
      !TermHolder.termOf(value) &&
      (!row || (await actor.may('read', field)));
    if (comparable && isSameValue(field, known, value)) continue;
    if (!serverFields?.includes(name) && !(await actor.may('write', field)))
      throw new ForbiddenError(demanded ? 'create' : 'update', model.name, name);
    chosen[name] = value;
  }
  return chosen;
}

async function reachesReadableRows(
  actor: Actor,
  field: ModelField,
  value: unknown,
  row?: StoredRecord | null,
): Promise<boolean> {
  const target = field.referenced as ModelDefinition;
  const rule = await actor.rows(target, 'read');
  if (rule === always) return true;
  if (TermHolder.termOf(value)) {
    throw new TypeError(
      `${field} points at a model with a policy, so a user cannot set it to an expression.`,
    );
  }
  const parsed = field.parse(value === '' ? null : value);
  if (parsed.error || parsed.value === null) return true;
  const key = field.referencedField as ModelField;
  const held =
    row && (await actor.may('read', field)) ? [field.plain(storedValue(row, field))].flat() : [];
  const added = new Map([parsed.value].flat().map((one) => [key.toText(one), one]));
  for (const one of held) added.delete(key.toText(one));
  return (
    (await countRows(tableQuery(target, and(rule, isIn(key.term, [...added.values()]))))) ===
    added.size
  );
}

/** The references that point at a row which is missing or which the user may not read. The two look alike. */
async function brokenReferences(
  actor: Actor,
  model: ModelDefinition,
  chosen: Values,
  row?: StoredRecord | null,
): Promise<ModelField[]> {
  const broken: ModelField[] = [];
  for (const field of model.table.references) {
    if (field.name in chosen && !(await reachesReadableRows(actor, field, chosen[field.name], row)))
      broken.push(field);
  }
  return broken;
}

/** For a validated write: the message of a missing row for each such reference. */
export async function referenceErrors(
  actor: Actor,
  model: ModelDefinition,
  chosen: Values,
  { row, explain }: { row?: StoredRecord | null; explain?: boolean },
): Promise<Messages> {
  const text = explain ? ruleMessages.reference : ruleMessages.invalid;
  const broken = await brokenReferences(actor, model, chosen, row);
  return Object.fromEntries(
    broken.map(({ name, rules }) => [name, new RuleMessage(rules.message ?? text)]),
  );
}

/** For a write without validation: throws unless the user may write these values. */
export async function checkValues(
  actor: Actor,
  model: ModelDefinition,
  given: Values,
  row?: StoredRecord,
): Promise<void> {
  const [field] = await brokenReferences(
    actor,
    model,
    await chosenValues(actor, model, given, { row }),
    row,
  );
  const check = requireReadableTerms(
    actor,
    Object.values(given).flatMap((value) => TermHolder.termOf(value) ?? []),
  );
  if (check) await decideTerm(check, { actor });
  if (field)
    throw new ForeignKeyViolationError({ table: model.tableName, columns: [field.column] });
}

/** Makes a new record save as a user, noting its defaults, which are not the user's doing. */
export function asNewRecordOf(actor: Actor, record: DynamicRecord, given: Values): DynamicRecord {
  const model = StoredRecord.modelOf(record);
  const others = model.fields.filter(({ name }) => given[name] === undefined);
  // Through JSON, so that a change made inside a value is noticed.
  const copy = (field: ModelField): unknown =>
    field.type === 'password' || record[field.name] instanceof File
      ? record[field.name]
      : field.parse(structuredClone(field.toJson(record[field.name]))).value;
  const defaults = Object.fromEntries(others.map((field) => [field.name, copy(field)]));
  return restrict(record, model, { actor, hidden: [], defaults });
}

/** The defaults of a new record. Of one that was made for no user, only constant ones are known. */
function defaultsOf(record: StoredRecord): Values {
  const noted = StoredRecord.restriction(record)?.defaults;
  if (noted) return noted;
  const constant = StoredRecord.modelOf(record).fields.filter(
    (field) => typeof field.default !== 'function',
  );
  return Object.fromEntries(
    constant.map((field) => [field.name, field.parse(field.defaultValue()).value]),
  );
}

/** What has been assigned to a user's record since it was read or made. */
export function assignedValues(record: StoredRecord): Values {
  const assigned = changedValues(record);
  const defaults = StoredRecord.stored(record) ? {} : defaultsOf(record);
  for (const field of StoredRecord.modelOf(record).fields) {
    if (!(field.name in defaults)) continue;
    const value = presentValue(record, field);
    const isDefault = isSameValue(field, defaults[field.name], value);
    if (isDefault || isLeftToDatabase(record, field)) delete assigned[field.name];
    else assigned[field.name] = value;
  }
  return assigned;
}
