import type { Awaitable, RawRow } from '../../../connection/driver.js';
import type {
  CatalogueColumn,
  CatalogueColumns,
  CatalogueQuery,
} from '../../../schema/catalogue.js';
import { quoteName, tokenize, unquote } from '../../../schema/index-expressions.js';
import { andThen, isNumeral } from '../../sql/catalogue/parts.js';
import { type DeclaredTable, parseTable } from '../schema/definition.js';
import { describeType } from './types.js';

/** A table's columns, with what the reader of whole schemas needs besides. */
export interface TableColumns {
  readonly table: CatalogueColumns;
  readonly primaryKey: readonly string[];
  /** Views and virtual tables have none. */
  readonly declared: DeclaredTable | undefined;
}

// A key of one column that needs no index is the row id.
const columnsSql = (schema: string): string => `
  select m.name as owner, m.type as kind, m.sql,
    exists (select 1 from ${schema}.sqlite_master
      where type = 'trigger' and tbl_name = m.name collate nocase) as triggered,
    c.name, c.type, c."notnull", c.dflt_value, c.pk, c.hidden,
    c.pk and not exists (select 1 from pragma_index_list(m.name, ?) where origin = 'pk') as counts
  from ${schema}.sqlite_master as m, pragma_table_xinfo(m.name, ?) as c
  where m.type in ('table', 'view') and m.name = ? collate nocase and c.hidden <> 1
  order by c.cid`;

/** What is inside the first brackets of some SQL, and what follows them. */
export function bracketed(sql: string): [inside: string, after: string] {
  const tokens = tokenize(sql);
  const start = tokens.indexOf('(');
  let depth = 0;
  const end = tokens.findIndex((token) => {
    if (token === '(') depth++;
    return token === ')' && --depth === 0;
  });
  return [tokens.slice(start + 1, end).join(''), tokens.slice(end + 1).join('')];
}

function constantOf(sql: string): string | undefined {
  if (isNumeral(sql)) return sql;
  if (/^(?:true|false)$/i.test(sql)) return sql.toLowerCase();
  return /^(?:'(?:[^']|'')*'|"(?:[^"]|"")*")$/.test(sql) ? unquote(sql) : undefined;
}

function describeColumn(row: RawRow, declared: DeclaredTable | undefined): CatalogueColumn {
  const [name, type, notNull, given, keyPart, hidden, counts] = row;
  const clauses = declared?.columns.find((column) => column.name === name)?.clauses ?? [];
  const clause = (...kinds: string[]): string | undefined =>
    clauses.find(({ kind }) => kinds.includes(kind))?.sql;
  const value = given === null || /^null$/i.test(String(given)) ? undefined : String(given);
  const computation = clause('generated', 'as');
  const collation = clause('collate');
  return {
    name: String(name),
    type: describeType(String(type)),
    nullable: !Number(notNull) && !Number(keyPart),
    default: value,
    constant: value && constantOf(value),
    autoIncrement: Boolean(Number(counts)),
    generated: Number(hidden) > 1,
    expression: computation && bracketed(computation)[0].trim(),
    onUpdate: undefined,
    collation: collation && unquote(tokenize(collation).at(-1) ?? ''),
    comment: undefined,
  };
}

function tableIn(rows: RawRow[], schema: string): TableColumns | undefined {
  if (!rows[0]) return undefined;
  const [name, kind, sql, triggered] = rows[0];
  const declared = /^create table\b/i.test(String(sql)) ? parseTable(String(sql)) : undefined;
  const facts = rows.map((row) => row.slice(4));
  const keyParts = facts
    .filter((row) => Number(row[4]))
    .sort((a, b) => Number(a[4]) - Number(b[4]));
  return {
    table: {
      schema,
      name: String(name),
      isView: kind === 'view',
      hasTriggers: Boolean(Number(triggered)),
      columns: facts.map((row) => describeColumn(row, declared)),
    },
    primaryKey: keyParts.map(([column]) => String(column)),
    declared,
  };
}

/** Reads one table, without a promise if the query makes none. */
export function readTable(
  query: CatalogueQuery,
  table: string,
  schema = 'main',
): Awaitable<TableColumns | undefined> {
  const rows = query(columnsSql(quoteName(schema)), [schema, schema, table]);
  return andThen(rows, (found) => tableIn(found, schema));
}

/** Reads one table's columns. */
export function sqliteColumns(
  query: CatalogueQuery,
  table: string,
  schema?: string,
): Awaitable<CatalogueColumns | undefined> {
  return andThen(readTable(query, table, schema), (found) => found?.table);
}
