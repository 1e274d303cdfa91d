import { columnOf, tableOf } from '../../../schema/description.js';
import { liveName } from '../../../schema/earlier-steps.js';
import type { SchemaChange, SchemaEditor, SchemaSession } from '../../../schema/schema-dialect.js';
import type { SchemaStep } from '../../../schema/steps.js';
import { BaseEditor } from '../../sql/schema/base-editor.js';
import { primaryKeySql, quoteName, quoteText } from '../../sql/schema/ddl.js';
import { standardStatement, tableStatements } from '../../sql/schema/standard-statements.js';
import { asText, columnSql, columnType, literal } from './columns.js';
import { createHome, readSearchPath, type SearchPath } from './search-path.js';
import { addColumn, alterColumn, extensionsFor, indexSql, type LiveColumn } from './statements.js';

// "weppy" in ASCII. Every release must use the same key, or two of them could migrate at once.
const lockKey = 0x7765707079;

const relation = (name: string): string => `to_regclass(${quoteText(quoteName(name))})`;

function tablesUsedBy(step: SchemaStep): string[] {
  if (step.kind === 'addForeignKey') return [step.table, step.definition.table];
  if (step.kind !== 'createTable') return [step.table];
  return step.definition.foreignKeys.map((key) => key.table).filter((it) => it !== step.table);
}

class PostgresEditor extends BaseEditor implements SchemaEditor {
  readonly atomic = true;
  readonly exactDigits = Number.POSITIVE_INFINITY;
  readonly literal = literal;
  readonly asText = asText;
  readonly typeOf = columnType;
  readonly plainTypes =
    /^(varchar|numeric|geometry|geography)(\(.*\))?$|^(text|smallint|integer|bigint|double precision|boolean|jsonb?|bytea|date|time(stamptz)?\([0-3]\))$/;
  #hasHome = false;

  constructor(
    session: SchemaSession,
    private readonly path: SearchPath,
  ) {
    super(session);
  }

  hasTable(name: string): Promise<boolean> {
    return this.exists(`select 1 from pg_class where relname = ${quoteText(name)}
       and relkind in ('r', 'p', 'v', 'm', 'f') and pg_table_is_visible(oid) and ${this.path.isOwn}`);
  }

  async liveType(table: string, column: string): Promise<string | undefined> {
    return (await this.#column(table, column))?.type;
  }

  predates(table: string, other: string): Promise<boolean> {
    return this.exists(`select 1 where ${relation(table)}::oid < ${relation(other)}::oid`);
  }

  // Only waits for the lock. Behind a pooler nothing outlives a transaction, so each takes the lock.
  async locked<Result>(work: () => Promise<Result>): Promise<Result> {
    await this.transaction([], async () => {});
    return work();
  }

  async transaction<Result>(_: unknown, work: () => Promise<Result>): Promise<Result> {
    const { session } = this;
    let result!: Result;
    await session.waitFor(() =>
      session.transaction(async () => {
        const taken = await this.exists(`select 1 where pg_try_advisory_xact_lock(${lockKey})`);
        if (taken) result = await work();
        return taken;
      }),
    );
    return result;
  }

  async apply(change: SchemaChange, check: () => Promise<void>): Promise<void> {
    const { step } = change;
    const { session } = this;
    if (!this.#hasHome)
      for (const statement of await createHome(session, this.path))
        await session.execute(statement);
    this.#hasHome = true;
    for (const table of session.dryRun ? [] : tablesUsedBy(step)) {
      const schema = await this.#laterSchemaOf(table);
      if (schema === undefined) continue;
      throw new Error(
        `the schema "${this.path.home}" has no table "${table}", and the one in "${schema}", later in search_path, is left alone`,
      );
    }
    if (step.kind === 'alterColumn') await session.execute(`lock table ${quoteName(step.table)}`);
    await check();
    const extensions = extensionsFor(step, this.path.hasPublic && this.path.home !== 'public');
    for (const statement of [...extensions, ...(await this.#statements(change))])
      await session.execute(statement);
    if (session.dryRun) this.pending.push(change);
  }

  /** The schema in which a table's or index's name is found, if that is not the app's own. */
  async #laterSchemaOf(name: string): Promise<string | undefined> {
    const [row] = await this.session.query<{ schema: string }>(
      `select relnamespace::regnamespace::text as schema from pg_class
       where oid = ${relation(name)} and not ${this.path.isOwn}`,
    );
    return row?.schema;
  }

  async #column(table: string, column: string): Promise<LiveColumn | undefined> {
    const [row] = await this.session.query<LiveColumn>(
      `select format_type(atttypid, atttypmod) as type, pg_get_expr(adbin, adrelid) as default,
         (select collnamespace::regnamespace || '.' || quote_ident(collname) from pg_collation
          where oid = attcollation and oid <> typcollation) as collation,
         attidentity <> '' as identity,
         pg_get_serial_sequence(attrelid::regclass::text, attname) as sequence
       from pg_attribute join pg_type t on t.oid = atttypid
       join pg_class c on c.oid = attrelid and ${this.path.isOwn}
       left join pg_attrdef on adrelid = attrelid and adnum = attnum
       where attrelid = ${relation(table)} and attname = ${quoteText(column)}`,
    );
    const type = row?.type
      .replace('character varying', 'varchar')
      .replace(/^timestamp(\(\d\))? with time zone/, 'timestamptz$1')
      .replace(/^(time\(\d\)) without time zone/, '$1')
      .replace(/^(numeric\(\d+,)/, '$1 ');
    return row && { ...row, type: type ?? '' };
  }

  async #statements({ step, before }: SchemaChange): Promise<string[]> {
    const isIndexStep = step.kind === 'dropIndex' || step.kind === 'renameIndex';
    const madeInDryRun = this.pending.some(
      ({ step: it }) => it.table === step.table && it.kind === 'createTable',
    );
    if (isIndexStep && !madeInDryRun && (await this.#laterSchemaOf(step.index))) return [];
    if (step.kind === 'createTable') return tableStatements(step, columnSql, indexSql);
    const table = tableOf(before, step.table);
    switch (step.kind) {
      case 'addColumn':
        return addColumn(step);
      case 'alterColumn': {
        const name = liveName(this.pending, step.table, step.column);
        const live = name?.alters.length === 0 && (await this.#column(name.table, name.column));
        return alterColumn(step, columnOf(table, step.column), live || undefined);
      }
      case 'setPrimaryKey':
        return [
          ...(table.primaryKey.length > 0
            ? await this.#dropConstraints(step.table, 'p', table.primaryKey)
            : []),
          ...primaryKeySql(step.columns).map(
            (key) => `alter table ${quoteName(step.table)} add ${key}`,
          ),
        ];
      case 'addIndex':
        return [indexSql(step.table, step.index, step.definition, table)];
      case 'renameIndex':
        return [`alter index if exists ${quoteName(step.index)} rename to ${quoteName(step.to)}`];
      case 'dropForeignKey':
        return this.#dropConstraints(step.table, 'f', step.columns);
      default:
        return [standardStatement(step)];
    }
  }

  async #dropConstraints(
    table: string,
    type: 'p' | 'f',
    columns: readonly string[],
  ): Promise<string[]> {
    const rows = await this.session.query<{ name: string }>(
      `select conname::text as name from pg_constraint
       where conrelid = ${relation(table)} and contype = '${type}' and array(
         select attname::text from unnest(conkey) with ordinality as key(number, place)
         join pg_attribute on attrelid = conrelid and attnum = number order by place
       ) = array[${columns.map(quoteText).join(', ')}]`,
    );
    if (rows.length === 0 && this.session.dryRun) {
      rows.push({ name: type === 'p' ? `${table}_pkey` : `${table}_${columns.join('_')}_fkey` });
    }
    return rows.map(
      ({ name }) => `alter table ${quoteName(table)} drop constraint ${quoteName(name)}`,
    );
  }
}

/** Creates and alters PostgreSQL tables. */
export async function openPostgresSchema(session: SchemaSession): Promise<SchemaEditor> {
  return new PostgresEditor(session, await readSearchPath(session));
}
