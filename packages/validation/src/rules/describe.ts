import type { Attributes, Schema, Step } from './step.js';

const LOWER_LIMITS = ['minLength', 'minItems', 'minimum', 'exclusiveMinimum', 'minlength', 'min'];
const UPPER_LIMITS = ['maxLength', 'maxItems', 'maximum', 'exclusiveMaximum', 'maxlength', 'max'];

/** Adds keywords or attributes, and keeps the tighter of two limits. */
function tighten<T extends Schema>(sofar: T, added: T): T {
  const merged: Schema = { ...sofar, ...added };
  for (const [key, next] of Object.entries(added)) {
    const earlier = sofar[key];
    if (typeof earlier !== 'number' || typeof next !== 'number') continue;
    if (LOWER_LIMITS.includes(key)) merged[key] = Math.max(earlier, next);
    if (UPPER_LIMITS.includes(key)) merged[key] = Math.min(earlier, next);
  }
  // `in` trims what `len` has counted, so a listed value may be shorter than the minimum.
  if ('enum' in added) delete merged.minLength;
  return merged as T;
}

/** Joins the HTML attributes of some steps. */
export function attributesOf(steps: readonly Step[]): Attributes {
  return steps.reduce<Attributes>((sofar, step) => tighten(sofar, step.attributes?.() ?? {}), {});
}

/** Adds the JSON Schema keywords of some steps to a schema, whose own type stands. */
export function schemaOf(steps: readonly Step[], base: Schema): Schema {
  return steps.reduce<Schema>(
    (sofar, step) => {
      const added = step.schema?.(sofar) ?? {};
      return { ...tighten(sofar, added), ...('type' in sofar && { type: sofar.type }) };
    },
    { ...base },
  );
}
