import { isUtf8 } from 'node:buffer';
import type { Awaitable, RawRow } from '../../../connection/driver.js';
import type {
  CatalogueColumn,
  CatalogueColumns,
  CatalogueQuery,
} from '../../../schema/catalogue.js';
import { readText } from '../../../values/stored-readers.js';
import { andThen, isNumeral } from '../../sql/catalogue/parts.js';
import { describeType, hasLostCharacter, quotedText, unquoteText } from './types.js';

/** A row of the catalogue as text, which MySQL gives as bytes in some columns. */
export type TextRow = (string | undefined)[];

/** Reads each value of a row as text. */
export const textRow = (row: RawRow): TextRow =>
  row.map((value) => (value === null ? undefined : readText(value)));

/** What `describeColumn` reads, from `information_schema.columns`. */
export const columnFacts = `column_name as name, data_type as base, column_type as type,
  is_nullable as nullable, column_default as value, extra as extra,
  generation_expression as expression, collation_name as collated, column_comment as remark,
  version() like '%MariaDB%' as mariadb`;

/** The check by which MariaDB marks a text column as JSON. */
export const jsonCheck = (column: string): string =>
  `json_valid(\`${column.replaceAll('`', '``')}\`)`;

/** MySQL's catalogue escapes an expression once more, and gives each byte of its strings as a letter. */
export function unescaped(sql: string): string {
  return sql.replace(/\\(['\\])/g, '$1').replace(/[\x80-\xff]+/g, (letters) => {
    const bytes = Buffer.from(letters, 'latin1');
    return isUtf8(bytes) ? bytes.toString() : letters;
  });
}

const soleText = new RegExp(`^\\(?(?:_\\w+)?(${quotedText.source})\\)?$`, 's');

function defaultSql(value: string, extra: string, base: string): string {
  if (/^current_timestamp/i.test(value) && /^(?:datetime|timestamp)$/.test(base)) return value;
  if (extra.includes('DEFAULT_GENERATED')) return `(${unescaped(value)})`;
  const isBare = /int$|^(?:bit|decimal|float|double)$/.test(base) || /binary/.test(base);
  if (isBare && (isNumeral(value) || /^(?:b'[01]+'|0x[\da-f]+)$/i.test(value))) return value;
  return `'${value.replace(/['\\]/g, '$&$&')}'`;
}

function constantOf(sql: string): string | undefined {
  const bare = sql.replace(/^\((.*)\)$/s, '$1');
  if (isNumeral(bare)) return bare;
  if (/^b'[01]'$/.test(sql)) return sql[2];
  const quoted = soleText.exec(sql)?.[1];
  const text = quoted && unquoteText(quoted);
  return text && hasLostCharacter(text) ? undefined : text;
}

/** Describes a column from its `columnFacts`, and its table's collation and checks. */
export function describeColumn(
  row: TextRow,
  tableCollation: string | undefined,
  checks: readonly string[],
): CatalogueColumn {
  const [name = '', base = '', sql = '', nullable, value, extra = '', expression] = row;
  const [collation, comment, mariadb] = row.slice(7);
  const isMariaDb = mariadb === '1';
  const isJson = base === 'longtext' && checks.includes(jsonCheck(name));
  const hasNone = value === undefined || expression || (isMariaDb && value === 'NULL');
  const given = hasNone ? undefined : isMariaDb ? value : defaultSql(value, extra, base);
  const type = isJson ? describeType('json', 'json') : describeType(base.toLowerCase(), sql);
  const charset = /^(?!utf8mb4_)([a-z\d]+)_/.exec(collation ?? '')?.[1];
  return {
    name,
    type: charset ? { ...type, charset } : type,
    nullable: nullable === 'YES',
    default: given,
    constant: given && constantOf(given),
    autoIncrement: /\bauto_increment\b/i.test(extra),
    generated: Boolean(expression),
    expression: expression ? (isMariaDb ? expression : unescaped(expression)) : undefined,
    onUpdate: /\bon update (\w+(?:\(\d*\))?)/i.exec(extra)?.[1],
    collation: isJson || collation === tableCollation ? undefined : collation,
    comment: comment || undefined,
  };
}

// A parameter cannot stand inside the comment that only MariaDB reads.
const literal = (text: string): string => `_utf8mb4 x'${Buffer.from(text).toString('hex')}'`;

// Each subquery names the table itself, as MariaDB would otherwise open every table on the server.
const columnsSql = (schema: string, table: string): string => `
  select table_schema as home, table_name as owner,
    (select concat(table_type, ':', coalesce(table_collation, '')) from information_schema.tables
      where table_schema = ${schema} and table_name = ${table} limit 1) as kind,
    (select count(*) from information_schema.triggers
      where event_object_schema = ${schema} and event_object_table = ${table}) as triggered,
    concat('' /*M! , (select group_concat(check_clause separator '\\0')
      from information_schema.check_constraints
      where constraint_schema = ${schema} and table_name = ${table}) */) as checks,
    ${columnFacts}
  from information_schema.columns where table_schema = ${schema} and table_name = ${table}
  order by ordinal_position`;

function tableIn(rows: TextRow[]): CatalogueColumns | undefined {
  if (!rows[0]) return undefined;
  const [schema = '', name = '', kind = '', triggers, checks = ''] = rows[0];
  const [type, collation] = kind.split(':');
  return {
    schema,
    name,
    isView: type === 'VIEW',
    hasTriggers: triggers !== '0',
    columns: rows.map((row) => describeColumn(row.slice(5), collation, checks.split('\0'))),
  };
}

/** Reads one table's columns. */
export function mysqlColumns(
  query: CatalogueQuery,
  table: string,
  schema?: string,
): Awaitable<CatalogueColumns | undefined> {
  const rows = query(columnsSql(schema ? literal(schema) : 'database()', literal(table)), []);
  return andThen(rows, (found) => tableIn(found.map(textRow)));
}
