import type { FieldMeta } from '../fields/field-meta.js';
import type { ModelMeta } from './meta.js';

function isAddress({ name, rules: { is } }: FieldMeta): boolean {
  return /e_?mail|^mail$/i.test(name) || is === 'email' || 'email' in Object(is);
}

/** The first string field that forms may show, or the key. An account's address is never used. */
export function defaultLabel(model: ModelMeta, row: object, key: unknown): string {
  const shown = model.fields.filter(
    (field) => field.type === 'string' && field.readable && field.access('form').readable,
  );
  const isAccount = model.fields.some(({ type }) => type === 'password') && shown.some(isAddress);
  const field = shown.find((one) => !(isAccount && isAddress(one)));
  return (
    (field && Reflect.get(row, field.name)) || (isAccount ? `${model.name} ${key}` : String(key))
  );
}
