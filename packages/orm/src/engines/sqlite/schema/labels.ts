import { isDeepStrictEqual } from 'node:util';
import type { ColumnDescription } from '../../../schema/description.js';
import { tokenize, unquote } from '../../../schema/index-expressions.js';
import { labelsOfCheck } from '../../../schema/label-checks.js';
import { labelsToCheck, withLabelRenamed } from '../../../schema/labels.js';
import type { StepOf } from '../../../schema/steps.js';
import { labelCheckSql, quoteName, quoteText } from '../../sql/schema/ddl.js';
import { defaultSql } from './columns.js';
import type { Clause, DeclaredColumn, DeclaredTable } from './definition.js';

/** Replaces a column's checks of labels with the one that it needs after a change. */
export function changeLabelCheck(
  table: DeclaredTable,
  column: DeclaredColumn,
  from: ColumnDescription,
  to: ColumnDescription,
): void {
  const labelsIn = ({ kind, sql }: Clause): string[] | undefined => {
    const tokens = tokenize(sql);
    const condition = tokens.slice(tokens.indexOf('(')).join('');
    return kind === 'check' ? labelsOfCheck(condition, column.name) : undefined;
  };
  const old = [...column.clauses, ...table.constraints].find(labelsIn);
  column.clauses = column.clauses.filter((it) => !labelsIn(it));
  table.constraints = table.constraints.filter((it) => !labelsIn(it));
  const [first = '', , second = ''] = tokenize(old?.sql ?? '');
  const name = first.toLowerCase() === 'constraint' ? unquote(second) : undefined;
  const labels = labelsToCheck(from, to, old && labelsIn(old), 'sqlite');
  if (labels) column.clauses.push({ kind: 'check', sql: labelCheckSql(column.name, labels, name) });
}

/** Renames a label in a column's check and default, and gives the expression for its new values. */
export function renameLabel(
  table: DeclaredTable,
  column: DeclaredColumn,
  from: ColumnDescription,
  step: StepOf<'renameLabel'>,
): string {
  const to = withLabelRenamed(from, step.label, step.to);
  const [name, old, next] = [quoteName(column.name), quoteText(step.label), quoteText(step.to)];
  changeLabelCheck(table, column, from, to);
  column.clauses = column.clauses.map((clause) => {
    if (clause.kind !== 'default') return clause;
    if (!isDeepStrictEqual(from.default, to.default))
      return { ...clause, sql: `default ${defaultSql(to)}` };
    return {
      ...clause,
      sql: tokenize(clause.sql)
        .map((it) => (it === old ? next : it))
        .join(''),
    };
  });
  const renamed = (value: string): string =>
    `case ${value} when ${old} then ${next} else ${value} end`;
  if (from.type !== 'list') return renamed(name);
  // With its table's name, as json_each has columns of its own such as `value` and `type`.
  const list = `${quoteName(step.table)}.${name}`;
  return `case when ${name} is not null then (select json_group_array(${renamed('items.value')}) from json_each(${list}) as items) end`;
}
