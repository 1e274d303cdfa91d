import type { FieldMeta } from '@weppy/orm';
import { isJsonObject } from '../json-object.js';
import { RestError } from '../rest-error.js';

/** The field types whose value is any text. */
export const TEXT_TYPES: readonly string[] = ['string', 'text', 'password'];

/** Whether a form's value is a file input that was left empty, which keeps the stored file. */
export function isEmptyFileInput({ type }: FieldMeta, value: unknown): boolean {
  if (value instanceof File) return value.name === '' && value.size === 0;
  return value === '' && (type === 'upload' || type === 'blob');
}

/** A form's text as the value that JSON would have carried. */
export async function fromFormValue(field: FieldMeta, value: unknown): Promise<unknown> {
  const { type, name } = field;
  if (type === 'list') return [value].flat().filter((item) => item !== '');
  if (Array.isArray(value)) throw new RestError(400, { [name]: 'It was sent more than once.' });
  if (value instanceof File) return type === 'blob' ? value.arrayBuffer() : value;
  if (value === '' && !TEXT_TYPES.includes(type)) return null;
  if (type !== 'json' && type !== 'jsonb') return value;
  try {
    return JSON.parse(String(value));
  } catch {
    throw new RestError(400, { [name]: 'It is not valid JSON.' });
  }
}

/** The key in place of a related row, so that a client can send back what it was given. */
export function withoutEmbedded(field: FieldMeta, value: unknown): unknown {
  const { item, type } = field;
  if (item && Array.isArray(value)) return value.map((one) => withoutEmbedded(item, one));
  if (type !== 'reference' || !isJsonObject(value)) return value;
  const key = field.target?.key[0]?.name;
  return key !== undefined && Object.hasOwn(value, key) ? value[key] : value;
}
