import type { SchemaDump, SchemaSession } from '../../../schema/schema-dialect.js';
import { attachedSql, chosenSql, neededSql, prerequisitesSql, tablesSql } from './dump-queries.js';
import { relation } from './table-names.js';

type Part = Partial<Record<'sql' | 'undo' | 'omitted' | 'name', string | null>>;

const made = (parts: readonly Part[], member: 'sql' | 'undo' | 'name'): string[] =>
  parts.flatMap((part) => (part.omitted ? [] : (part[member] ?? [])));

/** Some tables with their partitions, and the types, sequences and functions that they need. */
export async function dumpTables(
  session: SchemaSession,
  names: readonly string[],
): Promise<SchemaDump> {
  const start = `with recursive ${chosenSql(names.map(relation))}`;
  const before = await session.query<Part>(`${start}, ${neededSql} ${prerequisitesSql}`);
  const tables = await session.query<Part>(`${start} ${tablesSql}`);
  const all = [...before, ...tables, ...(await session.query<Part>(`${start} ${attachedSql}`))];
  // A function's body may name a table that is made after it.
  const hasFunctions = before.some(({ undo }) => undo?.startsWith('DROP FUNCTION'));
  return {
    up: [...(hasFunctions ? ['SET LOCAL check_function_bodies = off'] : []), ...made(all, 'sql')],
    down: [`DROP TABLE ${made(tables, 'name').join(', ')}`, ...made(before, 'undo').reverse()],
    omitted: all.flatMap(({ omitted }) => omitted ?? []),
  };
}
