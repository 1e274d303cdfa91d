import type { FieldMeta } from '@weppy/orm';
import { arrayOf, type OpenApiSchema, orNull } from './json-schema.js';

/** How a protocol writes instants. */
export type Datetimes = 'iso' | 'plain';

const text = { type: 'string' };
const shape = { type: 'string', description: 'A shape in WKT, such as POINT(1 2).' };
const plainInstant = {
  type: 'string',
  pattern: '^\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d$',
  examples: ['2020-01-31 15:23:00'],
};

const BY_TYPE: Record<Exclude<FieldMeta['type'], 'list' | 'reference'>, OpenApiSchema> = {
  string: text,
  text,
  upload: { type: 'string', description: 'The name of a stored file.' },
  password: { type: 'string', format: 'password', writeOnly: true },
  int: { type: 'integer', format: 'int32' },
  float: { type: 'number', format: 'double' },
  bool: { type: 'boolean' },
  bigint: { type: 'string', pattern: '^-?\\d+$', examples: ['1'] },
  decimal: { type: 'string', pattern: '^-?\\d+(\\.\\d+)?$', examples: ['0'] },
  date: { type: 'string', format: 'date' },
  // The format "time" would demand an offset, which a time of day does not have.
  time: { type: 'string', pattern: '^\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?$', examples: ['15:23:00'] },
  datetime: { type: 'string', format: 'date-time' },
  uuid: { type: 'string', format: 'uuid' },
  enum: text,
  json: {},
  jsonb: {},
  blob: { type: 'string', contentEncoding: 'base64' },
  geometry: shape,
  geography: shape,
};

/** The JSON form of a field's values, null apart. */
export function valueSchema(field: FieldMeta, datetimes: Datetimes = 'iso'): OpenApiSchema {
  const { type, item, target } = field;
  if (type === 'list') return arrayOf(item ? valueSchema(item) : {});
  if (type === 'enum') return { ...text, enum: [...(field.labels ?? [])] };
  if (type !== 'reference') {
    return type === 'datetime' && datetimes === 'plain' ? plainInstant : BY_TYPE[type];
  }
  const { targetField } = field;
  const what = targetField?.primaryKey && target?.key.length === 1 ? 'key' : targetField?.name;
  const description = `The ${what} of a row of ${target?.name}.`;
  return { ...(targetField && valueSchema(targetField)), description };
}

function annotations({ label, info }: FieldMeta): OpenApiSchema {
  return { ...(label && { title: String(label) }), ...(info && { description: String(info) }) };
}

/** Choices that are written out in the model, and that no later rule changes. */
function fixedChoices(field: FieldMeta): unknown[] | undefined {
  const { in: choices, lower, upper, urlify, clean, allow } = field.rules;
  const listed = Array.isArray(choices) || (typeof choices === 'object' && 'set' in choices);
  const exact = !lower && !upper && !urlify && !clean && (allow === undefined || allow === null);
  if (!listed || !exact || !['string', 'text', 'int'].includes(field.type)) return undefined;
  const values = field.compiledRules.jsonSchema(valueSchema(field)).enum;
  return Array.isArray(values) ? values : undefined;
}

/** A field in a response. Rules are left out, as rows written by `insert` need not meet them. */
export function outputSchema(field: FieldMeta, datetimes: Datetimes): OpenApiSchema {
  const choices = fixedChoices(field);
  const schema = { ...valueSchema(field, datetimes), ...(choices && { enum: choices }) };
  return { ...(field.optional ? orNull(schema) : schema), ...annotations(field) };
}

function acceptedSchema(field: FieldMeta): OpenApiSchema {
  const schema = valueSchema(field);
  if (field.type === 'bigint') return { ...schema, type: ['string', 'integer'] };
  if (field.type === 'decimal') return { ...schema, type: ['string', 'number'] };
  if (field.type === 'list' && field.item) return arrayOf(acceptedSchema(field.item));
  return field.geo ? { ...schema, type: ['string', 'object'], examples: ['POINT(1 2)'] } : schema;
}

/** A field in a request's JSON, with what its rules demand. */
export function inputSchema(field: FieldMeta, datetimes: Datetimes): OpenApiSchema {
  const accepted = acceptedSchema(field);
  // Lengths of these are counted in bytes, not in the characters that JSON carries.
  const ruled = field.type === 'blob' || field.type === 'upload';
  const unruled = field.optional ? orNull(accepted) : accepted;
  const schema = { ...(ruled ? unruled : field.compiledRules.jsonSchema(accepted)) };
  if (field.type === 'datetime' && datetimes === 'plain') {
    // A client must be able to send back what it was given.
    delete schema.format;
    schema.examples = plainInstant.examples;
  }
  return { ...schema, ...annotations(field) };
}

/** The `default` keyword of a field whose default is a constant. */
export function defaultOf(field: FieldMeta): OpenApiSchema {
  const constant = field.hasDefault && typeof field.default !== 'function';
  const shown = constant && field.type !== 'password' && field.access('rest').readable;
  return shown ? { default: field.toJson(field.defaultValue()) } : {};
}

/** An upload field in a multipart body. */
export function fileSchema(field: FieldMeta): OpenApiSchema {
  const file = { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' };
  return { ...file, ...annotations(field) };
}
