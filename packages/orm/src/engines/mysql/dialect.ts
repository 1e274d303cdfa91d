import { sql } from 'kysely';
import type { Codec, StoredKind } from '../../values/codec.js';
import { scaleOf } from '../../values/decimal-text.js';
import type { Sql, SqlDialect, StoredForm } from '../sql/dialect.js';
import { standardDialect } from '../sql/standard-dialect.js';
import { sqlFunction, wordAsBool } from '../sql/standard-operators.js';
import { tableId } from '../sql/table-names.js';
import { mysqlCatalogue } from './catalogue/reader.js';
import { changeInTwoSteps } from './change.js';
import { mysqlColumnForm, tryMysqlValue } from './column-forms.js';
import { mysqlSpatial } from './geo.js';
import { jsonParameter } from './json-numbers.js';
import { openMysqlSchema } from './schema/editor.js';

// Tables that were made elsewhere usually have a collation that ignores case and accents.
const exactly = (text: Sql): Sql => sql`(convert(${text} using utf8mb4) collate utf8mb4_bin)`;

const jsonText = (json: Sql): Sql => exactly(sql`json_extract(${json}, '$')`);

const types: Partial<Record<StoredKind, string>> = {
  int: 'bigint',
  bigint: 'bigint',
  float: 'double',
  bool: 'int',
  decimal: 'decimal(65, 30)',
  date: 'date',
  time: 'time(6)',
  datetime: 'datetime(6)',
};

// These travel as text, which an expression would compare as text or compute with as floating point.
const cast = (type = 'signed'): StoredForm => ({
  bind: (parameter) => sql`cast(${parameter} as ${sql.raw(type)})`,
});

const longList: SqlDialect['longList'] = {
  encode: (values) =>
    JSON.stringify(
      values.map((value) => String(typeof value === 'boolean' ? Number(value) : value)),
    ),
  includes(subject, list, kind, { values, field }): Sql {
    const table = sql`json_table(${list}, '$[*]' columns (item ${sql.raw(types[kind] ?? 'json')} path '$')) as _list`;
    if (types[kind]) return sql`(${subject} in (select item from ${table}))`;
    // The server indexes the list only if both sides have a known length and the same collation.
    const longest = values.reduce((most: number, text) => Math.max(most, String(text).length), 0);
    const column = field
      ? sql`(select ${sql.id(field.column)} from ${tableId(field.model)} limit 0)`
      : sql`null`;
    const text =
      field?.length === undefined ? sql`left(${subject}, ${sql.lit(longest + 1)})` : subject;
    return sql`(${text} in (select left(coalesce(${column}, json_unquote(item)), ${sql.lit(longest)}) from ${table}))`;
  },
};

// `in` takes no subquery with a limit, and MariaDB misreads the aggregates of one with groups. A
// derived table gets round both, though not in MariaDB where it uses columns from outside.
const subquery: SqlDialect['subquery'] = (select, { limit, offset, groupBy }, isCorrelated) => {
  if (limit === undefined && !offset && (isCorrelated || !groupBy?.length)) return select;
  if (!isCorrelated) return sql`(select * from ${select} as isolated)`;
  if (limit === 1) return sql`(select ${select} from dual where exists ${select})`;
  // Only MySQL reads the comments, so that MariaDB's error names the limit as the cause.
  return sql`(/*!80014 select * from */ ${select} /*!80014 as isolated */)`;
};

/** The syntax and stored forms of MySQL and MariaDB. */
export const mysqlDialect: Partial<SqlDialect> = {
  schema: { open: openMysqlSchema },
  catalogue: mysqlCatalogue,
  columnForm: mysqlColumnForm,
  tryValue: tryMysqlValue,
  uuidType: 'uuid',
  // Only MariaDB reads the comment. Unlike MySQL, it holds a column's default to NO_ZERO_DATE.
  allowDefaults: (insert, columns) =>
    columns.some(({ constant }) => constant?.startsWith('0000-00-00'))
      ? `/*M! set statement sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO' for */ ${insert}`
      : insert,
  // `is null` also finds the zero dates of a column that is not null.
  isStoredNull: (column) => sql`(${column} <=> null)`,
  maxParameters: 65_535,
  spatial: mysqlSpatial,
  returning: false,
  keyStep: sql`select @@auto_increment_increment`,
  nullsSortFirst: true,
  convertSpelling: { bool: wordAsBool },
  longList,
  subquery,
  change: changeInTwoSteps,
  // MySQL drops a subquery whose condition is a literal, and then mistakes its table for the changed one.
  constant: (truth) => (truth ? sql`(connection_id() > 0)` : sql`(connection_id() < 0)`),
  // MySQL 9.6 takes each null time for a group of its own.
  groupKey: (value, kind) => (kind === 'time' ? sql`concat(${value})` : value),
  jsonOrder: jsonText,
  // MySQL finds no time of day in a list, whether or not the values are cast.
  inValues: (subject, values, kind) =>
    kind === 'time'
      ? sql`(${sql.join(
          values.map((value) => sql`${subject} = ${value}`),
          sql` or `,
        )})`
      : standardDialect.inValues(subject, values, kind),
  regexpSyntax: {
    escape: (text) => text,
    atomic: (source) => `(?>${source})`,
    // MySQL's regexp_time_limit allows about 300,000 steps.
    isTooLong: (text) => sql`length(${text}) > 100000`,
  },
  stored: {
    bigint: cast(),
    decimal: {
      ...cast(types.decimal),
      refuse: (value) =>
        scaleOf(value as string) > 30
          ? 'Enter at most 30 digits after the decimal mark'
          : undefined,
    },
    date: cast(types.date),
    datetime: cast(types.datetime),
    // Without `concat`, MySQL takes the parameter for a time on today's date.
    time: { bind: (parameter) => sql`cast(concat(${parameter}) as time(6))` },
    json: { encode: (value) => jsonParameter(JSON.stringify(value)) },
    list: {
      encode: (value, type) => jsonParameter(JSON.stringify((type as Codec).toJson?.(value))),
    },
  },
  operators: {
    like: (text, pattern) => sql`(${text} like ${exactly(pattern)})`,
    regexp: (text, pattern) => sql`(${exactly(text)} regexp ${exactly(pattern)})`,
    asText: sqlFunction('concat'),
    listContains: sqlFunction('json_contains'),
    jsonEq: (a, b) => sql`(${jsonText(a)} = ${jsonText(b)})`,
    div: (a, b) => sql`(${a} * 1e0 / nullif(${b}, 0))`,
    round: (value, digits) => sql`round(cast(${value} as decimal(65, 30)), ${digits})`,
    // MariaDB ignores a null replacement that it has no use for.
    replace: (text, from, to) => sql`concat(replace(${text}, ${from}, ${to}), left(${to}, 0))`,
    concat: sqlFunction('concat'),
    avg: (value) => sql`avg(${value} * 1e0)`,
    random: sqlFunction('rand'),
  },
};
