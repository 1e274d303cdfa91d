import type { RestOperation } from '../description/route-description.js';
import type { RestParser } from '../input/parser-options.js';
import type { RestSerializer } from '../output/serializer-options.js';
import type { OpenApiSchema } from './json-schema.js';

/** JSON Schemas for the keys of a serializer or a parser whose types cannot be inferred. */
export interface RestOpenApiFields {
  /** By key; a schema without a type is added to the inferred one. */
  fields?: Record<string, OpenApiSchema>;
}

/** How a resource appears in the OpenAPI document. */
export interface RestOpenApiOptions extends RestOpenApiFields {
  /** The name of the resource's entity; by default, the model's. */
  entity?: string;
  /** The text under the heading of its group. */
  description?: string;
  /** Leaves the resource out. */
  hidden?: boolean;
  /** What handlers of your own answer with. */
  serializers?: { [Operation in RestOperation]?: RestSerializer<never> };
  /** What handlers of your own take. */
  parsers?: { [Operation in 'create' | 'update']?: RestParser<never> };
}
