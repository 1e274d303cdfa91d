import type { SchemaChange } from './schema-dialect.js';
import type { SchemaStep } from './steps.js';

/** Where a table or column is in the database while steps that come first have yet to run. */
export interface LiveName {
  readonly table: string;
  readonly column: string;
  /** Those of the steps that alter the column, in order. */
  readonly alters: readonly SchemaChange[];
}

const makes = (step: SchemaStep, column: string): boolean =>
  step.kind === 'createTable' || (step.kind === 'addColumn' && step.column === column);

const altersColumn = (step: SchemaStep, column: string): boolean =>
  (step.kind === 'alterColumn' || step.kind === 'renameLabel') && step.column === column;

/** Follows a name back through `earlier` changes; gives nothing if one of them makes it. */
export function liveName(
  earlier: readonly SchemaChange[],
  table: string,
  column = '',
): LiveName | undefined {
  const alters: SchemaChange[] = [];
  for (const change of earlier.toReversed()) {
    const { step } = change;
    if (step.kind === 'renameTable' && step.to === table) table = step.table;
    else if (step.table !== table) continue;
    else if (makes(step, column)) return undefined;
    else if (step.kind === 'renameColumn' && step.to === column) column = step.column;
    else if (altersColumn(step, column)) alters.unshift(change);
  }
  return { table, column, alters };
}
