import { isDeepStrictEqual as same } from 'node:util';
import type { CatalogueType } from '../../../schema/catalogue.js';
import { howToGiveSql, optionLackingSql } from '../../../schema/database-values.js';
import {
  type ColumnDescription,
  columnOf,
  ownType,
  type Schema,
  tableOf,
} from '../../../schema/description.js';
import { longestLabel } from '../../../schema/labels.js';
import { columnIn } from '../../../schema/live-names.js';
import type { SchemaChange, SchemaEditor } from '../../../schema/schema-dialect.js';
import type { StepOf } from '../../../schema/steps.js';
import { tableLabel } from '../../../schema/table-names.js';
import type { SchemaAccess } from './access.js';

/** A column's type, if it is an engine's own enum, uuid, array or set, and one of the descriptions says as much. */
export async function nativeType(
  editor: SchemaEditor,
  table: string,
  column: string,
  descriptions: readonly ColumnDescription[],
): Promise<CatalogueType | undefined> {
  const kinds = descriptions.map(({ type }) => type).filter((it) => /^(enum|uuid|list)$/.test(it));
  const live = kinds.length > 0 && (await editor.liveColumns?.(table));
  const type = live ? columnIn(live, column)?.type : undefined;
  // A set is text that has labels, to the catalogue.
  const kind = type?.labels && type.kind !== 'enum' ? 'list' : type?.kind;
  return type && kind && kinds.includes(kind) ? { ...type, kind } : undefined;
}

function withColumn(schema: Schema, name: string, column: string, to: ColumnDescription): Schema {
  const table = tableOf(schema, name);
  return new Map(schema).set(name, { ...table, columns: { ...table.columns, [column]: to } });
}

async function checkDatabaseValues(
  access: SchemaAccess,
  step: StepOf<'alterColumn'>,
  { before }: SchemaChange,
): Promise<void> {
  const { editor, connection } = access;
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
async function makeRoom(
  access: SchemaAccess,
  step: StepOf<'alterColumn'>,
  change: SchemaChange,
): Promise<SchemaChange> {
  const { editor, connection } = access;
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

/** Has both descriptions name the engine's own enum, uuid or array type, where the column has one. */
export async function fitColumn(
  access: SchemaAccess,
  step: StepOf<'alterColumn'>,
  change: SchemaChange,
): Promise<SchemaChange> {
  const { editor, connection } = access;
  const { table, column, definition: to } = step;
  const from = columnOf(tableOf(change.before, table), column);
  await checkDatabaseValues(access, step, change);
  const type = await nativeType(editor, table, column, [from, to]);
  if (!type) return to.type === 'enum' ? makeRoom(access, step, change) : change;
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
