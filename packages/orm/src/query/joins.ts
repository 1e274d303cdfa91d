import type { ModelDefinition } from '../model/definition.js';
import { hopPlan } from '../relations/hops.js';
import { aliasedColumns, withColumns } from './columns.js';
import { compare } from './conditions.js';
import { conditionNode } from './expression.js';
import { columnNode } from './node.js';
import type { Join, Plan } from './plan.js';
import { selectNode } from './select-node.js';

function relationJoins(plan: Plan, name: string, left: boolean): Join[] {
  const { hops } = plan.model.requireRelation(name);
  let previous = plan.model.tableName;
  return hops.map((hop, index) => {
    const isLast = index === hops.length - 1;
    const alias = `j${plan.joins.length + index}`;
    const rows = hopPlan(hop);
    const on = compare('eq', columnNode(hop.to, alias), columnNode(hop.from, previous));
    previous = alias;
    const { model } = hop.to;
    const many = !(hop.to.primaryKey && model.key.length === 1);
    const source = rows.where && selectNode(rows);
    return { name: isLast ? name : undefined, alias, model, source, on, left, many };
  });
}

function modelJoin(plan: Plan, name: string, other: unknown, on: unknown, left: boolean): Join {
  const model = (other as { meta?: ModelDefinition }).meta;
  if (!model || typeof on !== 'function') {
    throw new TypeError('join takes the name of a relation, or a name, a model and a condition.');
  }
  const alias = `j${plan.joins.length}`;
  const condition = withColumns(plan, (columns: unknown, joined: unknown) =>
    on(columns, aliasedColumns(model, alias), joined),
  );
  return { name, alias, model, source: null, on: conditionNode(condition), left, many: true };
}

/** The plan with a relation joined, or any model on a condition. */
export function withJoin(
  plan: Plan,
  left: boolean,
  name: string,
  model?: unknown,
  on?: unknown,
): Plan {
  if (plan.joins.some((join) => join.name === name)) {
    throw new TypeError(`"${name}" is joined to this set already.`);
  }
  const added = model ? [modelJoin(plan, name, model, on, left)] : relationJoins(plan, name, left);
  return { ...plan, joins: [...plan.joins, ...added] };
}
