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
  QueryParameter,
  RestOperation,
  RouteDescription,
} from '../description/route-description.js';
import type { ModuleRequests } from './requests.js';

const errorSchema = objectSchema({ errors: messagesSchema });

const metaProperties = {
  object: { type: 'string', const: 'list' },
  has_more: { type: 'boolean' },
  total_objects: { type: 'integer' },
};

const pagedMetaSchema = objectSchema(
  { ...metaProperties, next_cursor: { type: ['string', 'null'] } },
  ['object', 'has_more'],
);

function parametersOf(requests: ModuleRequests, operation: RestOperation): QueryParameter[] {
  const { settings, resource, sortable, measurable } = requests;
  const { queryAllowedFields = [], minPageSize, maxPageSize, defaultPageSize } = settings;
  const include = includeParameters(resource, settings.includeParam);
  const filter = `A filter in JSON, on: ${queryAllowedFields.join(', ')}.`;
  const where = queryAllowedFields.length > 0 ? [textParameter(settings.queryParam, filter)] : [];
  const sort = (names: Iterable<string>): QueryParameter =>
    textParameter(
      settings.sortParam,
      `Sorts by a comma list, with - for descending, of: ${[...names].join(', ')}.`,
    );
  const size = {
    name: settings.pageSizeParam,
    description: 'How many rows to give.',
    schema: {
      type: 'integer',
      minimum: minPageSize,
      maximum: maxPageSize,
      default: defaultPageSize,
    },
  };
  const page = {
    name: settings.pageParam,
    description: 'The page to give.',
    schema: { type: 'integer', minimum: 1, default: 1 },
  };
  const fields = `A comma list of: ${measurable.map((field) => field.name).join(', ')}.`;
  return {
    index: [
      page,
      size,
      ...(requests.resource.model.key.length > 0 ? [cursorParameter(settings.cursorParam)] : []),
      sort(sortable.keys()),
      ...where,
      ...include,
    ],
    read: include,
    create: include,
    update: include,
    delete: [],
    group: [sort(['count', 'value']), ...where],
    stats: [{ ...textParameter('fields', fields), required: true }, ...where],
    sample: [size, ...where, ...include],
  }[operation];
}

/** Describes one of a module's routes. */
export function describeModuleRoute(
  requests: ModuleRequests,
  operation: RestOperation,
  needsUser: boolean,
): RouteDescription {
  const { resource, settings, keyParams } = requests;
  const { listEnvelope, singleEnvelope, groupsEnvelope, metaEnvelope, metaBuilder } = settings;
  const common = describeOperation(resource, operation, { keyParams, needsUser });
  const isList = operation === 'index' || operation === 'sample';
  const isGroup = operation === 'group';
  const indexMeta = metaBuilder ? null : pagedMetaSchema;
  const schema = operation === 'index' ? indexMeta : objectSchema(metaProperties);
  const builders: Record<number, unknown> = {
    400: settings.on400,
    404: settings.on404,
    422: settings.on422,
  };
  const rowEnvelope = common.etag ? singleEnvelope : null;
  return {
    ...common,
    protocol: 'module',
    alias: false,
    status: operation === 'create' ? 201 : 200,
    query: parametersOf(requests, operation),
    envelope: isList ? listEnvelope : isGroup ? groupsEnvelope : rowEnvelope,
    meta: (isList || isGroup) && settings.serializeMeta ? { envelope: metaEnvelope, schema } : null,
    fields: isGroup ? requests.groupable : operation === 'stats' ? requests.measurable : [],
    errors: errorStatusesOf(resource, operation, needsUser).map((status) => ({
      status,
      type: 'application/json',
      schema: builders[status] ? null : errorSchema,
    })),
    customHandler: settings.handlers?.[operation] !== undefined,
  };
}
