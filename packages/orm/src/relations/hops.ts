import type { DynamicSet } from '../model/types.js';
import { compare, isNull } from '../query/conditions.js';
import { and, type SqlNode } from '../query/node.js';
import { type Plan, planOf, tablePlan } from '../query/plan.js';
import { inSubquery, withoutJoins } from '../query/select-node.js';
import type { Hop, Relation } from './relation.js';

function applyScope(set: DynamicSet, name: string): DynamicSet {
  const scope = Reflect.get(set.model, name);
  if (typeof scope === 'function') return set.where(scope.call(set.model));
  throw new TypeError(
    `A relation names the scope "${name}", which ${set.model.name} does not have.`,
  );
}

/** The rows that a step can arrive at, narrowed by its filters and by `condition`. */
export function hopPlan(hop: Hop, condition: SqlNode | null = null): Plan {
  const { model } = hop.to;
  let set: DynamicSet | undefined;
  for (const { where, scope = [] } of hop.filters) {
    if (where) set = (set ?? model.model.all()).where(where as Record<string, unknown>);
    for (const name of [scope].flat()) set = applyScope(set ?? model.model.all(), name);
  }
  return tablePlan(model, and(condition, set ? withoutJoins(planOf(set)).where : null));
}

/** The rows that a relation reaches from the owner whose key is `key`. */
export function relatedPlan(relation: Relation, key: unknown): Plan {
  const [first, ...others] = relation.hops as [Hop, ...Hop[]];
  let plan = hopPlan(first, compare('eq', first.to.node, key));
  for (const hop of others) plan = hopPlan(hop, inSubquery(hop.to.node, plan, hop.from.node));
  return plan;
}

/** Whether a row has a related row that meets the condition; never unknown, so it can be negated. */
export function hasRelated(relation: Relation, condition: SqlNode | null): SqlNode {
  let inner = condition;
  for (const hop of relation.hops.toReversed()) {
    const { from, to } = hop;
    const rows = hopPlan(hop, and(to.optional ? isNull(to.node, false) : null, inner));
    inner = and(
      from.optional ? isNull(from.node, false) : null,
      inSubquery(from.node, rows, to.node),
    );
  }
  return inner as SqlNode;
}

/** The values that a condition demands of a model's fields through plain equality. */
export function fixedValues({ model, where }: Plan): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  const visit = (node: SqlNode): void => {
    const [subject, operand] = node.operands;
    if (node.name === 'and') node.operands.forEach(visit);
    if (node.field?.model === model) values[node.field.name] = true;
    if (subject?.field?.model !== model) return;
    if (node.name === 'eq' && operand?.name === '?') values[subject.field.name] = operand.value;
    if (node.name === 'isNull') values[subject.field.name] = null;
    if (node.name === 'not') values[subject.field.name] = false;
  };
  if (where) visit(where);
  return values;
}
