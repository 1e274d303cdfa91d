import { splitTable } from '../../../schema/table-names.js';
import { quoteText } from '../../sql/schema/ddl.js';

/** An expression for the name of the database that a table is in. */
export function schemaOf(table: string): string {
  const { schema } = splitTable(table);
  return schema === undefined ? 'database()' : quoteText(schema);
}

/** The condition that picks a table's rows in `information_schema`. */
export function isTable(table: string, prefix = ''): string {
  const name = quoteText(splitTable(table).name);
  return `${prefix}table_schema = ${schemaOf(table)} and ${prefix}table_name = ${name}`;
}
