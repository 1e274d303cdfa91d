import type { ModelField } from '../meta/fields/model-field.js';
import { StoredRecord, storedOperand } from '../meta/records/state.js';
import { asBadInput, isBadInput } from '../statement/bad-input.js';
import { compare, isNull, OperandError } from '../statement/conditions.js';
import type { Query, SortKey } from '../statement/query.js';
import { and, fieldOf, or, type Term } from '../statement/term.js';
import { FilterError } from './filter-guard.js';

/** Rows that are next to each other in an order, and that an index can find with one seek. */
export interface Range {
  readonly where: Term;
  /** The order without the fields in which all of these rows are equal. */
  readonly order: readonly SortKey[];
}

// A record stands where it is stored, whatever has been assigned to it since.
function valueIn(row: object, field: ModelField): unknown {
  const isOwn = row instanceof StoredRecord && StoredRecord.modelOf(row) === field.model;
  const stored = isOwn && StoredRecord.stored(row);
  return stored ? storedOperand(field, stored) : Reflect.get(row, field.name);
}

/** The conditions for the values that follow one, nearest first; null is the lowest of all. */
function following({ term, descending }: SortKey, value: unknown): Term[] {
  if (!descending) return [value === null ? isNull(term, false) : compare('gt', term, value)];
  if (value === null) return [];
  return [compare('lt', term, value), ...(fieldOf(term)?.optional ? [isNull(term)] : [])];
}

/**
 * All that follows a row in a total order, nearest first. One condition for all of it would make
 * the database step through every earlier row that shares the first sorted value.
 */
export function rangesAfter({ model }: Query, order: readonly SortKey[], row: object): Range[] {
  const equal: Term[] = [];
  const levels = order.map((key, index) => {
    const field = fieldOf(key.term, model.tableName);
    if (!field) throw new TypeError(`"after" needs an order by the fields of ${model.name} alone.`);
    const value = valueIn(row, field);
    try {
      const conditions = following(key, value).map((later) => and(...equal, later) as Term);
      equal.push(compare('eq', key.term, value));
      return conditions.map((where) => ({ where, order: order.slice(index) }));
    } catch (error) {
      if (!(error instanceof OperandError)) throw error;
      const message = `Invalid ${field.name} to continue after: ${error.problem}`;
      const refusal = new FilterError('invalid_operand', message, {
        field: field.name,
        operand: value,
      });
      throw isBadInput(error) ? asBadInput(refusal) : refusal;
    }
  });
  return levels.reverse().flat();
}

/** The same rows as one condition, for a statement that cannot be split. */
export function conditionAfter(query: Query, order: readonly SortKey[], row: object): Term {
  const later = or(rangesAfter(query, order, row).map((range) => range.where));
  const { term, descending } = order[0] as SortKey;
  const field = fieldOf(term) as ModelField;
  const value = valueIn(row, field);
  if (value === null || (descending && field.optional)) return later;
  // This gives the engine a place in an index to start from.
  return and(compare(descending ? 'lte' : 'gte', term, value), later) as Term;
}
