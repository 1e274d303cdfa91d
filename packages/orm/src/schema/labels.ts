import { isDeepStrictEqual } from 'node:util';
import { type ColumnDescription, ownType } from './description.js';

/** The most characters in a label. */
export const longestLabel = 255;

/** The labels that one enum has and another lacks; none unless both columns have labels. */
export function labelsOnlyIn(a: ColumnDescription, b: ColumnDescription): string[] {
  const { labels } = b;
  return labels ? (a.labels ?? []).filter((label) => !labels.includes(label)) : [];
}

/** A column after one of its labels is renamed. */
export function withLabelRenamed(
  column: ColumnDescription,
  label: string,
  to: string,
): ColumnDescription {
  const rename = <Value>(it: Value): Value | string => (it === label ? to : it);
  const { labels = [], default: value } = column;
  return {
    ...column,
    labels: labels.map(rename),
    ...(value !== undefined && {
      default: Array.isArray(value) ? value.map(rename) : rename(value),
    }),
  };
}

/**
 * The labels that a database has (`live`) after a change from one list to another. Those that
 * neither list knows stay, and a new one follows the label that it follows in its list.
 */
export function changeLabels(
  live: readonly string[],
  from: readonly string[],
  to: readonly string[],
): string[] {
  const labels = live.filter((label) => to.includes(label) || !from.includes(label));
  for (const [at, label] of to.entries()) {
    if (!labels.includes(label)) labels.splice(labels.indexOf(to[at - 1] as string) + 1, 0, label);
  }
  return labels;
}

/** The labels that a new column gets a check of: those of an enum that is stored in the usual way. */
export function checkedLabels(
  column: ColumnDescription,
  engine: string,
): readonly string[] | undefined {
  return column.type === 'enum' && !ownType(column, engine) ? column.labels : undefined;
}

/** Whether a change gives a column other labels, its first ones or none. */
export function changesLabels(from: ColumnDescription, to: ColumnDescription): boolean {
  if (!from.labels && !to.labels) return false;
  return !isDeepStrictEqual(
    [from.type, from.labels, from.columnType],
    [to.type, to.labels, to.columnType],
  );
}

/**
 * The labels that a column's check should have after a change, given those that it has now
 * (`checked`). An enum that another tool made with no check is not given one.
 */
export function labelsToCheck(
  from: ColumnDescription,
  to: ColumnDescription,
  checked: readonly string[] | undefined,
  engine: string,
): readonly string[] | undefined {
  const { labels = [] } = to;
  if (to.type !== 'enum' || ownType(from, engine) !== ownType(to, engine) || from.type !== 'enum')
    return checkedLabels(to, engine);
  const isReadable = from.labels?.every((label) => checked?.includes(label));
  return checked && (isReadable ? changeLabels(checked, from.labels ?? [], labels) : labels);
}
