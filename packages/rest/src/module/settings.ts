import type { ModelMeta } from '@weppy/orm';
import type { RestOperation } from '../description/route-description.js';
import { checkListed } from '../option-checks.js';
import { isPossible } from '../resource/possible-operations.js';
import { defaultIdPath } from '../resource/row-key.js';
import type { RestModuleOptions } from './options.js';

const CRUD: readonly RestOperation[] = ['index', 'read', 'create', 'update', 'delete'];
const OPERATIONS: readonly RestOperation[] = [...CRUD, 'group', 'stats', 'sample'];

const fixedDefaults = {
  basePath: '/',
  listEnvelope: 'data',
  metaEnvelope: 'meta',
  groupsEnvelope: 'data',
  serializeMeta: true,
  pageParam: 'page',
  pageSizeParam: 'page_size',
  sortParam: 'sort_by',
  queryParam: 'where',
  includeParam: 'include',
  cursorParam: 'cursor',
};

type PageSizes = Record<'minPageSize' | 'maxPageSize' | 'defaultPageSize', number>;

/** A module's options with their defaults filled in. */
export type ModuleSettings = RestModuleOptions &
  typeof fixedDefaults &
  PageSizes & {
    prefix: string;
    idPath: string;
    singleEnvelope: string | null;
    operations: readonly RestOperation[];
  };

/** The sizes that were not given make room for those that were. */
function pageSizes(owner: string, options: Partial<PageSizes>): PageSizes {
  const { minPageSize: min, maxPageSize: max, defaultPageSize: size } = options;
  const minPageSize = min ?? Math.min(10, max ?? 10, size ?? 10);
  const maxPageSize = max ?? Math.max(25, minPageSize, size ?? 25);
  const defaultPageSize = size ?? Math.min(Math.max(20, minPageSize), maxPageSize);
  if (minPageSize <= defaultPageSize && defaultPageSize <= maxPageSize) {
    return { minPageSize, maxPageSize, defaultPageSize };
  }
  throw new RangeError(`${owner} needs minPageSize <= defaultPageSize <= maxPageSize.`);
}

function operationsOf(
  model: ModelMeta,
  owner: string,
  options: RestModuleOptions,
): RestOperation[] {
  const { enabledMethods = CRUD, disabledMethods = [], handlers = {}, pipelines = {} } = options;
  checkListed(`The enabledMethods of ${owner}`, enabledMethods, OPERATIONS);
  checkListed(`The disabledMethods of ${owner}`, disabledMethods, OPERATIONS);
  checkListed(`The handlers of ${owner}`, Object.keys(handlers), OPERATIONS);
  checkListed(`The pipelines of ${owner}`, Object.keys(pipelines), OPERATIONS);
  return OPERATIONS.filter(
    (it) =>
      enabledMethods.includes(it) &&
      !disabledMethods.includes(it) &&
      isPossible(model, it, Object.hasOwn(handlers, it)),
  );
}

/** Fills in defaults, and throws for options that contradict each other. */
export function withDefaults(model: ModelMeta, options: RestModuleOptions): ModuleSettings {
  const owner = `restModule(${model.name})`;
  const settings: ModuleSettings = {
    ...fixedDefaults,
    prefix: `/${options.name ?? model.tableName}`,
    idPath: defaultIdPath(model),
    ...options,
    ...pageSizes(owner, options),
    singleEnvelope: options.singleEnvelope || null,
    operations: operationsOf(model, owner, options),
  };
  const { singleEnvelope, metaEnvelope, listEnvelope, groupsEnvelope, parser } = settings;
  if (settings.useEnvelopeOnParse) {
    const envelope = parser?.envelope ?? singleEnvelope;
    if (!envelope) throw new TypeError(`useEnvelopeOnParse of ${owner} needs a singleEnvelope.`);
    settings.parser = { ...parser, envelope };
  }
  if (settings.serializeMeta && [listEnvelope, groupsEnvelope].includes(metaEnvelope)) {
    throw new TypeError(`The metaEnvelope of ${owner} must differ from the envelopes of lists.`);
  }
  const params = Object.entries(settings).filter(([key]) => key.endsWith('Param'));
  if (new Set(params.map(([, value]) => value)).size < params.length) {
    throw new TypeError(`Each query parameter of ${owner} needs a name of its own.`);
  }
  return settings;
}
