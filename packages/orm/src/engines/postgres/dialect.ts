import { sql } from 'kysely';
import type { StoredKind } from '../../values/codec.js';
import { exactInstant } from '../../values/exact-instant.js';
import { checkGeo, type GeoColumn } from '../../values/geo/column.js';
import type { Sql, SqlDialect, StoredForm } from '../sql/dialect.js';
import { wordAsBool } from '../sql/standard-operators.js';
import { postgresCatalogue } from './catalogue/reader.js';
import { postgresColumnForm } from './column-forms.js';
import { postgis } from './geo.js';
import { jsonSql } from './json.js';
import { openPostgresSchema } from './schema/editor.js';
import { escapeUnicode, withoutProperties } from './unicode-properties.js';

// Uncast, a parameter takes the type of the column beside it, and a larger value is an error.
const numberTypes: Partial<Record<StoredKind, string>> = {
  int: 'bigint',
  bigint: 'bigint',
  float: 'float8',
  decimal: 'numeric',
};

const cast = (type: string): StoredForm => ({
  bind: (parameter): Sql => sql`${parameter}::${sql.raw(type)}`,
});

/** PostgreSQL's syntax and stored forms. */
export const postgresDialect: Partial<SqlDialect> = {
  schema: { open: openPostgresSchema },
  catalogue: postgresCatalogue,
  columnForm: postgresColumnForm,
  tryValue: (value, type) => sql`${value}::${sql.raw(type.sql)} is null`,
  uuidType: 'uuid',
  triggersFillKeys: true,
  maxParameters: 65_535,
  spatial: postgis,
  json: jsonSql,
  // A full lock waits for each transaction that has inserted a child row, so two of those deadlock.
  lock: (table, purpose) =>
    purpose === 'delete' ? sql`for update of ${table}` : sql`for no key update of ${table}`,
  groupValue: (value) => sql`(array_agg(${value}))[1]`,
  regexpSyntax: { escape: escapeUnicode, atomic: (source) => source, translate: withoutProperties },
  list: {
    encode: (values) => values,
    includes(subject, list, kind): Sql {
      const type = numberTypes[kind];
      return sql`(${subject} = any(${list}${sql.raw(type ? `::${type}[]` : '')}))`;
    },
  },
  advanceKey: (table, column, key, schema) => sql`
    select setval(s::regclass, ${key}::bigint)
    from pg_get_serial_sequence(concat_ws('.', quote_ident(${schema ?? null}), quote_ident(${table})), ${column}) as s
    where ${key}::bigint > coalesce(pg_sequence_last_value(s::regclass), 0)`,
  convertSpelling: { bool: wordAsBool },
  stored: {
    ...Object.fromEntries(Object.entries(numberTypes).map(([kind, type]) => [kind, cast(type)])),
    datetime: { encode: (value) => exactInstant(value as Date, undefined, '+00') },
    geo: { encode: (value, { geo }) => `SRID=${geo?.srid};${checkGeo(geo as GeoColumn, value)}` },
  },
  operators: {
    like: (text, pattern) => sql`(${text}::text like ${pattern})`,
    regexp: (text, pattern) => sql`(${text}::text ~ ${pattern})`,
    hex: (bytes) => sql`encode(${bytes}, 'hex')`,
    asText: (value) => sql`(${value}::text)`,
    listContains: (list, one) => sql`(${list}::jsonb @> ${one}::jsonb)`,
    jsonEq: (a, b) => sql`(${a}::jsonb = ${b}::jsonb)`,
    round: (value, digits) => sql`round(${value}::numeric, ${digits})`,
  },
};
