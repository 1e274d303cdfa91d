import type { FieldMeta } from '@weppy/orm';
import type {
  IncludeDescription,
  InputDescription,
  OutputDescription,
} from '../description/route-description.js';
import { canBeHidden, fieldAudience, rowAudience } from '../policy/rules.js';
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

const NOTES = {
  read: 'Absent unless you may read it.',
  write: 'Ignored unless you may write it.',
  filled: 'Required, unless the server fills it in for you.',
};

function noted(schema: OpenApiSchema, note: string | undefined): OpenApiSchema {
  if (note === undefined) return schema;
  return { ...schema, description: schema.description ? `${schema.description}\n\n${note}` : note };
}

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
  const required = new Set<string>();
  for (const { key, field } of keys) {
    const ruled = field ?? model.field(key);
    const readers = ruled ? fieldAudience(ruled, 'read') : 'everyone';
    if (readers === 'nobody') continue;
    const inferred = field ? outputSchema(field, datetimes) : {};
    properties[key] = refine(
      readers === 'some' ? noted(inferred, NOTES.read) : inferred,
      stated[key],
    );
    if (readers === 'everyone') required.add(key);
  }
  for (const include of includes) {
    const { name } = include.relation;
    const schema = embeddedSchema(include, properties[name]);
    if (schema === undefined) continue;
    properties[name] = schema;
    if (include.always && !canBeHidden(model, name)) required.add(name);
  }
  // A resource's word on a field that this serializer leaves out adds no key.
  const added = Object.entries(stated).filter(([key]) => !model.field(key));
  return objectOf(withExtras(properties, Object.fromEntries(added)), [...required]);
}

/** A row that was written by a user who may not read it. */
export function keySchema(output: OutputDescription): OpenApiSchema {
  const keys = output.keys.filter(({ field }) => field?.primaryKey);
  const description = 'The key alone, if you may not read the record.';
  return {
    description,
    ...rowSchema({ ...output, keys, openapi: undefined }),
    additionalProperties: false,
  };
}

/** Why a policy may make it right to leave a field out of a body. */
function policyNote(field: FieldMeta, creates: boolean): string | undefined {
  if (fieldAudience(field, 'write') === 'some') return NOTES.write;
  // What a rule fills in depends on its user, but it is nearly always an owner or a tenant.
  const isRuled = creates && rowAudience(field.model, 'create') === 'some';
  return isRuled && field.type === 'reference' && field.required ? NOTES.filled : undefined;
}

/** The bodies that a parser takes: JSON, and multipart where there are files. */
export function bodyContent(
  { keys: all, envelope, openapi }: InputDescription,
  options: { title: string; creates: boolean; datetimes: Datetimes; shared?: RestOpenApiFields },
): Content {
  const { title, creates, datetimes, shared } = options;
  const keys = all.filter(({ field }) => fieldAudience(field, 'write') !== 'nobody');
  const json: Schemas = {};
  const files: Schemas = {};
  for (const { key, field, custom } of keys) {
    const showsDefault = creates && fieldAudience(field, 'read') === 'everyone';
    const inferred = { ...inputSchema(field, datetimes), ...(showsDefault && defaultOf(field)) };
    const stated = openapi?.fields?.[key] ?? shared?.fields?.[key];
    json[key] = refine(noted(custom ? {} : inferred, policyNote(field, creates)), stated);
    if (field.type === 'upload' && !custom) files[key] = fileSchema(field);
  }
  const properties = withExtras(json, openapi?.fields);
  const required = keys
    .filter((it) => it.required && !policyNote(it.field, creates))
    .map(({ key }) => key);
  const body = (schemas: Schemas): OpenApiSchema => ({ title, ...objectOf(schemas, required) });
  const needsFile = required.some((key) => key in files);
  return {
    ...(!needsFile && { 'application/json': { schema: enveloped(envelope, body(properties)) } }),
    ...(Object.keys(files).length > 0 && {
      'multipart/form-data': { schema: body({ ...properties, ...files }) },
    }),
  };
}
