import { isDeepStrictEqual } from 'node:util';
import {
  columnOf,
  type IndexDescription,
  indexOf,
  own,
  type Schema,
  type Table,
  tableOf,
} from './description.js';
import { mentions, renameIn } from './index-expressions.js';
import { withLabelRenamed } from './labels.js';
import { checkName } from './names.js';
import type { SchemaChange } from './schema-dialect.js';
import type { SchemaStep, StepOf } from './steps.js';

/** Whether an index depends on a column. */
function indexUses(index: IndexDescription, column: string): boolean {
  const { columns = [], expressions = [], where = '' } = index;
  return columns.includes(column) || [...expressions, where].some((sql) => mentions(sql, column));
}

function without<Value>(
  record: Readonly<Record<string, Value>>,
  key: string,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));
}

function withKeyRenamed<Value>(
  record: Readonly<Record<string, Value>>,
  from: string,
  to: string,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(record).map(([name, value]) => [name === from ? to : name, value]),
  );
}

function checkFree(kind: string, name: string, taken: boolean): void {
  checkName(kind, name);
  if (taken) throw new Error(`the ${kind} "${name}" exists already`);
}

function renameColumn(table: Table, { column, to }: StepOf<'renameColumn'>): Table {
  const rename = (names: readonly string[]): string[] =>
    names.map((name) => (name === column ? to : name));
  const indexes = Object.entries(table.indexes).map(([name, index]) => [
    name,
    {
      ...index,
      ...(index.columns && { columns: rename(index.columns) }),
      ...(index.expressions && {
        expressions: index.expressions.map((sql) => renameIn(sql, column, to)),
      }),
      ...(index.where && { where: renameIn(index.where, column, to) }),
    },
  ]);
  return {
    columns: withKeyRenamed(table.columns, column, to),
    primaryKey: rename(table.primaryKey),
    foreignKeys: table.foreignKeys.map((key) => ({ ...key, columns: rename(key.columns) })),
    indexes: Object.fromEntries(indexes),
  };
}

function dropColumn(table: Table, column: string): Table {
  const index = Object.entries(table.indexes).find(([, it]) => indexUses(it, column));
  if (index) throw new Error(`the index "${index[0]}" uses this column; drop it first`);
  if (table.foreignKeys.some((key) => key.columns.includes(column))) {
    throw new Error('a foreign key uses this column; drop it first');
  }
  const isKey = table.primaryKey.includes(column);
  if (isKey && table.primaryKey.length > 1) {
    throw new Error('this column is part of the primary key; call setPrimaryKey first');
  }
  return {
    ...table,
    columns: without(table.columns, column),
    primaryKey: isKey ? [] : table.primaryKey,
  };
}

function renameLabel(table: Table, { column, label, to }: StepOf<'renameLabel'>): Table {
  const definition = columnOf(table, column);
  if (!definition.labels?.includes(label)) throw new Error(`the column has no label "${label}"`);
  if (definition.labels.includes(to)) throw new Error(`the label "${to}" exists already`);
  const renamed = withLabelRenamed(definition, label, to);
  return { ...table, columns: { ...table.columns, [column]: renamed } };
}

function changeTable(table: Table, step: SchemaStep): Table {
  const { columns, indexes, foreignKeys } = table;
  if ('column' in step && step.kind !== 'addColumn') columnOf(table, step.column);
  if ('index' in step && step.kind !== 'addIndex') indexOf(table, step.index);
  switch (step.kind) {
    case 'addColumn': {
      checkFree('column', step.column, own(columns, step.column) !== undefined);
      const becomesKey = step.definition.autoIncrement && table.primaryKey.length === 0;
      const primaryKey = becomesKey ? [step.column] : table.primaryKey;
      return { ...table, primaryKey, columns: { ...columns, [step.column]: step.definition } };
    }
    case 'alterColumn':
      return { ...table, columns: { ...columns, [step.column]: step.definition } };
    case 'dropColumn':
      return dropColumn(table, step.column);
    case 'renameColumn':
      checkFree('column', step.to, own(columns, step.to) !== undefined);
      return renameColumn(table, step);
    case 'renameLabel':
      return renameLabel(table, step);
    case 'setPrimaryKey':
      return { ...table, primaryKey: step.columns };
    case 'addIndex':
      checkFree('index', step.index, own(indexes, step.index) !== undefined);
      return { ...table, indexes: { ...indexes, [step.index]: step.definition } };
    case 'dropIndex':
      return { ...table, indexes: without(indexes, step.index) };
    case 'renameIndex':
      checkFree('index', step.to, own(indexes, step.to) !== undefined);
      return { ...table, indexes: withKeyRenamed(indexes, step.index, step.to) };
    case 'addForeignKey':
      return { ...table, foreignKeys: [...foreignKeys, step.definition] };
    case 'dropForeignKey': {
      const kept = foreignKeys.filter((key) => !isDeepStrictEqual(key.columns, step.columns));
      if (kept.length === foreignKeys.length)
        throw new Error('there is no such foreign key at this point');
      return { ...table, foreignKeys: kept };
    }
    default:
      return table;
  }
}

function checkTable(table: Table, schema: Schema): void {
  const names = Object.keys(table.columns);
  if (names.length === 0) throw new Error('a table needs at least one column');
  for (const name of table.primaryKey) {
    if (columnOf(table, name).optional)
      throw new Error(`the key column "${name}" cannot be optional`);
  }
  for (const name of names) {
    if (columnOf(table, name).autoIncrement && !isDeepStrictEqual(table.primaryKey, [name])) {
      throw new Error(`the autoIncrement column "${name}" must be the whole primary key`);
    }
  }
  for (const index of Object.values(table.indexes)) {
    for (const name of index.columns ?? []) columnOf(table, name);
  }
  for (const key of table.foreignKeys) {
    for (const name of key.unmanaged ? [] : key.references)
      columnOf(tableOf(schema, key.table), name);
    for (const name of key.columns) {
      if (!columnOf(table, name).optional && key.onDelete === 'set null') {
        throw new Error(`"${name}" must be optional to be set to null on delete`);
      }
    }
  }
}

function followReferences(schema: Map<string, Table>, step: SchemaStep): void {
  for (const [name, table] of schema) {
    if (!table.foreignKeys.some((key) => key.table === step.table)) continue;
    const foreignKeys = table.foreignKeys.map((key) => {
      if (key.table !== step.table) return key;
      if (step.kind === 'renameTable') return { ...key, table: step.to };
      if (step.kind === 'renameColumn') {
        return {
          ...key,
          references: key.references.map((it) => (it === step.column ? step.to : it)),
        };
      }
      if (
        step.kind === 'dropTable' ||
        (step.kind === 'dropColumn' && key.references.includes(step.column))
      ) {
        throw new Error(
          `${name}(${key.columns.join(', ')}) refers to it; drop that foreign key first`,
        );
      }
      return key;
    });
    schema.set(name, { ...table, foreignKeys });
  }
}

/** The schema after a step; throws if the step makes no sense there. */
export function applyStep(before: Schema, step: SchemaStep): Schema {
  const after = new Map(before);
  if (step.kind === 'createTable') {
    checkFree('table', step.table, before.has(step.table));
    after.set(step.table, step.definition);
  } else {
    const table = tableOf(before, step.table);
    if (step.kind === 'dropTable' || step.kind === 'renameTable') after.delete(step.table);
    else after.set(step.table, changeTable(table, step));
    if (step.kind === 'renameTable') {
      checkFree('table', step.to, before.has(step.to));
      after.set(step.to, table);
    }
    followReferences(after, step);
  }
  const changed = after.get(step.table);
  if (changed) checkTable(changed, after);
  return after;
}

/** Each of the steps with the schemas on either side of it. */
export function changesFrom(start: Schema, steps: readonly SchemaStep[]): SchemaChange[] {
  let after = start;
  return steps.map((step) => {
    const before = after;
    after = applyStep(before, step);
    return { step, before, after };
  });
}
