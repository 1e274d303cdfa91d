import type { Awaitable } from '../connection/driver.js';
import { intCodec } from '../fields/scalar-codecs.js';
import { literalNode, rawNode, type SqlNode } from './node.js';
import type { Plan } from './plan.js';
import { selectNode, withoutJoins } from './select-node.js';
import { decoderOf, read } from './statement.js';

const countAll = { columns: [rawNode('count(*)', intCodec)] };
const anyRow = { columns: [literalNode(1)], limit: 1 };

/** How many rows a plan has. */
export function countRows(plan: Plan): Awaitable<number> {
  const distinct = plan.joins.some((join) => join.many) ? withoutJoins(plan) : plan;
  const rows = read(plan.model.store, selectNode(distinct, countAll));
  return rows instanceof Promise ? rows.then(([row]) => Number(row?.[0])) : Number(rows[0]?.[0]);
}

/** Whether a plan has a row. */
export function hasRows(plan: Plan): Awaitable<boolean> {
  const rows = read(plan.model.store, selectNode(plan, anyRow));
  return rows instanceof Promise ? rows.then((found) => found.length > 0) : rows.length > 0;
}

/** The value of an aggregate over the rows of a plan. */
export async function readAggregate(plan: Plan, aggregate: SqlNode): Promise<unknown> {
  const { store } = plan.model;
  const [row] = await read(store, selectNode(plan, { columns: [aggregate] }));
  const raw = row?.[0] ?? null;
  const decode = decoderOf(store, aggregate.codec);
  return raw !== null && decode ? decode(raw) : raw;
}
