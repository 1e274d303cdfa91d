import type { RawRow } from '../connection/driver.js';
import { TransactionError } from '../errors.js';
import { checkOptions } from '../known-options.js';
import type { DynamicRecord } from '../meta/models/types.js';
import { markOuterColumns } from '../statement/correlation.js';
import { isAggregate, isGroupedIndirectly, perGroup, positionOf } from '../statement/groups.js';
import { decideTerm } from '../statement/pending.js';
import { narrow, type Query, type SortKey } from '../statement/query.js';
import { type Clauses, selectTerm, withoutJoins } from '../statement/select.js';
import { and, selectedTerm, type Term, termsIn } from '../statement/term.js';
import { extreme } from '../statement/text-like.js';
import type { Actor } from './actor.js';
import { withColumns } from './columns.js';
import { conditionAfter, rangesAfter } from './cursor.js';
import { conditionTerm } from './expression.js';
import { isPlainObject, parseFilter } from './filter.js';
import { type IncludeTree, loadIncluded, parseInclude } from './include.js';
import { parseOrder, parseTerm, termsOf, tieBreakers, totalOrder } from './ordering.js';
import { type PagingOptions, parsePaging } from './paging.js';
import { requireReadableTerms } from './policy-terms.js';
import { parseProjection } from './projection.js';
import { asRows, type Rows } from './rows.js';
import { hydratorFor, runSelect, runWrite } from './run.js';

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
  /** The selects whose rows, one after another, are the answer. */
  selects: Term[];
  limit: number | undefined;
  /** Makes the object of chosen columns; undefined for whole rows. */
  make: ((raw: RawRow) => object) | undefined;
  include: IncludeTree | null;
}

const streamOptions = [
  ...['orderBy', 'paginate', 'limitBy', 'limit', 'offset', 'after', 'include'],
  ...['columns', 'groupBy', 'having', 'distinct'],
];
const selectOptions = [...streamOptions, 'lock'];

/** The condition that a filter, an expression or a function of the columns states. */
export function parseCondition(query: Query, input: unknown): Term | null {
  const condition = withColumns(query, input);
  if (isPlainObject(condition)) {
    const term = parseFilter(query, condition);
    return term && markOuterColumns(term);
  }
  const term = markOuterColumns(conditionTerm(condition));
  return and(requireReadableTerms(query.actor, [term]), term);
}

// A row that meets several joined rows is sorted by the least of their values, or the greatest.
function perRow({ model }: Query, key: SortKey): SortKey {
  const { term, descending } = key;
  const isJoined = (part: Term): boolean =>
    part.kind === 'column' && part.detail.table !== model.tableName;
  if (!termsIn(term).some(isJoined) || isAggregate(term)) return key;
  return { term: extreme(descending ? 'max' : 'min', term), descending };
}

const isEnum = (term: Term): boolean => term.codec.kind === 'enum';

/** A term that chosen columns are sorted by, as its position among them where that will do. */
function sortedColumn(term: Term, selected: Term[], groups: Term[], { distinct }: Clauses): Term {
  if (!isEnum(term)) return positionOf(term, selected) ?? perGroup(term, groups);
  const index = distinct ? selected.findIndex(({ shape }) => shape === term.shape) : -1;
  return index < 0 ? perGroup(term, groups) : selectedTerm(index, term.codec);
}

/** Fills in the clauses for chosen columns, and gives the terms that tell their rows apart. */
function project(
  query: Query,
  options: LooseOptions,
  selected: Term[],
  clauses: Clauses,
): { groups: Term[]; identity: Term[] | null } {
  if (options.include) throw new TypeError('include needs whole rows; leave out columns.');
  const given = options.groupBy === undefined ? [] : termsOf(query, options.groupBy);
  // The servers sort distinct rows only by what is selected, and an enum sorts by its rank.
  const asGroups =
    options.distinct && given.length === 0 && selected.some(isEnum) && !selected.some(isAggregate);
  const groups = asGroups ? selected : given.map((input) => parseTerm(query, input));
  const positions = groups.map((group) =>
    isGroupedIndirectly(group) ? undefined : positionOf(group, selected),
  );
  const isGroup = (index: number): boolean =>
    positions.some((at) => at?.kind === 'selected' && at.detail.index === index);
  clauses.columns = selected.map((term, index) => (isGroup(index) ? term : perGroup(term, groups)));
  clauses.distinct = options.distinct && !asGroups;
  clauses.groupBy = groups.map((group, index) => positions[index] ?? group);
  clauses.having &&= perGroup(clauses.having, groups);
  const reduced = groups.length > 0 || selected.some(isAggregate);
  return { groups, identity: options.distinct ? selected : reduced ? groups : null };
}

function parseSelection(
  source: Query,
  options: LooseOptions,
  { reverse = false, split = false } = {},
): Selection {
  const { model } = source;
  const { after, lock, columns, orderBy } = options;
  const repeats = source.joins.some((join) => join.many);
  let query = lock && repeats ? withoutJoins(source) : source;
  const { limit, offset } = parsePaging(options);
  const having = options.having === undefined ? null : parseCondition(query, options.having);
  const clauses: Clauses = {
    limit,
    offset,
    lock: lock ? 'update' : undefined,
    having,
    order: undefined,
  };
  const projection = columns === undefined ? null : parseProjection(query, columns);
  const { groups = [], identity } = projection
    ? project(query, options, projection.terms, clauses)
    : {};
  let order = identity && orderBy === undefined ? [] : parseOrder(query, orderBy);
  if (query.actor) {
    const sorted = orderBy === undefined ? [] : order.map((key) => key.term);
    query = narrow(
      query,
      requireReadableTerms(query.actor, [...(projection?.terms ?? []), ...groups, ...sorted]),
    );
  }
  if (!projection && options.groupBy !== undefined) {
    throw new TypeError('groupBy needs columns, to say what to select for each group.');
  }
  if (!projection && ((repeats && !lock) || having)) {
    model.requireKey(having ? '"having" without columns' : 'A join that can repeat rows');
    clauses.groupBy = model.table.keyTerms;
    order = order.map((term) => perRow(query, term));
  }
  if (after && !identity) model.requireKey('"after"');
  if (limit !== undefined || offset || after)
    order = totalOrder(order, identity ?? tieBreakers(model));
  const include = options.include ? parseInclude(model, options.include) : null;
  const make = projection?.make;
  if (after && split && !offset && !identity && !clauses.groupBy?.length) {
    const selects = rangesAfter(query, order, after).map((range) =>
      selectTerm(narrow(query, range.where), { ...clauses, order: range.order }),
    );
    return { selects, limit, make, include };
  }
  if (after) query = narrow(query, conditionAfter(query, order, after));
  if (projection || reverse) {
    order = order.map(({ term, descending }) => ({
      term: projection ? sortedColumn(term, projection.terms, groups, clauses) : term,
      descending: descending !== reverse,
    }));
  }
  clauses.order = order;
  return { selects: [selectTerm(query, clauses)], limit, make, include };
}

/** Reads the rows of a query that locks them until the transaction ends. */
async function readLocked(query: Query, term: Term, actor?: Actor): Promise<RawRow[]> {
  const { store } = query.model;
  if (!store.connection.inTransaction) {
    throw new TransactionError(
      'A lock lasts until a commit, so it needs db.transaction or db.pipe.',
    );
  }
  return (await runWrite(query.model, term, actor)).rows;
}

/** Selects the rows of a query, in the opposite order if `reverse`. */
export async function selectRows(
  query: Query,
  options: LooseOptions,
  reverse = false,
): Promise<Rows<DynamicRecord>> {
  checkOptions('select', options, selectOptions);
  const {
    selects,
    limit = Infinity,
    make,
    include,
  } = parseSelection(query, options, { reverse, split: true });
  const actor = query.actor?.forOperation(query.model);
  let raws: RawRow[] = [];
  for (const select of selects) {
    const pending = options.lock
      ? readLocked(query, select, actor)
      : runSelect(query.model, select, actor);
    const found = pending instanceof Promise ? await pending : pending;
    raws = raws.length === 0 ? found : raws.concat(found.slice(0, limit - raws.length));
    if (raws.length >= limit) break;
  }
  const building = make ?? hydratorFor(query.model, actor);
  const build = building instanceof Promise ? await building : building;
  const rows = asRows(raws.map((raw) => build(raw) as DynamicRecord));
  if (include) await loadIncluded(rows, include, actor);
  return rows;
}

/** Yields the rows of a query, holding one batch at a time. */
export async function* streamRows(
  query: Query,
  options: LooseOptions & { batchSize?: number },
): AsyncGenerator<DynamicRecord, void, undefined> {
  checkOptions('iterate', options, [...streamOptions, 'batchSize']);
  const { limit: batchSize } = parsePaging({ paginate: [1, options.batchSize ?? 1000] });
  const { selects, make, include } = parseSelection(query, options);
  const actor = query.actor?.forOperation(query.model);
  const select = await decideTerm(selects[0] as Term, { actor });
  const build = make ?? (await hydratorFor(query.model, actor));
  for await (const batch of query.model.store.engine.stream(select, batchSize as number)) {
    const rows = batch.map((raw) => build(raw) as DynamicRecord);
    if (include) await loadIncluded(rows, include, actor);
    for (const row of rows) yield row;
  }
}

/** The query for one column of a query's rows, to stand inside another. */
export function subqueryTerm(query: Query, column: unknown, options: LooseOptions): Term {
  const columns = (...args: unknown[]): object => ({
    value: typeof column === 'function' ? column(...args) : column,
  });
  checkOptions('subquery', options, streamOptions);
  return parseSelection(query, { ...options, columns }).selects[0] as Term;
}
