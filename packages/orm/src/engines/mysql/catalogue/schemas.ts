import type {
  Catalogue,
  CatalogueAction,
  CatalogueForeignKey,
  CatalogueIndex,
  CatalogueQuery,
  CatalogueTable,
} from '../../../schema/catalogue.js';
import { byName, groupBy } from '../../sql/catalogue/parts.js';
import {
  columnFacts,
  describeColumn,
  jsonCheck,
  type TextRow,
  textRow,
  unescaped,
} from './columns.js';

const ownSchemas = ['information_schema', 'mysql', 'performance_schema', 'sys'];

// Each of these gives the table's name first. None joins two of MariaDB's tables, which is slow.
const selectsOf = (named: (column?: string) => string) => ({
  tables: `select table_name, table_type, table_collation, table_comment
    from information_schema.tables where table_schema = ? ${named()} and table_type <> 'SEQUENCE'`,
  columns: `select table_name, privileges, ${columnFacts}
    from information_schema.columns where table_schema = ? ${named()} order by ordinal_position`,
  triggers: `select event_object_table from information_schema.triggers where event_object_schema = ? ${named('event_object_table')}`,
  indexes: `select table_name, index_name, non_unique, index_type, column_name, collation, sub_part
      /*!80013 , expression */
    from information_schema.statistics where table_schema = ? ${named()} order by index_name, seq_in_index`,
  keys: `select table_name, constraint_name, column_name,
      referenced_table_schema, referenced_table_name, referenced_column_name
    from information_schema.key_column_usage
    where table_schema = ? ${named()} and referenced_table_name is not null
    order by constraint_name, ordinal_position`,
  rules: `select table_name, constraint_name, delete_rule, update_rule
    from information_schema.referential_constraints where constraint_schema = ? ${named()}`,
  mariadbChecks: `select table_name, constraint_name, check_clause
    from information_schema.check_constraints where constraint_schema = ? ${named()} order by constraint_name`,
  mysqlChecks: `select table_name, constraint_name, check_clause
    from information_schema.table_constraints
      join information_schema.check_constraints using (constraint_schema, constraint_name)
    where table_schema = ? ${named()} and constraint_type = 'CHECK' and enforced = 'YES' order by constraint_name`,
});

const byFirst = (rows: TextRow[]): [string, TextRow[]][] =>
  [...groupBy(rows, ([name = '']) => name)].map(([name, group]) => [
    name,
    group.map((row) => row.slice(1)),
  ]);

function indexOf([name, rows]: [string, TextRow[]]): CatalogueIndex {
  const [repeats, type = ''] = rows[0] ?? [];
  const method = /^(?:BTREE|HASH)$/.test(type) ? undefined : type.toLowerCase();
  return {
    name,
    parts: rows.map(([, , column, order, prefix, expression = '']) => ({
      ...(column === undefined ? { expression: unescaped(expression) } : { column }),
      ...(order === 'D' && { descending: true }),
      ...(prefix && !method && { prefix: Number(prefix) }),
    })),
    unique: repeats === '0',
    isConstraint: false,
    where: undefined,
    method,
  };
}

function foreignKeyOf([name, rows]: [string, TextRow[]], rules: TextRow[]): CatalogueForeignKey {
  const [, schema = '', table = ''] = rows[0] ?? [];
  const [, onDelete = 'no action', onUpdate = 'no action'] =
    rules.find(([owner]) => owner === name) ?? [];
  return {
    name,
    columns: rows.map(([column = '']) => column),
    table: { schema, name: table },
    references: rows.map(([, , , column = '']) => column),
    onDelete: onDelete.toLowerCase() as CatalogueAction,
    onUpdate: onUpdate.toLowerCase() as CatalogueAction,
  };
}

function whyUnreadable(columns: TextRow[]): string | undefined {
  if (columns.length === 0) return 'the server shows this role none of its columns';
  const mayRead = columns.every(([privileges]) => privileges?.includes('select'));
  return mayRead ? undefined : 'this role may not read it';
}

async function readSchema(
  query: CatalogueQuery,
  schema: string,
  inDefaultSchema: boolean,
  isMariaDb: boolean,
  only: string | undefined,
): Promise<CatalogueTable[]> {
  const selects = selectsOf((column = 'table_name') => (only ? `and ${column} = ?` : ''));
  const read = async (sql: string): Promise<Map<string, TextRow[]>> =>
    new Map(byFirst((await query(sql, only ? [schema, only] : [schema])).map(textRow)));
  const tables = await read(selects.tables);
  const columns = await read(selects.columns);
  const triggers = await read(selects.triggers);
  const indexes = await read(selects.indexes);
  const keys = await read(selects.keys);
  const rules = await read(selects.rules);
  const allChecks = await read(isMariaDb ? selects.mariadbChecks : selects.mysqlChecks);

  return [...tables].map(([name, [facts]]) => {
    const [type, collation, comment] = facts ?? [];
    const of = (rows: Map<string, TextRow[]>): TextRow[] => rows.get(name) ?? [];
    const checks = of(allChecks).map(([check, sql = '']) => ({
      name: check,
      sql: isMariaDb ? sql : unescaped(sql),
    }));
    const conditions = isMariaDb ? checks.map(({ sql }) => sql) : [];
    const described = of(columns).map((row) => describeColumn(row.slice(1), collation, conditions));
    const implied = described
      .filter((it) => it.type.kind === 'json')
      .map((it) => jsonCheck(it.name));
    const all = byFirst(of(indexes)).map(indexOf);
    const primary = all.find((index) => index.name === 'PRIMARY');
    return {
      schema,
      name,
      inDefaultSchema,
      isView: type === 'VIEW',
      hasTriggers: triggers.has(name),
      columns: described,
      primaryKey: primary?.parts.map(({ column = '' }) => column) ?? [],
      foreignKeys: byFirst(of(keys)).map((key) => foreignKeyOf(key, of(rules))),
      indexes: all.filter((index) => index !== primary),
      checks: checks.filter(({ sql }) => !implied.includes(sql)),
      partOf: undefined,
      extension: undefined,
      unreadable: whyUnreadable(of(columns)),
      hidesRows: false,
      comment: (type !== 'VIEW' && comment) || undefined,
    };
  });
}

/** Reads whole schemas, which MySQL also calls databases. */
export async function mysqlSchemas(
  query: CatalogueQuery,
  wanted: readonly (string | undefined)[],
  only?: readonly string[],
): Promise<Catalogue> {
  const read = async (sql: string): Promise<TextRow[]> => (await query(sql, [])).map(textRow);
  const [[defaultSchema = '', version = ''] = []] = await read('select database(), version()');
  const names = (await read('select schema_name from information_schema.schemata')).flat();
  const tables: CatalogueTable[] = [];
  const isMariaDb = version.includes('MariaDB');
  for (const schema of new Set(wanted.map((name) => name ?? defaultSchema))) {
    for (const table of only ?? [undefined]) {
      tables.push(...(await readSchema(query, schema, schema === defaultSchema, isMariaDb, table)));
    }
  }
  const schemas = (names as string[]).filter(
    (it) => it === defaultSchema || !ownSchemas.includes(it),
  );
  return {
    defaultSchema,
    hasLooseTypes: false,
    schemas: schemas.sort(),
    tables: tables.sort(byName),
  };
}
