import type { ModelField } from '../meta/fields/model-field.js';
import type { StoredKind } from '../values/codec.js';
import { boolCodec, intCodec } from '../values/scalar-codecs.js';
import { inSelect } from './correlation.js';
import type { Query, SortKey } from './query.js';
import { type Term, TermOf, valueTerm } from './term.js';

/** What a select has besides its tables and condition. */
export interface Clauses {
  /** Whether the model's own columns come first; by default, only when there are no others. */
  whole?: boolean;
  columns?: readonly Term[];
  distinct?: boolean;
  groupBy?: readonly Term[];
  having?: Term | null;
  /** Null sorts before every value. */
  order?: readonly SortKey[];
  limit?: number;
  offset?: number;
  /** Keeps other writers off the rows; `delete` also keeps new rows from referring to them. */
  lock?: 'update' | 'delete';
}

/**
 * A select. Its operands are the columns, each join's select and condition, the condition, the
 * groups, `having`, the order and the offset, as far as it has those.
 */
export interface Select {
  readonly query: Query;
  readonly clauses: Clauses;
}

const none: readonly never[] = [];

/** A select, as a statement or a subquery. */
export function selectTerm(query: Query, clauses: Clauses = {}): TermOf<'select'> {
  const { columns = none, groupBy = none, order = none, having, limit = '', offset } = clauses;
  const operands = [...columns];
  let label = `select${query.model.serial}${clauses.whole ? '*' : ':'}${columns.length}`;
  if (clauses.distinct) label += 'D';
  for (const { source, on, left, model, alias } of query.joins) {
    if (source) operands.push(source);
    operands.push(on);
    label += `${left ? 'L' : 'J'}${source ? '' : model.serial}@${alias},`;
  }
  if (query.where) operands.push(query.where);
  for (const group of groupBy) operands.push(group);
  if (having) operands.push(having);
  label += `${query.where ? 'W' : ''}G${groupBy.length}${having ? 'H' : ''}`;
  for (const { term, descending } of order) {
    operands.push(term);
    label += descending ? '-' : '+';
  }
  if (offset) operands.push(valueTerm(offset, intCodec));
  label += `#${limit}${offset ? 'O' : ''}${clauses.lock ?? ''}`;
  return new TermOf('select', columns[0]?.codec ?? boolCodec, operands, { query, clauses }, label);
}

const unordered: readonly StoredKind[] = ['json', 'list', 'blob', 'geo', 'password'];

/** The columns of those fields whose values have an order. */
export function sortableColumns(fields: readonly ModelField[]): Term[] {
  return fields.filter(({ codec }) => !unordered.includes(codec.kind)).map((field) => field.term);
}

/** Whether the subject is among the values of a column in the rows of a query. */
export function inSubquery(subject: Term, query: Query, column: Term): Term {
  return inSelect([subject], selectTerm(query, { columns: [column] }));
}

/** The same rows as a condition on the model's table alone, each of them once. */
export function withoutJoins(query: Query): Query {
  if (query.joins.length === 0) return query;
  query.model.requireKey('This use of a join');
  const columns = query.model.key.map((field) => field.term);
  return { ...query, where: inSelect(columns, selectTerm(query, { columns })), joins: none };
}
