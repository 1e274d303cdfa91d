import { checkOptions } from '../../known-options.js';
import { DeclaredField } from '../fields/declaration.js';
import { ModelField } from '../fields/model-field.js';
import type { FieldOptions, TypeOptions } from '../fields/options.js';
import type { DeclaredRelation } from '../relations/declaration.js';
import type { ModelDefinition } from './definition.js';
import { additionsOf, hasNoKey, origins, ownStatic } from './lineage.js';
import type { IndexMeta, IndexOptions } from './meta.js';

type Declarations = Map<string, DeclaredField | DeclaredRelation>;

/** The declarations of a model and its bases, later ones replacing earlier ones. */
export function mergeDeclarations(model: ModelDefinition): Declarations {
  return new Map(model.lineage.flatMap((one) => [...(origins.get(one)?.declarations ?? [])]));
}

function mergeOptions(model: ModelDefinition, name: string): FieldOptions & TypeOptions {
  let options: FieldOptions & TypeOptions = {};
  for (const ancestor of model.lineage) {
    const declared = origins.get(ancestor)?.declarations.get(name);
    if (declared instanceof DeclaredField) options = declared.options;
    for (const [field, settings] of additionsOf(ancestor).settings) {
      if (field === name) options = { ...options, ...settings };
    }
  }
  return options;
}

/** The stored fields of a model, with an automatic `id` when it declares no key. */
export function buildFields(model: ModelDefinition, declarations: Declarations): ModelField[] {
  const stored = [...declarations].filter(
    (entry): entry is [string, DeclaredField] => entry[1] instanceof DeclaredField,
  );
  const keys = stored.filter(([, field]) => field.options.primaryKey).map(([name]) => name);
  const isKeyless = hasNoKey(model.lineage);
  if (isKeyless && (keys.length > 0 || stored.length === 0)) {
    throw new TypeError(`${model.name} is built on NoKey, so it needs fields and no primaryKey.`);
  }
  if (keys.length === 0 && !isKeyless) {
    keys.push('id');
    if (!declarations.has('id')) stored.unshift(['id', new DeclaredField('int')]);
  }
  const fields = stored.map(([name, declared], position) => {
    const options = { ...mergeOptions(model, name), primaryKey: keys.includes(name) };
    const isSoleKey = options.primaryKey && keys.length === 1;
    return new ModelField(model, name, position, declared, options, isSoleKey);
  });
  const columns = new Map<string, ModelField>();
  for (const field of fields) {
    // PostgreSQL tells names apart by case, but a table that weppy makes must suit every engine.
    const column = model.managed ? field.column.toLowerCase() : field.column;
    const rival = columns.get(column);
    if (rival) throw new TypeError(`${rival} and ${field} have the same column. Rename one.`);
    columns.set(column, field);
    checkField(field);
  }
  return fields;
}

/** Whether a field's type can tell rows apart. */
export function canBeKey({ type }: ModelField): boolean {
  return !['json', 'jsonb', 'list', 'password', 'upload', 'geometry', 'geography'].includes(type);
}

function checkField(field: ModelField): void {
  if (field.primaryKey && (field.optional || !canBeKey(field))) {
    throw new TypeError(`${field} cannot be a primary key: use a required field of a plain type.`);
  }
  if (field.onDelete === 'nullify' && !field.optional) {
    throw new TypeError(`${field} has onDelete: 'nullify', which needs optional: true.`);
  }
}

/** The named indexes of a model and its bases. */
export function buildIndexes(model: ModelDefinition): IndexMeta[] {
  const merged = new Map<string, IndexOptions>();
  for (const ancestor of model.lineage) {
    const declared = ownStatic(ancestor, 'indexes') ?? {};
    if (Array.isArray(declared)) {
      throw new TypeError(
        `${model.name}.indexes maps names to indexes, as in { byName: { fields: ['name'] } }.`,
      );
    }
    for (const [name, index] of Object.entries(declared)) merged.set(name, index as IndexOptions);
  }
  return [...merged].map(([name, index]) => {
    const owner = `The index "${name}" of ${model.name}`;
    checkOptions(owner, index, ['name', 'fields', 'expressions', 'unique', 'where']);
    if (index.name !== undefined && (typeof index.name !== 'string' || index.name.trim() === '')) {
      throw new TypeError(`${owner}: name must be the index's name in the database.`);
    }
    const { fields = [], expressions = [], unique = false, where } = index;
    if (fields.length + expressions.length === 0) {
      throw new TypeError(`${owner} needs fields or expressions.`);
    }
    return {
      name,
      exactName: index.name,
      fields: fields.map((one) => model.requireField(one)),
      expressions,
      unique,
      where,
    };
  });
}

/** Whether a key or a unique index keeps two rows from having the same values in these fields. */
export function isUniqueBy(model: ModelDefinition, fields: readonly unknown[]): boolean {
  const uniques = [
    model.key,
    ...model.fields.filter((field) => field.unique).map((field) => [field]),
    ...model.indexes
      .filter((index) => index.unique && !index.where && index.expressions.length === 0)
      .map((index) => index.fields),
  ];
  return uniques.some((unique) => unique.length > 0 && unique.every((one) => fields.includes(one)));
}
