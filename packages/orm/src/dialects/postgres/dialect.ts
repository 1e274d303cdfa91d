import { sql } from 'kysely';
import type { StoredKind } from '../../fields/codec.js';
import { storedInstant } from '../../fields/time-text.js';
import type { BuiltInDialect, Sql, StoredForm } from '../dialect.js';
import { wordAsBool } from '../standard-operators.js';
import { postgresSchema } from './schema.js';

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
export const postgresDialect: BuiltInDialect = {
  schema: postgresSchema,
  lock: (table) => sql`for update of ${table}`,
  list: {
    encode: (values) => values,
    includes(subject, list, kind): Sql {
      const type = numberTypes[kind];
      return sql`(${subject} = any(${list}${sql.raw(type ? `::${type}[]` : '')}))`;
    },
  },
  advanceKey: (table, column, key) => sql`
    select setval(s::regclass, ${key}::bigint)
    from pg_get_serial_sequence(quote_ident(${table}), ${column}) as s
    where ${key}::bigint > coalesce(pg_sequence_last_value(s::regclass), 0)`,
  respell: { bool: wordAsBool },
  stored: {
    ...Object.fromEntries(Object.entries(numberTypes).map(([kind, type]) => [kind, cast(type)])),
    datetime: { encode: (value) => `${storedInstant(value as Date)}+00` },
  },
  operators: {
    like: (text, pattern) => sql`(${text}::text like ${pattern})`,
    regexp: (text, pattern) => sql`(${text}::text ~ ${pattern})`,
    listContains: (list, one) => sql`(${list}::jsonb @> ${one}::jsonb)`,
    jsonEq: (a, b) => sql`(${a}::jsonb = ${b}::jsonb)`,
    round: (value, digits) => sql`round(${value}::numeric, ${digits})`,
  },
};
