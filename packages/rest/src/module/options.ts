import type { Context, PipeLike } from '@weppy/app';
import type { OptionKinds } from '@weppy/options';
import type { AnyModel, DynamicModel, RowSet } from '@weppy/orm';
import type { RestOperation } from '../description/route-description.js';
import type { FilterPath, MeasurableName, OrderedName } from '../names.js';
import { functionsByName } from '../option-checks.js';
import type { RestSerializer } from '../output/serializer-options.js';
import { type RestResourceOptions, resourceKinds } from '../resource/options.js';
import type { RestHandlers, RestPagination } from './module-types.js';

/** Builds the body of a refusal from a message for each field or parameter. */
export type RestErrorBuilder = (errors: Record<string, string>, ctx: Context) => unknown;

/** Options for many modules; a function is given each module's model. */
export type RestPreset = PresetOptions | ((model: DynamicModel) => PresetOptions);

type PresetOptions = Omit<RestModuleOptions, 'dbset'> & {
  dbset?: (ctx: Context) => unknown;
};

type SortTerm<R> = OrderedName<R> | `-${OrderedName<R>}`;

/** The options of `restModule`. */
export interface RestModuleOptions<M extends AnyModel = DynamicModel, R = M['prototype']>
  extends RestResourceOptions<M, R> {
  /** The module's name; by default, the table's. */
  name?: string;
  /** By default, a slash and the module's name. */
  prefix?: string;
  hostname?: string;
  /** Shared options, over which these are laid. */
  preset?: RestPreset | readonly RestPreset[];
  enabledMethods?: readonly RestOperation[];
  disabledMethods?: readonly RestOperation[];
  /** The path, inside the prefix, of the routes that are not about one row. */
  basePath?: string;
  /** The path, inside the prefix, of one row. */
  idPath?: string;
  allowedSorts?: readonly OrderedName<R>[];
  defaultSort?: SortTerm<R> | readonly SortTerm<R>[];
  queryAllowedFields?: readonly FilterPath<R>[];
  groupingAllowedFields?: readonly OrderedName<R>[];
  statsAllowedFields?: readonly MeasurableName<R>[];
  listEnvelope?: string;
  singleEnvelope?: string | false | null;
  metaEnvelope?: string;
  groupsEnvelope?: string;
  /** Expects bodies under `singleEnvelope` too. */
  useEnvelopeOnParse?: boolean;
  serializeMeta?: boolean;
  /** Builds the meta block of a numbered page. */
  metaBuilder?: (dbset: RowSet<M>, pagination: RestPagination, ctx: Context) => unknown;
  pageParam?: string;
  pageSizeParam?: string;
  sortParam?: string;
  queryParam?: string;
  includeParam?: string;
  cursorParam?: string;
  minPageSize?: number;
  maxPageSize?: number;
  defaultPageSize?: number;
  serializer?: RestSerializer<R>;
  /** The serializer of `index` and `sample`, where it differs. */
  listSerializer?: RestSerializer<R>;
  on400?: RestErrorBuilder;
  on404?: RestErrorBuilder;
  on422?: RestErrorBuilder;
  /** Pipes for single routes. */
  pipelines?: { [Operation in RestOperation]?: readonly PipeLike[] };
  /** Replacements for the routes' own handlers. */
  handlers?: RestHandlers<M>;
}

/** The kind of each option of `restModule`. */
export const moduleKinds: OptionKinds<RestModuleOptions> = {
  ...resourceKinds,
  name: 'nonEmptyString',
  prefix: 'string',
  hostname: 'nonEmptyString',
  preset: 'any',
  enabledMethods: 'names',
  disabledMethods: 'names',
  basePath: 'string',
  idPath: 'nonEmptyString',
  allowedSorts: 'names',
  defaultSort: 'any',
  queryAllowedFields: 'names',
  groupingAllowedFields: 'names',
  statsAllowedFields: 'names',
  listEnvelope: 'nonEmptyString',
  singleEnvelope: [
    'a name or false',
    (value) => value === false || value === null || (typeof value === 'string' && value !== ''),
  ],
  metaEnvelope: 'nonEmptyString',
  groupsEnvelope: 'nonEmptyString',
  useEnvelopeOnParse: 'boolean',
  serializeMeta: 'boolean',
  metaBuilder: 'function',
  pageParam: 'nonEmptyString',
  pageSizeParam: 'nonEmptyString',
  sortParam: 'nonEmptyString',
  queryParam: 'nonEmptyString',
  includeParam: 'nonEmptyString',
  cursorParam: 'nonEmptyString',
  minPageSize: 'count',
  maxPageSize: 'count',
  defaultPageSize: 'count',
  serializer: 'object',
  listSerializer: 'object',
  on400: 'function',
  on404: 'function',
  on422: 'function',
  pipelines: 'object',
  handlers: functionsByName,
};
