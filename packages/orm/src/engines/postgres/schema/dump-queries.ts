// The server prints the definitions of constraints, indexes, triggers and functions, but not those
// of tables, types or sequences, so these queries put them together. Each starts from `chosen`.

/** The tables that are dumped, with their partitions. */
export const chosenSql = (relations: readonly string[]): string => `
  given(id) as (select unnest(array[${relations.join(', ')}])::oid),
  chosen(id) as (select id from given union select relid::oid from given, pg_partition_tree(id))`;

const collation = (id: string, usual: string): string => `
  case when ${id} <> ${usual} then ' COLLATE ' || (select
    case when pg_collation_is_visible(oid) then '' else collnamespace::regnamespace || '.' end
      || quote_ident(collname) from pg_collation where oid = ${id}) end`;

const counting = `concat(nullif(' INCREMENT ' || seqincrement, ' INCREMENT 1'),
  nullif(' MINVALUE ' || seqmin, ' MINVALUE 1'),
  case when seqmax not in (32767, 2147483647, 9223372036854775807) then ' MAXVALUE ' || seqmax end,
  nullif(' START ' || seqstart, ' START 1'), case when seqcycle then ' CYCLE' end)`;

const columns = (table: string): string => `
  select attnum::int as place, concat(quote_ident(attname), ' ', format_type(atttypid, atttypmod),
    ${collation('attcollation', '(select typcollation from pg_type where oid = atttypid)')},
    case when attidentity <> '' then concat(' GENERATED ',
        case attidentity when 'a' then 'ALWAYS' else 'BY DEFAULT' end, ' AS IDENTITY',
        (select ' (' || nullif(trim(${counting}), '') || ')' from pg_sequence
          where seqrelid = pg_get_serial_sequence(attrelid::regclass::text, attname)::regclass))
      when attgenerated <> '' then ' GENERATED ALWAYS AS (' || pg_get_expr(adbin, adrelid) || ')'
        || case attgenerated when 's' then ' STORED' else '' end
      else ' DEFAULT ' || pg_get_expr(adbin, adrelid) end,
    case when attnotnull then ' NOT NULL' end) as item
  from pg_attribute left join pg_attrdef on adrelid = attrelid and adnum = attnum
  where attrelid = ${table} and attnum > 0 and not attisdropped`;

const constraint = `'CONSTRAINT ' || quote_ident(conname) || ' ' || pg_get_constraintdef(k.oid)`;
const list = (items: string): string =>
  `(select E' (\\n  ' || string_agg(item, E',\\n  ' order by place, item) || E'\\n)' from (${items}) items)`;

/** Gives `sql` and `name`, parents first. */
export const tablesSql = `
  select c.oid::regclass::text as name, concat('CREATE ',
    case relpersistence when 'u' then 'UNLOGGED ' end, 'TABLE ', c.oid::regclass,
    (select ' PARTITION OF ' || inhparent::regclass from pg_inherits where inhrelid = c.oid and relispartition),
    ${list(`${columns('c.oid')} and not relispartition
      union all select 2000 + (contype <> 'p')::int, ${constraint} from pg_constraint k
      where conrelid = c.oid and contype in ('p', 'u', 'c', 'x') and (conislocal or not relispartition)`)},
    ' ' || pg_get_expr(relpartbound, c.oid), ' PARTITION BY ' || pg_get_partkeydef(c.oid)) as sql
  from chosen join pg_class c on c.oid = id
  order by relispartition, (select count(*) from pg_partition_ancestors(c.oid)), name`;

/** What comes after the tables. Gives `sql`, or else `omitted`. */
export const attachedSql = `
  select sql, omitted from (
    select 1 as stage, format('ALTER SEQUENCE %s OWNED BY %s.%I', objid::regclass, id::regclass, attname) as sql,
      null as omitted
    from chosen join pg_depend on refobjid = id and classid = 'pg_class'::regclass and deptype = 'a'
      join pg_sequence on seqrelid = objid join pg_attribute on attrelid = id and attnum = refobjsubid
    union all select 2, format('ALTER TABLE %s INHERIT %s', id::regclass, inhparent::regclass), null
    from chosen join pg_inherits on inhrelid = id join pg_class c on c.oid = id
    where not relispartition and inhparent in (select id from chosen)
    union all select 3, regexp_replace(pg_get_indexdef(indexrelid, 0, true), ' ON ONLY ', ' ON '), null
    from chosen join pg_index on indrelid = id join pg_class i on i.oid = indexrelid
    where not relispartition and (indisvalid or relkind = 'I') and not exists (
      select from pg_constraint where conindid = indexrelid and conrelid = id and contype <> 'f')
    union all select 4, case when confrelid in (select id from chosen) then added else format(
        E'DO $key$ BEGIN\\n  IF to_regclass(%L) IS NOT NULL THEN %s; END IF;\\nEND $key$', confrelid::regclass, added)
      end, null
    from chosen join pg_constraint k on conrelid = id,
      format('ALTER TABLE %s ADD %s', id::regclass, ${constraint}) as added
    where contype = 'f' and conparentid = 0
    union all select 5, pg_get_triggerdef(t.oid, true), null
    from chosen join pg_trigger t on tgrelid = id where not tgisinternal and not exists (
      select from pg_depend where classid = 'pg_trigger'::regclass and objid = t.oid and deptype = 'P')
    union all select 6, null, format('the row-level security of %s', id::regclass)
    from chosen join pg_class c on c.oid = id where relrowsecurity
    union all select 6, null, format('the rule %s of %s', rulename, id::regclass)
    from chosen join pg_rewrite on ev_class = id
  ) it order by stage, sql, omitted`;

/** All that the tables and their defaults, checks, indexes and triggers depend on. */
export const neededSql = `
  edges(class, id, next_class, next_id) as materialized (
    select classid, objid, refclassid, refobjid from pg_depend
    union all select 'pg_type'::regclass, contypid, 'pg_constraint'::regclass, oid from pg_constraint where contypid <> 0
    union all select 'pg_type'::regclass, reltype, 'pg_class'::regclass, oid from pg_class where relkind = 'c'
  ), needed(class, id) as (
    select 'pg_class'::regclass::oid, id from chosen
    union select classid, objid from chosen join pg_depend on refobjid = id
      where refclassid = 'pg_class'::regclass and deptype = 'a' and not exists (
        select from pg_constraint where classid = 'pg_constraint'::regclass and oid = objid and contype = 'f')
    union select next_class, next_id from needed join edges using (class, id)
  ), own(class, id) as (
    select class, id from needed
    where not exists (select from pg_depend where classid = class and objid = id and deptype in ('e', 'i'))
  )`;

const ownIn = (catalogue: string): string =>
  `own join ${catalogue} o on class = '${catalogue}'::regclass and o.oid = id`;

/** What comes before the tables, the oldest first. Gives `sql` and `undo`, or else `omitted`. */
export const prerequisitesSql = `
  select sql, undo, omitted from (
    select 1 as stage, id, format('CREATE SCHEMA IF NOT EXISTS %I', nspname) as sql, null as undo, null as omitted
    from ${ownIn('pg_namespace')} where nspname <> current_schema() and nspname !~ '^pg_'
    union all select 2, id, format('CREATE EXTENSION IF NOT EXISTS %I SCHEMA %s', extname, extnamespace::regnamespace), null, null
    from ${ownIn('pg_extension')} where extname <> 'plpgsql'
    union all select 3, id, concat('CREATE SEQUENCE ', id::regclass,
        nullif(' AS ' || seqtypid::regtype, ' AS bigint'), ${counting}),
      'DROP SEQUENCE IF EXISTS ' || id::regclass, null
    from ${ownIn('pg_class')} join pg_sequence on seqrelid = id
    union all select 4, id, case typtype
      when 'e' then format('CREATE TYPE %s AS ENUM (%s)', id::regtype, (select
        string_agg(quote_literal(enumlabel), ', ' order by enumsortorder) from pg_enum where enumtypid = id))
      when 'c' then 'CREATE TYPE ' || id::regtype || ' AS' || ${list(columns('typrelid'))}
      when 'r' then (select format('CREATE TYPE %s AS RANGE (subtype = %s)', id::regtype, rngsubtype::regtype)
        from pg_range where rngtypid = id)
      when 'd' then concat('CREATE DOMAIN ', id::regtype, ' AS ', format_type(typbasetype, typtypmod),
        ${collation('o.typcollation', '(select b.typcollation from pg_type b where b.oid = o.typbasetype)')},
        ' DEFAULT ' || pg_get_expr(typdefaultbin, 0), case when typnotnull then ' NOT NULL' end,
        (select string_agg(E'\\n  ' || ${constraint}, '' order by conname) from pg_constraint k
          where contypid = id and contype = 'c'))
      end, 'DROP TYPE ' || id::regtype, case typtype when 'b' then 'the type ' || id::regtype end
    from ${ownIn('pg_type')} where typnamespace <> 'pg_catalog'::regnamespace
    union all select 4, id, rtrim(pg_get_functiondef(id), E'\\n'), 'DROP FUNCTION ' || id::regprocedure, null
    from ${ownIn('pg_proc')} where prokind = 'f' and pronamespace <> 'pg_catalog'::regnamespace
    union all select 5, id, null, null, 'the ' || pg_describe_object(class, id, 0) from own
    where class in ('pg_collation'::regclass, 'pg_ts_config'::regclass, 'pg_operator'::regclass, 'pg_opclass'::regclass)
      and id >= 16384
  ) it order by stage, id`;
