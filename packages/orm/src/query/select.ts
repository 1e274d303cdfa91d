import type { RawRow } from '../connection/driver.js';
import { TransactionError } from '../errors.js';
import { checkOptions } from '../known-options.js';
import type { DynamicRecord } from '../model/types.js';
import { type IncludeTree, loadIncluded, parseInclude } from '../relations/include.js';
import { aggregates } from './arithmetic.js';
import { withColumns } from './columns.js';
import { conditionNode } from './expression.js';
import { isPlainObject, parseFilter } from './filter.js';
import { and, operation, type SqlNode } from './node.js';
import { afterCondition, parseOrder, termNode, termsOf, totalOrder } from './ordering.js';
import { type PagingOptions, parsePaging } from './paging.js';
import type { OrderTerm, Plan } from './plan.js';
import { byPosition, parseProjection } from './projection.js';
import { mapToRows, type Rows } from './rows.js';
import { type Clauses, selectNode, withoutJoins } from './select-node.js';
import { prepare, read, write } from './statement.js';

/** The options of `select` as they are at run time. */
export interface LooseOptions extends PagingOptions {
  orderBy?: unknown;
  after?: object | null;
  include?: readonly string[];
  lock?: boolean;
  columns?: unknown;
  groupBy?: unknown;
  having?: unknown;
  distinct?: boolean;
}

interface Selection {
  node: SqlNode;
  make: (raw: RawRow) => object;
  include: IncludeTree | null;
}

const streamOptions = [
  ...['orderBy', 'paginate', 'limitBy', 'limit', 'offset', 'after', 'include'],
  ...['columns', 'groupBy', 'having', 'distinct'],
];
const selectOptions = [...streamOptions, 'lock'];

const isAggregate = (node: SqlNode): boolean => node.some(({ name }) => aggregates.includes(name));

/** The condition that a filter, an expression or a function of the columns states. */
export function parseCondition(plan: Plan, input: unknown): SqlNode | null {
  const condition = withColumns(plan, input);
  return isPlainObject(condition) ? parseFilter(plan.model, condition) : conditionNode(condition);
}

// A row that meets several joined rows is sorted by the least of their values, or the greatest.
function perRow(plan: Plan, term: OrderTerm): OrderTerm {
  const { node, descending } = term;
  const joined = node.some((part) => part.name === 'c' && part.value !== plan.model.tableName);
  if (!joined || isAggregate(node)) return term;
  return { node: operation(descending ? 'max' : 'min', node.codec, node), descending };
}

function parseSelection(source: Plan, options: LooseOptions, reverse: boolean): Selection {
  const { model } = source;
  const { after, distinct, lock } = options;
  const repeats = source.joins.some((join) => join.many);
  let plan = lock && repeats ? withoutJoins(source) : source;
  const clauses: Clauses = { ...parsePaging(options), lock };
  const projection = options.columns === undefined ? null : parseProjection(plan, options.columns);
  const key = model.key.map((field) => field.node);
  let order = parseOrder(plan, options.orderBy);
  let identity = key;
  if (options.having !== undefined) clauses.having = parseCondition(plan, options.having);
  if (projection) {
    if (options.include) throw new TypeError('include needs whole rows; leave out columns.');
    const { nodes } = projection;
    const terms = options.groupBy === undefined ? [] : termsOf(plan, options.groupBy);
    const groups = terms.map((term) => termNode(plan, term));
    if (distinct || groups.length > 0 || nodes.some(isAggregate)) {
      identity = distinct ? nodes : groups;
      if (options.orderBy === undefined) order = [];
    }
    Object.assign(clauses, { columns: nodes, distinct });
    clauses.groupBy = groups.map((node) => byPosition(node, nodes));
  } else if (options.groupBy !== undefined) {
    throw new TypeError('groupBy needs columns, to say what to select for each group.');
  } else if ((repeats && !lock) || clauses.having) {
    clauses.groupBy = key;
    order = order.map((term) => perRow(plan, term));
  }
  if (clauses.limit !== undefined || clauses.offset || after) order = totalOrder(order, identity);
  if (after) plan = { ...plan, where: and(plan.where, afterCondition(plan, order, after)) };
  clauses.order = order.map(({ node, descending }) => ({
    node: projection ? byPosition(node, projection.nodes) : node,
    descending: descending !== reverse,
  }));
  const include = options.include ? parseInclude(model, options.include) : null;
  return {
    node: selectNode(plan, clauses),
    make: projection?.make ?? model.table.hydrate,
    include,
  };
}

/** Reads the rows of a query that locks them until the transaction ends. */
export async function readLocked(plan: Plan, node: SqlNode): Promise<RawRow[]> {
  const { store } = plan.model;
  if (!store.connection.inTransaction) {
    throw new TransactionError(
      'A lock lasts until a commit, so it needs db.transaction or db.pipe.',
    );
  }
  return (await write(store, node)).rows;
}

/** Selects the rows of a plan; `reverse` turns the order round. */
export async function selectRows(
  plan: Plan,
  options: LooseOptions,
  reverse = false,
): Promise<Rows<object>> {
  checkOptions('select', options, selectOptions);
  const { node, make, include } = parseSelection(plan, options, reverse);
  const found = options.lock ? readLocked(plan, node) : read(plan.model.store, node);
  const rows = mapToRows(found instanceof Promise ? await found : found, make);
  if (include) await loadIncluded(rows as Rows<DynamicRecord>, include);
  return rows;
}

/** Yields the rows of a plan, holding one batch at a time. */
export async function* streamRows(
  plan: Plan,
  options: LooseOptions & { batchSize?: number },
): AsyncGenerator<object, void, undefined> {
  checkOptions('iterate', options, [...streamOptions, 'batchSize']);
  const { limit: batchSize } = parsePaging({ paginate: [1, options.batchSize ?? 1000] });
  const { node, make, include } = parseSelection(plan, options, false);
  const { store } = plan.model;
  const statement = prepare(store, node);
  for await (const batch of store.connection.stream(
    statement.sql,
    statement.parameters,
    batchSize,
  )) {
    const rows = batch.map((raw) => make(raw));
    if (include) await loadIncluded(rows as DynamicRecord[], include);
    for (const row of rows) yield row;
  }
}

/** The query for one column of a plan's rows, to stand inside another. */
export function subqueryNode(plan: Plan, column: unknown, options: LooseOptions): SqlNode {
  const columns = (...args: unknown[]): object => ({
    value: typeof column === 'function' ? column(...args) : column,
  });
  checkOptions('subquery', options, streamOptions);
  const { node } = parseSelection(plan, { ...options, columns }, false);
  return operation('isolate', node.codec, node);
}
