import { hashPassword } from '@weppy/password';
import type { RuleContext, RuleExtensions } from '@weppy/validation';
import type { ModelField } from '../meta/fields/model-field.js';
import type { ModelDefinition } from '../meta/models/definition.js';
import type { DynamicSet } from '../meta/models/types.js';
import { keyCondition, StoredRecord } from '../meta/records/state.js';
import type { Actor } from '../read/actor.js';
import { parseOrder } from '../read/ordering.js';
import { selectRows } from '../read/select.js';
import { countRows, hasRows } from '../read/totals.js';
import { compare, isIn } from '../statement/conditions.js';
import { narrow, type Query, queryOf, tableQuery } from '../statement/query.js';
import { and, not } from '../statement/term.js';

/** The rule context that the write path gives. */
export interface WriteContext extends RuleContext {
  /** Set for a value that the row has already, which the database has accepted before. */
  unchanged?: boolean;
}

interface Choices {
  dbset?: unknown;
  orderBy?: unknown;
  labelField?: string;
}

function rowsOf(model: ModelDefinition, source: unknown): DynamicSet {
  if (source === undefined) return model.model.all();
  const isThunk = typeof source === 'function' && source.length === 0;
  return model.model.where(isThunk ? source() : source);
}

function allExist(field: ModelField, value: unknown, query: Query): boolean | Promise<boolean> {
  const { value: parsed, error } = field.codec.parse(value);
  if (error) return false;
  const key = (field.referencedField as ModelField).term;
  if (field.type !== 'list') {
    return hasRows(narrow(query, compare('eq', key, parsed)));
  }
  const keys = [...new Map((parsed as unknown[]).map((one) => [String(one), one])).values()];
  if (keys.length > query.model.store.connection.maxParameters / 2) return false;
  return countRows(narrow(query, isIn(key, keys))).then((count) => count === keys.length);
}

/** Whether every row that a reference, or a list of them, points at exists. */
export function referencesExist(field: ModelField, value: unknown): boolean | Promise<boolean> {
  return allExist(field, value, tableQuery(field.referenced as ModelDefinition));
}

function isUnique(
  field: ModelField,
  value: unknown,
  { row, unchanged }: WriteContext,
  option: true | { where?: unknown },
): boolean | Promise<boolean> {
  const parsed = field.codec.parse(value);
  if (unchanged || parsed.error) return true;
  const { model } = field;
  const query = option === true ? tableQuery(model) : queryOf(rowsOf(model, option.where));
  const stored = row instanceof StoredRecord && StoredRecord.stored(row) !== null;
  const others = stored ? not(keyCondition(model, row)) : null;
  const taken = hasRows(narrow(query, and(compare('eq', field.term, parsed.value), others)));
  return taken instanceof Promise ? taken.then((found) => !found) : !taken;
}

/** The rules that need a database, for one field. */
export function databaseRules(field: ModelField, automatic: boolean): RuleExtensions {
  const extensions: RuleExtensions = {
    unique: (value, context, option) => isUnique(field, value, context, option),
    // The write path hashes a password field itself, once every field has passed.
    crypt: (value) =>
      field.type === 'password' ? value : hashPassword(value, field.model.store.passwords),
  };
  if (!field.isReference) return extensions;
  extensions.dbset = (value, context: WriteContext, { dbset }) =>
    context.unchanged ||
    allExist(field, value, queryOf(rowsOf(field.referenced as ModelDefinition, dbset)));
  if (automatic) {
    extensions.reference = (value, context: WriteContext) =>
      context.unchanged || referencesExist(field, value);
  }
  return extensions;
}

/** The key and label of each row that a reference may point at. */
export async function referenceChoices(
  field: ModelField,
  actor?: Actor,
): Promise<[unknown, string][]> {
  const target = field.referenced as ModelDefinition;
  const { dbset, orderBy, labelField } = (field.rules.in ?? {}) as Choices;
  const key = field.referencedField as ModelField;
  const offered = rowsOf(target, dbset);
  // The order is the model's own, so it may use a field that the user cannot.
  const order = parseOrder(queryOf(offered), orderBy ?? (target.key[0] ?? key).name);
  const set = actor ? target.queries.rowsFor(target, actor).where(offered) : offered;
  const rows = await selectRows({ ...queryOf(set), order }, {});
  if (labelField && !target.virtuals.includes(labelField)) target.requireField(labelField);
  if (labelField && target.field(labelField)?.type === 'password') {
    throw new TypeError(`${field}: the labelField "${labelField}" is a password. Name another.`);
  }
  // A row in which the field is null, or hidden from the user, cannot be pointed at.
  const usable = rows.filter((row) => (row[key.name] ?? null) !== null);
  return usable.map((row) => [
    key.plain(row[key.name]),
    labelField
      ? String(row[labelField] ?? (row[labelField] === null || !actor ? '' : target.labelOf(row)))
      : target.labelOf(row),
  ]);
}
