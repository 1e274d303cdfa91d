import type { Schema, Table } from './description.js';
import { checkName, longestName, shortenName } from './names.js';
import type { SchemaChange } from './schema-dialect.js';

/**
 * A change for an engine whose names are shorter than a description's. Indexes get their names from
 * weppy, so those are shortened; a table or a column whose name is too long is refused.
 */
export function withinNameLimit(change: SchemaChange, maxBytes: number): SchemaChange {
  if (maxBytes >= longestName) return change;
  const short = (name: string): string => shortenName(name, maxBytes);
  const fitTable = (table: Table): Table => {
    const indexes = Object.entries(table.indexes).map(([name, index]) => [short(name), index]);
    return { ...table, indexes: Object.fromEntries(indexes) };
  };
  const fit = (schema: Schema): Schema =>
    new Map([...schema].map(([name, table]) => [name, fitTable(table)]));
  let { step } = change;
  for (const [name, { columns }] of change.after) {
    checkName('table', name, maxBytes);
    for (const column of Object.keys(columns)) checkName('column', column, maxBytes);
  }
  if (step.kind === 'createTable') step = { ...step, definition: fitTable(step.definition) };
  if (step.kind === 'renameIndex') step = { ...step, to: short(step.to) };
  if ('index' in step) step = { ...step, index: short(step.index) };
  return { ...change, step, before: fit(change.before), after: fit(change.after) };
}
