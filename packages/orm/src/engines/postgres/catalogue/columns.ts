import type { Awaitable, RawRow } from '../../../connection/driver.js';
import type {
  CatalogueCheck,
  CatalogueColumn,
  CatalogueColumns,
  CatalogueQuery,
} from '../../../schema/catalogue.js';
import { andThen, groupBy } from '../../sql/catalogue/parts.js';
import { constantOf, describeType, domainsOf, isNull, type TypeRow, type Types } from './types.js';

interface TableRow extends Omit<CatalogueColumns, 'columns'> {
  readonly id: string;
}

interface ColumnRow {
  readonly table: string;
  readonly name: string;
  readonly type: string;
  readonly sql: string;
  readonly notNull: boolean;
  readonly default: string | null;
  readonly identity: string;
  readonly computed: string;
  readonly collation: string | null;
  readonly comment: string | null;
}

/** A table's columns, with what the reader of whole schemas needs besides. */
export interface TableColumns {
  readonly id: string;
  readonly table: CatalogueColumns;
  readonly domainChecks: readonly CatalogueCheck[];
}

/** The rows that `json_agg` made, which are asked for as text so that any driver gives the same. */
export const rowsIn = <Row>(json: unknown): Row[] => (json ? JSON.parse(String(json)) : []);

/** Selects the tables, columns and types for a condition on `pg_class c` and `pg_namespace n`. */
export const columnsSql = (condition: string): string => `
  with recursive found_tables as (
    select c.oid as id, n.nspname as schema, c.relname as name, c.relkind in ('v', 'm') as "isView",
      exists (select from pg_trigger where not tgisinternal and tgenabled <> 'D'
        and tgrelid = any(c.oid || array(select inhrelid from pg_inherits where inhparent = c.oid))
      ) as "hasTriggers"
    from pg_class c join pg_namespace n on n.oid = c.relnamespace
    where c.relkind in ('r', 'p', 'v', 'm', 'f') and ${condition}
  ), found_columns as (
    select attrelid as "table", attnum, attname as name, atttypid as type,
      format_type(atttypid, atttypmod) as sql, attnotnull as "notNull",
      (select pg_get_expr(adbin, adrelid) from pg_attrdef
        where adrelid = attrelid and adnum = attnum) as "default",
      attidentity as identity, attgenerated as computed,
      (select collname from pg_collation where oid = attcollation
        and oid <> (select typcollation from pg_type where oid = atttypid)) as "collation",
      col_description(attrelid, attnum) as comment
    from pg_attribute
    where attrelid = any(array(select id from found_tables)) and attnum > 0 and not attisdropped
  ), used_types(id) as (
    select type from found_columns
    union
    select (select case when typtype = 'd' then typbasetype when typlen = -1 then typelem end
      from pg_type where oid = id)
    from used_types where id <> 0
  ), found_types as (
    select t.oid as id, (select nspname from pg_namespace where oid = typnamespace) as schema,
      typname as name, typnotnull as "notNull", pg_get_expr(typdefaultbin, 0) as "default",
      case when typtype = 'd' then typbasetype
        when (select typarray from pg_type where oid = t.typelem) = t.oid then typelem end as "inner",
      case when typtype = 'd' then format_type(typbasetype, typtypmod) end as "baseSql",
      case when typtype = 'e' then array(
        select enumlabel from pg_enum where enumtypid = t.oid order by enumsortorder) end as labels,
      (select json_agg(array[conname::text, pg_get_expr(conbin, 0)] order by conname)
        from pg_constraint where contypid = t.oid and contype = 'c') as checks
    from pg_type t where t.oid = any(array(select id from used_types))
  )
  select (select json_agg(it) from found_tables it)::text as tables,
    (select json_agg(it order by attnum) from found_columns it)::text as columns,
    (select json_agg(it) from found_types it)::text as types`;

function describeColumn(row: ColumnRow, types: Types): CatalogueColumn {
  const type = describeType(types, row.type, row.sql);
  const domains = domainsOf(types, row.type);
  const sql = row.default ?? domains[0]?.default ?? 'NULL';
  const isSerial = type.range !== undefined && /^nextval\('(?:[^']|'')*'::regclass\)$/.test(sql);
  const value = row.computed || isSerial || isNull(sql) ? undefined : sql;
  return {
    name: row.name,
    type,
    nullable: !row.notNull && !domains.some((domain) => domain.notNull),
    default: value,
    constant: value && constantOf(value),
    autoIncrement: isSerial || row.identity !== '',
    generated: row.computed !== '' || row.identity === 'a',
    expression: row.computed ? sql : undefined,
    onUpdate: undefined,
    collation: row.collation ?? undefined,
    comment: row.comment ?? undefined,
  };
}

/** Reads the answer to `columnsSql`. */
export function tablesIn([answer]: RawRow[]): TableColumns[] {
  const [tables, columns, typeRows] = answer ?? [];
  const types = new Map(rowsIn<TypeRow>(typeRows).map((type) => [type.id, type]));
  const byTable = groupBy(rowsIn<ColumnRow>(columns), (row) => row.table);
  return rowsIn<TableRow>(tables).map(({ id, ...table }) => {
    const rows = byTable.get(id) ?? [];
    return {
      id,
      table: { ...table, columns: rows.map((row) => describeColumn(row, types)) },
      domainChecks: rows.flatMap((row) =>
        domainsOf(types, row.type)
          .flatMap((domain) => domain.checks ?? [])
          .map(([name, sql]) => ({ name, sql, domainOf: row.name })),
      ),
    };
  });
}

const onSearchPath = columnsSql('c.oid = to_regclass(quote_ident($1))');
const inSchema = columnsSql('c.relname = $1::name and n.nspname = $2::name');

/** Reads one table's columns. */
export function postgresColumns(
  query: CatalogueQuery,
  table: string,
  schema?: string,
): Awaitable<CatalogueColumns | undefined> {
  const rows = schema ? query(inSchema, [table, schema]) : query(onSearchPath, [table]);
  return andThen(rows, (found) => tablesIn(found)[0]?.table);
}
