import { columnOf, tableOf } from '../../schema/description.js';
import type {
  SchemaChange,
  SchemaDialect,
  SchemaEditor,
  SchemaSession,
} from '../../schema/schema-dialect.js';
import { quoteName, quoteText } from '../../schema/sql-text.js';
import { foreignKeySql, nameList } from '../../schema/standard-ddl.js';
import { asText, literal } from './schema-columns.js';
import { addColumn, alterColumn, createTable, indexSql } from './schema-statements.js';

// "weppy" in ASCII. Every release must use the same key, or two of them could migrate at once.
const lockKey = 0x7765707079;

class PostgresEditor implements SchemaEditor {
  readonly atomic = true;
  readonly exactDigits = Number.POSITIVE_INFINITY;
  readonly literal = literal;
  readonly asText = asText;
  readonly #session: SchemaSession;

  constructor(session: SchemaSession) {
    this.#session = session;
  }

  translate(sql: string): string {
    return sql;
  }

  execute(sql: string): Promise<void> {
    return this.#session.execute(sql);
  }

  async hasTable(name: string): Promise<boolean> {
    const rows = await this.#session.query(
      `select 1 from pg_class where relname = ${quoteText(name)}
       and relkind in ('r', 'p', 'v', 'm', 'f') and pg_table_is_visible(oid)`,
    );
    return rows.length > 0;
  }

  async locked<Result>(work: () => Promise<Result>): Promise<Result> {
    const session = this.#session;
    await session.waitFor(
      async () =>
        (await session.query(`select 1 where pg_try_advisory_lock(${lockKey})`)).length > 0,
    );
    try {
      return await work();
    } finally {
      // If this fails the connection is gone, and the lock with it.
      await session.query(`select pg_advisory_unlock(${lockKey})`).catch(() => {});
    }
  }

  transaction<Result>(_: unknown, work: () => Promise<Result>): Promise<Result> {
    return this.#session.transaction(work);
  }

  async apply(change: SchemaChange, check: () => Promise<void>): Promise<void> {
    const { step } = change;
    if (step.kind === 'alterColumn')
      await this.#session.execute(`lock table ${quoteName(step.table)}`);
    await check();
    for (const statement of await this.#statements(change)) await this.#session.execute(statement);
  }

  async #statements({ step, before }: SchemaChange): Promise<string[]> {
    if (step.kind === 'createTable') return createTable(step);
    const table = tableOf(before, step.table);
    const alter = `alter table ${quoteName(step.table)}`;
    switch (step.kind) {
      case 'dropTable':
        return [`drop table ${quoteName(step.table)}`];
      case 'renameTable':
        return [`${alter} rename to ${quoteName(step.to)}`];
      case 'addColumn':
        return addColumn(step);
      case 'alterColumn':
        return alterColumn(step, columnOf(table, step.column));
      case 'dropColumn':
        return [`${alter} drop column ${quoteName(step.column)}`];
      case 'renameColumn':
        return [`${alter} rename column ${quoteName(step.column)} to ${quoteName(step.to)}`];
      case 'setPrimaryKey':
        return [
          ...(table.primaryKey.length > 0
            ? await this.#dropConstraints(step.table, 'p', table.primaryKey)
            : []),
          ...(step.columns.length > 0
            ? [`${alter} add primary key ${nameList(step.columns)}`]
            : []),
        ];
      case 'addIndex':
        return [indexSql(step.table, table, step.index, step.definition)];
      case 'dropIndex':
        return [`drop index if exists ${quoteName(step.index)}`];
      case 'renameIndex':
        return [`alter index if exists ${quoteName(step.index)} rename to ${quoteName(step.to)}`];
      case 'addForeignKey':
        return [`${alter} add ${foreignKeySql(step.definition)}`];
      case 'dropForeignKey':
        return this.#dropConstraints(step.table, 'f', step.columns);
    }
  }

  async #dropConstraints(
    table: string,
    type: 'p' | 'f',
    columns: readonly string[],
  ): Promise<string[]> {
    const rows = await this.#session.query<{ name: string }>(
      `select conname::text as name from pg_constraint
       where conrelid = to_regclass(${quoteText(quoteName(table))}) and contype = '${type}' and array(
         select attname::text from unnest(conkey) with ordinality as key(number, place)
         join pg_attribute on attrelid = conrelid and attnum = number order by place
       ) = array[${columns.map(quoteText).join(', ')}]`,
    );
    if (rows.length === 0 && this.#session.dryRun) {
      rows.push({ name: type === 'p' ? `${table}_pkey` : `${table}_${columns.join('_')}_fkey` });
    }
    return rows.map(
      ({ name }) => `alter table ${quoteName(table)} drop constraint ${quoteName(name)}`,
    );
  }
}

/** Creates and alters PostgreSQL tables. */
export const postgresSchema: SchemaDialect = {
  open: async (session) => new PostgresEditor(session),
};
