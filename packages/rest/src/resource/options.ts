import type { Context, PipeLike } from '@weppy/app';
import type { OptionKinds } from '@weppy/options';
import type { AnyModel, DynamicModel, RowSet } from '@weppy/orm';
import type { RestGuard } from '../guards/guard.js';
import type { RestParser, RestValues } from '../input/parser-options.js';
import type { Awaitable, RelationPath, StoredName } from '../names.js';
import type { RestOpenApiOptions } from '../openapi/resource-options.js';
import type { RestSerializer } from '../output/serializer-options.js';

/** How much one request's filter may ask for. */
export interface RestFilterLimits {
  maxDepth?: number;
  maxConditions?: number;
  /** Operands in all, the items of lists included. */
  maxValues?: number;
  maxJoins?: number;
  /** Allows true regular expressions, with which a client can keep the database busy. */
  regexp?: boolean;
}

/** What a client sees through a relation, in place of what the related model's resources show. */
export interface RestRelated {
  // biome-ignore lint/suspicious/noExplicitAny: the path is a string, so the row's type is unknown
  serializer?: RestSerializer<any>;
  dbset?: (ctx: Context) => Awaitable<{ readonly model: AnyModel }>;
}

/** What runs around a resource's writes; each may be async, and refuses by throwing `RestError`. */
export interface RestCallbacks<R> {
  afterParseParams?: (values: RestValues<R>, ctx: Context) => unknown;
  beforeCreate?: (values: RestValues<R>, ctx: Context) => unknown;
  beforeUpdate?: (row: R, values: RestValues<R>, ctx: Context) => unknown;
  afterCreate?: (row: R, ctx: Context) => unknown;
  afterUpdate?: (row: R, ctx: Context) => unknown;
  afterDelete?: (row: R, ctx: Context) => unknown;
}

/** The options that both protocols have. */
export interface RestResourceOptions<M extends AnyModel = DynamicModel, R = M['prototype']>
  extends RestCallbacks<R> {
  /** The rows that exist for this request; any other is 404. */
  dbset?: (ctx: Context) => Awaitable<RowSet<M>>;
  /** Fetches the one row of a set that is already narrowed to its key. */
  getRow?: (dbset: RowSet<M>, ctx: Context) => Awaitable<R | null | undefined>;
  auth?: RestGuard;
  /** The field that holds the key of the only user who may change a row. */
  ownerField?: StoredName<R>;
  /** Says that it is meant that anyone can write, or that users can reach each other's accounts. */
  intentionallyOpen?: boolean;
  /** The relations that `?include=` may embed. */
  allowedIncludes?: readonly RelationPath<R>[];
  related?: { [Path in RelationPath<R>]?: RestRelated };
  parser?: RestParser<R>;
  /** False leaves out the model's `beforeSave` and `afterSave`. */
  useSave?: boolean;
  /** False leaves out the model's `beforeDestroy` and `afterDestroy`. */
  useDestroy?: boolean;
  /** Answers 428 to an update or a delete that has no If-Match. */
  requireIfMatch?: boolean;
  filterLimits?: RestFilterLimits;
  pipeline?: readonly PipeLike[];
  openapi?: RestOpenApiOptions;
}

/** The kind of each callback. */
export const callbackKinds: OptionKinds<RestCallbacks<unknown>> = {
  afterParseParams: 'function',
  beforeCreate: 'function',
  beforeUpdate: 'function',
  afterCreate: 'function',
  afterUpdate: 'function',
  afterDelete: 'function',
};

/** The kind of each option that both protocols have. */
export const resourceKinds: OptionKinds<RestResourceOptions> = {
  ...callbackKinds,
  dbset: 'function',
  getRow: 'function',
  auth: 'object',
  ownerField: 'nonEmptyString',
  intentionallyOpen: 'boolean',
  allowedIncludes: 'names',
  related: 'object',
  parser: 'object',
  useSave: 'boolean',
  useDestroy: 'boolean',
  requireIfMatch: 'boolean',
  filterLimits: 'object',
  pipeline: 'list',
  openapi: 'object',
};

/** The kind of each limit of a filter. */
export const filterLimitKinds: OptionKinds<RestFilterLimits> = {
  maxDepth: 'count',
  maxConditions: 'count',
  maxValues: 'count',
  maxJoins: 'count',
  regexp: 'boolean',
};
