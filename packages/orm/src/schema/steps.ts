import {
  type ColumnDescription,
  type ForeignKeyDescription,
  type IndexDescription,
  type Table,
  typeLabel,
} from './description.js';
import { tableLabel } from './table-names.js';

/** One change to a schema; `fill` is the value for rows that would otherwise have none. */
export type SchemaStep = { readonly table: string } & Readonly<
  | { kind: 'createTable'; definition: Table }
  | { kind: 'dropTable' }
  | { kind: 'renameTable'; to: string }
  | { kind: 'addColumn'; column: string; definition: ColumnDescription; fill?: unknown }
  | { kind: 'alterColumn'; column: string; definition: ColumnDescription; fill?: unknown }
  | { kind: 'dropColumn'; column: string }
  | { kind: 'renameColumn'; column: string; to: string }
  | { kind: 'renameLabel'; column: string; label: string; to: string }
  | { kind: 'setPrimaryKey'; columns: readonly string[] }
  | { kind: 'addIndex'; index: string; definition: IndexDescription }
  | { kind: 'dropIndex'; index: string }
  | { kind: 'renameIndex'; index: string; to: string }
  | { kind: 'addForeignKey'; definition: ForeignKeyDescription }
  | { kind: 'dropForeignKey'; columns: readonly string[] }
>;

/** The steps of one kind. */
export type StepOf<Kind extends SchemaStep['kind']> = Extract<SchemaStep, { kind: Kind }>;

/** Says what a step does, in a few words. */
export function describeSchemaStep(step: SchemaStep): string {
  const table = tableLabel(step.table);
  switch (step.kind) {
    case 'createTable':
      return `create table ${table}`;
    case 'dropTable':
      return `drop table ${table}`;
    case 'renameTable':
      return `rename table ${table} to ${tableLabel(step.to)}`;
    case 'addColumn':
      return `add column ${table}.${step.column}`;
    case 'alterColumn':
      return `alter column ${table}.${step.column} to ${step.definition.optional ? 'optional ' : ''}${typeLabel(step.definition)}`;
    case 'dropColumn':
      return `drop column ${table}.${step.column}`;
    case 'renameColumn':
      return `rename column ${table}.${step.column} to ${step.to}`;
    case 'renameLabel':
      return `rename label ${table}.${step.column}.${step.label} to ${step.to}`;
    case 'setPrimaryKey':
      return `set the primary key of ${table} to (${step.columns.join(', ')})`;
    case 'addIndex':
      return `add index ${step.index}`;
    case 'dropIndex':
      return `drop index ${step.index}`;
    case 'renameIndex':
      return `rename index ${step.index} to ${step.to}`;
    case 'addForeignKey':
      return `add foreign key ${table}(${step.definition.columns.join(', ')})`;
    case 'dropForeignKey':
      return `drop foreign key ${table}(${step.columns.join(', ')})`;
  }
}

/** The columns that a step makes, by name. */
export function newColumns(step: SchemaStep): [string, ColumnDescription][] {
  if (step.kind === 'createTable') return Object.entries(step.definition.columns);
  return step.kind === 'addColumn' ? [[step.column, step.definition]] : [];
}
