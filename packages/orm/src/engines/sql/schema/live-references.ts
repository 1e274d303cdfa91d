import { isDeepStrictEqual as same } from 'node:util';
import {
  columnOf,
  type ForeignKeyDescription,
  own,
  ownType,
  type Schema,
  tableOf,
} from '../../../schema/description.js';
import { liveName } from '../../../schema/earlier-steps.js';
import type { ReferredColumn, SchemaChange } from '../../../schema/schema-dialect.js';
import type { StepOf } from '../../../schema/steps.js';
import { tableLabel } from '../../../schema/table-names.js';
import type { SchemaAccess } from './access.js';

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

/** A foreign key that has been dropped: as it was described, and its SQL if it was really there. */
interface DroppedKey {
  readonly table: string;
  readonly key: ForeignKeyDescription;
  readonly sql: string | undefined;
}

/** Fits the foreign keys of one migration, and their columns, to the tables that they join. */
export class LiveReferences {
  readonly #dropped: DroppedKey[] = [];
  /** The tables just made exactly as they are described, about which there is nothing to ask. */
  readonly #plain = new Set<string>();

  constructor(
    private readonly access: SchemaAccess,
    private readonly made: readonly SchemaChange[],
  ) {}

  async createTable(step: StepOf<'createTable'>, change: SchemaChange): Promise<SchemaChange> {
    const { editor } = this.access;
    const { table, definition } = step;
    const columns = { ...definition.columns };
    const foreignKeys: ForeignKeyDescription[] = [];
    const isOwn = (key: ForeignKeyDescription): boolean => key.table === table;
    for (const key of definition.foreignKeys) {
      const isKnown = isOwn(key) || this.#plain.has(key.table);
      if (isKnown || (await this.#canRefer(key))) foreignKeys.push(key);
      for (const [at, name] of isKnown ? [] : key.columns.entries()) {
        const [column, referred] = [
          columnOf(definition, name),
          referredColumn(change.after, key, at),
        ];
        columns[name] = (await editor.referringColumn?.(column, referred)) ?? column;
      }
    }
    for (const key of foreignKeys.filter(isOwn)) {
      for (const [at, name] of key.columns.entries()) {
        const columnType = own(columns, key.references[at] as string)?.columnType;
        if (columnType) columns[name] = { ...columnOf(definition, name), columnType };
      }
    }
    if (same(columns, definition.columns)) this.#plain.add(table);
    return { ...change, step: { ...step, definition: { ...definition, columns, foreignKeys } } };
  }

  async dropKey(step: StepOf<'dropForeignKey'>, change: SchemaChange): Promise<SchemaChange> {
    const { editor, session } = this.access;
    const { table, columns } = step;
    const key = tableOf(change.before, table).foreignKeys.find((it) => same(it.columns, columns));
    const sql = await editor.liveForeignKey?.(table, columns);
    const isCertain = editor.liveForeignKey && !change.interrupted && !session.dryRun;
    if (key && (sql || isCertain)) this.#dropped.unshift({ table, key, sql });
    return change;
  }

  async addKey(
    { table, definition: key }: StepOf<'addForeignKey'>,
    change: SchemaChange,
  ): Promise<SchemaChange | undefined> {
    const { editor, connection } = this.access;
    const ends = (it: ForeignKeyDescription): unknown => [it.columns, it.table, it.references];
    const old = this.#dropped.find((it) => it.table === table && same(ends(it.key), ends(key)));
    // A key that was only to make way for another change, and was never there, does not appear now.
    const madeWay = this.made.some(({ step }) => !step.kind.endsWith('ForeignKey'));
    if (old && !old.sql && madeWay) return undefined;
    if (!this.#plain.has(key.table) && !(await this.#canRefer(key))) return undefined;
    for (const [at, column] of this.#plain.has(key.table) ? [] : key.columns.entries()) {
      const isNew =
        liveName(this.made, table, column) === undefined &&
        !ownType(columnOf(tableOf(change.after, table), column), connection.engine);
      await editor.followKey?.(table, column, referredColumn(change.after, key, at), isNew);
      this.#plain.delete(table);
    }
    if (!old?.sql) return change;
    const isSame = old.key.onDelete === key.onDelete;
    return { ...change, keySql: isSame ? old.sql : withOnDelete(old.sql, key.onDelete) };
  }

  /** Whether a foreign key can point where a description says: it cannot at a view. */
  async #canRefer({ table, unmanaged }: ForeignKeyDescription): Promise<boolean> {
    const { editor, session } = this.access;
    if (await editor.takesNoForeignKeys?.(table)) return false;
    if (!unmanaged || !editor.liveColumns) return true;
    const live = await editor.liveColumns(table);
    if (live || session.dryRun) return !live?.isView;
    throw new Error(
      `a reference points at ${tableLabel(table)}, which is unmanaged and does not exist. Make it first, or let weppy manage it`,
    );
  }
}
