import { isWidening, sameType } from '../schema/conversions.js';
import {
  type ColumnDescription,
  columnOf,
  own,
  type Schema,
  type Table,
  tableOf,
  typeLabel,
} from '../schema/description.js';
import { labelsOnlyIn } from '../schema/labels.js';
import { tableLabel } from '../schema/table-names.js';
import { MigrationError, type MigrationLoss } from './errors.js';
import type { RenameStep } from './renames.js';

/** Throws unless this is a value that `allowDrop` takes. */
export function checkAllowDrop(allowDrop: unknown = false): void {
  if (typeof allowDrop !== 'boolean' && !Array.isArray(allowDrop))
    throw new MigrationError("allowDrop is true, false or a list such as ['posts.name'].");
}

function likeliestFirst(names: readonly string[], score: (name: string) => number): string[] {
  return names.toSorted((a, b) => score(b) - score(a));
}

function labelLosses(
  column: string,
  from: ColumnDescription,
  to: ColumnDescription,
): MigrationLoss[] {
  const place = ({ labels = [] }: ColumnDescription, label: string): number =>
    labels.indexOf(label);
  return labelsOnlyIn(from, to).map((label) => ({
    kind: 'label',
    target: `${column}.${label}`,
    description: `the label "${label}" of ${column} is removed`,
    candidates: likeliestFirst(
      labelsOnlyIn(to, from),
      (it) => -Math.abs(place(to, it) - place(from, label)),
    ),
  }));
}

function columnLosses(
  name: string,
  old: Table,
  next: Table,
  renames: readonly RenameStep[],
): MigrationLoss[] {
  const label = tableLabel(name);
  const added = Object.keys(next.columns).filter((column) => !own(old.columns, column));
  return Object.entries(old.columns).flatMap(([column, from]): MigrationLoss[] => {
    const to = own(next.columns, column);
    if (to && isWidening(from, to)) return [];
    if (to && from.labels && to.labels && from.type === to.type)
      return labelLosses(`${label}.${column}`, from, to);
    if (to) {
      const target = `${label}.${column}`;
      const description = `${target} narrows from ${typeLabel(from)} to ${typeLabel(to)}`;
      return [{ kind: 'narrowing', target, description, candidates: [] }];
    }
    const setAside = renames.find(
      (step) => step.kind === 'renameColumn' && step.table === name && step.to === column,
    );
    const target = `${label}.${setAside?.kind === 'renameColumn' ? setAside.column : column}`;
    const candidates = likeliestFirst(added, (it) => Number(sameType(from, columnOf(next, it))));
    return [{ kind: 'column', target, description: `the column ${target} is dropped`, candidates }];
  });
}

/** What `from`, with its renames made, holds that `to` has no room for. */
export function findLosses(
  from: Schema,
  to: Schema,
  renames: readonly RenameStep[],
): MigrationLoss[] {
  const added = [...to.keys()].filter((name) => !from.has(name));
  return [...from].flatMap(([name, old]): MigrationLoss[] => {
    const next = to.get(name);
    if (next) return columnLosses(name, old, next, renames);
    const target = tableLabel(
      renames.find((step) => step.kind === 'renameTable' && step.to === name)?.table ?? name,
    );
    const shared = (it: string): number =>
      Object.keys(old.columns).filter((column) => own(tableOf(to, it).columns, column)).length;
    const candidates = likeliestFirst(added, shared).map(tableLabel);
    return [{ kind: 'table', target, description: `the table ${target} is dropped`, candidates }];
  });
}
