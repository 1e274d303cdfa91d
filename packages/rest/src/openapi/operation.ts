import { STATUS_CODES } from 'node:http';
import type { SecurityRequirement } from './components.js';
import type { OpenApiSchema } from './json-schema.js';
import type { Content } from './row-schemas.js';

/** A value in a request's path, query or headers. */
export interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  description?: string;
  required?: boolean;
  schema: OpenApiSchema;
}

/** One answer that an operation can give. */
export interface OperationResponse {
  description: string;
  headers?: Record<string, { description: string; schema: OpenApiSchema }>;
  content?: Content;
}

/** One method on one path. */
export interface Operation {
  operationId?: string;
  tags?: readonly string[];
  summary?: string;
  description?: string;
  deprecated?: boolean;
  parameters: Parameter[];
  requestBody?: { description?: string; required: boolean; content: Content };
  responses: Record<string, OperationResponse>;
  security?: readonly SecurityRequirement[];
  servers?: { url: string }[];
}

/** An answer, described by the name of its status. */
export function response(
  status: number | string,
  schema?: OpenApiSchema,
  type = 'application/json',
): OperationResponse {
  const description = STATUS_CODES[status] ?? 'Any other answer';
  return { description, ...(schema && { content: { [type]: { schema } } }) };
}
