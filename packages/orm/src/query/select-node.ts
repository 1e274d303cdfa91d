import { type SelectQueryBuilder, type SqlBool, sql } from 'kysely';
import type { Sql } from '../dialects/dialect.js';
import { bigintCodec, boolCodec } from '../fields/scalar-codecs.js';
import type { Store } from '../store.js';
import { operation, parameterNode, SqlNode } from './node.js';
import type { OrderTerm, Plan } from './plan.js';

/** What a SELECT has besides its tables and condition. */
export interface Clauses {
  /** Whether the model's own columns come first; by default, only when there are no others. */
  whole?: boolean;
  /** Selected under the names `c0`, `c1` and so on. */
  columns?: readonly SqlNode[];
  distinct?: boolean;
  groupBy?: readonly SqlNode[];
  having?: SqlNode | null;
  order?: readonly OrderTerm[];
  limit?: number;
  offset?: number;
  lock?: boolean;
}

// biome-ignore lint/suspicious/noExplicitAny: tables are known only at run time
type Builder = SelectQueryBuilder<any, any, unknown>;

const none: readonly never[] = [];

function direction({ node, descending }: OrderTerm, plan: Plan, store: Store): string {
  const neverNull = node.field?.optional === false && node.value === plan.model.tableName;
  const plain = descending ? ' desc' : '';
  if (neverNull || store.dialect.nullsSortFirst) return plain;
  return descending ? ' desc nulls last' : ' nulls first';
}

// Takes the parts in the order in which selectNode lists the operands.
function build(plan: Plan, clauses: Clauses, parts: Sql[], store: Store): Sql {
  const { tableName, fields } = plan.model;
  const { columns = none, groupBy = none, order = none, limit, offset } = clauses;
  let taken = 0;
  const next = (): Sql => parts[taken++] as Sql;
  const condition = (): Sql & { expressionType: SqlBool } => next() as never;
  let query = store.connection.kysely.selectFrom(tableName) as Builder;
  if (clauses.whole ?? columns.length === 0) {
    query = query.select(fields.map((field) => sql.id(tableName, field.column)) as never);
  }
  query = query.select(columns.map((_, index) => sql`${next()}`.as(`c${index}`)));
  if (clauses.distinct) query = query.distinct();
  for (const join of plan.joins) {
    const table = sql`${join.source ? next() : sql.id(join.model.tableName)}`.as(join.alias);
    const on = condition();
    const attach = (join.left ? query.leftJoin : query.innerJoin) as Builder['innerJoin'];
    query = attach.call(query, table, (to) => to.on(on)) as Builder;
  }
  if (plan.where) query = query.where(condition());
  for (const _ of groupBy) query = query.groupBy(next());
  if (clauses.having) query = query.having(condition());
  for (const term of order) {
    query = query.orderBy(sql`${next()}${sql.raw(direction(term, plan, store))}`);
  }
  // A bound limit would make SQLite prepare the statement again at every run.
  if (limit !== undefined || offset) query = query.limit(sql.lit(limit ?? Number.MAX_SAFE_INTEGER));
  if (offset) query = query.offset(next() as never);
  if (!clauses.lock) return query;
  const lock = store.dialect.lock ? store.dialect.lock(sql.id(tableName)) : sql`for update`;
  return lock ? query.modifyEnd(lock) : query;
}

/** A SELECT, as a statement or a subquery. */
export function selectNode(plan: Plan, clauses: Clauses = {}): SqlNode {
  const { columns = none, groupBy = none, order = none, having, limit = '', offset } = clauses;
  const operands = [...columns];
  let detail = `${plan.model.serial}${clauses.whole ? '*' : ':'}${columns.length}`;
  if (clauses.distinct) detail += 'D';
  for (const { source, on, left, model, alias } of plan.joins) {
    if (source) operands.push(source);
    operands.push(on);
    detail += `${left ? 'L' : 'J'}${source ? '' : model.serial}@${alias},`;
  }
  if (plan.where) operands.push(plan.where);
  for (const node of groupBy) operands.push(node);
  if (having) operands.push(having);
  detail += `${plan.where ? 'W' : ''}G${groupBy.length}${having ? 'H' : ''}`;
  for (const term of order) {
    operands.push(term.node);
    detail += term.descending ? '-' : '+';
  }
  if (offset) operands.push(offsetNode(offset));
  detail += `#${limit}${offset ? 'O' : ''}${clauses.lock ? 'U' : ''}`;
  const codec = columns[0]?.codec ?? boolCodec;
  const make = (parts: Sql[], store: Store): Sql => build(plan, clauses, parts, store);
  return new SqlNode('select', codec, operands, make, detail);
}

// MySQL takes neither a cast nor a float as an offset, so it is a bigint of a kind without a cast.
const offsetCodec = { ...bigintCodec, kind: 'string' } as const;
const offsetNode = (offset: number): SqlNode => parameterNode(BigInt(offset), offsetCodec);

/** Whether the subject is among the values of a column in the rows of a plan. */
export function inSubquery(subject: SqlNode, plan: Plan, column: SqlNode): SqlNode {
  const subquery = selectNode(plan, { columns: [column] });
  return operation('in', boolCodec, subject, operation('isolate', column.codec, subquery));
}

/** The same rows as a condition on the model's table alone, each of them once. */
export function withoutJoins(plan: Plan): Plan {
  if (plan.joins.length === 0) return plan;
  const columns = plan.model.key.map((field) => field.node);
  const keys = operation('isolate', boolCodec, selectNode(plan, { columns }));
  const where = operation('in', boolCodec, operation('tuple', boolCodec, ...columns), keys);
  return { ...plan, where, joins: none };
}
