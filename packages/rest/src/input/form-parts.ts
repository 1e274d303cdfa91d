import { HttpError, type RequestPart } from '@weppy/app';
import type { FieldMeta } from '@weppy/orm';
import { holdsJson, holdsText, takesFile } from '../field-text.js';
import { RestError } from '../rest-error.js';

/** A field's value as a form spells it, or as JSON does. */
export interface PartValue {
  readonly value: unknown;
  readonly isJson: boolean;
}

/** Whether a part is a file that someone chose. Browsers call a Blob "blob"; Python, by its key. */
export function isNamedFile({ name, value }: RequestPart): boolean {
  return typeof value !== 'string' && !['blob', name].includes(value.name);
}

/** Whether a part's media type, or else its file's name, says that it is JSON. */
export function saysJson({ type, value }: RequestPart): boolean {
  return type.endsWith('json') || (typeof value !== 'string' && /\.json$/i.test(value.name));
}

/** Awaits the reading of a part, and blames its key for a failure. */
export async function readPart<T>(key: string, reading: Promise<T>): Promise<T> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    const malformed = error.cause instanceof SyntaxError;
    throw new RestError(error.status, {
      [key]: malformed ? 'The field is not valid JSON.' : error.message,
    });
  }
}

/** A part's JSON, or undefined if it holds none that can be read. */
export function jsonOrNothing(part: RequestPart): Promise<unknown> {
  return part
    .json()
    .catch((error) => (error instanceof HttpError ? undefined : Promise.reject(error)));
}

/** The JSON in a field's only part, unless the part is better read as text. */
async function jsonIn(field: FieldMeta, part: RequestPart): Promise<unknown> {
  const { type, item, name } = field;
  if (holdsJson(field)) {
    return typeof part.value === 'string' ? undefined : readPart(name, part.json());
  }
  const isText = holdsText(item ?? field);
  const declared = saysJson(part);
  if (part.name.endsWith('[]') || !(declared || type === 'list')) return undefined;
  if (isNamedFile(part) && !(declared && (item || !isText))) return undefined;
  const json = await jsonOrNothing(part);
  if (type === 'list' && Array.isArray(json)) {
    return declared || !isText || json.every((it) => typeof it === 'string') ? json : undefined;
  }
  if (!declared) return undefined;
  if (typeof json === 'string') return type === 'list' ? [json] : json;
  // A number stays text, which keeps all its digits, and so does a document for a text field.
  return json === null || (typeof json === 'object' && !isText) ? json : undefined;
}

/** What a form's parts say for one field, whether they came as text, as Blobs or as JSON. */
export async function valueOfParts(
  field: FieldMeta,
  parts: readonly RequestPart[],
): Promise<PartValue> {
  const isFile = takesFile(field.item ?? field);
  const json =
    parts.length === 1 && !isFile ? await jsonIn(field, parts[0] as RequestPart) : undefined;
  if (json !== undefined) return { value: json, isJson: true };
  const values = await Promise.all(
    parts.map((part) =>
      isFile || isNamedFile(part) ? part.value : readPart(field.name, part.text()),
    ),
  );
  return { value: values.length === 1 ? values[0] : values, isJson: false };
}
