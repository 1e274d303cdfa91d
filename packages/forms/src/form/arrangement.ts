import type { RuleText } from '@weppy/validation';
import type { FormRow } from './form-options.js';

type Cell = { name: string; colspan?: number };

/** The names of fields in rows, under one title or none. */
export interface ArrangedSection {
  title: RuleText | undefined;
  rows: Cell[][];
}

function titleOf(row: FormRow): RuleText | undefined {
  if (typeof row === 'string') return /^-- (.*) --$/s.exec(row)?.[1];
  return 'title' in row ? row.title : undefined;
}

/** Places every field: as `rows` says, and then one a row for those that it leaves out. */
export function arrange(
  keys: Iterable<string>,
  rows: readonly FormRow[] = [],
  title?: RuleText,
): ArrangedSection[] {
  const unplaced = new Set(keys);
  let section: ArrangedSection = { title, rows: [] };
  const sections = [section];
  for (const row of rows) {
    const opened = titleOf(row);
    if (opened !== undefined) {
      section = { title: opened, rows: [] };
      sections.push(section);
      continue;
    }
    const cells = ([row].flat() as (string | Cell)[]).map((cell) =>
      typeof cell === 'string' ? { name: cell } : cell,
    );
    for (const { name } of cells) {
      if (!unplaced.delete(name)) {
        throw new TypeError(`'rows' names '${name}', which is not a field or is placed twice.`);
      }
    }
    section.rows.push(cells);
  }
  for (const name of unplaced) section.rows.push([{ name }]);
  return sections;
}
