import type { SchemaSession } from '../../../schema/schema-dialect.js';
import { loadSqlite } from '../driver/load.js';

/**
 * A session for a dry run, which also changes an empty copy of the schema in memory: the statements
 * that rebuild a table depend on what earlier steps made of it.
 */
export async function dryRunSession(
  session: SchemaSession,
): Promise<SchemaSession & { close(): void }> {
  const Sqlite = loadSqlite();
  const objects = await session.query<{ sql: string }>(
    "select sql from sqlite_master where sql is not null and name not glob 'sqlite_*' order by rowid",
  );
  const copy = new Sqlite(':memory:');
  const attempt = (sql: string): void => {
    try {
      if (/^\s*(create|alter|drop|pragma legacy_alter_table)\b/i.test(sql)) copy.exec(sql);
    } catch {
      // The copy lacks the real connection's extensions, and a dry run only shows statements.
    }
  };
  copy.pragma('foreign_keys = off');
  for (const { sql } of objects) attempt(sql);
  return {
    dryRun: true,
    transaction: (work) => work(),
    waitFor: (take) => session.waitFor(take),
    query: async <Row>(sql: string) => copy.prepare<[], Row>(sql).all(),
    catalogue: session.catalogue && {
      reader: session.catalogue.reader,
      query: (sql, parameters) =>
        copy
          .prepare<unknown[], unknown[]>(sql)
          .raw()
          .all(...parameters),
    },
    async execute(sql) {
      attempt(sql);
      await session.execute(sql);
    },
    close: () => void copy.close(),
  };
}
