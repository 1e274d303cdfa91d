import type { FieldMeta } from '@weppy/orm';
import { isEmptyValue } from '@weppy/validation';
import { decodeJson, holdsJson, holdsText, takesFile } from '../field-text.js';
import { isJsonObject } from '../json-object.js';
import { RestError } from '../rest-error.js';

/** Whether a form's value is a file input that was left empty, which keeps the stored file. */
export function isEmptyFileInput(field: FieldMeta, value: unknown): boolean {
  if (value instanceof File) return isEmptyValue(value);
  return value === '' && takesFile(field);
}

/** A form's text as the value that JSON would have carried. */
export async function fromFormValue(field: FieldMeta, value: unknown): Promise<unknown> {
  const { type, name } = field;
  if (type === 'list') return [value].flat().filter((item) => item !== '');
  if (Array.isArray(value)) throw new RestError(400, { [name]: 'It was sent more than once.' });
  if (value instanceof File) return type === 'blob' ? value.arrayBuffer() : value;
  if (value === '' && !holdsText(field)) return null;
  if (!holdsJson(field)) return value;
  const json = decodeJson(String(value));
  if (json === undefined) throw new RestError(400, { [name]: 'It is not valid JSON.' });
  return json;
}

/** The key in place of a related row, so that a client can send back what it was given. */
export function withoutEmbedded(field: FieldMeta, value: unknown): unknown {
  const { item, type } = field;
  if (item && Array.isArray(value)) return value.map((one) => withoutEmbedded(item, one));
  if (type !== 'reference' || !isJsonObject(value)) return value;
  const key = field.targetField?.name;
  return key !== undefined && Object.hasOwn(value, key)
    ? withoutEmbedded(field.targetField as FieldMeta, value[key])
    : value;
}
