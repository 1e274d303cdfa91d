import { checkOptions, type OptionKinds } from '@weppy/options';
import type { FieldMeta } from '@weppy/orm';
import type { RestOperation, RouteDescription } from '../description/route-description.js';
import { Parser } from '../input/parser.js';
import type { RestParser } from '../input/parser-options.js';
import { Serializer } from '../output/serializer.js';
import type { RestSerializer } from '../output/serializer-options.js';
import { rowAudience } from '../policy/rules.js';
import { type Components, pascalCase } from './components.js';
import { valueSchema } from './field-schemas.js';
import { arrayOf, enveloped, type OpenApiSchema, objectOf, orNull } from './json-schema.js';
import { type Operation, type OperationResponse, type Parameter, response } from './operation.js';
import type { RestOpenApiOptions } from './resource-options.js';
import { bodyContent, keySchema, rowSchema } from './row-schemas.js';

const KINDS: OptionKinds<RestOpenApiOptions> = {
  entity: 'nonEmptyString',
  description: 'nonEmptyString',
  hidden: 'boolean',
  fields: 'object',
  serializers: 'object',
  parsers: 'object',
};

const SUMMARIES: Record<RestOperation, (entity: string) => string> = {
  index: (entity) => `List ${entity} records`,
  read: (entity) => `Read one ${entity}`,
  create: (entity) => `Create one ${entity}`,
  update: (entity) => `Update one ${entity}`,
  delete: (entity) => `Delete one ${entity}`,
  group: (entity) => `Count ${entity} records by the value of a field`,
  stats: (entity) => `Measure fields of ${entity} records`,
  sample: (entity) => `List random ${entity} records`,
};

const REFUSALS: Record<number, string> = {
  400: 'A parameter or the body is not valid',
  401: 'Credentials are missing or wrong',
  403: 'This user may not do that',
  404: 'There is no such record',
  409: 'The record cannot be deleted',
  412: 'The record has changed since its ETag was given',
  422: 'A value breaks a rule',
  428: 'If-Match is missing',
};

const CONDITIONS = {
  'If-Match': 'The ETag last read; the answer is 412 if the record has changed since.',
  'If-None-Match': 'The ETag last read; the answer is 304 unless the record has changed since.',
};

const text = { type: 'string' };

/** Limits, throttles and failures are worded by the app or by the protocol, whichever meets them. */
export const otherFailure: OpenApiSchema = objectOf(
  { error: text, errors: { type: 'object', additionalProperties: text } },
  [],
);

/** The description, with the serializer and the parser that the `openapi` option states. */
export function withStatedShapes(described: RouteDescription): RouteDescription {
  const { model, operation, protocol, output, input, openapi = {} } = described;
  const owner = `the openapi option of ${model.name}`;
  checkOptions(owner, openapi, KINDS);
  const { serializers = {}, parsers = {} } = openapi;
  checkOptions(`${owner}: serializers`, serializers, [
    'index',
    'read',
    'create',
    'update',
    'sample',
  ]);
  checkOptions(`${owner}: parsers`, parsers, ['create', 'update']);
  const style = { suffixReferences: protocol === 'api', datetimes: output?.datetimes ?? 'iso' };
  const kind = operation === 'create' ? 'create' : 'update';
  const serializer = serializers[operation] as RestSerializer | undefined;
  const parser = (input && parsers[kind]) as RestParser | undefined;
  return {
    ...described,
    output: serializer ? new Serializer(model, serializer, style).description : output,
    input: parser ? new Parser(model, parser, style).describe(kind) : input,
  };
}

function measures(field: FieldMeta): OpenApiSchema {
  const bound = orNull(valueSchema(field));
  const averaged = ['int', 'float', 'bigint', 'decimal'].includes(field.type);
  return objectOf({
    min: bound,
    max: bound,
    avg: averaged ? orNull({ type: bound.type }) : { type: 'null' },
  });
}

function groupValue(fields: readonly FieldMeta[]): OpenApiSchema {
  const types = fields.map((field) => valueSchema(field).type);
  if (fields.length === 0 || types.includes(undefined)) return {};
  return { type: [...new Set([...types, ...(fields.some((it) => it.optional) ? ['null'] : [])])] };
}

/** Describes the routes of one resource, naming its schemas alike. */
export class ResourceOperations {
  readonly #components: Components;
  readonly #entity: string;
  readonly #names: string[];

  /** `routes` are all those of the module named `moduleName`. */
  constructor(components: Components, moduleName: string, routes: readonly RouteDescription[]) {
    const main = routes.find((it) => it.operation === 'read') ?? routes.find((it) => it.output);
    this.#components = components;
    this.#entity = routes[0]?.openapi?.entity ?? routes[0]?.model.name ?? '';
    this.#names = [pascalCase(this.#entity), pascalCase(moduleName)];
    if (!main?.output) return;
    this.#names = [
      components.register(this.#names, rowSchema(main.output, main.includes, main.openapi)),
    ];
  }

  describe(route: RouteDescription): Operation {
    const { operation, input, output, security, openapi } = route;
    const closed = route.needsUser && security.length === 0;
    const partial = operation === 'update' ? 'Only the given fields change.' : undefined;
    const body = {
      title: this.#names[0] + pascalCase(operation),
      creates: operation === 'create',
      datetimes: output?.datetimes ?? 'iso',
      shared: openapi,
    };
    return {
      summary: SUMMARIES[operation](this.#entity),
      description: closed ? 'Refused to everyone: this resource is read-only.' : partial,
      parameters: this.#parameters(route),
      requestBody: input ? { required: true, content: bodyContent(input, body) } : undefined,
      responses: this.#responses(route),
      security: security.length > 0 ? this.#components.require(security) : undefined,
    };
  }

  #parameters({ query, condition, keyParams, operation, fields }: RouteDescription): Parameter[] {
    const parameters: Parameter[] = [];
    for (const { name, field } of keyParams) {
      parameters.push({ name, in: 'path', schema: valueSchema(field) });
    }
    if (operation === 'group' && fields.length > 0) {
      const schema = { ...text, enum: fields.map(({ name }) => name) };
      parameters.push({ name: 'field', in: 'path', schema });
    }
    for (const { field, schema = field ? valueSchema(field) : text, ...rest } of query) {
      // Swagger UI would send an example as if it had been typed.
      parameters.push({ ...rest, in: 'query', schema: { ...schema, examples: undefined } });
    }
    if (condition) {
      const { header: name, required } = condition;
      parameters.push({
        name,
        in: 'header',
        description: CONDITIONS[name],
        required,
        schema: text,
      });
    }
    return parameters;
  }

  #responses(route: RouteDescription): Operation['responses'] {
    const { status, etag, condition, errors, protocol } = route;
    const headers = { ETag: { description: 'The version of the record.', schema: text } };
    const responses: Record<string, OperationResponse> = {
      [status]: { ...response(status, this.#body(route)), ...(etag && { headers }) },
    };
    if (condition?.header === 'If-None-Match') responses[304] = response(304);
    for (const { status, type, schema } of errors) {
      const named = schema?.type === 'object';
      const names = [protocol === 'api' ? 'ApiError' : 'RestErrors'];
      const body = named ? this.#components.refer(names, schema) : (schema ?? {});
      const plain = response(status, body, type);
      responses[status] = { ...plain, description: REFUSALS[status] ?? plain.description };
    }
    responses.default = response('default', this.#components.refer(['Failure'], otherFailure));
    return responses;
  }

  #body(route: RouteDescription): OpenApiSchema {
    const { operation, protocol, output, includes, fields, envelope, meta, openapi } = route;
    if (operation === 'delete') {
      return objectOf(protocol === 'api' ? { deleted: { type: 'integer' } } : {});
    }
    if (operation === 'stats') {
      return objectOf(Object.fromEntries(fields.map((it) => [it.name, measures(it)])), []);
    }
    const isList = operation === 'index' || operation === 'sample' || operation === 'group';
    const names = [...this.#names, this.#names[0] + (isList ? 'Summary' : 'Result')];
    const item = output
      ? this.#components.refer(names, rowSchema(output, includes, openapi))
      : objectOf({ value: groupValue(fields), count: { type: 'integer' } });
    const isWrite = operation === 'create' || operation === 'update';
    if (isWrite && output && rowAudience(route.model, 'read') !== 'everyone') {
      return enveloped(envelope, { anyOf: [item, keySchema(output)] });
    }
    if (!isList) return enveloped(envelope, item);
    if (!envelope) return arrayOf(item);
    const block = meta && { [meta.envelope]: meta.schema ?? {} };
    return objectOf({ [envelope]: arrayOf(item), ...block });
  }
}
