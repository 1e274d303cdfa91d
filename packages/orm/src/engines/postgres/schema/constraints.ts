import type { SchemaSession } from '../../../schema/schema-dialect.js';
import { splitTable } from '../../../schema/table-names.js';
import { quoteName, quoteTable, quoteText } from '../../sql/schema/ddl.js';
import { relation } from './table-names.js';

/** A table's primary key (`p`) or foreign keys (`f`) on exactly these columns. */
export function constraintsOn(
  session: SchemaSession,
  table: string,
  type: 'p' | 'f',
  columns: readonly string[],
): Promise<{ name: string; sql?: string }[]> {
  return session.query(
    `select conname::text as name, pg_get_constraintdef(oid) as sql from pg_constraint
     where conrelid = ${relation(table)} and contype = '${type}' and array(
       select attname::text from unnest(conkey) with ordinality as key(number, place)
       join pg_attribute on attrelid = conrelid and attnum = number order by place
     ) = array[${columns.map(quoteText).join(', ')}]`,
  );
}

/** The statements that drop them. A dry run guesses the name of one that does not exist yet. */
export async function dropConstraints(
  session: SchemaSession,
  table: string,
  type: 'p' | 'f',
  columns: readonly string[],
): Promise<string[]> {
  const rows = await constraintsOn(session, table, type, columns);
  if (rows.length === 0 && session.dryRun) {
    const { name } = splitTable(table);
    rows.push({ name: type === 'p' ? `${name}_pkey` : `${name}_${columns.join('_')}_fkey` });
  }
  return rows.map(
    ({ name }) => `alter table ${quoteTable(table)} drop constraint ${quoteName(name)}`,
  );
}
