import type { ModelDefinition } from '../meta/models/definition.js';
import { compare } from '../statement/conditions.js';
import { markOuterColumns } from '../statement/correlation.js';
import { type Join, narrow, type Query, tableQuery } from '../statement/query.js';
import { selectTerm } from '../statement/select.js';
import { columnTerm } from '../statement/term.js';
import { withColumns } from './columns.js';
import { conditionTerm } from './expression.js';
import { hopQuery } from './hops.js';
import { readableRows, requireReadableTerms } from './policy-terms.js';

function relationJoins(query: Query, name: string, left: boolean): Join[] {
  const { hops } = query.model.requireRelation(name);
  let previous = query.model.tableName;
  return hops.map((hop, index) => {
    const isLast = index === hops.length - 1;
    const alias = `j${query.joins.length + index}`;
    const rows = hopQuery(hop, null, query.actor);
    const on = compare('eq', columnTerm(hop.to, alias), columnTerm(hop.from, previous));
    previous = alias;
    const { model } = hop.to;
    const many = !model.isKey(hop.to) && hop.from.targetField !== hop.to;
    const source = rows.where && selectTerm(rows);
    return { name: isLast ? name : undefined, alias, model, source, on, left, many };
  });
}

function modelJoin(query: Query, name: string, other: unknown, on: unknown, left: boolean): Join {
  const model = (other as { meta?: ModelDefinition }).meta;
  if (!model || typeof on !== 'function') {
    throw new TypeError('join takes the name of a relation, or a name, a model and a condition.');
  }
  const alias = `j${query.joins.length}`;
  const joins = [...query.joins, { name: alias, alias, model } as Join];
  const condition = withColumns(
    { ...query, joins },
    (own: unknown, all: Record<string, unknown>) => {
      const { [alias]: columns, ...joined } = all;
      return on(own, columns, joined);
    },
  );
  const readable = readableRows(query.actor, model);
  const source = readable && selectTerm(tableQuery(model, readable));
  return {
    name,
    alias,
    model,
    source,
    on: markOuterColumns(conditionTerm(condition)),
    left,
    many: true,
  };
}

/** The query with a relation joined, or any model on a condition. */
export function withJoin(
  query: Query,
  left: boolean,
  name: string,
  model?: unknown,
  on?: unknown,
): Query {
  if (query.joins.some((join) => join.name === name)) {
    throw new TypeError(`"${name}" is joined to this set already.`);
  }
  const added = model
    ? [modelJoin(query, name, model, on, left)]
    : relationJoins(query, name, left);
  const check = requireReadableTerms(
    query.actor,
    added.map((join) => join.on),
  );
  return { ...narrow(query, check), joins: [...query.joins, ...added] };
}
