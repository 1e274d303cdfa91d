import type { Inspection } from '@weppy/orm';
import { counted, note } from '../command-line/output.js';

const manyTables = 50;
const longSilence = 2000;

/** Reports each tenth of a large schema, and any table that ends a long silence. */
export function progressPrinter(): (done: number, total: number) => void {
  let last: number | undefined;
  return (done, total) => {
    last ??= performance.now();
    const isTenth = total >= manyTables && done % Math.ceil(total / 10) === 0;
    if (!isTenth && performance.now() - last < longSilence) return;
    last = performance.now();
    note(`Checked ${done} of ${total} tables`);
  };
}

function listed(names: readonly string[], most = 12): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).join(', ') + more;
}

/** What an inspection left out, hid or could not do, a line each. */
export function remarksOn({ skipped, hidden, warnings, otherSchemas }: Inspection): string[] {
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  const tablesWith = (reason: string): string[] =>
    skipped.filter((it) => it.reason === reason).map((it) => it.table);
  const lines = [
    ...reasons.map((reason) => `Skipped ${listed(tablesWith(reason))}: ${reason}.`),
    hidden.length > 0 &&
      `Hidden from forms and APIs, as they look like secrets: ${listed(hidden)}.`,
    otherSchemas.length > 0 && `Schemas that --schema could add: ${listed(otherSchemas, 6)}.`,
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  // A name in the database must not be able to steer the terminal.
  return lines.flatMap((line) => (line ? line.replace(/\p{Cc}/gu, ' ') : []));
}

/** The count with which the command ends. */
export function countOf({ counts, skipped }: Inspection): string {
  const { tables, views, columns, fields, references, sampledRows } = counts;
  const mapped = `${counted(tables, 'table')}${views > 0 ? ` and ${counted(views, 'view')}` : ''}`;
  const details = `${fields} of ${counted(columns, 'column')}, ${counted(references, 'reference')}`;
  return `Mapped ${mapped} (${details}), skipped ${skipped.length}, and checked ${counted(sampledRows, 'sample row')}.`;
}
