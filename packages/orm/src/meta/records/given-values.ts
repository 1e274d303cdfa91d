import type { ModelDefinition } from '../models/definition.js';

/** Values by field name. */
export type Values = Record<string, unknown>;

/** A copy of the input without its undefined values; a key that is no field throws. */
export function givenValues(model: ModelDefinition, input: unknown): Values {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw new TypeError(`Expected an object of values for ${model.name}.`);
  }
  // A promise, a Map or a FormData has no keys of its own, and would pass for no values at all.
  if (Symbol.toStringTag in input) {
    const kind = input[Symbol.toStringTag];
    const fix = input instanceof Promise ? 'Await it' : 'Convert it with Object.fromEntries';
    throw new TypeError(`Expected an object of values for ${model.name}, not a ${kind}. ${fix}.`);
  }
  const values: Values = {};
  for (const name of Object.keys(input)) {
    const field = model.requireField(name);
    const value = (input as Values)[name];
    // This is what a browser sends for a file input that was left empty.
    const noFile = field.type === 'upload' && value instanceof File && !value.name && !value.size;
    if (value !== undefined && !noFile) values[name] = value;
  }
  return values;
}
