import type { Awaitable, RawRow } from '../connection/driver.js';
import type { Query } from '../statement/query.js';
import { type Clauses, selectTerm, withoutJoins } from '../statement/select.js';
import { integerTerm, operation, type Term } from '../statement/term.js';
import { intCodec } from '../values/scalar-codecs.js';
import { runSelect } from './run.js';

const countAll = { columns: [operation('countRows', intCodec)] };
const anyRow = { columns: [integerTerm(1)], limit: 1 };

const run = (query: Query, clauses: Clauses): Awaitable<RawRow[]> =>
  runSelect(query.model, selectTerm(query, clauses), query.actor?.forOperation(query.model));

/** How many rows a query has. */
export async function countRows(query: Query): Promise<number> {
  const distinct = query.joins.some((join) => join.many) ? withoutJoins(query) : query;
  const [row] = await run(distinct, countAll);
  return Number(row?.[0]);
}

/** Whether a query has a row. */
export function hasRows(query: Query): Awaitable<boolean> {
  const rows = run(query, anyRow);
  return rows instanceof Promise ? rows.then((found) => found.length > 0) : rows.length > 0;
}

/** The value of an aggregate over the rows of a query. */
export async function readAggregate(query: Query, aggregate: Term): Promise<unknown> {
  const { store } = query.model;
  const [row] = await run(query, { columns: [aggregate] });
  const raw = row?.[0] ?? null;
  const decode = store.engine.decoder(aggregate.codec);
  return raw !== null && decode ? decode(raw) : raw;
}
