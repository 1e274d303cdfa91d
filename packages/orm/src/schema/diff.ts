import { isDeepStrictEqual as same } from 'node:util';
import { applyStep } from './apply-step.js';
import { sameType } from './conversions.js';
import {
  columnOf,
  type ForeignKeyDescription,
  type IndexDescription,
  own,
  type Schema,
  type Table,
  tableOf,
} from './description.js';
import { shortHash } from './names.js';
import type { SchemaStep } from './steps.js';

/** The steps found so far, and the schema that they lead to. */
class StepList {
  readonly steps: SchemaStep[] = [];

  constructor(public schema: Schema) {}

  add(step: SchemaStep): void {
    this.schema = applyStep(this.schema, step);
    this.steps.push(step);
  }
}

function keeps(from: Table, to: Table | undefined, names: readonly string[]): boolean {
  return names.every((name) => {
    const [old, next] = [columnOf(from, name), to && own(to.columns, name)];
    return (
      next &&
      sameType(old, next) &&
      old.optional === next.optional &&
      old.autoIncrement === next.autoIncrement
    );
  });
}

function lostIndexes(from: Table, to: Table): IndexDescription[] {
  const kept = Object.values(to.indexes);
  return Object.values(from.indexes).filter((index) => !kept.some((it) => same(it, index)));
}

function keepsTarget(key: ForeignKeyDescription, from: Schema, to: Schema): boolean {
  if (key.unmanaged) return true;
  const [old, next] = [tableOf(from, key.table), to.get(key.table)];
  if (!next || !keeps(old, next, key.references) || !same(old.primaryKey, next.primaryKey))
    return false;
  return (
    same(old.primaryKey, key.references) ||
    !lostIndexes(old, next).some((index) => index.unique && same(index.columns, key.references))
  );
}

// Some engines cannot change a column, or drop an index, that a foreign key relies on.
function survives(key: ForeignKeyDescription, name: string, from: Schema, to: Schema): boolean {
  const [old, next] = [tableOf(from, name), to.get(name)];
  if (!next?.foreignKeys.some((it) => same(it, key))) return false;
  const lostKeys = [
    ...lostIndexes(old, next).map((index) => index.columns ?? []),
    same(old.primaryKey, next.primaryKey) ? [] : old.primaryKey,
  ];
  return (
    keeps(old, next, key.columns) &&
    keepsTarget(key, from, to) &&
    !lostKeys.some((columns) => same(columns.slice(0, key.columns.length), key.columns))
  );
}

function dropForeignKeys(list: StepList, to: Schema): void {
  const from = list.schema;
  for (const [table, { foreignKeys }] of from) {
    for (const key of foreignKeys) {
      const goesWithTable = !to.has(table) && !to.has(key.table);
      if (goesWithTable || survives(key, table, from, to)) continue;
      const target = from.get(key.table);
      if (to.has(table) || (target && !keeps(target, to.get(key.table), key.references))) {
        list.add({ kind: 'dropForeignKey', table, columns: key.columns });
      }
    }
  }
}

function dropTables(list: StepList, to: Schema): void {
  const referrers = (name: string): [string, ForeignKeyDescription][] =>
    [...list.schema].flatMap(([table, { foreignKeys }]) =>
      foreignKeys
        .filter((key) => key.table === name && table !== name)
        .map((key): [string, ForeignKeyDescription] => [table, key]),
    );
  const left = [...list.schema.keys()].filter((name) => !to.has(name)).reverse();
  while (left.length > 0) {
    const unreferenced = left.findIndex((it) => referrers(it).length === 0);
    const [name = ''] = left.splice(Math.max(0, unreferenced), 1);
    for (const [table, { columns }] of referrers(name))
      list.add({ kind: 'dropForeignKey', table, columns });
    list.add({ kind: 'dropTable', table: name });
  }
}

function dropAndRenameIndexes(list: StepList, kept: readonly [string, Table][]): void {
  const moves: { table: string; index: string; to: string }[] = [];
  for (const [table, next] of kept) {
    const old = tableOf(list.schema, table).indexes;
    const unclaimed = new Set(
      Object.keys(next.indexes).filter((name) => !same(own(old, name), next.indexes[name])),
    );
    for (const [index, definition] of Object.entries(old)) {
      if (same(own(next.indexes, index), definition)) continue;
      const to = [...unclaimed].find((name) => same(next.indexes[name], definition));
      if (to && unclaimed.delete(to)) moves.push({ table, index, to });
      else list.add({ kind: 'dropIndex', table, index });
    }
  }
  // When two columns or tables swap names, so do their indexes.
  for (const move of moves.filter(({ index }) => moves.some(({ to }) => to === index))) {
    const aside = `weppy_${shortHash(move.index)}`;
    list.add({ kind: 'renameIndex', ...move, to: aside });
    move.index = aside;
  }
  for (const move of moves) list.add({ kind: 'renameIndex', ...move });
}

function changeColumns(list: StepList, table: string, next: Table): void {
  const current = (): Table => tableOf(list.schema, table);
  const old = current();
  const wanted = Object.entries(next.columns);
  const dropped = Object.keys(old.columns).filter((column) => !own(next.columns, column));
  const add = (counters: boolean): void => {
    for (const [column, definition] of wanted) {
      if (own(old.columns, column) || Boolean(definition.autoIncrement) !== counters) continue;
      list.add({ kind: 'addColumn', table, column, definition });
    }
  };

  add(false);
  if (!same(old.primaryKey, next.primaryKey)) {
    const [column = ''] = old.primaryKey;
    const { autoIncrement, ...definition } = own(old.columns, column) ?? { type: 'int' };
    if (autoIncrement) list.add({ kind: 'alterColumn', table, column, definition });
    if (old.primaryKey.length > 0) list.add({ kind: 'setPrimaryKey', table, columns: [] });
  }
  const alter = (keyed: boolean): void => {
    for (const [column, target] of wanted) {
      const present = own(current().columns, column);
      const { autoIncrement: _, ...plain } = target;
      const definition = keyed ? target : plain;
      if (present && !same(present, definition))
        list.add({ kind: 'alterColumn', table, column, definition });
    }
  };
  alter(same(current().primaryKey, next.primaryKey));
  add(true);
  if (!same(current().primaryKey, next.primaryKey))
    list.add({ kind: 'setPrimaryKey', table, columns: next.primaryKey });
  alter(true);
  for (const column of dropped) list.add({ kind: 'dropColumn', table, column });
}

function createTables(list: StepList, to: Schema): void {
  const left = [...to].filter(([name]) => !list.schema.has(name));
  const ready = (name: string, key: ForeignKeyDescription): boolean =>
    key.table === name || key.unmanaged || list.schema.has(key.table);
  while (left.length > 0) {
    const at = left.findIndex(([name, { foreignKeys }]) =>
      foreignKeys.every((key) => ready(name, key)),
    );
    for (const [table, next] of left.splice(Math.max(0, at), 1)) {
      const foreignKeys = next.foreignKeys.filter((key) =>
        // A unique index of its own is made only after the table.
        key.table === table ? same(key.references, next.primaryKey) : ready(table, key),
      );
      list.add({ kind: 'createTable', table, definition: { ...next, foreignKeys } });
    }
  }
}

/** The steps that turn one schema into another, in an order that every engine accepts. */
export function diffSchemas(from: Schema, to: Schema): SchemaStep[] {
  const list = new StepList(from);
  const kept = [...to].filter(([name]) => from.has(name));
  dropForeignKeys(list, to);
  dropTables(list, to);
  dropAndRenameIndexes(list, kept);
  for (const [table, next] of kept) {
    changeColumns(list, table, next);
    const present = tableOf(list.schema, table).indexes;
    for (const [index, definition] of Object.entries(next.indexes)) {
      if (!own(present, index)) list.add({ kind: 'addIndex', table, index, definition });
    }
  }
  createTables(list, to);
  for (const [table, next] of to) {
    const present = tableOf(list.schema, table).foreignKeys;
    for (const definition of next.foreignKeys) {
      if (!present.some((key) => same(key, definition)))
        list.add({ kind: 'addForeignKey', table, definition });
    }
  }
  return list.steps;
}
