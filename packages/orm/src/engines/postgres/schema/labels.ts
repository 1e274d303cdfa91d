import { isDeepStrictEqual } from 'node:util';
import type { CatalogueColumn, CatalogueTable } from '../../../schema/catalogue.js';
import {
  type ColumnDescription,
  columnOf,
  own,
  ownType,
  type Schema,
  tableOf,
} from '../../../schema/description.js';
import { type LabelCheck, labelChecksOn } from '../../../schema/label-checks.js';
import {
  changesLabels,
  checkedLabels,
  labelsOnlyIn,
  labelsToCheck,
  withLabelRenamed,
} from '../../../schema/labels.js';
import type { SchemaChange, SchemaSession } from '../../../schema/schema-dialect.js';
import { newColumns, type SchemaStep, type StepOf } from '../../../schema/steps.js';
import { qualify, splitTable } from '../../../schema/table-names.js';
import { labelCheckSql, quoteName, quoteTable, quoteText } from '../../sql/schema/ddl.js';
import { EnumType, type EnumUse } from './enum-type.js';
import { setDefault } from './statements.js';

type ColumnStep = StepOf<'alterColumn' | 'renameLabel'>;
type Live = { table: CatalogueTable; column: CatalogueColumn } | undefined;

/** Whether a step writes one of some labels into a row, a default or an index. */
function usesLabel(step: SchemaStep, labels: readonly string[]): boolean {
  const { definition, fill } = step as {
    definition?: { default?: unknown; where?: string };
    fill?: unknown;
  };
  const values = [
    definition?.default,
    fill,
    ...newColumns(step).map(([, it]) => it.default),
  ].flat();
  return labels.some((it) => values.includes(it) || definition?.where?.includes(quoteText(it)));
}

function tableKey(schema: Schema, { table, schema: home }: EnumUse): string {
  return schema.has(qualify(table, home)) ? qualify(table, home) : table;
}

function labelsOf(schema: Schema, use: EnumUse): readonly string[] | undefined {
  return own(schema.get(tableKey(schema, use))?.columns ?? {}, use.column)?.labels;
}

/** Changes the labels of columns in one migration, whether a check or a native type holds them. */
export class PostgresLabels {
  /** The column on whose behalf a label of a native type was renamed, by type and label. */
  readonly #renamed = new Map<string, string>();
  readonly #created = new Set<string>();

  constructor(
    private readonly session: SchemaSession,
    private readonly changes: readonly SchemaChange[],
    private readonly find: (table: string, column: string) => Promise<Live>,
  ) {}

  /** Makes the native type that an enum names as its `columnType`, or gives it the labels it lacks. */
  async makeType(column: ColumnDescription): Promise<void> {
    const name = ownType(column, 'postgres')?.replace(/\[\]$/, '');
    if (!name || !column.labels || / collate /i.test(name)) return;
    const type = new EnumType(this.session, name);
    const labels = await type.labels();
    if (labels?.length) await this.#add(type, column.labels, labels);
    else if (!labels && !this.#created.has(name)) await type.create(column.labels);
    this.#created.add(name);
  }

  /** Makes what a column's new labels need on either side of `alterRest`. */
  async alter(
    step: StepOf<'alterColumn'>,
    { before, after }: SchemaChange,
    alterRest: () => Promise<void>,
  ): Promise<void> {
    const [from, to] = [columnOf(tableOf(before, step.table), step.column), step.definition];
    if (!changesLabels(from, to)) return alterRest();
    const live = await this.find(step.table, step.column);
    const stays = from.type === to.type && ownType(from, 'postgres') === ownType(to, 'postgres');
    const type = stays && to.labels ? this.#typeOf(live) : undefined;
    if (!type) {
      await this.makeType(to);
      return this.#withoutChecks(step, live, from, to, alterRest);
    }
    await this.#add(type, to.labels ?? [], (await type.labels()) ?? []);
    await alterRest();
    await this.#remove(type, labelsOnlyIn(from, to), after);
  }

  async rename(step: StepOf<'renameLabel'>, { before }: SchemaChange): Promise<void> {
    const from = columnOf(tableOf(before, step.table), step.column);
    const to = withLabelRenamed(from, step.label, step.to);
    const live = await this.find(step.table, step.column);
    const type = this.#typeOf(live);
    if (type) return this.#renameInType(type, step, before);
    await this.#withoutChecks(step, live, from, to, async () => {
      const [table, column] = [quoteTable(step.table), quoteName(step.column)];
      const [old, next] = [quoteText(step.label), quoteText(step.to)];
      let update = `${next} where ${column} = ${old}`;
      if (live?.column.type.item)
        update = `array_replace(${column}, ${old}, ${next}) where ${old} = any(${column})`;
      else if (from.type === 'list')
        update = `(select jsonb_agg(case when weppy_item = to_jsonb(${old}::text) then to_jsonb(${next}::text) else weppy_item end order by weppy_place) from jsonb_array_elements(${column}::jsonb) with ordinality as items(weppy_item, weppy_place)) where ${column}::jsonb @> to_jsonb(${old}::text)`;
      await this.session.execute(`update ${table} set ${column} = ${update}`);
      const isDefault = live?.column.constant === step.label;
      if (!isDefault && isDeepStrictEqual(from.default, to.default)) return;
      const columnType = live?.column.type.item && { postgres: live.column.type.sql };
      const action = isDefault ? `set default ${next}` : setDefault({ ...to, columnType });
      await this.session.execute(`alter table ${table} alter column ${column} ${action}`);
    });
  }

  #typeOf(live: Live): EnumType | undefined {
    const name = live?.column.type.enumType ?? live?.column.type.item?.enumType;
    return name && new EnumType(this.session, qualify(name.name, name.schema));
  }

  #add(type: EnumType, wanted: readonly string[], present: readonly string[]): Promise<void> {
    const added = wanted.filter((label) => !present.includes(label));
    return type.add(
      wanted,
      this.changes.some(({ step }) => usesLabel(step, added)),
    );
  }

  /** A label stays in a type for as long as any other column may hold it. */
  async #remove(type: EnumType, removed: readonly string[], schema: Schema): Promise<void> {
    if (removed.length === 0) return;
    const uses = await type.uses();
    const isNeeded = (label: string): boolean =>
      !removed.includes(label) ||
      uses.some((use) => labelsOf(schema, use)?.includes(label) ?? true);
    const labels = (await type.labels()) ?? [];
    if (!labels.every(isNeeded)) await type.replace(labels.filter(isNeeded));
  }

  async #renameInType(type: EnumType, step: StepOf<'renameLabel'>, schema: Schema): Promise<void> {
    const [id, column] = [
      [type.name, step.label, step.to],
      [step.table, step.column],
    ].map((it) => JSON.stringify(it)) as [string, string];
    if ((this.#renamed.get(id) ?? column) !== column) return;
    this.#renamed.set(id, column);
    for (const use of this.changes.length > 0 ? await type.uses() : []) {
      const twin = { ...step, table: tableKey(schema, use), column: use.column };
      const follows = this.changes.some((it) => isDeepStrictEqual(it.step, twin));
      if (follows || !labelsOf(schema, use)?.includes(step.label)) continue;
      throw new Error(
        `${use.table}.${use.column} has the same type in the database, so rename its label in this migration too`,
      );
    }
    const labels = (await type.labels()) ?? [];
    const isDone = !labels.includes(step.label) && labels.includes(step.to);
    if (!isDone || this.session.dryRun) await type.rename(step.label, step.to);
  }

  /** Runs work between dropping a column's checks of labels and adding the one that it needs next. */
  async #withoutChecks(
    { table, column }: ColumnStep,
    live: Live,
    from: ColumnDescription,
    to: ColumnDescription,
    work: () => Promise<void>,
  ): Promise<void> {
    const made = checkedLabels(from, 'postgres');
    const guess = made ? [{ name: `${splitTable(table).name}_${column}_check`, labels: made }] : [];
    const all: LabelCheck[] = live ? labelChecksOn(live.table, live.column.name) : guess;
    const onDomain = all.find((check) => check.onDomain);
    if (onDomain && to.labels?.some((label) => !onDomain.labels.includes(label))) {
      throw new Error(
        `the column's labels are in the check "${onDomain.name}" of its domain. Change that with m.sql() in an earlier step`,
      );
    }
    const checks = all.filter((check) => !check.onDomain);
    const alter = `alter table ${quoteTable(table)}`;
    for (const { name = '' } of checks)
      await this.session.execute(`${alter} drop constraint ${quoteName(name)}`);
    await work();
    const labels = labelsToCheck(from, to, checks[0]?.labels, 'postgres');
    if (labels)
      await this.session.execute(`${alter} add ${labelCheckSql(column, labels, checks[0]?.name)}`);
  }
}
