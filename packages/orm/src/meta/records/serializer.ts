import { isRowSet } from '../../statement/query.js';
import type { ModelDefinition } from '../models/definition.js';
import { StoredRecord } from './state.js';

/** The JSON form of a getter's value. A set, which is a query and not data, has none. */
export function virtualToJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return isRowSet(value) ? undefined : value;
}

/** Compiles a function that gives the JSON form of a row's fields and virtuals, never a password. */
export function compileSerializer(
  model: ModelDefinition,
  names: readonly string[] = [...model.fields.map((field) => field.name), ...model.virtuals],
): (row: object) => Record<string, unknown> {
  const converters: ((value: unknown) => unknown)[] = [];
  const entries = names.flatMap((name) => {
    const key = JSON.stringify(name);
    const field = model.virtuals.includes(name) ? undefined : model.requireField(name);
    if (field?.type === 'password') return [];
    if (field && !field.isReference && !field.codec.toJson) return [`${key}: row[${key}]`];
    converters.push(field ? (value): unknown => field.toJson(value) : virtualToJson);
    const converted = `convert${converters.length - 1}(row[${key}])`;
    // A field that a policy hides is undefined, and must not turn into null.
    return [
      `${key}: ${field ? `row[${key}] === undefined && isRecord(row) ? undefined : ` : ''}${converted}`,
    ];
  });
  const body = `return function serialize(row) { return { ${entries.join(', ')} }; };`;
  const parameters = converters.map((_, index) => `convert${index}`);
  const isRecord = (row: object): boolean => row instanceof StoredRecord;
  return new Function('isRecord', ...parameters, body)(isRecord, ...converters);
}
