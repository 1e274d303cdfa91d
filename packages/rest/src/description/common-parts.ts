import { canBeDenied } from '../policy/rules.js';
import type { Resource } from '../resource/resource.js';
import type { KeyParam } from '../resource/row-key.js';
import type { QueryParameter, RestOperation, RouteDescription } from './route-description.js';

/** The schema of a message for each field or parameter. */
export const messagesSchema = { type: 'object', additionalProperties: { type: 'string' } };

/** The schema of an object that has these properties, all required unless `required` says. */
export function objectSchema(
  properties: Record<string, unknown>,
  required: readonly string[] = Object.keys(properties),
): Record<string, unknown> {
  return { type: 'object', properties, required };
}

/** A text parameter. */
export function textParameter(name: string, description: string): QueryParameter {
  return { name, description, schema: { type: 'string' } };
}

/** The parameter that turns to paging by cursor. */
export function cursorParameter(name: string): QueryParameter {
  return textParameter(name, 'Pages by cursor: empty at first, then as the last answer gave it.');
}

/** The parameter that embeds relations, if the resource has any to embed. */
export function includeParameters({ includes }: Resource, name: string): QueryParameter[] {
  const description = `Relations to embed, separated by commas: ${includes.allowed.join(', ')}.`;
  return includes.allowed.length > 0 ? [textParameter(name, description)] : [];
}

/** Whether an operation is about one existing row. */
export function hasKey(operation: RestOperation): boolean {
  return operation === 'read' || operation === 'update' || operation === 'delete';
}

/** The statuses with which the engine can refuse an operation. */
export function errorStatusesOf(
  resource: Resource,
  operation: RestOperation,
  needsUser: boolean,
): number[] {
  const { model, owner, shape, options } = resource;
  const changes = operation === 'update' || operation === 'delete';
  const deniable = (changes || operation === 'create') && canBeDenied(model, operation);
  const possible = {
    400: true,
    401: needsUser || deniable,
    403: deniable || shape.permits !== undefined || (changes && owner !== undefined),
    404: hasKey(operation) || operation === 'group',
    409: operation === 'delete',
    412: changes,
    422: operation === 'create' || operation === 'update',
    428: changes && options.requireIfMatch === true,
  };
  return Object.entries(possible).flatMap(([status, can]) => (can ? [Number(status)] : []));
}

type ByProtocol = 'protocol' | 'alias' | 'status' | 'query' | 'envelope' | 'meta' | 'errors';

/** The part of a route's description that is the same for both protocols. */
export function describeOperation(
  resource: Resource,
  operation: RestOperation,
  { keyParams, needsUser }: { keyParams: readonly KeyParam[]; needsUser: boolean },
): Omit<RouteDescription, ByProtocol> {
  const { model, serializer, listSerializer, parser, includes, guard, options } = resource;
  const hasBody = operation === 'create' || operation === 'update';
  const givesRow = hasBody || operation === 'read';
  const givesList = operation === 'index' || operation === 'sample';
  const required = operation !== 'read' && options.requireIfMatch === true;
  const header = operation === 'read' ? 'If-None-Match' : 'If-Match';
  return {
    operation,
    model,
    keyParams: hasKey(operation) ? keyParams : [],
    output: givesRow ? serializer.description : givesList ? listSerializer.description : null,
    includes: givesRow || givesList ? includes.describe() : [],
    input: hasBody ? parser.describe(operation) : null,
    fields: [],
    etag: givesRow,
    condition: hasKey(operation) ? { header, required } : null,
    needsUser,
    underPolicy: resource.reachesPolicy,
    security: needsUser ? (guard?.schemes ?? []) : [],
    customHandler: false,
    openapi: options.openapi,
  };
}
