import type { FieldMeta } from '../meta/fields/field-meta.js';
import type { ModelMeta } from '../meta/models/meta.js';
import type {
  ColumnDescription,
  ForeignKeyDescription,
  IndexDescription,
  Schema,
  Table,
} from './description.js';
import { longestLabel } from './labels.js';
import { checkName, indexName } from './names.js';
import { normalizeTable } from './normalize.js';
import { qualify } from './table-names.js';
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
  const { type, length, precision, scale, item, geo, labels } = field;
  switch (type) {
    case 'reference': {
      const key = typeOf(keyOf(field));
      // The foreign key holds it to the labels.
      return key.type === 'enum' ? { type: 'string', length: longestLabel } : key;
    }
    case 'string':
    case 'password':
    case 'upload':
      return { type: 'string', length };
    case 'enum':
      return { type, labels };
    case 'decimal':
      return { type, precision, scale };
    case 'list':
      return { type, item: item && typeOf(item).type, labels: item?.labels };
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

function columnTypeOf(field: FieldMeta): FieldMeta['columnType'] {
  const inherited = field.type === 'reference' ? columnTypeOf(keyOf(field)) : undefined;
  return inherited || field.columnType ? { ...inherited, ...field.columnType } : undefined;
}

/** What a description calls a model's table. */
export function tableNameOf({ tableName, tableSchema }: ModelMeta): string {
  return qualify(tableName, tableSchema);
}

/** The column that a field needs. */
export function describeField(field: FieldMeta): ColumnDescription {
  const column = { ...typeOf(field), optional: field.optional, columnType: columnTypeOf(field) };
  if (field.generated) return { ...column, autoIncrement: true };
  if (field.dbGenerated) return { ...column, dbGenerated: true };
  if (field.dbDefault) return { ...column, dbDefault: true };
  const isConstant = field.hasDefault && typeof field.default !== 'function';
  return isConstant ? { ...column, default: constantFor(field, field.default) } : column;
}

/** The foreign key of a reference. */
export function describeForeignKey(field: FieldMeta): ForeignKeyDescription {
  const key = keyOf(field);
  const target = field.target ?? key.model;
  return {
    columns: [field.column],
    table: tableNameOf(target),
    references: [key.column],
    onDelete: deleteActions[field.onDelete ?? 'cascade'],
    unmanaged: !target.managed,
  };
}

/** The indexes that a model needs, by name. */
export function describeIndexes(model: ModelMeta): Record<string, IndexDescription> {
  const indexes = new Map<string, IndexDescription>();
  const add = (parts: readonly string[], index: IndexDescription, exactName?: string): void => {
    const name = exactName ?? indexName(model.tableName, parts);
    if (indexes.has(name)) throw new Error(`two indexes would be named "${name}"; rename one`);
    indexes.set(name, index);
  };
  for (const { name, exactName, fields, expressions, unique, where } of model.indexes) {
    const columns = fields.map((field) => field.column);
    add([name], { columns, expressions, unique, where }, exactName);
  }
  for (const field of model.fields) {
    const { column } = field;
    const leadsKey = model.key[0]?.column === column;
    // An index with an exact name is one that the table has, and stands in for an automatic one.
    const led = model.indexes.filter((it) => it.exactName && !it.where && it.fields[0] === field);
    const isUnique =
      (leadsKey && model.key.length === 1) ||
      led.some((it) => it.unique && it.fields.length + it.expressions.length === 1);
    const wantsIndex = field.index || (field.type === 'reference' && model.indexReferences);
    if (field.unique && !isUnique) add([column, 'unique'], { columns: [column], unique: true });
    else if (wantsIndex && !leadsKey && led.length === 0)
      add([column, 'idx'], { columns: [column] });
  }
  return Object.fromEntries(indexes);
}

/** The table that a model needs. */
export function describeModel(model: ModelMeta): Table {
  try {
    checkName('table', tableNameOf(model));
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

/** The schema that a set of models needs, which leaves out the unmanaged ones. */
export function describeModels(models: readonly ModelMeta[]): Schema {
  const managed = models.filter((model) => model.managed);
  return new Map(managed.map((model) => [tableNameOf(model), describeModel(model)]));
}
