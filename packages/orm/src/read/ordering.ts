import type { ModelDefinition } from '../meta/models/definition.js';
import { markOuterColumns } from '../statement/correlation.js';
import type { Query, SortKey } from '../statement/query.js';
import { sortableColumns } from '../statement/select.js';
import { type Term, TermHolder } from '../statement/term.js';
import { withColumns } from './columns.js';
import { Ordering } from './expression.js';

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

/** What tells a model's rows apart: its key or, without one, every field that has an order. */
export function tieBreakers({ key, fields }: ModelDefinition): Term[] {
  return key.length > 0 ? key.map((field) => field.term) : sortableColumns(fields);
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
