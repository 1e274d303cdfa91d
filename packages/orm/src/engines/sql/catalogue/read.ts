import { CompiledQuery } from 'kysely';
import type { Catalogue, CatalogueColumns, CatalogueQuery } from '../../../schema/catalogue.js';
import type { SqlConnection } from '../sql-connection.js';

/** Runs a reader's statements in the caller's transaction. */
export const queryOn =
  (connection: SqlConnection): CatalogueQuery =>
  (sql, parameters) =>
    connection.inspect({ compile: () => CompiledQuery.raw(sql, [...parameters]) });

/** A table's columns; nothing if there is no such table, or the engine has no known catalogue. */
export async function readColumns(
  connection: SqlConnection,
  table: string,
  schema?: string,
): Promise<CatalogueColumns | undefined> {
  return connection.dialect.catalogue?.columns(queryOn(connection), table, schema);
}

/** The tables and views of some schemas, among which `undefined` stands for the default one. */
export async function readCatalogue(
  connection: SqlConnection,
  schemas: readonly (string | undefined)[] = [undefined],
  tables?: readonly string[],
): Promise<Catalogue> {
  const { catalogue } = connection.dialect;
  if (!catalogue) throw new Error(`weppy cannot read the catalogue of "${connection.engine}".`);
  return catalogue.schemas(queryOn(connection), schemas, tables);
}
