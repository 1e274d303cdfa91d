import type { AppRoute } from '@weppy/app';
import { messagesSchema } from '../description/common-parts.js';
import { Guard } from '../guards/guard.js';
import { tokenSchemeOf } from '../policy/token-scheme.js';
import type { Annotation, StatedRequest, StatedResponse } from './annotations.js';
import { type Components, pascalCase } from './components.js';
import { arrayOf, enveloped, type OpenApiSchema, objectOf } from './json-schema.js';
import { type Operation, type OperationResponse, type Parameter, response } from './operation.js';
import { otherFailure } from './resource-operation.js';
import { bodyContent, type Content, rowSchema } from './row-schemas.js';

function parametersIn(
  place: Parameter['in'],
  schemas: Record<string, OpenApiSchema> = {},
): Parameter[] {
  return Object.entries(schemas).map(([name, { description, ...schema }]) => {
    const { required } = schema;
    if (typeof required === 'boolean') delete schema.required;
    return {
      name,
      in: place,
      description: description as string,
      required: required === true,
      schema,
    };
  });
}

function requestContent(stated: StatedRequest): Content {
  if ('schema' in stated) return { [stated.type ?? 'application/json']: { schema: stated.schema } };
  const title = pascalCase(stated.name) + (stated.partial ? 'Update' : 'Create');
  return bodyContent(stated.input, { title, creates: !stated.partial, datetimes: 'iso' });
}

function responseOf(
  status: string,
  stated: StatedResponse,
  components: Components,
): OperationResponse {
  if (stated === null) return response(status);
  if ('schema' in stated) return response(status, stated.schema, stated.type);
  const name = pascalCase(stated.output.model.name);
  const row = components.refer([name, `${name}Result`], rowSchema(stated.output));
  return response(status, enveloped(stated.envelope, stated.many ? arrayOf(row) : row));
}

/** Adds the schemes of a guard that is one of the route's pipes. */
export function withGuards(
  operation: Operation,
  route: AppRoute,
  method: string,
  components: Components,
): Operation {
  const guard = route.pipeline.find((pipe) => pipe instanceof Guard && pipe.protects(method));
  if (!(guard instanceof Guard) || operation.security) return operation;
  const refusal = response(401, components.refer(['Failure'], otherFailure));
  return {
    ...operation,
    responses: { ...operation.responses, 401: refusal },
    security: guard.schemes.length > 0 ? components.require(guard.schemes) : undefined,
  };
}

/** Offers the ways to log in where none is needed, as a policy gives a user more. */
export function withOptionalLogin(
  operation: Operation,
  route: AppRoute,
  components: Components,
): Operation {
  const guards = route.pipeline.filter((pipe) => pipe instanceof Guard);
  const schemes = new Map(guards.flatMap((it) => it.schemes).map((it) => [it.name, it]));
  const scheme = tokenSchemeOf(route.module.app)?.toLowerCase();
  const name = `${scheme}Auth`;
  if (scheme) schemes.set(name, { name, scheme: { type: 'http', scheme } });
  if (operation.security || schemes.size === 0) return operation;
  return { ...operation, security: [...components.require([...schemes.values()]), {}] };
}

/** Lays what the user said of a route over what was inferred. */
export function withAnnotation(
  inferred: Operation,
  annotation: Annotation,
  method: string,
  components: Components,
): Operation {
  const { request, defaultErrors = [], security = inferred.security } = annotation;
  const { request: requestWords, responses: responseWords = {}, ...words } = annotation.words;
  const stated = [
    ...parametersIn('path', annotation.params),
    ...parametersIn('query', annotation.query),
    ...parametersIn('header', annotation.headers),
  ];
  const kept = inferred.parameters.filter(
    (old) => !stated.some((it) => it.name === old.name && it.in === old.in),
  );
  const responses = { ...inferred.responses };
  for (const status of defaultErrors) {
    const errors = components.refer(['RestErrors'], objectOf({ errors: messagesSchema }));
    responses[status] = response(status, errors);
  }
  for (const [status, body] of Object.entries(annotation.responses)) {
    responses[status] = {
      ...responses[status],
      content: undefined,
      ...responseOf(status, body, components),
    };
  }
  if (!Object.keys(responses).some((status) => /^[23]/.test(status))) {
    responses[200] = response(200, {}, '*/*');
  }
  for (const [status, description] of Object.entries(responseWords)) {
    responses[status] = { ...responses[status], description };
  }
  const takesBody = request !== undefined && method !== 'GET' && method !== 'HEAD';
  const body = takesBody
    ? { required: true, content: requestContent(request) }
    : inferred.requestBody;
  return {
    ...inferred,
    ...words,
    parameters: [...kept, ...stated],
    requestBody: body && { ...body, description: requestWords },
    responses,
    security,
  };
}
