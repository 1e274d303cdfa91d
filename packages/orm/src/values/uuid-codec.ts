import { valueParsers } from '@weppy/validation';
import type { Codec } from './codec.js';

/** A UUID with its four dashes, in either letter case. */
export const dashedUuid = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** UUIDs, in lower case with dashes. */
export const uuidCodec: Codec = { kind: 'uuid', parse: (input) => valueParsers.uuid(input) };

/** Reads a UUID that is stored as text in any spelling, or as 16 bytes; a blank is null. */
export function readUuid(raw: unknown): string | null {
  if (raw === '') return null;
  const encoding = (raw as Uint8Array).length === 16 ? 'hex' : 'latin1';
  const text = raw instanceof Uint8Array ? Buffer.from(raw).toString(encoding) : raw;
  const { value, error } = valueParsers.uuid(text);
  if (error) throw new RangeError('A stored value is not a UUID. Declare it as Field.string().');
  return value;
}
