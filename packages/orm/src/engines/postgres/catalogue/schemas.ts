import type {
  Catalogue,
  CatalogueAction,
  CatalogueForeignKey,
  CatalogueIndex,
  CatalogueName,
  CatalogueQuery,
  CatalogueTable,
} from '../../../schema/catalogue.js';
import { byName, groupBy } from '../../sql/catalogue/parts.js';
import { columnsSql, rowsIn, tablesIn } from './columns.js';

interface FactsRow {
  readonly id: string;
  readonly root: string | null;
  readonly partOf: CatalogueName | null;
  readonly extension: string | null;
  readonly unreadable: string | null;
  readonly hidesRows: boolean;
  readonly comment: string | null;
}

interface ConstraintRow {
  readonly id: string;
  readonly name: string;
  readonly kind: 'p' | 'f' | 'c';
  readonly columns: string[];
  readonly table: CatalogueName;
  readonly references: string[];
  readonly onDelete: string;
  readonly onUpdate: string;
  readonly sql: string;
}

interface IndexRow extends Pick<CatalogueIndex, 'name' | 'unique' | 'isConstraint'> {
  readonly id: string;
  readonly parts: [column: string | null, expression: string, descending: boolean][];
  readonly where: string | null;
  readonly method: string;
}

const actions: Record<string, CatalogueAction> = {
  c: 'cascade',
  n: 'set null',
  d: 'set default',
  r: 'restrict',
};

const listIn = (parameter: string): string =>
  `any(array(select json_array_elements_text(${parameter}::text::json))::name[])`;
const isChosen = `n.nspname = ${listIn('$1')} and ($2::text is null or c.relname = ${listIn('$2')})`;

// Before partitions were built in, they were tables that inherit all of their columns.
const root = `case when c.relispartition then pg_partition_root(c.oid)::oid
  else (select min(inhparent) from pg_inherits where inhrelid = c.oid and not exists (
    select from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped and attinhcount = 0
  )) end`;

// The partitions of a chosen table are read for their foreign keys.
const chosen = `pg_class c join pg_namespace n on n.oid = c.relnamespace and (${isChosen}
  or exists (select from pg_inherits where inhrelid = c.oid)
    and (select relname from pg_class where oid = ${root}) = ${listIn('$2')})`;
const asJson = (select: string): string => `select json_agg(it)::text from (${select}) it`;

const nameOf = (table: string): string => `
  (select json_build_object('schema', nspname, 'name', relname)
    from pg_class r join pg_namespace s on s.oid = r.relnamespace where r.oid = ${table})`;

const columnNames = (table: string, numbers: string): string => `
  array(select attname from pg_attribute where attrelid = ${table} and attnum = any(${numbers})
    order by array_position(${numbers}, attnum))`;

const schemasSql = `
  select coalesce(current_schema(), 'public')::text as home, (select json_agg(nspname order by nspname)
    from pg_namespace where nspname !~ '^pg_' and nspname <> 'information_schema')::text as names`;

const factsSql = asJson(`
  select c.oid as id,
    ${root} as root, ${nameOf(root)} as "partOf",
    (select extname from pg_depend join pg_extension e on e.oid = refobjid
      where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e' limit 1) as extension,
    case when not has_schema_privilege(n.oid, 'usage') then 'this role may not use its schema'
      when not has_table_privilege(c.oid, 'select') and exists (select from pg_attribute
        where attrelid = c.oid and attnum > 0 and not attisdropped
        and not has_column_privilege(c.oid, attnum, 'select')) then 'this role may not read it'
    end as unreadable,
    row_security_active(c.oid) as "hidesRows", obj_description(c.oid, 'pg_class') as comment
  from ${chosen} where c.relkind in ('r', 'p', 'v', 'm', 'f')`);

// A key to a partitioned table has a copy for each partition, whose parent is on the same table.
const constraintsSql = asJson(`
  select c.oid as id, conname as name, contype as kind,
    ${columnNames('conrelid', 'conkey')} as columns, ${nameOf('confrelid')} as "table",
    ${columnNames('confrelid', 'confkey')} as "references",
    confdeltype as "onDelete", confupdtype as "onUpdate", pg_get_expr(conbin, conrelid) as sql
  from ${chosen} join pg_constraint k on conrelid = c.oid
  where contype in ('p', 'f', 'c')
    and not exists (select from pg_constraint p where p.oid = k.conparentid and p.conrelid = c.oid)
  order by conname`);

const indexesSql = asJson(`
  select c.oid as id, i.relname as name, indisunique as "unique", amname as method,
    exists (select from pg_constraint where conrelid = c.oid and conindid = i.oid
      and contype in ('u', 'x')) as "isConstraint",
    pg_get_expr(indpred, indrelid) as "where",
    array(select json_build_array(
        (select attname from pg_attribute where attrelid = c.oid and attnum = indkey[at]),
        pg_get_indexdef(i.oid, at + 1, false), indoption[at] & 1 = 1)
      from generate_series(0, indnkeyatts - 1) as at order by at) as parts
  from ${chosen} join pg_index on indrelid = c.oid
    join pg_class i on i.oid = indexrelid join pg_am m on m.oid = i.relam
  where not indisprimary and (indisvalid or i.relkind = 'I') order by i.relname`);

function foreignKeysOf(rows: readonly ConstraintRow[]): CatalogueForeignKey[] {
  return rows.map(({ name, columns, table, references, onDelete, onUpdate }) => ({
    name,
    columns,
    table,
    references,
    onDelete: actions[onDelete] ?? 'no action',
    onUpdate: actions[onUpdate] ?? 'no action',
  }));
}

function indexOf({ name, parts, unique, isConstraint, where, method }: IndexRow): CatalogueIndex {
  return {
    name,
    parts: parts.map(([column, expression, descending]) => ({
      ...(column === null ? { expression } : { column }),
      ...(descending && { descending }),
    })),
    unique,
    isConstraint,
    where: where ?? undefined,
    method: method === 'btree' ? undefined : method,
  };
}

/** A table's own foreign keys, and one of each that only its partitions have. */
function withInherited(own: ConstraintRow[], ofPartitions: ConstraintRow[]): ConstraintRow[] {
  const target = (key: ConstraintRow): string => JSON.stringify([key.columns, key.table]);
  const known = new Set(own.map(target));
  return [
    ...own,
    ...ofPartitions.filter((key) => !known.has(target(key)) && known.add(target(key))),
  ];
}

/** Reads whole schemas. */
export async function postgresSchemas(
  query: CatalogueQuery,
  wanted: readonly (string | undefined)[],
  only?: readonly string[],
): Promise<Catalogue> {
  const [[home, names] = []] = await query(schemasSql, []);
  const defaultSchema = String(home);
  const schemas = wanted.map((schema) => schema ?? defaultSchema);
  const parameters = [JSON.stringify(schemas), only ? JSON.stringify(only) : null];
  const read = async <Row extends { id: string }>(sql: string): Promise<Map<string, Row[]>> =>
    groupBy(rowsIn<Row>((await query(sql, parameters))[0]?.[0]), (row) => row.id);
  const found = tablesIn(await query(columnsSql(isChosen), parameters));
  const facts = await read<FactsRow>(factsSql);
  const constraints = await read<ConstraintRow>(constraintsSql);
  const indexes = await read<IndexRow>(indexesSql);
  const partitions = groupBy([...facts.values()].flat(), (row) => row.root);
  const ofKind = (id: string, kind: ConstraintRow['kind']): ConstraintRow[] =>
    constraints.get(id)?.filter((row) => row.kind === kind) ?? [];

  const tables = found.flatMap(({ id, table, domainChecks }): CatalogueTable[] => {
    const [fact] = facts.get(id) ?? [];
    // It was dropped between two of the queries.
    if (!fact) return [];
    const inherited = partitions.get(id)?.flatMap((part) => ofKind(part.id, 'f')) ?? [];
    return [
      {
        ...table,
        inDefaultSchema: table.schema === defaultSchema,
        primaryKey: ofKind(id, 'p')[0]?.columns ?? [],
        foreignKeys: foreignKeysOf(withInherited(ofKind(id, 'f'), inherited)),
        indexes: indexes.get(id)?.map(indexOf) ?? [],
        checks: [...ofKind(id, 'c').map(({ name, sql }) => ({ name, sql })), ...domainChecks],
        partOf: fact.partOf ?? undefined,
        extension: fact.extension ?? undefined,
        unreadable: fact.unreadable ?? undefined,
        hidesRows: fact.hidesRows,
        comment: fact.comment ?? undefined,
      },
    ];
  });
  return {
    defaultSchema,
    hasLooseTypes: false,
    schemas: rowsIn<string>(names),
    tables: tables.sort(byName),
  };
}
