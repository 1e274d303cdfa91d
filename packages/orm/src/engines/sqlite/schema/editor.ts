import { DatabaseBusyError } from '../../../errors.js';
import type { CatalogueColumns } from '../../../schema/catalogue.js';
import {
  type ColumnDescription,
  indexOf,
  isNumeric,
  tableOf,
} from '../../../schema/description.js';
import { liveName } from '../../../schema/earlier-steps.js';
import type {
  SchemaChange,
  SchemaDump,
  SchemaEditor,
  SchemaSession,
} from '../../../schema/schema-dialect.js';
import type { StepOf } from '../../../schema/steps.js';
import { splitTable } from '../../../schema/table-names.js';
import { BaseEditor } from '../../sql/schema/base-editor.js';
import {
  createIndexSql,
  quoteName,
  quoteTable,
  quoteText,
  textList,
} from '../../sql/schema/ddl.js';
import { standardStatement, tableStatements } from '../../sql/schema/standard-statements.js';
import { asText, columnSql, columnType, literal } from './columns.js';
import { parseTable } from './definition.js';
import { dryRunSession } from './dry-run.js';
import { dumpTables } from './dump.js';
import { foreignKeyIn, needsRebuild, rebuildTable } from './rebuild.js';

function createTable({ table, definition }: StepOf<'createTable'>): string[] {
  const keyIsInline = Object.values(definition.columns).some((column) => column.autoIncrement);
  const made = keyIsInline ? { ...definition, primaryKey: [] } : definition;
  return tableStatements({ table, definition: made }, columnSql);
}

function statements({ step, before, liveIndexes }: SchemaChange): string[] {
  const alter = `alter table ${quoteName(step.table)}`;
  switch (step.kind) {
    case 'createTable':
      return createTable(step);
    case 'renameTable':
      // To SQLite a name in another letter case is the same name, and so is taken.
      return step.to.toLowerCase() === step.table.toLowerCase()
        ? [
            `${alter} rename to weppy_renamed_table`,
            `alter table weppy_renamed_table rename to ${quoteName(step.to)}`,
          ]
        : [standardStatement(step)];
    case 'addColumn':
      return [`${alter} add column ${columnSql(step.column, step.definition)}`];
    case 'addIndex':
      return [createIndexSql(step.table, step.index, step.definition)];
    case 'dropIndex':
      return (liveIndexes ?? [{ name: step.index }]).map(
        ({ name }) => `drop index if exists ${quoteName(name)}`,
      );
    case 'renameIndex':
      // The index of a constraint has a name that SQLite chose, and that cannot change.
      if (liveIndexes?.[0]?.isConstraint) return [];
      return [
        `drop index if exists ${quoteName(liveIndexes?.[0]?.name ?? step.index)}`,
        createIndexSql(step.table, step.to, indexOf(tableOf(before, step.table), step.index)),
      ];
    default:
      return [standardStatement(step)];
  }
}

class SqliteEditor extends BaseEditor implements SchemaEditor {
  readonly atomic = true;
  readonly exactDigits = 15;
  readonly literal = literal;
  readonly asText = asText;
  readonly typeOf = columnType;

  constructor(
    session: SchemaSession,
    readonly close?: () => void,
  ) {
    super(session);
  }

  hasTable(name: string): Promise<boolean> {
    return this.exists(
      `select 1 from sqlite_master where type in ('table', 'view') and name = ${quoteText(name)} collate nocase`,
    );
  }

  async liveType(table: string, column: string): Promise<string | undefined> {
    const [row] = await this.session.query<{ type: string }>(
      `select lower(type) as type from pragma_table_xinfo(${quoteText(table)}) where name = ${quoteText(column)} collate nocase`,
    );
    return row?.type;
  }

  override async liveColumns(table: string): Promise<CatalogueColumns | undefined> {
    // No step reaches an attached database.
    return splitTable(table).schema ? undefined : super.liveColumns(table);
  }

  async takesNoForeignKeys(table: string): Promise<boolean> {
    const isVirtual = `select 1 from pragma_table_list where type = 'virtual' and name = ${quoteText(table)}`;
    return splitTable(table).schema !== undefined || this.exists(isVirtual);
  }

  async liveForeignKey(table: string, columns: readonly string[]): Promise<string | undefined> {
    const [row] = await this.query<{ sql: string }>(
      `select sql from sqlite_master where type = 'table' and name = ${quoteText(table)} collate nocase`,
    );
    return row && foreignKeyIn(parseTable(row.sql), columns);
  }

  holdsKind(table: string, name: string, column: ColumnDescription): Promise<boolean> {
    const kinds = isNumeric(column)
      ? ['integer', 'real']
      : [column.type === 'blob' ? 'blob' : 'text'];
    return this.exists(
      `select 1 from ${quoteTable(table)} where typeof(${quoteName(name)}) in ${textList(kinds)} limit 1`,
    );
  }

  dump(tables: readonly string[]): Promise<SchemaDump> {
    return dumpTables(this.session, tables);
  }

  // SQLite keeps a statement as it was written, and weppy's have one layout.
  predates(table: string, other: string): Promise<boolean> {
    return this.exists(`select 1 from sqlite_master where name = ${quoteText(table)} collate nocase
       and (rowid < (select rowid from sqlite_master where name = ${quoteText(other)})
         or sql not glob 'CREATE TABLE "*" (' || char(10) || '  "*')`);
  }

  // Each transaction takes the file's write lock, which is the only lock that SQLite has.
  locked<Result>(work: () => Promise<Result>): Promise<Result> {
    return work();
  }

  async transaction<Result>(
    changes: readonly SchemaChange[],
    work: () => Promise<Result>,
  ): Promise<Result> {
    const { session } = this;
    const copies = changes.some((it) => needsRebuild(it) || it.step.kind === 'dropTable');
    if (!copies && !(await this.#mayDropConstraint(changes))) return this.#whenWritable(work);
    const [setting] = await session.query('pragma foreign_keys');
    // This pragma is ignored once a transaction is open.
    await session.query('pragma foreign_keys = off');
    try {
      return await this.#whenWritable(async () => {
        const known = await this.#orphans();
        const result = await work();
        await this.#refuseNewOrphans(known, changes);
        return result;
      });
    } finally {
      await session.query(`pragma foreign_keys = ${Number(setting?.foreign_keys ?? 1)}`);
    }
  }

  async apply(change: SchemaChange, check: () => Promise<void>): Promise<void> {
    const { step } = change;
    if (
      [step.table, step.kind === 'renameTable' ? step.to : ''].some((it) => splitTable(it).schema)
    )
      throw new Error(
        'SQLite has no schemas to make tables in; leave out tableSchema, or set managed = false',
      );
    await check();
    if (needsRebuild(change) && step.kind === 'dropIndex') await this.#checkKeysAreOff();
    if (needsRebuild(change)) return rebuildTable(this.session, change);
    for (const statement of statements(change)) await this.session.execute(statement);
  }

  /** Whether an index that is dropped may turn out to be a `unique` in its table's own statement. */
  async #mayDropConstraint(changes: readonly SchemaChange[]): Promise<boolean> {
    for (const [at, { step, before }] of changes.entries()) {
      if (step.kind !== 'dropIndex' || !indexOf(tableOf(before, step.table), step.index).unique)
        continue;
      const table = liveName(changes.slice(0, at), step.table)?.table ?? '';
      if (
        await this.exists(`select 1 from pragma_index_list(${quoteText(table)}) where origin = 'u'`)
      )
        return true;
    }
    return false;
  }

  // With foreign keys on, dropping the old copy of a table would delete the rows that refer to it.
  async #checkKeysAreOff(): Promise<void> {
    if (!(await this.exists('select 1 from pragma_foreign_keys where foreign_keys'))) return;
    throw new Error('its table has to be copied, so give this step a migration of its own');
  }

  async #whenWritable<Result>(work: () => Promise<Result>): Promise<Result> {
    let begun = false;
    let result!: Result;
    await this.session.waitFor(async () => {
      try {
        result = await this.session.transaction(() => {
          begun = true;
          return work();
        });
      } catch (error) {
        if (begun || !(error instanceof DatabaseBusyError)) throw error;
      }
      return begun;
    });
    return result;
  }

  #orphans(): Promise<Orphans[]> {
    return this.session.query(
      'select "table" as child, parent, count(*) as total from pragma_foreign_key_check group by 1, 2',
    );
  }

  async #refuseNewOrphans(
    known: readonly Orphans[],
    changes: readonly SchemaChange[],
  ): Promise<void> {
    const renamed = (table: string): string =>
      changes.reduce(
        (name, { step }) => (step.kind === 'renameTable' && step.table === name ? step.to : name),
        table,
      );
    for (const { child, parent, total } of await this.#orphans()) {
      const old = known.find((it) => renamed(it.child) === child && renamed(it.parent) === parent);
      const added = Number(total) - Number(old?.total ?? 0);
      if (added <= 0) continue;
      throw new Error(
        `${added} row(s) of "${child}" would refer to no row of "${parent}". Correct them first; deletes do not cascade in a migration that rebuilds or drops a SQLite table`,
      );
    }
  }
}

interface Orphans {
  readonly child: string;
  readonly parent: string;
  readonly total: number | bigint;
}

/** Creates and alters SQLite tables. */
export async function openSqliteSchema(session: SchemaSession): Promise<SchemaEditor> {
  const dryRun = session.dryRun ? await dryRunSession(session) : undefined;
  return new SqliteEditor(dryRun ?? session, dryRun?.close);
}
