import type { FieldMeta, ModelMeta } from '@weppy/orm';
import { holdsText } from '../field-text.js';
import { RestError } from '../rest-error.js';
import type { RowKey } from '../row-identity.js';

/** A path variable that holds a field of the primary key. */
export interface KeyParam {
  readonly name: string;
  readonly field: FieldMeta;
}

/** The path of one row: `<rid>` for a sole key, and a segment for each field of a compound one. */
export function defaultIdPath({ key }: ModelMeta): string {
  const segments = key.map(({ name, type }) => {
    const converter = type === 'int' ? 'int(signed=true):' : '';
    return `/<${converter}${key.length === 1 ? 'rid' : name}>`;
  });
  return segments.join('');
}

/** Pairs the variables of a row's path with the key's fields: by name, or else by position. */
export function keyParamsOf(model: ModelMeta, idPath: string): KeyParam[] {
  const names = [...idPath.matchAll(/(\w+)>|(?<=\/):(\w+)/g)].map((it) => `${it[1] ?? it[2]}`);
  const { key } = model;
  if (key.every(({ name }) => names.includes(name))) {
    return key.map((field) => ({ name: field.name, field }));
  }
  if (key.length === 1 && names.includes('rid'))
    return key.map((field) => ({ name: 'rid', field }));
  if (names.length === key.length) {
    return key.map((field, index) => ({ name: `${names[index]}`, field }));
  }
  const wanted = defaultIdPath(model);
  throw new TypeError(`The idPath of ${model.name} needs a variable for each key field: ${wanted}`);
}

/** The key in a request's path; one that no row could have is 404. */
export function keyFromPath(keys: readonly KeyParam[], params: Record<string, unknown>): RowKey {
  const key: RowKey = {};
  for (const { name, field } of keys) {
    const given = params[name];
    const { value, error } = field.parse(holdsText(field) ? String(given) : given);
    if (error || value === null) throw new RestError(404);
    key[field.name] = value;
  }
  return key;
}
