import { type Expression, isExpression, type RawBuilder, sql } from 'kysely';
import type { JsonCall } from '../../statement/operators.js';

type JsonOperator = JsonCall['operator'];
type Sql = RawBuilder<unknown>;

function isKey(value: unknown): value is string {
  return typeof value === 'string' && !/[\0\p{Surrogate}]/u.test(value);
}

function isIndex(value: unknown): value is number {
  return Number.isInteger(value) && Math.abs(value as number) < 2 ** 31;
}

// Keys are written into the SQL: as parameters they would match no expression index, and a
// selected expression would differ from the same one in `group by`.
function quoted(key: string): Sql {
  const text = `'${key.replaceAll("'", "''")}'`;
  return sql.raw(key.includes('\\') ? `E${text.replaceAll('\\', '\\\\')}` : text);
}

function textArray(keys: readonly string[]): Sql {
  return sql`array[${sql.join(keys.map(quoted))}]::text[]`;
}

function step(operator: JsonOperator, operand: unknown): Sql {
  if (isKey(operand)) return quoted(operand);
  if (isIndex(operand)) return sql.lit(operand);
  throw new TypeError(`${operator} takes a key or an array index`);
}

function path(operator: JsonOperator, operand: unknown): Sql {
  if (Array.isArray(operand) && operand.every((part) => isKey(part) || isIndex(part))) {
    return textArray(operand.map(String));
  }
  if (isKey(operand) && /^\{.*\}$/s.test(operand)) return sql`${quoted(operand)}::text[]`;
  throw new TypeError(`${operator} takes a list of keys and indexes, such as ['tags', 0]`);
}

function document(operator: JsonOperator, operand: unknown): Sql {
  if (isExpression(operand)) return sql`(${operand})::jsonb`;
  // An undefined property would vanish from the JSON, and the filter would then match too much.
  const text = JSON.stringify(operand, (_key, value: unknown) => {
    const fits =
      typeof value === 'number'
        ? Number.isFinite(value)
        : ['string', 'boolean', 'object'].includes(typeof value);
    if (fits) return value;
    throw new TypeError(`${operator} takes a JSON value, which cannot hold this ${typeof value}`);
  });
  return sql`${text}::jsonb`;
}

function has(subject: Sql, operand: unknown, all: boolean): Sql {
  if (isKey(operand)) return sql`(${subject} ? ${operand}::text)`;
  if (!Array.isArray(operand) || !operand.every(isKey)) {
    throw new TypeError('jhas takes a key or a list of keys');
  }
  return sql`(${subject} ${sql.raw(all ? '?&' : '?|')} ${operand}::text[])`;
}

/** The SQL of one of PostgreSQL's JSON operators, for a json or a jsonb subject. */
export function jsonSql(subject: Expression<unknown>, call: JsonCall): Sql {
  const { operator, argument: operand, all = false } = call;
  const json = sql`(${subject})::jsonb`;
  switch (operator) {
    case 'jcontains':
      return sql`(${json} @> ${document(operator, operand)})`;
    case 'jin':
      return sql`(${json} <@ ${document(operator, operand)})`;
    case 'jhas':
      return has(json, operand, all);
    case 'jget':
      return sql`(${json} -> ${step(operator, operand)})`;
    case 'jgetv':
      return sql`(${json} ->> ${step(operator, operand)})`;
    case 'jpath':
      return sql`(${json} #> ${path(operator, operand)})`;
    case 'jpathv':
      return sql`(${json} #>> ${path(operator, operand)})`;
  }
}
