import type { RawRow } from '../connection/driver.js';
import { TransactionError } from '../errors.js';
import { intCodec } from '../fields/scalar-codecs.js';
import { checkOptions } from '../known-options.js';
import type { DynamicRecord } from '../model/types.js';
import { type IncludeTree, loadIncluded, parseInclude } from '../relations/include.js';
import { aggregates } from './arithmetic.js';
import { withColumns } from './columns.js';
import { conditionNode } from './expression.js';
import { isPlainObject, parseFilter } from './filter.js';
import { operation, type SqlNode } from './node.js';
import { afterCondition, parseOrder, termNode, termsOf, totalOrder } from './ordering.js';
import { type PagingOptions, parsePaging } from './paging.js';
import { narrow, type OrderTerm, type Plan } from './plan.js';
import { byPosition, parseProjection } from './projection.js';
import { mapToRows, type Rows } from './rows.js';
import { type Clauses, selectNode, withoutJoins } from './select-node.js';
import { surveyColumns } from './spellings.js';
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
  const sortable = node.codec.kind === 'bool' ? operation('boolToInt', intCodec, node) : node;
  return { node: operation(descending ? 'max' : 'min', sortable.codec, sortable), descending };
}

/** Fills in the clauses for chosen columns, and gives the terms that tell their rows apart. */
function project(
  plan: Plan,
  options: LooseOptions,
  nodes: SqlNode[],
  clauses: Clauses,
): SqlNode[] | null {
  if (options.include) throw new TypeError('include needs whole rows; leave out columns.');
  const terms = options.groupBy === undefined ? [] : termsOf(plan, options.groupBy);
  const groups = terms.map((term) => termNode(plan, term));
  clauses.columns = nodes;
  clauses.distinct = options.distinct;
  clauses.groupBy = groups.map((node) => byPosition(node, nodes));
  if (options.distinct) return nodes;
  return groups.length > 0 || nodes.some(isAggregate) ? groups : null;
}

function parseSelection(source: Plan, options: LooseOptions, reverse: boolean): Selection {
  const { model } = source;
  const { after, lock, columns, orderBy } = options;
  const repeats = source.joins.some((join) => join.many);
  let plan = lock && repeats ? withoutJoins(source) : source;
  const { limit, offset } = parsePaging(options);
  const having = options.having === undefined ? null : parseCondition(plan, options.having);
  const clauses: Clauses = { limit, offset, lock, having, order: undefined };
  const projection = columns === undefined ? null : parseProjection(plan, columns);
  const groups = projection && project(plan, options, projection.nodes, clauses);
  let order = groups && orderBy === undefined ? [] : parseOrder(plan, orderBy);
  if (!projection && options.groupBy !== undefined) {
    throw new TypeError('groupBy needs columns, to say what to select for each group.');
  }
  if (!projection && ((repeats && !lock) || having)) {
    clauses.groupBy = model.table.keyNodes;
    order = order.map((term) => perRow(plan, term));
  }
  if (limit !== undefined || offset || after)
    order = totalOrder(order, groups ?? model.table.keyNodes);
  if (after) plan = narrow(plan, afterCondition(plan, order, after));
  if (projection || reverse) {
    order = order.map(({ node, descending }) => ({
      node: projection ? byPosition(node, projection.nodes) : node,
      descending: descending !== reverse,
    }));
  }
  clauses.order = order;
  const include = options.include ? parseInclude(model, options.include) : null;
  return {
    node: selectNode(plan, clauses),
    make: projection?.make ?? model.table.hydrate,
    include,
  };
}

/** Reads the rows of a query that locks them until the transaction ends. */
async function readLocked(plan: Plan, node: SqlNode): Promise<RawRow[]> {
  const { store } = plan.model;
  if (!store.connection.inTransaction) {
    throw new TransactionError(
      'A lock lasts until a commit, so it needs db.transaction or db.pipe.',
    );
  }
  return (await write(store, node)).rows;
}

/** Selects the rows of a plan. */
export async function selectRows(plan: Plan, options: LooseOptions): Promise<Rows<object>> {
  checkOptions('select', options, selectOptions);
  const { node, make, include } = parseSelection(plan, options, false);
  const found = options.lock ? readLocked(plan, node) : read(plan.model.store, node);
  const rows = mapToRows(found instanceof Promise ? await found : found, make);
  if (include) await loadIncluded(rows as Rows<DynamicRecord>, include);
  return rows;
}

/** Selects the first row of a plan, or the last. */
export async function selectOne(
  plan: Plan,
  { orderBy, include, lock }: LooseOptions,
  last = false,
): Promise<object | null> {
  const selection = parseSelection(plan, { orderBy, include, lock, limit: 1 }, last);
  const found = lock ? readLocked(plan, selection.node) : read(plan.model.store, selection.node);
  const raw = (found instanceof Promise ? await found : found)[0];
  const row = raw ? selection.make(raw) : null;
  if (row && selection.include) await loadIncluded([row as DynamicRecord], selection.include);
  return row;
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
  await surveyColumns(store, node);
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
