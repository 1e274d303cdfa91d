import type { DynamicSet } from '../meta/models/types.js';
import type { Hop, Relation } from '../meta/relations/relation.js';
import { compare, isNull } from '../statement/conditions.js';
import { type Query, queryOf, tableQuery } from '../statement/query.js';
import { inSubquery, withoutJoins } from '../statement/select.js';
import { and, fieldOf, type Term } from '../statement/term.js';
import type { Actor } from './actor.js';
import { ifReadable, readableRows } from './policy-terms.js';

function applyScope(set: DynamicSet, name: string): DynamicSet {
  const scope = Reflect.get(set.model, name);
  if (typeof scope === 'function') return set.where(scope.call(set.model));
  throw new TypeError(
    `A relation names the scope "${name}", which ${set.model.name} does not have.`,
  );
}

/** The rows that a step can arrive at, narrowed by its filters, by `condition` and by what `actor` may read. */
export function hopQuery(hop: Hop, condition: Term | null = null, actor?: Actor): Query {
  const { model } = hop.to;
  let set: DynamicSet | undefined;
  for (const { where, scope = [] } of hop.filters) {
    if (where) set = (set ?? model.model.all()).where(where as Record<string, unknown>);
    for (const name of [scope].flat()) set = applyScope(set ?? model.model.all(), name);
  }
  const allowed = and(ifReadable(actor, [hop.from, hop.to]), readableRows(actor, model));
  return tableQuery(model, and(condition, set ? withoutJoins(queryOf(set)).where : null, allowed));
}

/** The rows that a relation reaches from the owner whose key is `key`. */
export function relatedQuery(relation: Relation, key: unknown, actor?: Actor): Query {
  const [first, ...others] = relation.hops as [Hop, ...Hop[]];
  let query = hopQuery(first, compare('eq', first.to.term, key), actor);
  for (const hop of others)
    query = hopQuery(hop, inSubquery(hop.to.term, query, hop.from.term), actor);
  return query;
}

/** Whether a row has a related row that meets the condition; never unknown, so it can be negated. */
export function hasRelated(relation: Relation, condition: Term | null, actor?: Actor): Term {
  let inner = condition;
  for (const hop of relation.hops.toReversed()) {
    const { from, to } = hop;
    const rows = hopQuery(hop, and(to.optional ? isNull(to.term, false) : null, inner), actor);
    inner = and(
      from.optional ? isNull(from.term, false) : null,
      inSubquery(from.term, rows, to.term),
    );
  }
  return inner as Term;
}

/** The values that a condition demands of a model's fields through plain equality. */
export function fixedValues({ model, where }: Query): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  const visit = (term: Term): void => {
    const own = (piece?: Term): string | undefined => fieldOf(piece, model.tableName)?.name;
    const [subject, operand] = term.operands;
    const name = own(term) ?? own(subject);
    if (term.kind === 'operation' && term.detail === 'and') term.operands.forEach(visit);
    else if (name === undefined) return;
    else if (term.kind === 'column') values[name] = true;
    else if (term.detail === 'eq' && operand?.kind === 'value') values[name] = operand.detail;
    else if (term.detail === 'isNull') values[name] = null;
    else if (term.detail === 'not') values[name] = false;
  };
  if (where) visit(where);
  return values;
}
