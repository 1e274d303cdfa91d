import type { FieldMeta } from '../meta/fields/field-meta.js';
import type { ModelMeta } from '../meta/models/meta.js';
import type {
  ColumnDescription,
  ForeignKeyDescription,
  IndexDescription,
  Schema,
  Table,
} from './description.js';
import { checkName, indexName } from './names.js';
import { normalizeTable } from './normalize.js';
import { plainValue, valueText } from './value-text.js';

const deleteActions = {
  cascade: 'cascade',
  nullify: 'set null',
  restrict: 'restrict',
  nothing: 'no action',
} as const;

function keyOf(field: FieldMeta): FieldMeta {
  if (field.targetField) return field.targetField;
  throw new Error(`"${field.name}" must refer to a model whose key is one field`);
}

function typeOf(field: FieldMeta): ColumnDescription {
  const { type, length, precision, scale, item, geo } = field;
  switch (type) {
    case 'reference':
      return typeOf(keyOf(field));
    case 'string':
    case 'password':
    case 'upload':
      return { type: 'string', length };
    case 'uuid':
      return { type: 'string', length: 36 };
    case 'enum':
      return { type: 'string', length: 255 };
    case 'decimal':
      return { type, precision: precision ?? 65, scale: scale ?? 30 };
    case 'list':
      return { type, item: item && typeOf(item).type };
    case 'geometry':
    case 'geography':
      return { type, shape: geo?.type, srid: geo?.srid, dimension: geo?.dimension };
    default:
      return { type };
  }
}

/** A field's value as a migration file spells it, or undefined if no file should or can hold it. */
export function constantFor(field: FieldMeta, input: unknown): unknown {
  if (field.type === 'password' || input === undefined || input === null) return undefined;
  const { value, error } = field.parse(input);
  if (error || value === null) return undefined;
  const column = typeOf(field);
  try {
    const constant = plainValue(value, column);
    valueText(constant, column);
    return constant;
  } catch {
    return undefined;
  }
}

function describeField(field: FieldMeta): ColumnDescription {
  const column = { ...typeOf(field), optional: field.optional };
  if (field.generated) return { ...column, autoIncrement: true };
  const isConstant = field.hasDefault && typeof field.default !== 'function';
  return isConstant ? { ...column, default: constantFor(field, field.default) } : column;
}

function describeForeignKey(field: FieldMeta): ForeignKeyDescription {
  const key = keyOf(field);
  return {
    columns: [field.column],
    table: field.target?.tableName ?? key.model.tableName,
    references: [key.column],
    onDelete: deleteActions[field.onDelete ?? 'cascade'],
  };
}

function describeIndexes(model: ModelMeta): Record<string, IndexDescription> {
  const indexes = new Map<string, IndexDescription>();
  const add = (parts: readonly string[], index: IndexDescription): void => {
    const name = indexName(model.tableName, parts);
    if (indexes.has(name)) throw new Error(`two indexes would be named "${name}"; rename one`);
    indexes.set(name, index);
  };
  for (const { name, fields, expressions, unique, where } of model.indexes) {
    add([name], { columns: fields.map((field) => field.column), expressions, unique, where });
  }
  for (const field of model.fields) {
    const { column } = field;
    const leadsKey = model.key[0]?.column === column;
    if (field.unique && !(leadsKey && model.key.length === 1))
      add([column, 'unique'], { columns: [column], unique: true });
    else if ((field.index || field.type === 'reference') && !leadsKey)
      add([column, 'idx'], { columns: [column] });
  }
  return Object.fromEntries(indexes);
}

/** The table that a model needs. */
export function describeModel(model: ModelMeta): Table {
  try {
    checkName('table', model.tableName);
    return normalizeTable({
      columns: Object.fromEntries(
        model.fields.map((field) => [field.column, describeField(field)]),
      ),
      primaryKey: model.key.map((field) => field.column),
      foreignKeys: model.fields
        .filter((field) => field.type === 'reference')
        .map(describeForeignKey),
      indexes: describeIndexes(model),
    });
  } catch (cause) {
    throw new Error(`${model.name} cannot be a table: ${(cause as Error).message}`, { cause });
  }
}

/** The schema that a set of models needs. */
export function describeModels(models: readonly ModelMeta[]): Schema {
  return new Map(models.map((model) => [model.tableName, describeModel(model)]));
}
