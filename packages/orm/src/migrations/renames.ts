import { applyStep } from '../schema/apply-step.js';
import { own, type Schema, tableOf } from '../schema/description.js';
import { shortHash } from '../schema/names.js';
import type { SchemaStep, StepOf } from '../schema/steps.js';
import { MigrationError } from './errors.js';

type Move = readonly [from: string, to: string];

/** A step that renames a table or a column. */
export type RenameStep = StepOf<'renameTable' | 'renameColumn'>;

/** Orders moves so that each finds its new name free, setting aside whatever is in the way. */
function sequence(moves: readonly Move[], names: Iterable<string>): Move[] {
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
    const [aside, onward] = [
      `${[...blocked].slice(0, 16).join('')}_old_${shortHash(blocked)}`,
      left.get(blocked),
    ];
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

/** Turns stated renames into steps. A column's table may go by its old name or its new one. */
export function renameSteps(
  from: Schema,
  to: Schema,
  renames: Readonly<Record<string, string>>,
): RenameStep[] {
  const entries = Object.entries(renames);
  const tableMoves = entries.filter(([key]) => from.has(key));
  for (const [key, name] of tableMoves) {
    if (!to.has(name))
      throw new MigrationError(
        `Cannot rename the table ${key} to "${name}": no model has that table.`,
      );
  }
  checkDistinct(tableMoves);
  const steps = sequence(tableMoves, from.keys()).map(
    ([table, name]): RenameStep => ({ kind: 'renameTable', table, to: name }),
  );
  const moved = steps.reduce(applyStep, from);

  const columnMoves = new Map<string, Move[]>();
  for (const [key, value] of entries.filter(([it]) => !from.has(it))) {
    const dot = key.indexOf('.');
    const [stated, column] = [key.slice(0, dot), key.slice(dot + 1)];
    const table = moved.has(stated) ? stated : (own(renames, stated) ?? stated);
    if (dot < 0 || !own(moved.get(table)?.columns ?? {}, column)) {
      throw new MigrationError(
        `Cannot rename "${key}": the migrations so far make no such table or column. Keys look like 'posts' or 'posts.title'.`,
      );
    }
    const name = String(value).startsWith(`${table}.`) ? value.slice(table.length + 1) : value;
    if (!own(to.get(table)?.columns ?? {}, name)) {
      throw new MigrationError(`Cannot rename ${key} to "${value}": the model has no such column.`);
    }
    columnMoves.set(table, [...(columnMoves.get(table) ?? []), [column, name]]);
  }
  for (const [table, moves] of columnMoves) {
    checkDistinct(moves);
    for (const [column, name] of sequence(moves, Object.keys(tableOf(moved, table).columns))) {
      steps.push({ kind: 'renameColumn', table, column, to: name });
    }
  }
  return steps;
}

/** The steps that take renames back. */
export function undoRenames(steps: readonly RenameStep[]): SchemaStep[] {
  return steps
    .map((step) =>
      step.kind === 'renameTable'
        ? { ...step, table: step.to, to: step.table }
        : { ...step, column: step.to, to: step.column },
    )
    .reverse();
}
