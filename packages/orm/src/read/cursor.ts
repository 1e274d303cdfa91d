import type { ModelField } from '../meta/fields/model-field.js';
import { sortedValue } from '../meta/records/state.js';
import { asBadInput, isBadInput } from '../statement/bad-input.js';
import { compare, OperandError, operandTerm } from '../statement/conditions.js';
import { FilterError } from '../statement/filter-error.js';
import type { Comparison } from '../statement/operators.js';
import type { Query, SortKey } from '../statement/query.js';
import { and, fieldOf, operation, or, type Term, valueTerm } from '../statement/term.js';
import { rankOf } from '../statement/text-like.js';
import { boolCodec } from '../values/scalar-codecs.js';

/** Rows that are next to each other in an order, and that an index can find with one seek. */
export interface Range {
  readonly where: Term;
  /** The order without the fields in which all of these rows are equal. */
  readonly order: readonly SortKey[];
}

/** Compares in the order in which rows are sorted, in which even bytes, lists and NaN have a place. */
function compareSorted(operator: Comparison, term: Term, value: unknown): Term {
  const { kind, labels } = term.codec;
  if (value === null) return operation('isStoredNull', boolCodec, term);
  if (labels && typeof value === 'string' && term.codec.parse(value).error) {
    return compare(operator, rankOf(term), labels.length);
  }
  const field = fieldOf(term) as ModelField;
  const unusual = field.model.store.engine.recognize(field, value);
  if (unusual !== undefined)
    return operation(operator, boolCodec, term, valueTerm(unusual, term.codec));
  if (kind !== 'blob' && kind !== 'list') return compare(operator, term, value);
  return operation(operator, boolCodec, term, operandTerm(term, value));
}

const mayBeNull = (field: ModelField): boolean => field.model.store.engine.mayBeNull(field);

/** The conditions for the values that follow one, nearest first; null is the lowest of all. */
function following({ term, descending }: SortKey, value: unknown): Term[] {
  if (value === null) return descending ? [] : [operation('isNotStoredNull', boolCodec, term)];
  if (!descending) return [compareSorted('gt', term, value)];
  const nulls = mayBeNull(fieldOf(term) as ModelField) ? [compareSorted('eq', term, null)] : [];
  return [compareSorted('lt', term, value), ...nulls];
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
    const value = sortedValue(field, row);
    try {
      const conditions = following(key, value).map((later) => and(...equal, later) as Term);
      equal.push(compareSorted('eq', key.term, value));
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
  const value = sortedValue(field, row);
  if (value === null || (descending && mayBeNull(field))) return later;
  // This gives the engine a place in an index to start from.
  return and(compareSorted(descending ? 'lte' : 'gte', term, value), later) as Term;
}
