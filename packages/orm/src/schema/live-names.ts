// Finding what a description means among the things that a database has, whatever they are called.
import type {
  CatalogueColumn,
  CatalogueColumns,
  CatalogueIndex,
  CatalogueTable,
} from './catalogue.js';
import { type IndexDescription, indexOf, own, type Table } from './description.js';
import { mentions } from './index-expressions.js';

const lower = (name: string): string => name.toLowerCase();

/** Whether two lists name the same columns in the same order, in any letter case. */
export function sameNames(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name, at) => lower(name) === lower(b[at] ?? ''));
}

/** Whether two lists name the same columns in any order. */
export function sameNameSet(a: readonly string[], b: readonly string[]): boolean {
  return sameNames(a.map(lower).sort(), b.map(lower).sort());
}

/** A table's column of this name, or failing that, of this name in another letter case. */
export function columnIn(table: CatalogueColumns, name: string): CatalogueColumn | undefined {
  const { columns } = table;
  return (
    columns.find((it) => it.name === name) ?? columns.find((it) => sameNames([it.name], [name]))
  );
}

/** The columns of an index, without its expressions. */
export function indexedColumns({ parts }: CatalogueIndex): string[] {
  return parts.flatMap(({ column }) => column ?? []);
}

// Engines print an expression with quotes, brackets and casts of their own.
const essence = (sql = ''): string => lower(sql).replace(/::(character varying|\w+)|[\s"`()]/g, '');

/** Whether an index in the database does what a described one does. */
export function isSameIndex(live: CatalogueIndex, index: IndexDescription): boolean {
  const { columns = [], expressions = [], unique = false, where } = index;
  const liveExpressions = live.parts.flatMap(({ expression }) => expression ?? []);
  return (
    live.unique === unique &&
    !/^(gin|brin|fulltext)$/.test(live.method ?? '') &&
    (unique ? sameNameSet : sameNames)(indexedColumns(live), columns) &&
    sameNames(liveExpressions.map(essence), expressions.map(essence)) &&
    essence(live.where) === essence(where)
  );
}

function strangersIn(live: CatalogueTable, table: Table): CatalogueIndex[] {
  return live.indexes.filter((index) => !own(table.indexes, index.name));
}

/** The indexes that a described one stands for: the one of its name, or else those that are like it. */
export function liveIndexesFor(live: CatalogueTable, table: Table, name: string): CatalogueIndex[] {
  const named = live.indexes.filter((index) => index.name === name);
  if (named.length > 0) return named;
  return strangersIn(live, table).filter((index) => isSameIndex(index, indexOf(table, name)));
}

/** A unique index that no description accounts for, and that is on the very columns of one. */
export function similarUniqueIndex(
  live: CatalogueTable,
  table: Table,
  name: string,
): CatalogueIndex | undefined {
  const columnsUsed = (columns: readonly string[], expressions: readonly string[]): string[] =>
    live.columns
      .map((column) => column.name)
      .filter((it) => columns.includes(it) || expressions.some((sql) => mentions(sql, it)));
  const { columns = [], expressions = [] } = indexOf(table, name);
  return strangersIn(live, table).find(
    (index) =>
      index.unique &&
      !Object.values(table.indexes).some((it) => isSameIndex(index, it)) &&
      sameNames(
        columnsUsed(
          indexedColumns(index),
          index.parts.flatMap((part) => part.expression ?? []),
        ),
        columnsUsed(columns, expressions),
      ),
  );
}
