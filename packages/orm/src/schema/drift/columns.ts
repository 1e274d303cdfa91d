import type { FieldMeta } from '../../meta/fields/field-meta.js';
import type { ModelMeta } from '../../meta/models/meta.js';
import type { CatalogueColumn, CatalogueTable } from '../catalogue.js';
import { type ColumnDescription, typeLabel } from '../description.js';
import { describeField, tableNameOf } from '../from-models.js';
import { labelChecksOn } from '../label-checks.js';
import { columnIn } from '../live-names.js';
import type { SchemaEditor } from '../schema-dialect.js';
import { tableLabel } from '../table-names.js';
import { suitsKind, suitsSize } from './types.js';

/** A field beside its column. */
interface Pair {
  readonly field: FieldMeta;
  readonly column: CatalogueColumn;
  readonly table: CatalogueTable;
  /** `posts.title` and `Post.title`. */
  readonly names: readonly [column: string, field: string];
}

const squeezed = (sql = ''): string => sql.toLowerCase().replace(/\s+|(?<=int)\((?!1\))\d+\)/g, '');
const listed = (labels: readonly string[]): string => labels.map((it) => `"${it}"`).join(', ');
const isFilled = (column: CatalogueColumn): boolean =>
  column.default !== undefined || column.autoIncrement || column.generated;

function isUsualType(editor: SchemaEditor, described: ColumnDescription, sql: string): boolean {
  try {
    return squeezed(editor.typeOf?.(described)) === squeezed(sql);
  } catch {
    // The engine has no such type.
    return false;
  }
}

async function typeDrift(pair: Pair, editor: SchemaEditor): Promise<string[]> {
  const { field, column, table, names } = pair;
  const { type } = column;
  const described = describeField(field);
  if (isUsualType(editor, described, type.sql)) return [];
  // A reference may be narrower or wider than its key, and the size of a view's column is no limit.
  const isReference = field.type === 'reference';
  const areWhole = isReference && type.range && /int$/.test(described.type);
  const isLoose = editor.holdsKind !== undefined;
  const anySize = isReference || table.isView || (isLoose && described.type === 'text');
  const sized = { ...described, length: described.length ?? field.length };
  const suits =
    areWhole || suitsKind(described, type)
      ? anySize || suitsSize(sized, type)
      : isLoose &&
        (table.isView ||
          type.sql === '' ||
          (await editor.holdsKind?.(tableNameOf(field.model), column.name, described)));
  if (suits) return [];
  return [
    `${names[0]} is ${type.sql} in the database, but ${names[1]} is ${typeLabel(described)}.`,
  ];
}

function nullDrift({ field, column, table, names }: Pair): string[] {
  if (table.isView || column.generated || field.optional === column.nullable) return [];
  return field.optional
    ? [`${names[0]} cannot be null, but ${names[1]} is optional.`]
    : [`${names[0]} can be null, but ${names[1]} is not optional.`];
}

function defaultDrift({ field, column, table, names }: Pair): string[] {
  if (isFilled(column) || table.isView || table.hasTriggers || field.model.readOnly) return [];
  if (!field.generated && !field.dbDefault && !field.dbGenerated) return [];
  return [`The database gives ${names[0]} no value, but ${names[1]} counts on it to.`];
}

function labelDrift({ field, column, table, names }: Pair): string[] {
  const own = field.labels ?? field.item?.labels;
  const { type, name } = column;
  const live = type.labels ?? type.item?.labels ?? labelChecksOn(table, name)[0]?.labels;
  // Some catalogues have a `?` for each byte of a character past U+FFFF.
  if (!own || !live || live.some((label) => label.includes('????'))) return [];
  const lacks = (
    who: string,
    has: readonly string[],
    other: string,
    labels: readonly string[],
  ): string[] => {
    const lacking = labels.filter((label) => !has.includes(label));
    const noun = lacking.length > 1 ? 'labels' : 'label';
    return lacking.length > 0 ? [`${who} lacks the ${noun} ${listed(lacking)} of ${other}.`] : [];
  };
  return [...lacks(names[0], live, names[1], own), ...lacks(names[1], own, names[0], live)];
}

/** How a table's columns differ from a model's fields, in sentences. */
export async function columnDrift(
  model: ModelMeta,
  table: CatalogueTable,
  editor: SchemaEditor,
): Promise<string[]> {
  const label = tableLabel(tableNameOf(model));
  const sentences: string[] = [];
  const unmapped = new Set(table.columns);
  for (const field of model.fields) {
    const names = [`${label}.${field.column}`, `${model.name}.${field.name}`] as const;
    const column = columnIn(table, field.column);
    const isFound =
      column?.name === field.column ||
      (column && (await editor.liveType?.(tableNameOf(model), field.column)) !== undefined);
    if (!column || !isFound) {
      sentences.push(`The column ${names[0]} of ${names[1]} does not exist.`);
      continue;
    }
    unmapped.delete(column);
    const pair = { field, column, table, names };
    sentences.push(
      ...(await typeDrift(pair, editor)),
      ...[nullDrift, defaultDrift, labelDrift].flatMap((find) => find(pair)),
    );
  }
  for (const column of model.readOnly || table.isView ? [] : unmapped) {
    if (column.nullable || isFilled(column)) continue;
    sentences.push(
      `${label}.${column.name} is required and has no default, but ${model.name} has no field for it.`,
    );
  }
  return sentences;
}
