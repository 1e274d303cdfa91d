import type { Context } from '@weppy/app';
import { type DynamicSet, FilterError } from '@weppy/orm';
import { decodeJson } from '../field-text.js';
import { isJsonObject } from '../json-object.js';
import type { Filters } from '../resource/filters.js';
import { excerpt, RestError } from '../rest-error.js';

const MAX_LENGTH = 65_536;

/** An operand as the protocol's messages show it, which is in Python's notation. */
function notation(value: unknown, depth = 0): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value !== 'object') return String(value);
  if (depth > 3) return '...';
  if (Array.isArray(value)) return `[${value.map((item) => notation(item, depth + 1)).join(', ')}]`;
  const entries = Object.entries(value).map(
    ([key, item]) => `'${key}': ${notation(item, depth + 1)}`,
  );
  return `{${entries.join(', ')}}`;
}

/** Whether an operand is wrong whatever its field, as a number is for `$in`. */
function isMisshapen({ operator, operand }: FilterError): boolean {
  if (operator === '$in' || operator === '$nin') return !Array.isArray(operand);
  return ['$and', '$or', '$not', '$exists'].includes(`${operator}`);
}

function messageOf(error: FilterError): string {
  if (error.reason !== 'invalid_operand' || !isMisshapen(error)) return error.message;
  return `Invalid ${error.operator} condition: ${excerpt(notation(error.operand))}`;
}

/** A key that one object of valid JSON has twice; parsing would keep only its last condition. */
function repeatedKey(json: string): string | undefined {
  const objects: Set<string>[] = [];
  for (const [token, quoted, colon] of json.matchAll(/("(?:[^"\\]|\\.)*")\s*(:)?|[{}]/g)) {
    if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    else if (colon) {
      const key: string = JSON.parse(`${quoted}`);
      if (objects.at(-1)?.has(key)) return key;
      objects.at(-1)?.add(key);
    }
  }
  return undefined;
}

function parse(param: string, text: string): Record<string, unknown> {
  if (text.length > MAX_LENGTH) {
    throw new RestError(400, { [param]: `The filter has more than ${MAX_LENGTH} characters` });
  }
  const filter = decodeJson(text);
  // The protocol has one message for text that is not JSON and for JSON that is not an object.
  if (!isJsonObject(filter)) throw new RestError(400, { [param]: 'invalid value' });
  const key = repeatedKey(text);
  if (key === undefined) return filter;
  throw new RestError(400, {
    [param]: `The filter has "${excerpt(key)}" twice in one object. Join the conditions with $and.`,
  });
}

/** Narrows a set by the JSON filter that came in `param`. */
export async function applyWhere(
  ctx: Context,
  filters: Filters,
  set: DynamicSet,
  { param, text }: { param: string; text: string },
): Promise<DynamicSet> {
  try {
    return await filters.apply(ctx, set, parse(param, text));
  } catch (error) {
    throw error instanceof FilterError ? new RestError(400, { [param]: messageOf(error) }) : error;
  }
}
