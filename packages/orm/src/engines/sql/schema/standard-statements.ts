import type { ColumnDescription, IndexDescription, Table } from '../../../schema/description.js';
import type { SchemaStep } from '../../../schema/steps.js';
import {
  createIndexSql,
  createTableSql,
  foreignKeySql,
  primaryKeySql,
  quoteName,
  quoteTable,
} from './ddl.js';

type IndexSql = (table: string, name: string, index: IndexDescription, of: Table) => string;

/** The statements that create a table and then its indexes. */
export function tableStatements(
  { table, definition }: { table: string; definition: Table },
  columnSql: (name: string, column: ColumnDescription) => string,
  indexSql: IndexSql = (on, name, index) => createIndexSql(on, name, index),
): string[] {
  const { columns, primaryKey, foreignKeys, indexes } = definition;
  return [
    createTableSql(table, [
      ...Object.entries(columns).map(([name, column]) => columnSql(name, column)),
      ...primaryKeySql(primaryKey),
      ...foreignKeys.map(foreignKeySql),
    ]),
    ...Object.entries(indexes).map(([name, index]) => indexSql(table, name, index, definition)),
  ];
}

/** The statement for a step that engines spell alike, unless they have a reason of their own. */
export function standardStatement(step: SchemaStep): string {
  const alter = `alter table ${quoteTable(step.table)}`;
  switch (step.kind) {
    case 'dropTable':
      return `drop table ${quoteTable(step.table)}`;
    case 'renameTable':
      return `${alter} rename to ${quoteTable(step.to)}`;
    case 'dropColumn':
      return `${alter} drop column ${quoteName(step.column)}`;
    case 'renameColumn':
      return `${alter} rename column ${quoteName(step.column)} to ${quoteName(step.to)}`;
    case 'dropIndex':
      return `drop index if exists ${quoteName(step.index)}`;
    case 'addForeignKey':
      return `${alter} add ${foreignKeySql(step.definition)}`;
    default:
      throw new Error(`${step.kind} has no standard statement`);
  }
}
