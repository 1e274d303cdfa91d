import type { ModelField } from '../meta/fields/model-field.js';
import { StoredRecord, storedOperand } from '../meta/records/state.js';
import { asBadInput, isBadInput } from '../statement/bad-input.js';
import { compare, isNull, OperandError } from '../statement/conditions.js';
import { markOuterColumns } from '../statement/correlation.js';
import type { Query, SortKey } from '../statement/query.js';
import { always, and, fieldOf, never, or, type Term, TermHolder } from '../statement/term.js';
import { withColumns } from './columns.js';
import { Ordering } from './expression.js';
import { FilterError } from './filter-guard.js';

/** The term of a field's name or of an expression. */
export function parseTerm(query: Query, input: unknown): Term {
  if (typeof input === 'string') return query.model.requireField(input).term;
  const term = TermHolder.termOf(input);
  if (term) return markOuterColumns(term);
  throw new TypeError(
    `Expected a field of ${query.model.name} or an expression, not ${typeof input}. Name it, as in 'id', or '-id' for a descending order.`,
  );
}

/** The items of an option that is one item, a list, or a function of the columns giving either. */
export function termsOf(query: Query, option: unknown): unknown[] {
  const terms = withColumns(query, option);
  return Array.isArray(terms) ? terms : [terms];
}

/** The terms of an `orderBy` option. */
export function parseOrder(query: Query, orderBy: unknown): readonly SortKey[] {
  if (orderBy === undefined) return query.order ?? [];
  return termsOf(query, orderBy).map((term) => {
    if (term instanceof Ordering) {
      return { term: parseTerm(query, term.expression), descending: term.descending };
    }
    const descending = typeof term === 'string' && term.startsWith('-');
    return { term: parseTerm(query, descending ? term.slice(1) : term), descending };
  });
}

/** The order followed by those of the terms that it lacks, so that no two rows tie. */
export function totalOrder(order: readonly SortKey[], terms: readonly Term[]): SortKey[] {
  const total = [...order];
  for (const term of terms) {
    if (!order.some((key) => key.term.shape === term.shape))
      total.push({ term, descending: false });
  }
  return total;
}

function beyond({ term, descending }: SortKey, value: unknown, orEqual: boolean): Term {
  if (value === null && descending) return orEqual ? isNull(term) : never;
  if (value === null) return orEqual ? always : isNull(term, false);
  if (!descending) return compare(orEqual ? 'gte' : 'gt', term, value);
  const lower = compare(orEqual ? 'lte' : 'lt', term, value);
  return fieldOf(term)?.optional ? or([lower, isNull(term)]) : lower;
}

// A record stands where it is stored, whatever has been assigned to it since.
function placeOf(row: object, field: ModelField): unknown {
  const isOwn = row instanceof StoredRecord && StoredRecord.modelOf(row) === field.model;
  const stored = isOwn && StoredRecord.stored(row);
  return stored ? storedOperand(field, stored) : Reflect.get(row, field.name);
}

/** The condition for the rows that follow one with these values, in a total order. */
export function afterCondition(query: Query, order: readonly SortKey[], row: object): Term {
  let later: Term | null = null;
  for (const term of order.toReversed()) {
    const field = fieldOf(term.term, query.model.tableName);
    if (!field) {
      throw new TypeError(`"after" needs an order by the fields of ${query.model.name} alone.`);
    }
    const value = placeOf(row, field);
    try {
      // `a >= x and (a > x or ...)` gives the engine a range of an index to start from.
      const strictly = beyond(term, value, false);
      later = later ? and(beyond(term, value, true), or([strictly, later])) : strictly;
    } catch (error) {
      if (!(error instanceof OperandError)) throw error;
      const message = `Invalid ${field.name} to continue after: ${error.problem}`;
      const refusal = new FilterError('invalid_operand', message, {
        field: field.name,
        operand: value,
      });
      throw isBadInput(error) ? asBadInput(refusal) : refusal;
    }
  }
  return later as Term;
}
