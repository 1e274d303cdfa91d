import { tokenize } from '../../../schema/index-expressions.js';
import type { SchemaDump, SchemaSession } from '../../../schema/schema-dialect.js';
import { textList } from '../../sql/schema/ddl.js';

const withPlainLineEnds = (sql: string): string =>
  tokenize(sql)
    .map((token) => (/^(\s|--|\/\*)/.test(token) ? token.replaceAll('\r', '') : token))
    .join('');

/** Some tables with their indexes and triggers, as they were written. */
export async function dumpTables(
  session: SchemaSession,
  tables: readonly string[],
): Promise<SchemaDump> {
  const rows = await session.query<{ sql: string }>(
    `select sql from sqlite_master
     where sql is not null and tbl_name collate nocase in ${textList(tables)}
     order by type <> 'table', rowid`,
  );
  return { up: rows.map(({ sql }) => withPlainLineEnds(sql)), omitted: [] };
}
