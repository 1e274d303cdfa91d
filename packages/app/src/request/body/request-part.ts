import { decodeText } from '../../http/charset.js';
import { parseHeaderValue } from '../../http/header-value.js';
import { parseJson } from './json.js';
import { type BodyLimits, tooLarge } from './limits.js';

/** One field or file of a form. */
export interface RequestPart {
  readonly name: string;
  /** As `form()` has it. */
  readonly value: string | File;
  /** The part's own media type in lower case, without parameters, or nothing. */
  readonly type: string;
  /** The content, decoded by its byte-order mark or charset; a file must be within `limits.form`. */
  text(): Promise<string>;
  /** The content as JSON, whatever its type; a file must be within `limits.json`. */
  json(): Promise<unknown>;
}

/** Describes a form's entry, whose part had this Content-Type. */
export function requestPart(
  [name, value]: [string, string | File],
  contentType: string,
  limits: BodyLimits,
): RequestPart {
  const { value: type, parameters } = parseHeaderValue(contentType);
  const what = `The field "${name.slice(0, 80)}"`;
  const read = async (limit: number): Promise<string> => {
    if (typeof value === 'string') return value;
    if (value.size > limit) throw tooLarge(what, limit);
    return decodeText(new Uint8Array(await value.arrayBuffer()), parameters.get('charset'), what);
  };
  return {
    name,
    value,
    type,
    text: () => read(limits.form),
    json: async () => parseJson(await read(limits.json), limits.nesting, what),
  };
}
