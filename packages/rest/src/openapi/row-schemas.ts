import type {
  IncludeDescription,
  InputDescription,
  OutputDescription,
} from '../description/route-description.js';
import {
  type Datetimes,
  defaultOf,
  fileSchema,
  inputSchema,
  outputSchema,
} from './field-schemas.js';
import { arrayOf, enveloped, type OpenApiSchema, objectOf, orNull, refine } from './json-schema.js';
import type { RestOpenApiFields } from './resource-options.js';

type Schemas = Record<string, OpenApiSchema>;

/** The media types of a body, each with its schema. */
export type Content = Record<string, { schema: OpenApiSchema }>;

/** Adds, at the end, the stated keys that were not inferred. */
function withExtras(inferred: Schemas, stated: Schemas = {}): Schemas {
  const extras = Object.entries(stated).filter(([key]) => !Object.hasOwn(inferred, key));
  return { ...inferred, ...Object.fromEntries(extras) };
}

/** An embedded row takes the place of its key, which stays when the row is not visible. */
function embeddedSchema(
  { relation, many, output, includes }: IncludeDescription,
  stored: OpenApiSchema | undefined,
): OpenApiSchema | undefined {
  const row = { title: relation.target.name, ...rowSchema(output, includes) };
  if (relation.kind === 'referenceList') {
    return stored && { ...stored, items: { anyOf: [stored.items ?? {}, row] } };
  }
  const embedded = many ? arrayOf(row) : row;
  if (stored) return { anyOf: [stored, embedded] };
  return many ? embedded : orNull(embedded);
}

/** A row as a serializer gives it; `shared` is what the resource says of its keys. */
export function rowSchema(
  { model, keys, datetimes, openapi }: OutputDescription,
  includes: readonly IncludeDescription[] = [],
  shared: RestOpenApiFields = {},
): OpenApiSchema {
  const stated = { ...shared.fields, ...openapi?.fields };
  const properties: Schemas = {};
  for (const { key, field } of keys) {
    properties[key] = refine(field ? outputSchema(field, datetimes) : {}, stated[key]);
  }
  const required = new Set(Object.keys(properties));
  for (const include of includes) {
    const { name } = include.relation;
    const schema = embeddedSchema(include, properties[name]);
    if (schema === undefined) continue;
    properties[name] = schema;
    if (include.always) required.add(name);
  }
  // A resource's word on a field that this serializer leaves out adds no key.
  const added = Object.entries(stated).filter(([key]) => !model.field(key));
  return objectOf(withExtras(properties, Object.fromEntries(added)), [...required]);
}

/** The bodies that a parser takes: JSON, and multipart where there are files. */
export function bodyContent(
  { keys, envelope, openapi }: InputDescription,
  options: { title: string; creates: boolean; datetimes: Datetimes; shared?: RestOpenApiFields },
): Content {
  const { title, creates, datetimes, shared } = options;
  const json: Schemas = {};
  const files: Schemas = {};
  for (const { key, field, custom } of keys) {
    const inferred = { ...inputSchema(field, datetimes), ...(creates && defaultOf(field)) };
    const stated = openapi?.fields?.[key] ?? shared?.fields?.[key];
    json[key] = refine(custom ? {} : inferred, stated);
    if (field.type === 'upload' && !custom) files[key] = fileSchema(field);
  }
  const properties = withExtras(json, openapi?.fields);
  const required = keys.filter((key) => key.required).map(({ key }) => key);
  const body = (all: Schemas): OpenApiSchema => ({ title, ...objectOf(all, required) });
  const needsFile = required.some((key) => key in files);
  return {
    ...(!needsFile && { 'application/json': { schema: enveloped(envelope, body(properties)) } }),
    ...(Object.keys(files).length > 0 && {
      'multipart/form-data': { schema: body({ ...properties, ...files }) },
    }),
  };
}
