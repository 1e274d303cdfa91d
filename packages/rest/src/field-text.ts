import type { FieldMeta } from '@weppy/orm';

// A form value, a query value or a key in a path stays text until `FieldMeta.parse` hands it to
// `valueParsers`. The exception is JSON, since a JSON field takes a string as a JSON string.

/** Whether a field's value is any text, so that `''` and `null` may be values like others. */
export function holdsText({ type }: FieldMeta): boolean {
  return type === 'string' || type === 'text' || type === 'password';
}

/** Whether a field's value is any JSON. */
export function holdsJson({ type }: FieldMeta): boolean {
  return type === 'json' || type === 'jsonb';
}

/** Whether a field's value is a file's bytes. */
export function takesFile({ type }: FieldMeta): boolean {
  return type === 'upload' || type === 'blob';
}

/** The value that JSON text spells, or undefined if it is not JSON. Its limits are the field's to check. */
export function decodeJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
