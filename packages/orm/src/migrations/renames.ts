import { applyStep } from '../schema/apply-step.js';
import { own, type Schema, tableOf } from '../schema/description.js';
import { shortHash } from '../schema/names.js';
import type { SchemaStep, StepOf } from '../schema/steps.js';
import { splitTable, tableLabel } from '../schema/table-names.js';
import { MigrationError } from './errors.js';

type Move = readonly [from: string, to: string];

/** A step that renames a table, a column or a label. */
export type RenameStep = StepOf<'renameTable' | 'renameColumn' | 'renameLabel'>;

const oldName = (name: string): string =>
  `${[...splitTable(name).name].slice(0, 16).join('')}_old_${shortHash(name)}`;

/** Orders moves so that each finds its new name free, setting aside whatever is in the way. */
function sequence(moves: readonly Move[], names: Iterable<string>, asideOf = oldName): Move[] {
  const taken = new Set(names);
  const left = new Map(moves.filter(([from, to]) => from !== to));
  const ordered: Move[] = [];
  const move = (from: string, to: string): void => {
    ordered.push([from, to]);
    taken.delete(from);
    taken.add(to);
    left.delete(from);
  };
  while (left.size > 0) {
    const free = [...left].find(([, to]) => !taken.has(to));
    if (free) {
      move(...free);
      continue;
    }
    const targets = [...left.values()];
    const blocked = targets.find((name) => !left.has(name)) ?? targets[0] ?? '';
    const [aside, onward] = [asideOf(blocked), left.get(blocked)];
    move(blocked, aside);
    if (onward !== undefined) left.set(aside, onward);
  }
  return ordered;
}

function checkDistinct(moves: readonly Move[]): void {
  for (const side of [0, 1] as const) {
    const twice = moves.find(
      (move, at) => moves.findIndex((other) => other[side] === move[side]) < at,
    );
    if (twice) throw new MigrationError(`renames names "${twice[side]}" twice.`);
  }
}

/** The table that people call by this name. */
function tableCalled(schema: Schema, label: string): string | undefined {
  return schema.has(label) ? label : [...schema.keys()].find((it) => tableLabel(it) === label);
}

/** Each way to cut a key in two at a dot, since names may have dots of their own. */
function cuts(key: string): Move[] {
  return [...key.matchAll(/\./g)].map(({ index }) => [key.slice(0, index), key.slice(index + 1)]);
}

function tableSteps(from: Schema, to: Schema, entries: readonly Move[]): RenameStep[] {
  const moves = entries.map(([key, name]): Move => {
    const table = tableCalled(to, name);
    if (table !== undefined) return [tableCalled(from, key) ?? key, table];
    throw new MigrationError(
      `Cannot rename the table ${key} to "${name}": no model has that table.`,
    );
  });
  checkDistinct(moves);
  return sequence(moves, from.keys()).map(([table, name]) => ({
    kind: 'renameTable',
    table,
    to: name,
  }));
}

/** A key of `renames` that is about a column or a label: its table, and what follows that. */
interface Part {
  readonly key: string;
  readonly table: string;
  readonly rest: string;
  readonly value: string;
}

function columnSteps(from: Schema, to: Schema, parts: readonly Part[]): RenameStep[] {
  const byTable = new Map<string, Move[]>();
  for (const { key, table, rest, value } of parts) {
    const prefix = `${tableLabel(table)}.`;
    const name = value.startsWith(prefix) ? value.slice(prefix.length) : value;
    if (!own(to.get(table)?.columns ?? {}, name))
      throw new MigrationError(`Cannot rename ${key} to "${value}": the model has no such column.`);
    byTable.set(table, [...(byTable.get(table) ?? []), [rest, name]]);
  }
  return [...byTable].flatMap(([table, moves]) => {
    checkDistinct(moves);
    return sequence(moves, Object.keys(tableOf(from, table).columns)).map(
      ([column, name]): RenameStep => ({ kind: 'renameColumn', table, column, to: name }),
    );
  });
}

function labelSteps(
  from: Schema,
  to: Schema,
  parts: readonly Part[],
  columnMoves: readonly Part[],
): RenameStep[] {
  const labelsIn = (schema: Schema, table: string, column: string): readonly string[] =>
    own(schema.get(table)?.columns ?? {}, column)?.labels ?? [];
  const byColumn = new Map<string, { table: string; column: string; moves: Move[] }>();
  for (const { key, table, rest, value } of parts) {
    const [column, label] =
      cuts(rest)
        .flatMap(([stated, text]): Move[] => [
          [stated, text],
          [
            columnMoves.find((it) => it.table === table && it.rest === stated)?.value ?? stated,
            text,
          ],
        ])
        .find(([name, text]) => labelsIn(from, table, name).includes(text)) ?? unknownKey(key);
    if (!labelsIn(to, table, column).includes(value))
      throw new MigrationError(`Cannot rename ${key} to "${value}": the field has no such label.`);
    const id = JSON.stringify([table, column]);
    const moves = [...(byColumn.get(id)?.moves ?? []), [label, value] as const];
    byColumn.set(id, { table, column, moves });
  }
  return [...byColumn.values()].flatMap(({ table, column, moves }) => {
    checkDistinct(moves);
    const labels = labelsIn(from, table, column);
    // A short one, as the column may be no wider than its labels.
    const aside = (label: string): string => `~${labels.toSorted().indexOf(label)}`;
    // Sorted so that columns which share a type in the database get the same steps.
    return sequence(moves.sort(), labels, aside).map(
      ([label, name]): RenameStep => ({ kind: 'renameLabel', table, column, label, to: name }),
    );
  });
}

function unknownKey(key: string): never {
  throw new MigrationError(
    `Cannot rename "${key}": the migrations so far make no such table or column, nor such a label. Keys look like 'posts', 'posts.title' or 'posts.state.draft'.`,
  );
}

/** Turns stated renames into steps. What a column or a label is in may go by its old name or its new. */
export function renameSteps(
  from: Schema,
  to: Schema,
  renames: Readonly<Record<string, string>>,
): RenameStep[] {
  const entries = Object.entries(renames).map(([key, value]): Move => [key, String(value)]);
  const isTable = ([key]: Move): boolean => tableCalled(from, key) !== undefined;
  const tables = tableSteps(from, to, entries.filter(isTable));
  const moved = tables.reduce(applyStep, from);
  const isColumn = ({ table, rest }: Part): boolean => !!own(tableOf(moved, table).columns, rest);
  const parts = entries
    .filter((entry) => !isTable(entry))
    .map(([key, value]) => {
      const readings = cuts(key).flatMap(([stated, rest]): Part[] => {
        const table = tableCalled(moved, stated) ?? tableCalled(moved, own(renames, stated) ?? '');
        return table === undefined ? [] : [{ key, table, rest, value }];
      });
      return readings.find(isColumn) ?? readings.at(-1) ?? unknownKey(key);
    });
  const [columnParts, labelParts] = [parts.filter(isColumn), parts.filter((it) => !isColumn(it))];
  const columns = columnSteps(moved, to, columnParts);
  const labels = labelSteps(columns.reduce(applyStep, moved), to, labelParts, columnParts);
  return [...tables, ...columns, ...labels];
}

function undo(step: RenameStep): RenameStep {
  if (step.kind === 'renameTable') return { ...step, table: step.to, to: step.table };
  if (step.kind === 'renameLabel') return { ...step, label: step.to, to: step.label };
  return { ...step, column: step.to, to: step.column };
}

/** The steps that take renames back. */
export function undoRenames(steps: readonly RenameStep[]): SchemaStep[] {
  return steps.map(undo).reverse();
}
