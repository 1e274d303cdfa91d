import { isDeepStrictEqual as same } from 'node:util';
import type { CatalogueType } from '../../../schema/catalogue.js';
import { howToGiveSql, optionLackingSql } from '../../../schema/database-values.js';
import {
  type ColumnDescription,
  columnOf,
  type ForeignKeyDescription,
  indexOf,
  own,
  ownType,
  type Schema,
  tableOf,
} from '../../../schema/description.js';
import { liveName } from '../../../schema/earlier-steps.js';
import { longestLabel } from '../../../schema/labels.js';
import { columnIn, liveIndexesFor, similarUniqueIndex } from '../../../schema/live-names.js';
import { isMadeUpName } from '../../../schema/names.js';
import type { ReferredColumn, SchemaChange, SchemaEditor } from '../../../schema/schema-dialect.js';
import type { StepOf } from '../../../schema/steps.js';
import { splitTable, tableLabel } from '../../../schema/table-names.js';
import type { SchemaAccess } from './access.js';

/** A column's type, if it is an engine's own enum or uuid and one of the descriptions says as much. */
export async function nativeType(
  editor: SchemaEditor,
  table: string,
  column: string,
  descriptions: readonly ColumnDescription[],
): Promise<CatalogueType | undefined> {
  const kinds = descriptions.map(({ type }) => type).filter((it) => it === 'enum' || it === 'uuid');
  const live = kinds.length > 0 && (await editor.liveColumns?.(table));
  const type = live ? columnIn(live, column)?.type : undefined;
  return kinds.some((kind) => kind === type?.kind) ? type : undefined;
}

function withColumn(schema: Schema, name: string, column: string, to: ColumnDescription): Schema {
  const table = tableOf(schema, name);
  return new Map(schema).set(name, { ...table, columns: { ...table.columns, [column]: to } });
}

function referredColumn(schema: Schema, key: ForeignKeyDescription, at: number): ReferredColumn {
  const column = key.references[at] as string;
  return { table: key.table, column, described: own(schema.get(key.table)?.columns ?? {}, column) };
}

/** A foreign key's SQL with another action on delete. */
function withOnDelete(sql: string, action = 'no action'): string {
  const bare = sql.replace(
    /\s+on\s+delete\s+(cascade|restrict|no\s+action|set\s+\w+(\s*\([^)]*\))?)(?=[\w\s]*$)/i,
    '',
  );
  const end = /(\s+(not\s+)?(deferrable|valid)\b[\w\s]*)?$/i;
  return bare.replace(end, (rest) => ` on delete ${action}${rest}`);
}

/** Fits the steps of one migration to tables that other tools made, and that differ from the files. */
export class LiveChanges {
  readonly #made: SchemaChange[] = [];
  /** The foreign keys that have been dropped, as they were described and as they really were. */
  readonly #dropped: { table: string; key: ForeignKeyDescription; sql: string }[] = [];

  constructor(private readonly access: SchemaAccess) {}

  /** The change to make in place of one, or nothing if the database needs none. */
  async fit(change: SchemaChange): Promise<SchemaChange | undefined> {
    const fitted = await this.#fit(change);
    this.#made.push(change);
    return fitted;
  }

  async #fit(change: SchemaChange): Promise<SchemaChange | undefined> {
    const { step } = change;
    switch (step.kind) {
      case 'createTable':
        return this.#createTable(step, change);
      case 'alterColumn':
        await this.#checkDatabaseValues(step, change);
        return this.#alterColumn(step, change);
      case 'dropIndex':
      case 'renameIndex':
        return this.#findIndex(step, change);
      case 'addForeignKey':
        return this.#addForeignKey(step, change);
      case 'dropForeignKey':
        await this.#rememberKey(step, change);
        return change;
      default:
        return change;
    }
  }

  /** Whether a foreign key can point where a description says: it cannot at a view. */
  async #canRefer({ table, unmanaged }: ForeignKeyDescription): Promise<boolean> {
    const { editor, session } = this.access;
    if (!unmanaged || !editor.liveColumns) return true;
    const live = await editor.liveColumns(table);
    if (live) return !live.isView;
    if (splitTable(table).schema && !editor.referringColumn) return false;
    if (session.dryRun) return true;
    throw new Error(
      `A reference points at ${tableLabel(table)}, which is unmanaged and does not exist. Make it first, or let weppy manage it`,
    );
  }

  async #createTable(step: StepOf<'createTable'>, change: SchemaChange): Promise<SchemaChange> {
    const { editor } = this.access;
    const columns = { ...step.definition.columns };
    const foreignKeys: ForeignKeyDescription[] = [];
    for (const key of step.definition.foreignKeys) {
      if (await this.#canRefer(key)) foreignKeys.push(key);
      for (const [at, name] of key.columns.entries()) {
        const referred = referredColumn(change.after, key, at);
        const column = columnOf(step.definition, name);
        if (key.table !== step.table && editor.referringColumn)
          columns[name] = await editor.referringColumn(column, referred);
      }
    }
    return {
      ...change,
      step: { ...step, definition: { ...step.definition, columns, foreignKeys } },
    };
  }

  async #rememberKey(step: StepOf<'dropForeignKey'>, { before }: SchemaChange): Promise<void> {
    const { table, columns } = step;
    const key = tableOf(before, table).foreignKeys.find((it) => same(it.columns, columns));
    const sql = await this.access.editor.liveForeignKey?.(table, columns);
    if (key && sql) this.#dropped.unshift({ table, key, sql });
  }

  async #addForeignKey(
    { table, definition: key }: StepOf<'addForeignKey'>,
    change: SchemaChange,
  ): Promise<SchemaChange | undefined> {
    if (!(await this.#canRefer(key))) return undefined;
    for (const [at, column] of key.columns.entries()) {
      const isNew =
        liveName(this.#made, table, column) === undefined &&
        !ownType(columnOf(tableOf(change.after, table), column), this.access.connection.engine);
      await this.access.editor.followKey?.(
        table,
        column,
        referredColumn(change.after, key, at),
        isNew,
      );
    }
    const ends = (it: ForeignKeyDescription): unknown => [it.columns, it.table, it.references];
    const old = this.#dropped.find((it) => it.table === table && same(ends(it.key), ends(key)));
    if (!old) return change;
    const isSame = old.key.onDelete === key.onDelete;
    return { ...change, keySql: isSame ? old.sql : withOnDelete(old.sql, key.onDelete) };
  }

  async #findIndex(
    step: StepOf<'dropIndex' | 'renameIndex'>,
    change: SchemaChange,
  ): Promise<SchemaChange | undefined> {
    const live = await this.access.editor.liveTable?.(step.table);
    if (!live) return change;
    const table = tableOf(change.before, step.table);
    const liveIndexes = liveIndexesFor(live, table, step.index);
    const name = liveIndexes[0]?.name;
    if (name === undefined) {
      const frees = step.kind === 'dropIndex' && indexOf(table, step.index).unique;
      const kept = frees && similarUniqueIndex(live, table, step.index);
      if (!kept) return change;
      throw new Error(
        `the table has no such index, and its unique index "${kept.name}" on the same columns would stay. Drop that with m.sql() if you mean to; either way, put this step inside m.assume()`,
      );
    }
    const keepsName =
      step.kind === 'renameIndex' &&
      name !== step.index &&
      (name === step.to || isMadeUpName(step.table, step.to));
    return keepsName ? undefined : { ...change, liveIndexes };
  }

  async #checkDatabaseValues(step: StepOf<'alterColumn'>, { before }: SchemaChange): Promise<void> {
    const { editor, connection } = this.access;
    const [from, to] = [columnOf(tableOf(before, step.table), step.column), step.definition];
    const target = `${tableLabel(step.table)}.${step.column}`;
    if (to.dbGenerated && to.dbGenerated !== true && !same(from.dbGenerated, to.dbGenerated))
      throw new Error(`${target} cannot be given an expression; drop it, and add it again`);
    if (from.dbDefault || optionLackingSql(to, connection.engine) !== 'dbDefault') return;
    const live = await editor.liveColumns?.(step.table);
    const column = live && columnIn(live, step.column);
    const hasOwn =
      column?.autoIncrement || (column?.default !== undefined && from.default === undefined);
    if (column && !hasOwn && !live.hasTriggers) throw new Error(howToGiveSql(target, 'dbDefault'));
  }

  /** Has a column widened if it is too narrow for a new label, by describing it as it is. */
  async #makeRoom(step: StepOf<'alterColumn'>, change: SchemaChange): Promise<SchemaChange> {
    const { editor, connection } = this.access;
    const { table, column, definition } = step;
    const live = await editor.liveColumns?.(table);
    const { sql = '', length = longestLabel } = (live && columnIn(live, column)?.type) ?? {};
    if (!definition.labels?.some((label) => [...label].length > length)) return change;
    const from = columnOf(tableOf(change.before, table), column);
    const old = { ...from, columnType: { [connection.engine]: sql } };
    const to = { ...definition, columnType: undefined };
    const before = withColumn(change.before, table, column, old);
    return { ...change, step: { ...step, definition: to }, before };
  }

  /** Has both descriptions name the engine's own enum or uuid type, where the column has one. */
  async #alterColumn(step: StepOf<'alterColumn'>, change: SchemaChange): Promise<SchemaChange> {
    const { editor, connection } = this.access;
    const { table, column, definition: to } = step;
    const from = columnOf(tableOf(change.before, table), column);
    const type = await nativeType(editor, table, column, [from, to]);
    if (!type) return to.type === 'enum' ? this.#makeRoom(step, change) : change;
    const columnType = { [connection.engine]: type.sql };
    const labels = from.labels ?? type.labels?.filter((it) => to.labels?.includes(it));
    const old = { ...from, type: type.kind, length: undefined, labels, columnType };
    const asked = ownType(to, connection.engine);
    const stays = to.type === type.kind && asked === ownType(from, connection.engine);
    const definition = stays ? { ...to, columnType } : to;
    return {
      ...change,
      step: { ...step, definition },
      before: withColumn(change.before, table, column, old),
      after: withColumn(change.after, table, column, definition),
    };
  }
}
