import {
  cursorParameter,
  describeOperation,
  errorStatusesOf,
  includeParameters,
  messagesSchema,
  objectSchema,
  textParameter,
} from '../description/common-parts.js';
import type {
  ErrorDescription,
  QueryParameter,
  RestOperation,
  RouteDescription,
} from '../description/route-description.js';
import { isOrdered } from '../resource/readable-fields.js';
import { wireName } from '../wire-style.js';
import type { ApiOperations } from './operations.js';

const text = { type: 'string' };

const metaSchema = objectSchema(
  { model: text, next: text, page: { type: 'integer' }, previous: text },
  ['model', 'next', 'previous'],
);

function describeError(status: number): ErrorDescription {
  if (status === 401) return { status, type: 'text/html', schema: text };
  if (status === 403) return { status, type: 'text/plain', schema: text };
  const schema = objectSchema({ error: text, errors: messagesSchema }, ['error']);
  return { status, type: 'application/json', schema };
}

function listParameters(operations: ApiOperations): QueryParameter[] {
  const { resource, filters, reserved, sortable, paginateBy, maxPaginateBy } = operations;
  const filterable = resource.model.fields
    .filter((field) => isOrdered(field) && filters.allowsField([], field.name))
    .map((field) => ({
      name: wireName(field, resource.shape.style),
      description: 'Equal to this. Add __lt, __in or another operator to the name, or - before it.',
      field,
    }));
  const sorts = [...new Set(sortable.values())].join(', ');
  return [
    {
      name: 'page',
      description: 'The page to give.',
      schema: { type: 'integer', minimum: 1, default: 1 },
    },
    {
      name: 'limit',
      description: 'How many rows to give.',
      schema: { type: 'integer', minimum: 1, maximum: maxPaginateBy, default: paginateBy },
    },
    ...(operations.resource.model.key.length > 0 ? [cursorParameter('cursor')] : []),
    textParameter('ordering', `Sorts by a comma list, with - for descending, of: ${sorts}.`),
    ...filterable.filter(({ name }) => !reserved.includes(name)),
  ];
}

/** Describes one route of a registered model. */
export function describeApiRoute(
  operations: ApiOperations,
  operation: RestOperation,
  { alias, needsUser }: { alias: boolean; needsUser: boolean },
): RouteDescription {
  const { resource, keyParams } = operations;
  const isList = operation === 'index';
  const include = operation === 'delete' ? [] : includeParameters(resource, 'include');
  const statuses = errorStatusesOf(resource, operation, needsUser).filter(
    (status) => status !== 422,
  );
  return {
    ...describeOperation(resource, operation, { keyParams, needsUser }),
    protocol: 'api',
    alias,
    status: 200,
    query: isList ? [...listParameters(operations), ...include] : include,
    envelope: isList ? 'objects' : null,
    meta: isList ? { envelope: 'meta', schema: metaSchema } : null,
    errors: statuses.map(describeError),
  };
}
