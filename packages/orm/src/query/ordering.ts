import type { ModelField } from '../fields/model-field.js';
import { StoredRecord, storedOperand } from '../records/state.js';
import { asBadInput, isBadInput } from './bad-input.js';
import { withColumns } from './columns.js';
import { compare, isNull, OperandError } from './conditions.js';
import { Ordering } from './expression.js';
import { FilterError } from './filter-guard.js';
import { always, and, NodeHolder, never, or, type SqlNode } from './node.js';
import type { OrderTerm, Plan } from './plan.js';

/** The node of a field's name or of an expression. */
export function termNode(plan: Plan, term: unknown): SqlNode {
  if (typeof term === 'string') return plan.model.requireField(term).node;
  const node = NodeHolder.nodeOf(term);
  if (node) return node;
  throw new TypeError(
    `Expected a field of ${plan.model.name} or an expression, not ${typeof term}. Name it, as in 'id', or '-id' for a descending order.`,
  );
}

/** The items of an option that is one item, a list, or a function of the columns giving either. */
export function termsOf(plan: Plan, option: unknown): unknown[] {
  const terms = withColumns(plan, option);
  return Array.isArray(terms) ? terms : [terms];
}

/** The terms of an `orderBy` option. */
export function parseOrder(plan: Plan, orderBy: unknown): readonly OrderTerm[] {
  if (orderBy === undefined) return plan.order ?? [];
  return termsOf(plan, orderBy).map((term) => {
    if (term instanceof Ordering) {
      return { node: termNode(plan, term.expression), descending: term.descending };
    }
    const descending = typeof term === 'string' && term.startsWith('-');
    return { node: termNode(plan, descending ? term.slice(1) : term), descending };
  });
}

/** The order followed by those of the nodes that it lacks, so that no two rows tie. */
export function totalOrder(order: readonly OrderTerm[], nodes: readonly SqlNode[]): OrderTerm[] {
  const total = [...order];
  for (const node of nodes) {
    if (!order.some((term) => term.node.shape === node.shape))
      total.push({ node, descending: false });
  }
  return total;
}

function beyond({ node, descending }: OrderTerm, value: unknown, orEqual: boolean): SqlNode {
  if (value === null && descending) return orEqual ? isNull(node) : never;
  if (value === null) return orEqual ? always : isNull(node, false);
  if (!descending) return compare(orEqual ? 'gte' : 'gt', node, value);
  const lower = compare(orEqual ? 'lte' : 'lt', node, value);
  return node.field?.optional ? or([lower, isNull(node)]) : lower;
}

// A record stands where it is stored, whatever has been assigned to it since.
function placeOf(row: object, field: ModelField): unknown {
  const isOwn = row instanceof StoredRecord && StoredRecord.modelOf(row) === field.model;
  const stored = isOwn && StoredRecord.stored(row);
  return stored ? storedOperand(field, stored) : Reflect.get(row, field.name);
}

/** The condition for the rows that follow one with these values, in a total order. */
export function afterCondition(plan: Plan, order: readonly OrderTerm[], row: object): SqlNode {
  let later: SqlNode | null = null;
  for (const term of order.toReversed()) {
    const { field, value: alias } = term.node;
    if (!field || alias !== plan.model.tableName) {
      throw new TypeError(`"after" needs an order by the fields of ${plan.model.name} alone.`);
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
  return later as SqlNode;
}
