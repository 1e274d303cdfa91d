import { sql } from 'kysely';
import { decimalText, significantDigits } from '../../fields/decimal-text.js';
import type { DatabaseDialect, Sql } from '../dialect.js';
import { sqlFunction } from '../standard-operators.js';
import { sqliteSchema } from './schema.js';

const datePart =
  (format: string) =>
  (moment: Sql): Sql =>
    sql`cast(strftime(${sql.lit(format)}, ${moment}) as integer)`;

// SQLite's LIKE ignores the case of ASCII letters, so patterns are matched with GLOB.
function toGlob(pattern: unknown): string {
  return (pattern as string).replace(/\\(.)|[%_*?[]/gsu, (match, escaped?: string) => {
    if (match === '%') return '*';
    if (match === '_') return '?';
    const literal = escaped ?? match;
    return '*?['.includes(literal) ? `[${literal}]` : literal;
  });
}

const jsonItem = (value: unknown): string =>
  typeof value === 'bigint' ? String(value) : JSON.stringify(value);

/** SQLite's syntax and stored forms. */
export const sqliteDialect: DatabaseDialect = {
  schema: sqliteSchema,
  nullsSortFirst: true,
  lock: () => null,
  list: {
    encode: (values) => `[${values.map(jsonItem).join(',')}]`,
    includes: (subject, list) => sql`(${subject} in (select value from json_each(${list})))`,
  },
  stored: {
    pattern: { encode: toGlob },
    decimal: {
      encode: Number,
      decode: (raw, type) => decimalText(Number(raw), type.scale ?? 0),
      refuse: (value) =>
        significantDigits(value as string) > 15 ? 'Enter at most 15 significant digits' : undefined,
    },
  },
  operators: {
    like: (text, pattern) => sql`(${text} glob ${pattern})`,
    regexp: (text, pattern) => sql`(${text} regexp ${pattern})`,
    listContains: (list, one) =>
      sql`exists (select 1 from json_each(${list}) where value = json_extract(${one}, '$[0]'))`,
    jsonEq: (a, b) => sql`(json(${a}) = json(${b}))`,
    exact: sqlFunction('round'),
    lower: sqlFunction('unicode_lower'),
    upper: sqlFunction('unicode_upper'),
    length: sqlFunction('length'),
    substring: sqlFunction('substr'),
    year: datePart('%Y'),
    month: datePart('%m'),
    day: datePart('%d'),
    hour: datePart('%H'),
    minutes: datePart('%M'),
    seconds: datePart('%S'),
  },
};
