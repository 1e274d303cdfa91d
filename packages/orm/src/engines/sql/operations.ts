import { sql } from 'kysely';
import { UnsupportedOperatorError } from '../../errors.js';
import { fieldOf, type Term, type TermOf } from '../../statement/term.js';
import type { ColumnForm } from './column-form.js';
import type { Sql } from './dialect.js';
import type { SqlEngine } from './sql-engine.js';
import type { SqlOperator } from './standard-operators.js';

/** One of the dialect's operators applied to operands. */
export function apply({ dialect, connection }: SqlEngine, name: SqlOperator, ...parts: Sql[]): Sql {
  const operator: ((...operands: Sql[]) => Sql) | undefined = dialect.operators[name];
  if (!operator) throw new UnsupportedOperatorError(name, connection.engine);
  return operator(...parts);
}

const isJson = ({ codec }: Term): boolean => codec.kind === 'json' || codec.kind === 'list';

const takeText: readonly string[] = [
  'lower',
  'upper',
  'trim',
  'length',
  'replace',
  'concat',
  'substring',
];

function columnFormOf({ tables }: SqlEngine, term: Term | undefined): ColumnForm | undefined {
  const field = fieldOf(term?.kind === 'outer' ? term.operands[0] : term);
  return field && tables.column(field).form;
}

/** A term as text, which the column of a string field may not be. */
export function textSql(engine: SqlEngine, term: Term, part: Sql): Sql {
  return columnFormOf(engine, term)?.asText?.(part) ?? part;
}

/** The right side of a comparison, which if it is a value may need what its column needs. */
function comparableValue({ tables }: SqlEngine, term: Term, part: Sql): Sql {
  return (term.kind === 'value' && tables.formOf(term.codec).comparableValue?.(part)) || part;
}

/** A bool term where SQL wants a condition, which in some dialects a bare value is not. */
export function asCondition({ dialect }: SqlEngine, term: Term, part: Sql): Sql {
  const isValue = ['column', 'outer', 'value'].includes(term.kind) || term.detail === 'coalesce';
  return isValue ? dialect.isTrue(part) : part;
}

function rankSql(engine: SqlEngine, { codec: { labels = [] } }: Term, value: Sql): Sql {
  const cases = labels.map((label, rank) => sql`when ${label} then ${sql.lit(rank)}`);
  const other = sql`case when ${value} is not null then ${sql.lit(labels.length)} end`;
  return sql`(case ${apply(engine, 'asText', value)} ${sql.join(cases, sql` `)} else ${other} end)`;
}

function labelSql({ codec: { labels = [] } }: Term, rank: Sql): Sql {
  const cases = labels.map((label, at) => sql`when ${sql.lit(at)} then ${label}`);
  return sql`(case ${rank} ${sql.join(cases, sql` `)} end)`;
}

/** A term as it is sorted and compared by order. */
export function sortable(engine: SqlEngine, term: Term, part: Sql): Sql {
  if (term.kind === 'selected') return part;
  if (term.codec.kind === 'enum') return rankSql(engine, term, part);
  const isNative = engine.tables.formOf(term.codec).listContains !== undefined;
  if (isJson(term) && !isNative) return engine.dialect.jsonOrder(part);
  return comparableValue(engine, term, part);
}

function combine(engine: SqlEngine, name: 'and' | 'or', parts: Sql[]): Sql {
  if (parts.length === 0) return engine.dialect.constant(name === 'and');
  if (parts.length <= 64) return apply(engine, name, ...parts);
  // SQLite counts each term of a long run as a level of nesting, and allows a thousand.
  const half = parts.length >> 1;
  const halves = [parts.slice(0, half), parts.slice(half)];
  return apply(engine, name, ...halves.map((some) => combine(engine, name, some)));
}

/** The SQL of an operation, from that of its operands. */
export function operationSql(engine: SqlEngine, term: TermOf<'operation'>, parts: Sql[]): Sql {
  const { detail: name, codec, operands } = term;
  const [subject, other] = operands as [Term, Term];
  const [a, b] = parts as [Sql, Sql];
  const each = (wrap: typeof sortable): Sql[] =>
    parts.map((part, index) => wrap(engine, operands[index] as Term, part));
  const exact = (result: Sql): Sql => {
    if (codec.kind !== 'decimal') return result;
    if (codec.scale === undefined) return apply(engine, 'exactDigits', result);
    return apply(engine, 'exact', result, sql.lit(codec.scale));
  };
  const form = columnFormOf(engine, subject);
  switch (name) {
    case 'and':
    case 'or':
      return combine(engine, name, each(asCondition));
    case 'not':
      return apply(engine, name, ...each(asCondition));
    case 'eq':
    case 'ne': {
      if (!isJson(subject) || form?.listContains)
        return apply(engine, name, a, comparableValue(engine, other, b));
      const same = apply(engine, 'jsonEq', a, b);
      return name === 'eq' ? same : apply(engine, 'not', same);
    }
    case 'lt':
    case 'lte':
    case 'gt':
    case 'gte':
      return apply(engine, name, ...each(sortable));
    case 'add':
    case 'sub':
    case 'mul': {
      // PostgreSQL would work out two int columns in 32 bits.
      const widen =
        codec.kind === 'int' && other.kind !== 'value' && engine.dialect.stored.int.bind;
      return exact(apply(engine, name, widen ? widen(a) : a, b));
    }
    case 'sum':
      return exact(apply(engine, name, a));
    case 'min':
    case 'max': {
      const result = apply(
        engine,
        name,
        codec.kind === 'bool' ? apply(engine, 'boolToInt', a) : textSql(engine, subject, a),
      );
      // Uncast, MariaDB compares the aggregate of a time in a subquery as a number.
      return (codec.kind === 'time' && engine.dialect.stored.time.bind?.(result)) || result;
    }
    case 'rank':
      return rankSql(engine, subject, a);
    case 'label':
      return labelSql(term, a);
    case 'isNull':
    case 'isNotNull':
    case 'isStoredNull':
    case 'isNotStoredNull': {
      const isNull = name === 'isNull' || name === 'isStoredNull';
      const test = name.includes('Stored') ? engine.dialect.isStoredNull : form?.readsAsNull;
      if (!test || !form?.readsAsNull) return apply(engine, isNull ? 'isNull' : 'isNotNull', a);
      return isNull ? test(a) : apply(engine, 'not', test(a));
    }
    case 'listContains':
      return form?.listContains?.(a, b) ?? apply(engine, name, a, b);
    case 'asText':
      return form?.asText?.(a) ?? apply(engine, name, a);
    case 'countRows':
      return sql`count(*)`;
    case 'groupValue':
      return engine.dialect.groupValue(a);
    default:
      return apply(engine, name, ...(takeText.includes(name) ? each(textSql) : parts));
  }
}
