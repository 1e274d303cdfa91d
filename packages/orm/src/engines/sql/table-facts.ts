import type { ModelField } from '../../meta/fields/model-field.js';
import type { ModelDefinition } from '../../meta/models/definition.js';
import type { CatalogueColumn, CatalogueColumns } from '../../schema/catalogue.js';
import type { TableFacts } from '../../statement/engine.js';

function fillsItself(field: ModelField, column: CatalogueColumn | undefined): boolean {
  if (field.options.default !== undefined || field.computed) return false;
  if (field.generated || field.dbDefault) return true;
  if (column?.autoIncrement) return field.options.autoIncrement !== false;
  if (column?.default === undefined) return false;
  // Sending the same blank saves reading the row back.
  return column.constant !== '' || field.defaultValue() !== '';
}

/** Whether a column may keep something other than the value that it is given. */
export function altersValues({ codec }: ModelField, { type }: CatalogueColumn): boolean {
  if (type.single || type.padded || type.item) return true;
  if (codec.kind === 'datetime' || codec.kind === 'time') return (type.scale ?? 3) < 3;
  if (type.kind === 'decimal') {
    return (
      type.scale !== undefined && codec.kind !== 'int' && type.scale < (codec.scale ?? Infinity)
    );
  }
  if (type.base === 'year' || type.base === 'set') return true;
  return (
    codec.kind === 'string' &&
    type.sql !== '' &&
    (type.foreign || !/^(?:string|text)$/.test(type.kind))
  );
}

/** What a table does by itself, as its model declares and as the catalogue tells, if it does. */
export function factsOf(
  model: ModelDefinition,
  table: CatalogueColumns | undefined,
  columnOf: (field: ModelField) => CatalogueColumn | undefined,
): TableFacts {
  const generated = model.fields.filter((field) => field.dbGenerated || columnOf(field)?.generated);
  const filled = model.fields.filter(
    (field) => generated.includes(field) || fillsItself(field, columnOf(field)),
  );
  const isChanged = (field: ModelField): boolean => {
    const column = columnOf(field);
    if (generated.includes(field) && !field.primaryKey) return true;
    return column !== undefined && (column.onUpdate !== undefined || altersValues(field, column));
  };
  const isUnfilled = (field: ModelField): boolean => {
    const column = columnOf(field);
    if (!column || !field.generated || table?.isView) return false;
    return !column.autoIncrement && !column.generated && column.default === undefined;
  };
  // A model with no other field would have nothing left to read.
  const automaticId = model.fields.length > 1 ? model.automaticId : undefined;
  return {
    missingId: table && automaticId && !columnOf(automaticId) ? automaticId : undefined,
    filled: new Set(filled),
    generated,
    changesRows: table?.hasTriggers === true || model.fields.some(isChanged),
    unfilledKey: model.key.find(isUnfilled),
  };
}
