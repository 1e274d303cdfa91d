import { DatabaseError } from '../../../errors.js';
import { columnOf, tableOf } from '../../../schema/description.js';
import { liveName } from '../../../schema/earlier-steps.js';
import type { SchemaChange, SchemaSession } from '../../../schema/schema-dialect.js';
import type { StepOf } from '../../../schema/steps.js';
import { quoteName, quoteTable } from '../../sql/schema/ddl.js';
import { isDescribedDefault, writesDefault } from '../../sql/schema/live-default.js';
import { defaultSql } from './columns.js';
import { type DeclaredColumn, declare, findColumn, redeclare, translate } from './definition.js';

/** The statement that would make a table as it is, or no text if there is no such table. */
export async function showTable(session: SchemaSession, table: string): Promise<string> {
  try {
    const [row] = await session.query(translate(`show create table ${quoteTable(table)}`));
    return String(row?.['Create Table'] ?? '');
  } catch (error) {
    const code = error instanceof DatabaseError && error.engineCode;
    if (code === 'ER_NO_SUCH_TABLE' || code === 'ER_BAD_DB_ERROR') return '';
    throw error;
  }
}

/** Reads a column from the server, if it is there. */
export async function readColumn(
  session: SchemaSession,
  table: string,
  column: string,
): Promise<DeclaredColumn | undefined> {
  return findColumn(await showTable(session, table), column);
}

function unreadable(part: string): never {
  throw new Error(
    `the server does not print the column's ${part} exactly, so restating the column could change it. Alter it with m.sql(), and put this step inside m.assume()`,
  );
}

/**
 * The column that a step alters, as it will be once the `pending` changes of a dry run are made.
 * The server prints `?` for a character past U+FFFF, so such a default is read again or refused.
 */
export async function columnToAlter(
  session: SchemaSession,
  { before }: SchemaChange,
  step: Omit<StepOf<'alterColumn'>, 'kind'>,
  pending: readonly SchemaChange[],
  isMariaDb: boolean,
): Promise<DeclaredColumn> {
  const from = columnOf(tableOf(before, step.table), step.column);
  const name = liveName(pending, step.table, step.column);
  let live = name && (await readColumn(session, name.table, name.column));
  if (!name || !live) return declare(from);
  const { type, default: value = '' } = live;
  const exactDefault = async (): Promise<unknown> => {
    const sql = `select hex(default(${quoteName(name.column)})) as value from ${quoteTable(name.table)} limit 1`;
    return (await session.query(translate(sql)))[0]?.value ?? unreadable('default');
  };
  if (/^(enum|set)\(.*\?/s.test(type)) unreadable('labels');
  if (!isMariaDb && live.generated.includes('????')) unreadable('expression');
  if (
    !writesDefault(from, step.definition, live.default, defaultSql(from)) &&
    !isDescribedDefault(value, from)
  ) {
    if (!isMariaDb && /^\(.*\?{4}/s.test(value)) unreadable('default');
    if (/^(var)?(char|binary)/.test(type) && (isMariaDb ? /^'.*[?\ufffd]/s : /\ufffd/).test(value))
      live = { ...live, default: `x'${await exactDefault()}'` };
  }
  for (const { step: earlier, before: schema } of name.alters) {
    if (earlier.kind !== 'alterColumn') continue;
    const old = columnOf(tableOf(schema, earlier.table), earlier.column);
    live = redeclare(live, old, earlier.definition);
  }
  return live;
}
