import type { FieldMeta } from '@weppy/orm';
import { checkListed } from '../option-checks.js';
import type { Resource } from './resource.js';

const UNORDERED = ['json', 'jsonb', 'list', 'blob', 'geometry', 'geography'];

/** Whether every engine can sort and group a field's values. */
export function isOrdered(field: FieldMeta): boolean {
  return !UNORDERED.includes(field.type);
}

/** The fields that an option lists, each of which must be readable and of a fitting type. */
export function readableFields(
  resource: Resource,
  option: string,
  names: readonly string[],
  fits: (field: FieldMeta) => boolean = () => true,
): FieldMeta[] {
  const { model } = resource;
  const known = model.fields.map((field) => field.name);
  checkListed(`The ${option} of ${model.name}`, names, known);
  return names.map((name) => {
    const field = model.field(name) as FieldMeta;
    const refusal = `${option} cannot name ${model.name}.${name}`;
    if (!resource.shows(name)) {
      throw new TypeError(
        `${refusal}, which no response shows. Show the field, or remove it here.`,
      );
    }
    if (!fits(field)) throw new TypeError(`${refusal}, which is a ${field.type} field. Remove it.`);
    return field;
  });
}
