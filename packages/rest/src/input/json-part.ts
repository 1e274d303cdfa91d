import type { RequestPart } from '@weppy/app';
import type { FieldMeta } from '@weppy/orm';
import { takesFile } from '../field-text.js';
import { isJsonObject } from '../json-object.js';
import { excerpt, RestError } from '../rest-error.js';
import type { FormBody } from './body.js';
import { isNamedFile, jsonOrNothing, readPart, saysJson } from './form-parts.js';

type JsonObject = Record<string, unknown>;

/** What a parser knows of the keys of a form. */
export interface FormKeys {
  /** Every field of the model, under each of its names. */
  readonly fields: ReadonlyMap<string, FieldMeta>;
  readonly envelope: string | undefined;
  /** Whether the user's own code reads the form, and so may have a use for any key. */
  readonly readByUser: boolean;
}

async function requireObject(key: string, parts: readonly RequestPart[]): Promise<JsonObject> {
  if (parts.length > 1) throw new RestError(400, { [key]: 'It was sent more than once.' });
  const json = await readPart(key, (parts[0] as RequestPart).json());
  if (isJsonObject(json)) return json;
  throw new RestError(400, { request: 'The body must be a JSON object.' });
}

/** The JSON object that a form carries beside its files, if it has one, under a key that is no field. */
export async function findJsonPart(
  { parts, jsonField }: FormBody,
  { fields, envelope, readByUser }: FormKeys,
): Promise<JsonObject | undefined> {
  const reserved = jsonField === undefined ? undefined : parts.get(jsonField);
  if (reserved) return requireObject(jsonField as string, reserved);
  const onlyFiles = [...parts.keys()].every((key) => {
    const field = fields.get(key);
    return field === undefined || takesFile(field);
  });
  const found = new Map<string, JsonObject>();
  for (const [key, all] of parts) {
    const part = all[0] as RequestPart;
    if (fields.has(key)) continue;
    const named = key === 'data' || key === envelope;
    const declared = saysJson(part) && (named || !isNamedFile(part));
    // With nothing else to read, the request would be in vain unless this part is its body.
    const likely = onlyFiles && (saysJson(part) || !isNamedFile(part));
    if (!(named || (readByUser ? declared && onlyFiles : declared || likely))) continue;
    const json = await (declared && onlyFiles && !readByUser
      ? requireObject(key, all)
      : jsonOrNothing(part));
    if (isJsonObject(json)) found.set(key, json);
  }
  if (found.size < 2) return [...found.values()][0];
  const keys = excerpt([...found.keys()].join(', '));
  throw new RestError(400, { request: `Several parts hold a JSON body: ${keys}. Send one.` });
}
