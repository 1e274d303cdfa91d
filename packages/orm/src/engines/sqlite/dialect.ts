import { sql } from 'kysely';
import { significantDigits } from '../../values/decimal-text.js';
import { readDecimal } from '../../values/stored-readers.js';
import type { Sql, SqlDialect } from '../sql/dialect.js';
import { sqlFunction } from '../sql/standard-operators.js';
import { sqliteCatalogue } from './catalogue/reader.js';
import { sqliteColumnForm } from './column-forms.js';
import { spatialite } from './geo.js';
import { openSqliteSchema } from './schema/editor.js';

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

function jsonItem(value: unknown): string {
  if (value instanceof Uint8Array) return `["${Buffer.from(value).toString('hex')}"]`;
  // Without an exponent, a large double would be taken for the integer that its digits spell.
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    return value.toExponential().replace('Infinity', '9e999');
  }
  return typeof value === 'bigint' ? String(value) : JSON.stringify(value);
}

// The plus lets the type of the column decide how the two are compared, as it does for `=`.
const plainItem = sql`+value`;
const textOrBytes = sql`iif(type = 'array', unhex(value ->> 0), value)`;

// A large decimal is written as a double, which the column keeps as the integer of the same value.
const asWritten = (raw: unknown): unknown =>
  typeof raw === 'bigint' && BigInt(Number(raw)) === raw ? Number(raw) : raw;

const convertSpelling = Object.fromEntries(
  ['string', 'int', 'bigint', 'float', 'decimal', 'bool', 'date', 'time', 'datetime'].map(
    (kind) => [
      kind,
      (column: Sql, field: string): Sql =>
        sql`stored_form(${column}, ${sql.lit(kind)}, ${sql.lit(field)})`,
    ],
  ),
);

/** SQLite's syntax and stored forms. */
export const sqliteDialect: Partial<SqlDialect> = {
  schema: { open: openSqliteSchema },
  catalogue: sqliteCatalogue,
  columnForm: sqliteColumnForm,
  maxParameters: 32_766,
  nullsSortFirst: true,
  lock: () => null,
  list: {
    encode: (values) => `[${values.map(jsonItem).join(',')}]`,
    includes: (subject, list, kind) =>
      sql`(${subject} in (select ${kind === 'uuid' ? textOrBytes : plainItem} from json_each(${list})))`,
  },
  convertSpelling,
  spatial: spatialite,
  regexpSyntax: {
    escape: (text) => text,
    atomic: (source, number) => `(?=(${source}))(?:\\${number})`,
  },
  foreignKeys: (table, schema = 'main') => sql`
    select k.id, k."from", k."table",
      coalesce(k."to", (select name from pragma_table_info(k."table", ${schema}) where pk = k.seq + 1))
    from pragma_foreign_key_list(${table}, ${schema}) as k`,
  stored: {
    pattern: { encode: toGlob },
    decimal: {
      encode: Number,
      decode: (raw, type) => readDecimal(asWritten(raw), type.scale ?? 0),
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
    exactDigits: (value) =>
      sql`iif(typeof(${value}) = 'real', cast(printf('%.15g', ${value}) as real), ${value})`,
    lower: sqlFunction('unicode_lower'),
    upper: sqlFunction('unicode_upper'),
    length: sqlFunction('length'),
    // SQLite ignores a null replacement for empty text.
    replace: (text, from, to) => sql`(replace(${text}, ${from}, ${to}) || substr(${to}, 1, 0))`,
    substring: sqlFunction('substr'),
    year: datePart('%Y'),
    month: datePart('%m'),
    day: datePart('%d'),
    hour: datePart('%H'),
    minutes: datePart('%M'),
    seconds: datePart('%S'),
  },
};
