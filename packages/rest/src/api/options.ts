import type { Context, PipeLike } from '@weppy/app';
import type { OptionKinds } from '@weppy/options';
import type { AnyModel, DynamicModel } from '@weppy/orm';
import type { RestGuard, RestMethod } from '../guards/guard.js';
import type { AttributeName, Awaitable, FilterPath, RelationPath, StoredName } from '../names.js';
import { functionsByName } from '../option-checks.js';
import type { RestSerializer } from '../output/serializer-options.js';
import { type RestResourceOptions, resourceKinds } from '../resource/options.js';

/** The options of `RestApi`. */
export interface RestApiOptions {
  prefix?: string;
  /** The name of the API's module. */
  name?: string;
  hostname?: string;
  pipeline?: readonly PipeLike[];
  /** The guard of resources that name none; by default, one that lets nobody write. */
  defaultAuth?: RestGuard;
  /** `plain` is `2011-09-16 18:36:15`, in UTC. */
  datetimes?: 'plain' | 'iso';
  /** Query parameters that are not filters, such as one that defeats caches. */
  ignoredParams?: readonly string[];
}

/** The options of `register`. */
export interface RestRegisterOptions<M extends AnyModel = DynamicModel, R = M['prototype']>
  extends RestResourceOptions<M, R>,
    Pick<RestSerializer<R>, 'computed' | 'preload' | 'exclude'> {
  /** The resource's segment of the URL; by default, the class's name in lower case. */
  name?: string;
  allowedMethods?: readonly Exclude<RestMethod, 'PATCH'>[];
  /** The fields and getters to show; by default, every field that is readable over REST. */
  fields?: readonly AttributeName<R>[];
  /** Fields that are shown but never taken from a body. */
  readonlyFields?: readonly StoredName<R>[];
  /** The only paths that can be filtered by. */
  filterFields?: readonly FilterPath<R>[];
  /** Paths that cannot be filtered by. */
  filterExclude?: readonly (FilterPath<R> | StoredName<R>)[];
  /** The size of a page when the request has no `limit`. */
  paginateBy?: number;
  /** The highest `limit`; by default, `paginateBy`. */
  maxPaginateBy?: number;
  /** Relations that every response embeds. */
  includeResources?: readonly RelationPath<R>[];
  /** Has the last word on a row's data: changes it, or gives other data. */
  prepareData?: (row: R, data: Record<string, unknown>, ctx: Context) => unknown;
  /** A false answer from a check is 403; a list has no row. */
  checkGet?: (ctx: Context, row?: R) => Awaitable<boolean>;
  checkPost?: (ctx: Context) => Awaitable<boolean>;
  checkPut?: (ctx: Context, row: R) => Awaitable<boolean>;
  checkDelete?: (ctx: Context, row: R) => Awaitable<boolean>;
}

/** The kind of each option of `RestApi`. */
export const apiKinds: OptionKinds<RestApiOptions> = {
  prefix: 'string',
  name: 'nonEmptyString',
  hostname: 'nonEmptyString',
  pipeline: 'list',
  defaultAuth: 'object',
  datetimes: 'nonEmptyString',
  ignoredParams: 'names',
};

/** The kind of each option of `register`. */
export const registerKinds: OptionKinds<RestRegisterOptions> = {
  ...resourceKinds,
  name: 'nonEmptyString',
  allowedMethods: 'names',
  fields: 'names',
  exclude: 'names',
  computed: functionsByName,
  preload: 'names',
  readonlyFields: 'names',
  filterFields: 'names',
  filterExclude: 'names',
  paginateBy: 'count',
  maxPaginateBy: 'count',
  includeResources: 'names',
  prepareData: 'function',
  checkGet: 'function',
  checkPost: 'function',
  checkPut: 'function',
  checkDelete: 'function',
};
