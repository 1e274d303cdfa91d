import { isRowSet } from '../../statement/query.js';
import type { ModelDefinition } from '../models/definition.js';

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
    return [`${key}: convert${converters.length - 1}(row[${key}])`];
  });
  const body = `return function serialize(row) { return { ${entries.join(', ')} }; };`;
  return new Function(...converters.map((_, index) => `convert${index}`), body)(...converters);
}
