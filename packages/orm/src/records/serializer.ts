import type { ModelDefinition } from '../model/definition.js';

/** Compiles a function that gives the JSON form of a row's fields and virtuals, never a password. */
export function compileSerializer(
  model: ModelDefinition,
  names: readonly string[] = [...model.fields.map((field) => field.name), ...model.virtuals],
): (row: object) => Record<string, unknown> {
  const converters: ((value: unknown) => unknown)[] = [];
  const entries = names.flatMap((name) => {
    const key = JSON.stringify(name);
    if (model.virtuals.includes(name)) return [`${key}: row[${key}]`];
    const field = model.requireField(name);
    if (field.type === 'password') return [];
    if (!field.isReference && !field.codec.toJson) return [`${key}: row[${key}]`];
    converters.push((value) => field.toJson(value));
    return [`${key}: convert${converters.length - 1}(row[${key}])`];
  });
  const body = `return function serialize(row) { return { ${entries.join(', ')} }; };`;
  return new Function(...converters.map((_, index) => `convert${index}`), body)(...converters);
}
