/** A JSON Schema, in the 2020-12 dialect. */
export type OpenApiSchema = Record<string, unknown>;

/** An object with these properties, all required unless `required` says otherwise. */
export function objectOf(
  properties: Record<string, OpenApiSchema>,
  required: readonly string[] = Object.keys(properties),
): OpenApiSchema {
  return { type: 'object', properties, ...(required.length > 0 && { required }) };
}

/** A list of items. */
export function arrayOf(items: OpenApiSchema): OpenApiSchema {
  return { type: 'array', items };
}

/** A value under a key, or bare if there is no key. */
export function enveloped(key: string | null | undefined, schema: OpenApiSchema): OpenApiSchema {
  return key ? objectOf({ [key]: schema }) : schema;
}

/** The same schema, admitting null. One without a type admits it already. */
export function orNull(schema: OpenApiSchema): OpenApiSchema {
  const { type, enum: values } = schema;
  if (type === undefined) return schema;
  return {
    ...schema,
    type: [...new Set([type, 'null'].flat())],
    ...(Array.isArray(values) && { enum: [...new Set([...values, null])] }),
  };
}

/** Lays a user's keywords over an inferred schema; those that give a type replace it. */
export function refine(inferred: OpenApiSchema, stated: OpenApiSchema | undefined): OpenApiSchema {
  const typed = ['type', '$ref', 'anyOf', 'oneOf', 'allOf'].some((key) => stated?.[key]);
  return typed ? { ...stated } : { ...inferred, ...stated };
}
