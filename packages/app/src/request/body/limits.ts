import { HttpError } from '../../http/http-error.js';

/** How much a request may send; sizes are in bytes. */
export interface BodyLimits {
  json: number;
  /** A URL-encoded form, or the text fields of a multipart one. */
  form: number;
  /** A body read with `text()` or `bytes()`. */
  raw: number;
  /** All the files of one form, or a body streamed through `web()`. */
  upload: number;
  /** The number of fields and files in a form. */
  fields: number;
  /** The depth of JSON arrays and objects. */
  nesting: number;
}

const MIB = 1024 * 1024;

/** The limits of an app that sets none. */
export const DEFAULT_LIMITS: BodyLimits = {
  json: MIB,
  form: MIB,
  raw: MIB,
  upload: 32 * MIB,
  fields: 1000,
  nesting: 32,
};

/** The 413 for something over a size limit. */
export function tooLarge(what: string, limit: number): HttpError {
  const size = limit % MIB === 0 ? `${limit / MIB} MiB` : `${limit} bytes`;
  return new HttpError(413, `${what} is larger than the limit of ${size}.`);
}

/** The 413 for a form with too many fields. */
export function tooManyFields(limit: number): HttpError {
  return new HttpError(413, `The form has more than the limit of ${limit} fields.`);
}
