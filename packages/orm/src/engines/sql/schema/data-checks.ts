import { isConvertible, isWidening } from '../../../schema/conversions.js';
import { fillsItself } from '../../../schema/database-values.js';
import {
  type ColumnDescription,
  columnOf,
  isNumeric,
  ownType,
  type Table,
  typeLabel,
} from '../../../schema/description.js';
import { labelsOnlyIn } from '../../../schema/labels.js';
import type { SchemaStep } from '../../../schema/steps.js';
import { textFits } from '../../../schema/value-text.js';
import type { SchemaAccess } from './access.js';
import { quoteName, quoteTable } from './ddl.js';
import { nativeType } from './live-columns.js';

type TextRow = Record<string, string>;

const pageSize = 2000;

/** Reads a column as text, page by page, with each row's key as `k0`, `k1` and so on. */
async function* scan(
  access: SchemaAccess,
  name: string,
  table: Table,
  column: string,
): AsyncGenerator<TextRow[]> {
  const { editor } = access;
  const keys = table.primaryKey.map((key) => ({ key, type: columnOf(table, key) }));
  const selected = [
    `${editor.asText(column, columnOf(table, column))} as v`,
    ...keys.map(({ key, type }, at) => `${editor.asText(key, type)} as k${at}`),
  ];
  const order = table.primaryKey.map((it) => `${quoteTable(name)}.${quoteName(it)}`).join(', ');
  const where = `${quoteName(column)} is not null`;
  const first = {
    table: name,
    columns: selected.join(', '),
    where,
    order: order || '1',
    limit: pageSize,
  };
  const described = columnOf(table, column);
  const isSet =
    described.type === 'list' && (await nativeType(editor, name, column, [described]))?.labels;
  const asJson = (row: TextRow): TextRow => ({
    ...row,
    v: JSON.stringify(row.v ? row.v.split(',') : []),
  });
  let next: typeof first & { offset?: number } = first;
  for (let offset = pageSize; ; offset += pageSize) {
    const rows = await access.select<TextRow>(next);
    yield isSet ? rows.map(asJson) : rows;
    const last = rows[pageSize - 1];
    if (!last) return;
    const after = keys.map(({ type }, at) => editor.literal(last[`k${at}`] ?? '', type)).join(', ');
    next = order
      ? { ...first, where: `${where} and (${order}) > (${after})` }
      : { ...first, offset };
  }
}

/** Whether a change replaces a type other than the one described; throws if that could lose meaning. */
async function replacesOtherType(
  { editor, connection: { engine } }: SchemaAccess,
  table: string,
  column: string,
  from: ColumnDescription,
  to: ColumnDescription,
): Promise<boolean> {
  const types = [from, to].map((it) => editor.typeOf?.(it));
  if (types[0] === types[1]) return false;
  const live = await editor.liveType?.(table, column);
  if (live === undefined || types.includes(live)) return false;
  if (editor.plainTypes?.test(live) ?? true) return true;
  const isKnown = ownType(from, engine) ?? ownType(to, engine);
  if (isKnown || (await nativeType(editor, table, column, [from, to]))) return true;
  throw new Error(
    `the column is ${live} in the database, which ${types[1]} would replace. If that is meant, alter it with m.sql(); either way, put this step inside m.assume()`,
  );
}

function rowCalled(table: Table, row: TextRow): string {
  const key = table.primaryKey.map((it, at) => `${it} ${row[`k${at}`]}`).join(', ');
  return key ? `the row with ${key}` : 'a row';
}

async function refuseHeldLabels(
  access: SchemaAccess,
  name: string,
  table: Table,
  column: string,
  removed: readonly string[],
): Promise<void> {
  const isList = columnOf(table, column).type === 'list';
  for await (const rows of scan(access, name, table, column)) {
    for (const row of rows) {
      const held: unknown[] = isList ? [JSON.parse(row.v ?? '')].flat() : [row.v];
      const label = removed.find((it) => held.includes(it));
      if (label === undefined) continue;
      throw new Error(
        `the label "${label}" cannot be removed, as ${rowCalled(table, row)} holds it. Give such rows another label in an earlier step, or rename the label`,
      );
    }
  }
}

/** Throws if a `columnType`, whose limits only the engine knows, would alter a value. */
async function checkOwnType(
  { editor, connection }: SchemaAccess,
  name: string,
  column: string,
  from: ColumnDescription,
  to: ColumnDescription,
): Promise<void> {
  const type = ownType(to, connection.engine);
  if (!type || to.labels || editor.typeOf?.(from) === editor.typeOf?.(to)) return;
  if ((await editor.keepsValues?.(name, column, to)) ?? true) return;
  throw new Error(`a row has a value that would be rounded or cut in becoming ${type}`);
}

async function checkConversion(
  access: SchemaAccess,
  name: string,
  table: Table,
  column: string,
  described: ColumnDescription,
): Promise<void> {
  const from = columnOf(table, column);
  const isUnbounded = described.type === 'decimal' && described.precision === undefined;
  const to = isUnbounded ? { ...described, ...access.editor.widestDecimal } : described;
  const removed = from.type === to.type ? labelsOnlyIn(from, to) : [];
  if (removed.length > 0) return refuseHeldLabels(access, name, table, column, removed);
  if (from.type === to.type || (isNumeric(from) && isNumeric(to)))
    await checkOwnType(access, name, column, from, to);
  if (!(await replacesOtherType(access, name, column, from, to)) && isWidening(from, to)) return;
  const convertible = isConvertible(from, to);
  for await (const rows of scan(access, name, table, column)) {
    const misfit = rows.find(
      ({ v = '' }) => !convertible || !textFits(v, from, to, access.editor.exactDigits),
    );
    if (!misfit) continue;
    throw new Error(
      `${rowCalled(table, misfit)} has a value that would be lost or changed in going from ${typeLabel(from)} to ${typeLabel(to)}. Correct such values in an earlier step, or choose a type that holds them`,
    );
  }
}

/** Throws if a step would lose or change a stored value, or leave a row without a required one. */
export async function checkData(
  access: SchemaAccess,
  step: SchemaStep,
  table: Table | undefined,
): Promise<void> {
  if (!table || (step.kind !== 'addColumn' && step.kind !== 'alterColumn')) return;
  const { column, definition, fill } = step;
  const needsValues = !definition.optional && fill === undefined;
  const fix =
    'Give the step a `fill` value for them, or leave the column optional until a data step has filled it';
  if (step.kind === 'addColumn') {
    if (needsValues && !fillsItself(definition) && (await access.hasRow(step.table))) {
      throw new Error(`the column is required and the table has rows. ${fix}`);
    }
    return;
  }
  const wasOptional = columnOf(table, column).optional;
  if (needsValues && wasOptional && (await access.hasRow(step.table, column, true))) {
    throw new Error(`the column becomes required and some rows hold null. ${fix}`);
  }
  await checkConversion(access, step.table, table, column, definition);
}
