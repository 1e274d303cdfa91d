import type { RawRow } from '../../../connection/driver.js';
import { DatabaseBusyError, DatabaseError } from '../../../errors.js';
import type {
  Catalogue,
  CatalogueAction,
  CatalogueCheck,
  CatalogueForeignKey,
  CatalogueIndex,
  CatalogueQuery,
  CatalogueTable,
} from '../../../schema/catalogue.js';
import { quoteName, tokenize, unquote } from '../../../schema/index-expressions.js';
import { byName, groupBy } from '../../sql/catalogue/parts.js';
import type { Clause, DeclaredTable } from '../schema/definition.js';
import { bracketed, readTable } from './columns.js';

const tablesSql = (schema: string): string => `
  select m.name, l.type, m.sql
  from ${schema}.sqlite_master as m join pragma_table_list as l on l.name = m.name and l.schema = ?
  where m.type in ('table', 'view') and m.name not like 'sqlite\\_%' escape '\\'`;

// A key may spell its parent's names in any case, and leave out the columns of a primary key.
const keysSql = (schema: string): string => `
  select k.id, k."from", coalesce(p.name, k."table") as parent, coalesce((
      select name from pragma_table_info(k."table", ?)
      where case when k."to" is null then pk = k.seq + 1 else name = k."to" collate nocase end
    ), k."to", '') as target, lower(k.on_delete) as deleted, lower(k.on_update) as updated
  from pragma_foreign_key_list(?, ?) as k
    left join ${schema}.sqlite_master as p on p.type = 'table' and p.name = k."table" collate nocase
  order by k.id desc, k.seq`;

const indexesSql = (schema: string): string => `
  select i.name as owner, i."unique", i.origin, m.sql, c.name, c."desc"
  from pragma_index_list(?, ?) as i join pragma_index_xinfo(i.name, ?) as c
    left join ${schema}.sqlite_master as m on m.type = 'index' and m.name = i.name
  where i.origin <> 'pk' and c.key order by i.name, c.seqno`;

function nameOf({ sql }: Clause): string | undefined {
  const [first = '', name = ''] = tokenize(sql).filter((token) => token.trim());
  return first.toLowerCase() === 'constraint' ? unquote(name) : undefined;
}

/** Every constraint of a table, in which one on a column has that column as its own. */
function clausesOf(declared: DeclaredTable | undefined): Clause[] {
  const onColumns = declared?.columns.flatMap(({ name, clauses }) =>
    clauses.map((clause) => ({ ...clause, columns: [name.toLowerCase()] })),
  );
  return [...(onColumns ?? []), ...(declared?.constraints ?? [])];
}

function foreignKeyOf(rows: RawRow[], schema: string, clauses: Clause[]): CatalogueForeignKey {
  const [, , parent, , onDelete, onUpdate] = rows[0] ?? [];
  const columns = rows.map((row) => String(row[1]));
  const clause = clauses.find(
    (it) =>
      /^(?:foreign|references)$/.test(it.kind) && `${it.columns}` === `${columns}`.toLowerCase(),
  );
  return {
    name: clause && nameOf(clause),
    columns,
    table: { schema, name: String(parent) },
    references: rows.map((row) => String(row[3])),
    onDelete: onDelete as CatalogueAction,
    onUpdate: onUpdate as CatalogueAction,
  };
}

function splitAtCommas(sql: string): string[] {
  const items = [''];
  let depth = 0;
  for (const token of tokenize(sql)) {
    depth += Number(token === '(') - Number(token === ')');
    if (token === ',' && depth === 0) items.push('');
    else items.push(items.pop() + token);
  }
  return items;
}

function indexOf(rows: RawRow[]): CatalogueIndex {
  const [name, unique, origin, sql] = rows[0] ?? [];
  const [inside, after] = sql ? bracketed(String(sql)) : ['', ''];
  const written = splitAtCommas(inside).map((part) => part.trim().replace(/\s+(?:asc|desc)$/i, ''));
  return {
    name: String(name),
    parts: rows.map(([, , , , column, descending], at) => ({
      ...(column === null ? { expression: written[at] } : { column: String(column) }),
      ...(Number(descending) === 1 && { descending: true }),
    })),
    unique: Number(unique) === 1,
    isConstraint: origin === 'u',
    where: /^\s*where\b(.*)$/is.exec(after)?.[1]?.trim(),
    method: undefined,
  };
}

function checksOf(clauses: Clause[]): CatalogueCheck[] {
  return clauses
    .filter(({ kind }) => kind === 'check')
    .map((clause) => ({ name: nameOf(clause), sql: bracketed(clause.sql)[0].trim() }));
}

type Details = Partial<CatalogueTable>;

async function readDetails(query: CatalogueQuery, schema: string, name: string): Promise<Details> {
  try {
    const { table, primaryKey = [], declared } = (await readTable(query, name, schema)) ?? {};
    const clauses = clausesOf(declared);
    const grouped = (rows: RawRow[]): RawRow[][] => [...groupBy(rows, ([id]) => id).values()];
    const keys = grouped(await query(keysSql(quoteName(schema)), [schema, name, schema]));
    const indexes = grouped(await query(indexesSql(quoteName(schema)), [name, schema, schema]));
    return {
      ...table,
      primaryKey,
      foreignKeys: keys.map((rows) => foreignKeyOf(rows, schema, clauses)),
      indexes: indexes.map(indexOf),
      checks: checksOf(clauses),
    };
  } catch (error) {
    // A view may name a table that is gone, and a virtual table a module that is not loaded.
    if (!(error instanceof DatabaseError) || error instanceof DatabaseBusyError) throw error;
    return { unreadable: error.message };
  }
}

async function readSchema(
  query: CatalogueQuery,
  schema: string,
  only?: readonly string[],
): Promise<CatalogueTable[]> {
  const listed = (await query(tablesSql(quoteName(schema)), [schema])).map((row) =>
    row.map(String),
  );
  const tables: CatalogueTable[] = [];
  for (const [name = '', type, sql = ''] of listed) {
    if (only && !only.some((one) => one.toLowerCase() === name.toLowerCase())) continue;
    tables.push({
      schema,
      name,
      inDefaultSchema: schema === 'main',
      isView: type === 'view',
      hasTriggers: false,
      columns: [],
      primaryKey: [],
      foreignKeys: [],
      indexes: [],
      checks: [],
      partOf: type === 'shadow' ? { schema, name: name.replace(/_[^_]*$/, '') } : undefined,
      extension: type === 'virtual' ? /\busing\s+["'`]?(\w+)/i.exec(sql)?.[1] : undefined,
      unreadable: undefined,
      hidesRows: false,
      comment: undefined,
      ...(await readDetails(query, schema, name)),
    });
  }
  return tables;
}

/** Reads whole schemas: `main`, and any database that is attached. */
export async function sqliteSchemas(
  query: CatalogueQuery,
  wanted: readonly (string | undefined)[],
  only?: readonly string[],
): Promise<Catalogue> {
  const attached = await query("select name from pragma_database_list where name <> 'temp'", []);
  const schemas = attached.map(([name]) => String(name));
  const tables: CatalogueTable[] = [];
  for (const schema of schemas) {
    if (wanted.some((name = 'main') => name === schema)) {
      tables.push(...(await readSchema(query, schema, only)));
    }
  }
  return { defaultSchema: 'main', hasLooseTypes: true, schemas, tables: tables.sort(byName) };
}
