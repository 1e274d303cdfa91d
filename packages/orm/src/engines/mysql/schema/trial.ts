import { type ColumnDescription, isText } from '../../../schema/description.js';
import type { SchemaSession } from '../../../schema/schema-dialect.js';
import { quoteName, quoteTable } from '../../sql/schema/ddl.js';
import { asText, columnType } from './columns.js';
import { translate } from './definition.js';

/** Whether a column's values are the same in another type. The server rounds without a word, so they are tried. */
export async function keepsValues(
  session: SchemaSession,
  table: string,
  column: string,
  to: ColumnDescription,
): Promise<boolean> {
  const query = (sql: string): Promise<unknown[]> => session.query(translate(sql));
  const value = quoteName(column);
  const exactly = (name: string): string => (isText(to) ? `hex(${asText(name, to)})` : name);
  await query(`create temporary table weppy_trial (tried ${columnType(to)} null) character set utf8mb4
    select ${value} as tried, ${value} as kept from ${quoteTable(table)} where ${value} is not null`);
  try {
    const differs = `${exactly('tried')} <> ${exactly('kept')}`;
    return (await query(`select 1 from weppy_trial where ${differs} limit 1`)).length === 0;
  } finally {
    await query('drop temporary table weppy_trial');
  }
}
