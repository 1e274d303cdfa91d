import type { SchemaDump, SchemaSession } from '../../../schema/schema-dialect.js';
import { qualify, splitTable, tableLabel } from '../../../schema/table-names.js';
import { quoteName, quoteTable, quoteText } from '../../sql/schema/ddl.js';
import { translate } from './definition.js';
import { showTable } from './live-column.js';
import { foreignKeysIn } from './references.js';
import { schemaOf } from './table-names.js';

const quoted = (table: string): string => translate(quoteTable(table));

async function triggersOf(session: SchemaSession, table: string): Promise<string[]> {
  const rows = await session.query<Record<'name' | 'timing' | 'event' | 'body', string>>(
    translate(`select trigger_name as name, cast(action_timing as char) as timing,
        cast(event_manipulation as char) as event, cast(action_statement as char) as body
      from information_schema.triggers where event_object_schema = ${schemaOf(table)}
        and event_object_table = ${quoteText(splitTable(table).name)}
      order by action_order, name`),
  );
  return rows.map(({ name, timing, event, body }) => {
    const trigger = quoted(qualify(name, splitTable(table).schema));
    return `CREATE TRIGGER ${trigger} ${timing} ${event} ON ${quoted(table)} FOR EACH ROW ${body}`;
  });
}

/** Some tables as the server declares them. Foreign keys come last, as they may form a circle. */
export async function dumpTables(
  session: SchemaSession,
  tables: readonly string[],
): Promise<SchemaDump> {
  const schemas = new Set(tables.flatMap((table) => splitTable(table).schema ?? []));
  const up = [...schemas].map((it) => translate(`CREATE DATABASE IF NOT EXISTS ${quoteName(it)}`));
  const [later, down, omitted]: [string[], string[], string[]] = [[], [], []];
  for (const table of tables) {
    let sql = (await showTable(session, table))
      .replace(/^CREATE TABLE `(?:[^`]|``)*`/, () => `CREATE TABLE ${quoted(table)}`)
      .replace(/^(\).*?) AUTO_INCREMENT=\d+/m, '$1');
    for (const key of foreignKeysIn(sql)) {
      sql = sql.replace(`,\n  ${key.sql}`, '');
      const target = qualify(key.table, key.schema ?? splitTable(table).schema);
      if (tables.includes(target) || tables.includes(key.table)) {
        later.push(`ALTER TABLE ${quoted(table)} ADD ${key.sql}`);
        down.push(
          `ALTER TABLE ${quoted(table)} DROP FOREIGN KEY ${translate(quoteName(key.name))}`,
        );
      } else omitted.push(`the foreign key ${key.name}, as it does not make ${tableLabel(target)}`);
    }
    if (/\?{4}|\b(enum|set)\('.*\?/.test(sql))
      omitted.push(
        `any emoji in the definition of ${tableLabel(table)}, which the server prints as "?"`,
      );
    up.push(sql);
    later.push(...(await triggersOf(session, table)));
  }
  return {
    up: [...up, ...later],
    down: [...down, ...tables.map((table) => `DROP TABLE ${quoted(table)}`)],
    omitted,
  };
}
