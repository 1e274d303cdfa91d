import type { ColumnDescription } from '../../../schema/description.js';
import { type LabelCheck, labelsOfCheck } from '../../../schema/label-checks.js';
import { changeLabels, labelsToCheck, withLabelRenamed } from '../../../schema/labels.js';
import { longestName, shortHash } from '../../../schema/names.js';
import type { StepOf } from '../../../schema/steps.js';
import { splitTable } from '../../../schema/table-names.js';
import { labelCheckSql, quoteName, quoteText, textList } from '../../sql/schema/ddl.js';
import { quotedText, unquoteText } from '../catalogue/types.js';
import { type DeclaredColumn, declare, redeclare, translate } from './definition.js';
import type { ColumnStatements, MysqlCatalog } from './statements.js';

type Labels = readonly string[];

/** The check of some labels as a table constraint, or none for no labels. */
export function newCheck(table: string, column: string, labels?: Labels, name?: string): string[] {
  // The name that MySQL would choose is the table's and more.
  const isLong = splitTable(table).name.length + '_chk_99'.length > longestName;
  const short = isLong ? `weppy_${shortHash(`${table} ${column}`)}` : undefined;
  return labels ? [labelCheckSql(column, labels, name ?? short)] : [];
}

/** The same, as a clause of `alter table`. */
export function addCheck(table: string, column: string, labels?: Labels, name?: string): string[] {
  return newCheck(table, column, labels, name).map((check) => `add ${check}`);
}

/** The clauses that drop some checks. */
export function dropChecks(checks: readonly LabelCheck[]): string[] {
  return checks.map(({ name = '' }) => `drop constraint ${quoteName(name)}`);
}

/** Whether a column is a native `set`, whose values are labels with commas between them. */
export const isSet = ({ type }: DeclaredColumn): boolean => /^set\(/i.test(type);

function nativeLabels({ type }: DeclaredColumn): string[] | undefined {
  return /^(enum|set)\(/i.test(type) ? (type.match(quotedText) ?? []).map(unquoteText) : undefined;
}

/** A column after its labels change, and the clauses that change its checks with them. */
export function relabel(
  { table, column }: { table: string; column: string },
  live: DeclaredColumn,
  from: ColumnDescription,
  to: ColumnDescription,
  checks: readonly LabelCheck[],
): { declared: DeclaredColumn; checks: string[] } {
  // MariaDB's check on a column has that column's name, and goes when it is not restated.
  const isOnColumn = labelsOfCheck(live.check.replace(/^CHECK /, ''), column) !== undefined;
  const onTable = checks.filter(({ name }) => !isOnColumn || name !== column);
  const native = nativeLabels(live);
  const labels = native && changeLabels(native, from.labels ?? [], to.labels ?? []);
  const checked = labelsToCheck(from, to, checks[0]?.labels, 'mysql');
  return {
    declared: {
      ...live,
      ...(labels && { type: translate(`${isSet(live) ? 'set' : 'enum'}${textList(labels)}`) }),
      ...(isOnColumn && { check: '' }),
    },
    checks: [...dropChecks(onTable), ...addCheck(table, column, checked, onTable[0]?.name)],
  };
}

function placeInList({ column, label }: StepOf<'renameLabel'>): string {
  const pattern = quoteText(label.replace(/[%_!]/g, '!$&'));
  return `json_search(${quoteName(column)}, 'one', ${pattern} collate utf8mb4_bin, '!')`;
}

/** The condition that a list holds the label that a step renames. */
export const holdsInList = (step: StepOf<'renameLabel'>): string =>
  `${placeInList(step)} is not null`;

const looksAlike = new Intl.Collator('en', { sensitivity: 'base' });

/** The statements that rename a label: the column takes both while its rows move. */
export function renameLabel(
  step: StepOf<'renameLabel'>,
  from: ColumnDescription,
  { column = declare(from), labelChecks }: MysqlCatalog,
  { update, modify }: ColumnStatements,
): string[] {
  const name = quoteName(step.column);
  if (from.type === 'list' && !isSet(column)) {
    const renamed = `json_replace(${name}, json_unquote(${placeInList(step)}), ${quoteText(step.to)})`;
    const declared = redeclare(column, from, withLabelRenamed(from, step.label, step.to));
    return [
      update(renamed, holdsInList(step)),
      ...(declared.default === column.default ? [] : [modify(declared, [])]),
    ];
  }
  // A native enum cannot have two labels at once that its collation takes for the same.
  const isTwin = nativeLabels(column) && looksAlike.compare(step.label, step.to) === 0;
  const route = isTwin ? [`weppy_${shortHash(step.label)}`, step.to] : [step.to];
  const statements: string[] = [];
  let [live, old, label] = [column, from, step.label];
  let checks = labelChecks;
  const change = (to: ColumnDescription, declared: DeclaredColumn): void => {
    const next = relabel(step, declared, old, to, checks);
    const labels = labelsToCheck(old, to, checks[0]?.labels, 'mysql');
    const isOnColumn = next.declared.check !== declared.check;
    const check = isOnColumn || checks.length === 0 ? step.column : checks[0]?.name;
    const clauses = isOnColumn ? addCheck(step.table, step.column, labels, check) : next.checks;
    statements.push(modify(next.declared, clauses));
    [live, old, checks] = [next.declared, to, labels ? [{ name: check, labels }] : []];
  };
  for (const to of route) {
    const renamed = withLabelRenamed(old, label, to);
    const text = live.default?.startsWith("'") ? unquoteText(live.default) : undefined;
    const held = isSet(live) ? text?.split(',') : [text];
    const value = held?.map((it) => (it === label ? to : it)).join(',') ?? '';
    change({ ...old, labels: old.labels?.flatMap((it) => (it === label ? [it, to] : it)) }, live);
    statements.push(
      isSet(live)
        ? update(
            `trim(both ',' from replace(concat(',', ${name}, ','), ${quoteText(`,${label},`)}, ${quoteText(`,${to},`)}))`,
            `find_in_set(${quoteText(label)}, ${name})`,
          )
        : update(quoteText(to), `${name} = ${quoteText(label)}`),
    );
    change(
      renamed,
      held?.includes(label) ? { ...live, default: translate(quoteText(value)) } : live,
    );
    label = to;
  }
  return statements;
}
