import type { Expression as Sql } from 'kysely';
import { sql } from 'kysely';
import { falseWords } from '../../values/stored-readers.js';

type Part = Sql<unknown>;

const infix =
  (symbol: string) =>
  (...parts: Part[]): Part =>
    sql`(${sql.join(parts, sql.raw(` ${symbol} `))})`;

/** An operator that is written as a call of the SQL function `name`. */
export const sqlFunction =
  (name: string) =>
  (...parts: Part[]): Part =>
    sql`${sql.raw(name)}(${sql.join(parts)})`;

/** A column of words or numbers as a boolean, on a server. */
export const wordAsBool = (column: Part): Part =>
  sql`(nullif(lower(trim(concat(${column}))), '') not in (${sql.join(falseWords.map((word) => sql.lit(word)))}))`;

const extract =
  (unit: string) =>
  (moment: Part): Part =>
    sql`extract(${sql.raw(unit)} from ${moment})`;

/** The standard SQL of every operator; a dialect replaces those that its engine spells otherwise. */
export const standardOperators = {
  eq: infix('='),
  ne: infix('<>'),
  lt: infix('<'),
  lte: infix('<='),
  gt: infix('>'),
  gte: infix('>='),
  and: infix('and'),
  or: infix('or'),
  in: infix('in'),
  not: (condition: Part): Part => sql`(not ${condition})`,
  isNull: (value: Part): Part => sql`(${value} is null)`,
  isNotNull: (value: Part): Part => sql`(${value} is not null)`,
  boolToInt: (value: Part): Part => sql`(case when ${value} then 1 when not ${value} then 0 end)`,
  tuple: (...parts: Part[]): Part => sql`(${sql.join(parts)})`,
  /** A subquery that has a limit, or stands in a statement that may write its table. */
  isolate: (subquery: Part): Part => subquery,
  like: (text: Part, pattern: Part): Part => sql`(${text} like ${pattern} escape '\\')`,
  regexp: undefined,
  /** Whether a JSON array holds the one item of another. */
  listContains: undefined,
  jsonEq: infix('='),
  add: infix('+'),
  sub: infix('-'),
  mul: infix('*'),
  div: (a: Part, b: Part): Part => sql`(cast(${a} as double precision) / nullif(${b}, 0))`,
  abs: sqlFunction('abs'),
  round: sqlFunction('round'),
  /** Removes the noise of binary arithmetic from a decimal result of the given scale. */
  exact: (value: Part, _scale: Part): Part => value,
  /** The same for a decimal that has no scale. */
  exactDigits: (value: Part): Part => value,
  /** An enum or a UUID as text, where its column may have a type of its own. */
  asText: (value: Part): Part => value,
  /** Bytes as hexadecimal digits, in either case. */
  hex: sqlFunction('hex'),
  lower: sqlFunction('lower'),
  upper: sqlFunction('upper'),
  trim: sqlFunction('trim'),
  length: sqlFunction('char_length'),
  replace: sqlFunction('replace'),
  concat: infix('||'),
  substring: (text: Part, from: Part, count: Part): Part =>
    sql`substring(${text} from ${from} for ${count})`,
  year: extract('year'),
  month: extract('month'),
  day: extract('day'),
  hour: extract('hour'),
  minutes: extract('minute'),
  seconds: (moment: Part): Part => sql`floor(extract(second from ${moment}))`,
  coalesce: sqlFunction('coalesce'),
  count: sqlFunction('count'),
  countDistinct: (value: Part): Part => sql`count(distinct ${value})`,
  sum: sqlFunction('sum'),
  avg: sqlFunction('avg'),
  min: sqlFunction('min'),
  max: sqlFunction('max'),
  random: sqlFunction('random'),
};

/** The name of an operator that a dialect can spell in its own way. */
export type SqlOperator = keyof typeof standardOperators;
