import type { AppRoute } from '@weppy/app';
import { checkOptions, type OptionKinds } from '@weppy/options';
import type { AnyModel } from '@weppy/orm';
import type { InputDescription, OutputDescription } from '../description/route-description.js';
import { Parser } from '../input/parser.js';
import type { RestParser } from '../input/parser-options.js';
import { Serializer } from '../output/serializer.js';
import type { RestSerializer } from '../output/serializer-options.js';
import { metaOf } from '../resource/resource.js';
import type { OpenApiSchema } from './json-schema.js';

/** A body given by its schema; `type` is its media type, JSON by default. */
interface SchemaBody {
  schema: OpenApiSchema;
  type?: string;
}

/** A body that a parser reads; a partial one has no required field. */
interface ParsedBody {
  model: AnyModel;
  parser?: RestParser<never>;
  partial?: boolean;
}

/** One row or many, as a serializer gives them. */
interface SerializedBody {
  model: AnyModel;
  serializer?: RestSerializer<never>;
  many?: boolean;
  envelope?: string;
}

/** What a route takes and gives. */
export interface OpenApiDefinition {
  /** Schemas of path variables, where the converter does not say enough. */
  params?: Record<string, OpenApiSchema>;
  /** Schemas of query parameters; `required: true` in one makes it required. */
  query?: Record<string, OpenApiSchema>;
  headers?: Record<string, OpenApiSchema>;
  request?: SchemaBody | ParsedBody;
  /** By status; null is an answer without a body. */
  responses?: Record<number, SchemaBody | SerializedBody | null>;
  /** The statuses that are answered with `{ errors: { name: message } }`. */
  defaultErrors?: readonly number[];
  security?: readonly Record<string, readonly string[]>[];
}

/** What the document says of a route in words. */
export interface OpenApiDescription {
  summary?: string;
  description?: string;
  tags?: readonly string[];
  operationId?: string;
  deprecated?: boolean;
  request?: string;
  responses?: Record<number, string>;
}

/** A request body, checked. */
export type StatedRequest =
  SchemaBody | { input: InputDescription; name: string; partial: boolean };

/** A response body, checked. */
export type StatedResponse =
  SchemaBody | { output: OutputDescription; many?: boolean; envelope?: string } | null;

/** All that was said of one route. */
export interface Annotation extends Omit<OpenApiDefinition, 'request' | 'responses'> {
  request?: StatedRequest;
  responses: Record<string, StatedResponse>;
  words: OpenApiDescription;
  hidden?: boolean;
}

const DEFINITION: OptionKinds<OpenApiDefinition> = {
  params: 'object',
  query: 'object',
  headers: 'object',
  request: 'object',
  responses: 'object',
  defaultErrors: 'list',
  security: 'list',
};

const DESCRIPTION: OptionKinds<OpenApiDescription> = {
  summary: 'nonEmptyString',
  description: 'nonEmptyString',
  tags: 'names',
  operationId: 'nonEmptyString',
  deprecated: 'boolean',
  request: 'nonEmptyString',
  responses: 'object',
};

const ANNOTATION = Symbol('rest.openapi');

type AnyRoute = Pick<AppRoute, 'meta' | 'rules'>;

/** What was said of a route, if anything. */
export function annotationOf(route: AnyRoute): Annotation | undefined {
  return route.meta[ANNOTATION] as Annotation | undefined;
}

function annotate(route: AnyRoute | undefined): Annotation {
  if (!Array.isArray(route?.rules)) {
    throw new TypeError('openapi takes a route: what app.get(...) returns, or tasks.routes.index.');
  }
  route.meta[ANNOTATION] ??= { responses: {}, words: {} };
  return route.meta[ANNOTATION] as Annotation;
}

function checkStatuses(statuses: readonly unknown[]): void {
  const wrong = statuses.find((status) => !/^[1-5]\d\d$/.test(String(status)));
  if (wrong !== undefined) throw new TypeError(`"${wrong}" is not an HTTP status, such as 200.`);
}

function checkSchemaBody(owner: string, body: SchemaBody): SchemaBody {
  if (!body?.schema) throw new TypeError(`Give ${owner} as { schema } or { model }.`);
  checkOptions(owner, body, { schema: 'object', type: 'nonEmptyString' });
  return body;
}

function statedRequest(body: SchemaBody | ParsedBody): StatedRequest {
  if (!('model' in body)) return checkSchemaBody('a request', body);
  checkOptions('a request', body, { model: 'any', parser: 'object', partial: 'boolean' });
  const model = metaOf('A request', body.model);
  const { partial = false } = body;
  const parser = new Parser(model, body.parser as RestParser | undefined);
  return { input: parser.describe(partial ? 'update' : 'create'), name: model.name, partial };
}

function statedResponse(body: SchemaBody | SerializedBody | null): StatedResponse {
  if (body === null) return null;
  if (typeof body !== 'object' || !('model' in body)) return checkSchemaBody('a response', body);
  const kinds = {
    model: 'any',
    serializer: 'object',
    many: 'boolean',
    envelope: 'nonEmptyString',
  } as const;
  checkOptions('a response', body, kinds);
  const { model, serializer, ...rest } = body;
  const options = serializer as RestSerializer | undefined;
  return { output: new Serializer(metaOf('A response', model), options).description, ...rest };
}

/** Puts routes of your own in the OpenAPI document, and changes what it says of any route. */
export const openapi = {
  /**
   * Lists a route, with what its path and its guard tell.
   *
   * @example
   * ```ts
   * const route = app.get('/ping', () => 'pong');
   * openapi.include(route);
   * ```
   */
  include(route: AnyRoute | undefined): void {
    annotate(route).hidden = false;
  },

  /**
   * Leaves out a route, such as one of a resource's.
   *
   * @example
   * ```ts
   * const posts = restModule(app, Post);
   * openapi.exclude(posts.routes.delete);
   * ```
   */
  exclude(route: AnyRoute | undefined): void {
    annotate(route).hidden = true;
  },

  /**
   * Lists a route, and states what it takes and gives.
   *
   * @example
   * ```ts
   * const route = app.get('/ping', () => 'pong');
   * openapi.define(route, { responses: { 200: { schema: { type: 'string' }, type: 'text/html' } } });
   * ```
   */
  define(route: AnyRoute | undefined, definition: OpenApiDefinition): void {
    checkOptions('openapi.define', definition, DEFINITION);
    const { request, responses = {}, ...rest } = definition;
    checkStatuses([...Object.keys(responses), ...(rest.defaultErrors ?? [])]);
    const annotation = annotate(route);
    const variables = route?.rules.flatMap((rule) => rule.paramNames) ?? [];
    checkOptions('the params of openapi.define', rest.params ?? {}, variables);
    Object.assign(annotation, rest, request && { request: statedRequest(request) });
    for (const [status, body] of Object.entries(responses)) {
      annotation.responses[status] = statedResponse(body);
    }
  },

  /**
   * Lists a route, and gives it words.
   *
   * @example
   * ```ts
   * const posts = restModule(app, Post);
   * openapi.describe(posts.routes.index, { summary: 'Every post' });
   * ```
   */
  describe(route: AnyRoute | undefined, description: OpenApiDescription): void {
    checkOptions('openapi.describe', description, DESCRIPTION);
    checkStatuses(Object.keys(description.responses ?? {}));
    const { words } = annotate(route);
    const responses = { ...words.responses, ...description.responses };
    Object.assign(words, description, { responses });
  },
};
