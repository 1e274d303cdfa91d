import type { ModelMeta } from '../../meta/models/meta.js';
import type { CatalogueIndex, CatalogueTable } from '../catalogue.js';
import { own } from '../description.js';
import { describeForeignKey, describeIndexes, tableNameOf } from '../from-models.js';
import { columnIn, indexedColumns, isSameIndex, sameNameSet, sameNames } from '../live-names.js';
import { tableLabel } from '../table-names.js';

const labelOf = (model: ModelMeta): string => tableLabel(tableNameOf(model));
const listed = (columns: readonly string[]): string => `(${columns.join(', ')})`;
const isPlainUnique = ({ unique, where, parts }: CatalogueIndex): boolean =>
  unique && !where && parts.every((part) => part.column !== undefined);

function isUniqueOn(table: CatalogueTable, columns: readonly string[]): boolean {
  const sets = [table.primaryKey, ...table.indexes.filter(isPlainUnique).map(indexedColumns)];
  return sets.some((it) => sameNameSet(it, columns));
}

function primaryKeyDrift(model: ModelMeta, table: CatalogueTable): string[] {
  const key = model.key.map((field) => field.column);
  if (key.length === 0 || isUniqueOn(table, key)) return [];
  const real = table.primaryKey.length > 0 ? `the key ${listed(table.primaryKey)}` : 'no key';
  return [`${labelOf(model)} has ${real}, but the key of ${model.name} is ${listed(key)}.`];
}

function indexDrift(model: ModelMeta, table: CatalogueTable): string[] {
  const described = describeIndexes(model);
  const lacking = Object.entries(described).flatMap(([name, index]) => {
    const { columns = [], expressions = [], unique = false, where } = index;
    const isThere =
      table.indexes.some(
        (it) => (it.name === name && it.unique === unique) || isSameIndex(it, index),
      ) ||
      (unique && !where && expressions.length === 0 && isUniqueOn(table, columns));
    if (isThere || columns.some((it) => !columnIn(table, it))) return [];
    const on = listed([...columns, ...expressions]);
    if (unique)
      return `${labelOf(model)} has no unique index on ${on}, but ${model.name} declares one.`;
    const isNamed = model.indexes.some((it) => it.exactName === name);
    return isNamed ? `The index ${name} of ${model.name} does not exist.` : [];
  });
  const declared = [
    model.key.map((field) => field.column),
    ...Object.values(described).map((index) => (index.unique && index.columns) || []),
  ];
  const undeclared = (model.readOnly ? [] : table.indexes)
    .filter((index) => isPlainUnique(index) && !own(described, index.name)?.unique)
    .map(indexedColumns)
    .filter((columns) => columns.every((it) => model.fields.some(({ column }) => column === it)))
    .filter((columns) => !declared.some((it) => sameNameSet(it, columns)))
    .map(
      (it) => `${labelOf(model)} is unique on ${listed(it)}, but ${model.name} does not say so.`,
    );
  return [...lacking, ...new Set(undeclared)];
}

const effectOf = (action = 'no action'): string =>
  /^(cascade|set null)$/.test(action) ? action : 'restrict';

function foreignKeyDrift(
  model: ModelMeta,
  table: CatalogueTable,
  joinable: ReadonlyMap<ModelMeta, CatalogueTable>,
): string[] {
  if (!joinable.has(model)) return [];
  return model.fields.flatMap((field) => {
    const target = field.type === 'reference' && field.target && joinable.get(field.target);
    if (!target || !columnIn(table, field.column)) return [];
    const { columns, references, onDelete, table: name } = describeForeignKey(field);
    const [column, reference] = [
      `${labelOf(model)}.${field.column}`,
      `${model.name}.${field.name}`,
    ];
    const key = table.foreignKeys.find(
      (it) =>
        sameNames(it.columns, columns) &&
        sameNames(it.references, references) &&
        sameNames([it.table.schema, it.table.name], [target.schema, target.name]),
    );
    if (!key)
      return `${column} has no foreign key to ${tableLabel(name)}.${references[0]}, which ${reference} refers to.`;
    if (effectOf(key.onDelete) === effectOf(onDelete)) return [];
    return `${column} has "on delete ${key.onDelete}", but ${reference} says "${field.onDelete}".`;
  });
}

/**
 * How a table's key, unique indexes and foreign keys differ from a model's, in sentences.
 * `joinable` has the tables between which there can be foreign keys.
 */
export function keyDrift(
  model: ModelMeta,
  table: CatalogueTable,
  joinable: ReadonlyMap<ModelMeta, CatalogueTable>,
): string[] {
  if (table.isView || table.extension) return [];
  return [primaryKeyDrift, indexDrift, foreignKeyDrift].flatMap((find) =>
    find(model, table, joinable),
  );
}
