import { HttpError } from '../../http/http-error.js';

function inspect(value: object, room: number, nesting: number): void {
  if (room < 1) {
    throw new HttpError(400, `The JSON body is nested deeper than the limit of ${nesting}.`);
  }
  const isList = Array.isArray(value);
  if (!isList && Object.hasOwn(value, '__proto__')) {
    throw new HttpError(400, 'The JSON body has a "__proto__" key, which is not allowed.');
  }
  for (const item of isList ? value : Object.values(value)) {
    if (typeof item === 'object' && item !== null) inspect(item, room - 1, nesting);
  }
}

/** Parses a JSON body no deeper than `nesting`. */
export function parseJson(text: string, nesting: number, what = 'The body'): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const problem = text.trim() === '' ? 'it is empty' : (cause as Error).message;
    throw new HttpError(400, `${what} is not valid JSON: ${problem}.`, { cause });
  }
  if (typeof value === 'object' && value !== null) inspect(value, nesting, nesting);
  return value;
}
