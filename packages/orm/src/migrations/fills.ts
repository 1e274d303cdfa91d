import { isDeepStrictEqual } from 'node:util';
import type { FieldMeta } from '../meta/fields/field-meta.js';
import type { ModelMeta } from '../meta/models/meta.js';
import { changesFrom } from '../schema/apply-step.js';
import { fillsItself, optionLackingSql } from '../schema/database-values.js';
import {
  type ColumnDescription,
  type ColumnType,
  columnOf,
  isNumeric,
  own,
  type Schema,
  type Table,
  tableOf,
} from '../schema/description.js';
import { constantFor, tableNameOf } from '../schema/from-models.js';
import type { SchemaStep, StepOf } from '../schema/steps.js';
import { tableLabel } from '../schema/table-names.js';
import { MigrationError } from './errors.js';

type ColumnStep = StepOf<'addColumn' | 'alterColumn'>;

const blanks: Partial<Record<ColumnType, unknown>> = {
  string: '',
  text: '',
  blob: '',
  bool: false,
  date: '1970-01-01',
  time: '00:00:00',
  datetime: '1970-01-01T00:00:00.000Z',
  json: {},
  jsonb: {},
  list: [],
};

const blankOf = (column: ColumnDescription): unknown =>
  blanks[column.type] ?? column.labels?.[0] ?? (isNumeric(column) ? 0 : undefined);

function lacksValues(step: ColumnStep, before: Schema): boolean {
  const { optional, autoIncrement } = step.definition;
  if (optional || autoIncrement) return false;
  if (step.kind === 'addColumn') return !fillsItself(step.definition);
  return columnOf(tableOf(before, step.table), step.column).optional === true;
}

function fromField(step: ColumnStep, field: FieldMeta): unknown {
  if (field.unique || field.primaryKey) return undefined;
  if (!field.hasDefault) {
    const startsBlank =
      step.kind === 'addColumn' && ['string', 'text', 'list'].includes(field.type);
    return startsBlank ? blankOf(step.definition) : undefined;
  }
  try {
    const value = constantFor(field, field.defaultValue());
    // A default that differs at each call, such as a token, must not be shared by every row.
    const sharable =
      ['datetime', 'time'].includes(field.type) ||
      isDeepStrictEqual(value, constantFor(field, field.defaultValue()));
    return sharable ? value : undefined;
  } catch {
    // The default needs something, such as a request, that is not here.
    return undefined;
  }
}

/** Gives newly required columns a value for existing rows, and warns of those left without. */
export function fillUp(
  start: Schema,
  steps: readonly SchemaStep[],
  models: readonly ModelMeta[],
  stated: Readonly<Record<string, unknown>>,
): { steps: SchemaStep[]; warnings: string[] } {
  const unused = new Set(Object.keys(stated));
  const warnings: string[] = [];
  const filled = changesFrom(start, steps).map(({ step, before }) => {
    if (step.kind !== 'addColumn' && step.kind !== 'alterColumn') return step;
    const target = `${tableLabel(step.table)}.${step.column}`;
    const field = models
      .find((it) => tableNameOf(it) === step.table)
      ?.fields.find((it) => it.column === step.column);
    if (field && unused.delete(target)) {
      const fill = constantFor(field, own(stated, target));
      if (fill === undefined)
        throw new MigrationError(
          `The fill for ${target} is not a value that a migration can give a ${field.type} field.`,
        );
      return { ...step, fill };
    }
    if (!field || !lacksValues(step, before)) return step;
    const fill = fromField(step, field);
    if (fill === undefined) {
      warnings.push(
        `${target} is required and has no value for ${step.kind === 'addColumn' ? 'existing rows' : 'its nulls'}: the migration is refused where there are any, until its step has a \`fill\`.`,
      );
      return step;
    }
    if (step.kind === 'alterColumn')
      warnings.push(`Nulls in ${target} will become ${JSON.stringify(fill)}.`);
    return { ...step, fill };
  });
  const [stray] = unused;
  if (stray)
    throw new MigrationError(
      `fill names ${stray}, which this migration neither adds to an existing table nor alters.`,
    );
  return { steps: filled, warnings };
}

function cannotBeBlank(table: Table, name: string): boolean {
  return (
    table.foreignKeys.some((key) => key.columns.includes(name)) ||
    Object.values(table.indexes).some((index) => index.unique && index.columns?.includes(name))
  );
}

function withoutUnknownSql(column: ColumnDescription): ColumnDescription {
  const { dbDefault: _default, dbGenerated: _generated, ...plain } = column;
  return optionLackingSql(column) ? plain : column;
}

/** The schema that `down` can reach: a dropped column that no one value could fill comes back optional. */
export function restorable(old: Schema, next: Schema): Schema {
  return new Map(
    [...old].map(([name, table]) => {
      const columns = Object.entries(table.columns).map(([column, described]) => {
        const stays = own(next.get(name)?.columns ?? {}, column);
        const definition = stays ? described : withoutUnknownSql(described);
        const dropped =
          next.has(name) &&
          !own(tableOf(next, name).columns, column) &&
          !table.primaryKey.includes(column);
        if (!dropped || (!cannotBeBlank(table, column) && blankOf(definition) !== undefined))
          return [column, definition];
        const { default: _, ...plain } = definition;
        return [column, { ...plain, optional: true }];
      });
      return [name, { ...table, columns: Object.fromEntries(columns) }];
    }),
  );
}

/** Gives the required columns that `down` brings back a blank value. */
export function fillDown(steps: readonly SchemaStep[], old: Schema): SchemaStep[] {
  return steps.map((step) => {
    if (step.kind !== 'addColumn' || !lacksValues(step, old)) return step;
    const isKey = tableOf(old, step.table).primaryKey.includes(step.column);
    return isKey ? step : { ...step, fill: blankOf(step.definition) };
  });
}
