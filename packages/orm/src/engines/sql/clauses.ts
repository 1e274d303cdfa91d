import { type SelectQueryBuilder, type SqlBool, sql } from 'kysely';
import type { Untyped } from '../../meta/fields/options.js';
import type { Select } from '../../statement/select.js';
import { fieldOf, type Term, type TermOf } from '../../statement/term.js';
import type { Aliases } from './aliases.js';
import type { Sql } from './dialect.js';
import { asCondition, sortable } from './operations.js';
import type { SqlEngine } from './sql-engine.js';
import { tableId } from './table-names.js';

/** A SELECT while it is built. */
export type SelectBuilder = SelectQueryBuilder<Untyped, Untyped, unknown>;

type Condition = Sql & { expressionType: SqlBool };

/** A SELECT. `parts` are in the order in which a select lists its operands. */
export function selectSql(engine: SqlEngine, select: Select, parts: Sql[], aliases: Aliases): Sql {
  const { connection, dialect } = engine;
  const { model, joins, where } = select.query;
  const {
    columns = [],
    groupBy = [],
    order = [],
    whole,
    having,
    limit,
    offset,
    lock,
  } = select.clauses;
  const next = (): Sql => parts.shift() as Sql;
  const condition = (term: Term): Condition => asCondition(engine, term, next()) as Condition;
  const { tableName } = model;
  const alias = aliases.find(tableName);
  const from = alias === tableName ? tableId(model) : tableId(model).as(alias);
  let query = connection.kysely.selectFrom(from as never) as SelectBuilder;
  if (whole ?? columns.length === 0) {
    const own = model.fields.map((field) => {
      if (field === engine.tables.missingId(model)) return sql`null`.as(field.column);
      const column = sql.id(alias, field.column);
      const whole = engine.tables.column(field).form.selected?.(column);
      return whole ? sql`${whole}`.as(field.column) : column;
    });
    query = query.select(own as never);
  }
  const keyed = select.clauses.distinct && alias === tableName;
  const selected = columns.map((term) => {
    if (keyed) return dialect.groupKey(next(), term.codec.kind);
    const field = alias === tableName ? fieldOf(term) : undefined;
    const part = next();
    return (field && engine.tables.column(field).form.selected?.(part)) ?? part;
  });
  query = query.select(selected.map((part, index) => sql`${part}`.as(`c${index}`)));
  if (select.clauses.distinct) query = query.distinct();
  for (const join of joins) {
    const name = aliases.find(join.alias);
    const table = (join.source ? sql`${next()}` : tableId(join.model)).as(name);
    const on = condition(join.on);
    const attach = (join.left ? query.leftJoin : query.innerJoin) as SelectBuilder['innerJoin'];
    query = attach.call(query, table, (to) => to.on(on)) as SelectBuilder;
  }
  if (where) query = query.where(condition(where));
  for (const { codec } of groupBy) query = query.groupBy(dialect.groupKey(next(), codec.kind));
  if (having) query = query.having(condition(having));
  for (const { term, descending } of order) {
    const field = fieldOf(term, tableName);
    const nullsFall = !dialect.nullsSortFirst && (!field || engine.mayBeNull(field));
    const nulls = nullsFall ? ` nulls ${descending ? 'last' : 'first'}` : '';
    const direction = sql.raw(`${descending ? ' desc' : ''}${nulls}`);
    query = query.orderBy(sql`${sortable(engine, term, next())}${direction}`);
  }
  if (limit !== undefined || offset)
    query = dialect.page(query, limit, offset ? next() : undefined);
  const clause = lock && dialect.lock(sql.id(alias), lock);
  return clause ? query.modifyEnd(clause) : query;
}

/** A DELETE, or an UPDATE in which every value sees the row as it was. */
export function changeSql(
  engine: SqlEngine,
  change: TermOf<'update' | 'delete'>,
  parts: Sql[],
): Sql {
  const { kysely } = engine.connection;
  const { model, fields } = change.detail;
  const term = change.operands[fields.length];
  const where = term && (asCondition(engine, term, parts.pop() as Sql) as Condition);
  const own = engine.dialect.change?.(change, parts, where);
  if (own) return { compile: () => own.compile(kysely) } as unknown as Sql;
  const assignments = Object.fromEntries(fields.map((field, at) => [field.column, parts[at]]));
  const query =
    change.kind === 'delete'
      ? kysely.deleteFrom(tableId(model) as never)
      : (kysely.updateTable(tableId(model) as never).set(assignments as never) as never);
  return (where ? query.where(where) : query) as unknown as Sql;
}
