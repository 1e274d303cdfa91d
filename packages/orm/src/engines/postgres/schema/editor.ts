import { type ColumnDescription, columnOf, tableOf } from '../../../schema/description.js';
import { liveName } from '../../../schema/earlier-steps.js';
import { sameNames } from '../../../schema/live-names.js';
import type {
  ReferredColumn,
  SchemaChange,
  SchemaDump,
  SchemaEditor,
  SchemaSession,
} from '../../../schema/schema-dialect.js';
import type { SchemaStep } from '../../../schema/steps.js';
import { newColumns } from '../../../schema/steps.js';
import { splitTable } from '../../../schema/table-names.js';
import { BaseEditor } from '../../sql/schema/base-editor.js';
import { primaryKeySql, quoteName, quoteTable, quoteText } from '../../sql/schema/ddl.js';
import { standardStatement, tableStatements } from '../../sql/schema/standard-statements.js';
import { asText, changedBy, columnSql, columnType, literal } from './columns.js';
import { constraintsOn, dropConstraints } from './constraints.js';
import { dumpTables } from './dump.js';
import { PostgresLabels } from './labels.js';
import { followKey, referringColumn } from './references.js';
import { createHome, readSearchPath, type SearchPath } from './search-path.js';
import { addColumn, alterColumn, extensionsFor, indexSql, type LiveColumn } from './statements.js';
import { inSchemaOf, relation, renameTable, schemaStatements } from './table-names.js';

// "weppy" in ASCII. Every release must use the same key, or two of them could migrate at once.
const lockKey = 0x7765707079;

function tablesUsedBy(step: SchemaStep): string[] {
  const isNew = step.kind === 'createTable';
  const added = step.kind === 'addForeignKey' ? [step.definition] : [];
  const targets = (isNew ? step.definition.foreignKeys : added)
    .filter((key) => !key.unmanaged && key.table !== step.table)
    .map((key) => key.table);
  return isNew ? targets : [step.table, ...targets];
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
  #labels = this.#labelsFor([]);

  constructor(
    session: SchemaSession,
    private readonly path: SearchPath,
  ) {
    super(session);
  }

  hasTable(name: string): Promise<boolean> {
    if (splitTable(name).schema) return this.exists(`select 1 where ${relation(name)} is not null`);
    return this.exists(`select 1 from pg_class where relname = ${quoteText(name)}
       and relkind in ('r', 'p', 'v', 'm', 'f') and pg_table_is_visible(oid) and ${this.path.isOwn}`);
  }

  async liveType(table: string, column: string): Promise<string | undefined> {
    return (await this.#column(table, column))?.type;
  }

  async liveForeignKey(table: string, columns: readonly string[]): Promise<string | undefined> {
    const [key] = await constraintsOn(this.session, table, 'f', columns);
    return key && `constraint ${quoteName(key.name)} ${key.sql}`;
  }

  referringColumn(column: ColumnDescription, key: ReferredColumn): Promise<ColumnDescription> {
    return referringColumn(this, column, key);
  }

  async followKey(
    table: string,
    column: string,
    key: ReferredColumn,
    isNew: boolean,
  ): Promise<void> {
    for (const statement of await followKey(this, table, column, key, isNew))
      await this.session.execute(statement);
  }

  async keepsValues(table: string, column: string, to: ColumnDescription): Promise<boolean> {
    const old = await this.liveType(table, column);
    const changed = old && changedBy(column, old, to);
    return !(
      changed && (await this.exists(`select 1 from ${quoteTable(table)} where ${changed} limit 1`))
    );
  }

  dump(tables: readonly string[]): Promise<SchemaDump> {
    return dumpTables(this.session, tables);
  }

  predates(table: string, other: string): Promise<boolean> {
    return this.exists(`select 1 where ${relation(table)}::oid < ${relation(other)}::oid`);
  }

  // Only waits for the lock. Behind a pooler nothing outlives a transaction, so each takes the lock.
  async locked<Result>(work: () => Promise<Result>): Promise<Result> {
    await this.transaction([], async () => {});
    return work();
  }

  async transaction<Result>(
    changes: readonly SchemaChange[],
    work: () => Promise<Result>,
  ): Promise<Result> {
    const { session } = this;
    this.#labels = this.#labelsFor(changes);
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
    if (step.kind === 'alterColumn') await session.execute(`lock table ${quoteTable(step.table)}`);
    await check();
    const extensions = extensionsFor(step, this.path.hasPublic && this.path.home !== 'public');
    const run = async (statements: readonly string[]): Promise<void> => {
      for (const statement of statements) await session.execute(statement);
    };
    await run([...extensions, ...(await schemaStatements(session, step))]);
    for (const [, column] of newColumns(step)) await this.#labels.makeType(column);
    const core = async (): Promise<void> => run(await this.#statements(change));
    if (step.kind === 'renameLabel') await this.#labels.rename(step, change);
    else if (step.kind === 'alterColumn') await this.#labels.alter(step, change, core);
    else await core();
    if (session.dryRun) this.pending.push(change);
    else if (step.kind === 'dropForeignKey') await this.#refuseKeptKey(step.table, step.columns);
  }

  #labelsFor(changes: readonly SchemaChange[]): PostgresLabels {
    return new PostgresLabels(this.session, changes, (table, name) => this.liveColumn(table, name));
  }

  async #refuseKeptKey(table: string, columns: readonly string[]): Promise<void> {
    const isPartitioned = `select 1 from pg_class where oid = ${relation(table)} and relkind = 'p'`;
    if (!(await this.exists(isPartitioned))) return;
    const keys = (await this.liveTable(table))?.foreignKeys;
    const kept = keys?.find((key) => sameNames(key.columns, columns));
    if (!kept) return;
    throw new Error(
      `the foreign key belongs to the table's partitions, as "${kept.name}" does. Change theirs with m.sql(), and put this step inside m.assume()`,
    );
  }

  /** The schema in which a table's or index's name is found, if that is not the app's own. */
  async #laterSchemaOf(name: string): Promise<string | undefined> {
    if (splitTable(name).schema) return undefined;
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
       join pg_class c on c.oid = attrelid and ${splitTable(table).schema ? 'true' : this.path.isOwn}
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

  async #statements({ step, before, liveIndexes, keySql }: SchemaChange): Promise<string[]> {
    const isIndexStep = step.kind === 'dropIndex' || step.kind === 'renameIndex';
    const madeInDryRun = this.pending.some(
      ({ step: it }) => it.table === step.table && it.kind === 'createTable',
    );
    if (
      isIndexStep &&
      !madeInDryRun &&
      !liveIndexes &&
      (await this.#laterSchemaOf(inSchemaOf(step.table, step.index)))
    )
      return [];
    if (step.kind === 'createTable') return tableStatements(step, columnSql, indexSql);
    const table = tableOf(before, step.table);
    const alter = `alter table ${quoteTable(step.table)}`;
    const index = (name: string): string => quoteTable(inSchemaOf(step.table, name));
    switch (step.kind) {
      case 'renameTable':
        return renameTable(this.session, step);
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
            ? await dropConstraints(this.session, step.table, 'p', table.primaryKey)
            : []),
          ...primaryKeySql(step.columns).map((key) => `${alter} add ${key}`),
        ];
      case 'addIndex':
        return [indexSql(step.table, step.index, step.definition, table)];
      case 'renameIndex':
        return [
          `alter index if exists ${index(liveIndexes?.[0]?.name ?? step.index)} rename to ${quoteName(step.to)}`,
        ];
      case 'dropIndex':
        return (liveIndexes ?? [{ name: step.index, isConstraint: false }]).map((it) =>
          it.isConstraint
            ? `${alter} drop constraint ${quoteName(it.name)}`
            : `drop index if exists ${index(it.name)}`,
        );
      case 'addForeignKey':
        return [keySql ? `${alter} add ${keySql}` : standardStatement(step)];
      case 'dropForeignKey':
        return dropConstraints(this.session, step.table, 'f', step.columns);
      default:
        return [standardStatement(step)];
    }
  }
}

/** Creates and alters PostgreSQL tables. */
export async function openPostgresSchema(session: SchemaSession): Promise<SchemaEditor> {
  return new PostgresEditor(session, await readSearchPath(session));
}
