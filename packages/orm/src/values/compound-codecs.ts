import type { RuleOutcome } from '@weppy/validation';
import { accept, type Codec, refuse } from './codec.js';
import { checkGeo, type GeoColumn } from './geo/column.js';
import { parseText } from './scalar-codecs.js';

// MariaDB takes no JSON that nests more deeply.
const MAX_JSON_DEPTH = 31;

function isJson(value: unknown, depth: number): boolean {
  if (typeof value === 'string') return parseText(value).error === null;
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value === 'boolean' || value === null) return true;
  if (typeof value !== 'object' || depth >= MAX_JSON_DEPTH) return false;
  if (Array.isArray(value)) return Array.from(value).every((item) => isJson(item, depth + 1));
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    return isJson(value.toJSON(), depth + 1);
  }
  if (Object.prototype.toString.call(value) !== '[object Object]') return false;
  return Object.entries(value).every(
    ([key, item]) => isJson(key, depth) && (item === undefined || isJson(item, depth + 1)),
  );
}

/** Any value that JSON keeps. A string is a JSON string, not text to be parsed. */
export const jsonCodec: Codec = {
  kind: 'json',
  parse: (input) =>
    isJson(input, 0)
      ? accept(input)
      : refuse(input, 'Enter JSON with finite numbers, no NUL and at most {max} levels', {
          max: MAX_JSON_DEPTH,
        }),
};

/** Bytes, which are base64 in text and JSON. */
export const blobCodec: Codec = {
  kind: 'blob',
  parse(input): RuleOutcome {
    if (input instanceof Uint8Array) return accept(input);
    if (input instanceof ArrayBuffer) return accept(new Uint8Array(input));
    const text = typeof input === 'string' ? input.replace(/\s/g, '') : '!';
    if (!/^[\w+/-]*={0,2}$/.test(text) || text.replace(/=/g, '').length % 4 === 1) {
      return refuse(input, 'Enter bytes in base64');
    }
    return accept(new Uint8Array(Buffer.from(text, 'base64')));
  },
  toJson: (value) => Buffer.from(value as Uint8Array).toString('base64'),
};

function eachItem(items: unknown[], convert: (item: unknown) => RuleOutcome): RuleOutcome {
  const converted: unknown[] = [];
  for (const item of items) {
    const outcome = convert(item);
    if (outcome.error) return { value: items, error: outcome.error };
    converted.push(outcome.value);
  }
  return accept(converted);
}

/** An array whose items all have one type. */
export function listCodec(item: Codec): Codec {
  const { toJson } = item;
  // An array that other software wrote may have nulls, or more dimensions.
  const itemJson = (one: unknown): unknown => {
    if (!toJson || one === null) return one;
    return Array.isArray(one) ? one.map(itemJson) : toJson(one);
  };
  return {
    kind: 'list',
    item,
    parse: (input) =>
      Array.isArray(input) ? eachItem(input, item.parse) : refuse(input, 'Enter a list'),
    fit: (value) => (item.fit ? eachItem(value as unknown[], item.fit) : accept(value)),
    toJson: (value) => (value as unknown[]).map(itemJson),
  };
}

/** Shapes, which are WKT in text and JSON. */
export function geoCodec(geo: GeoColumn): Codec {
  return {
    kind: 'geo',
    geo,
    parse(input): RuleOutcome {
      try {
        return accept(checkGeo(geo, input));
      } catch (error) {
        if (error instanceof TypeError) return refuse(input, error.message);
        throw error;
      }
    },
    toJson: String,
  };
}
