import { type Context, requestState } from '@weppy/app';
import type { DynamicSet, FieldMeta } from '@weppy/orm';
import { checkListed } from '../option-checks.js';
import { canBeHidden } from '../policy/rules.js';
import { isMeasurable } from '../resource/aggregates.js';
import { Filters, listedPolicy } from '../resource/filters.js';
import type { Included } from '../resource/includes.js';
import { LAST_PAGE } from '../resource/listing.js';
import { commaList, parseSort, positive, queryOf, single } from '../resource/query.js';
import { isOrdered, readableFields } from '../resource/readable-fields.js';
import type { Resource } from '../resource/resource.js';
import { type KeyParam, keyFromPath, keyParamsOf } from '../resource/row-key.js';
import type { Target } from '../resource/writing.js';
import { excerpt, RestError } from '../rest-error.js';
import type { RestPagination } from './module-types.js';
import type { ModuleSettings } from './settings.js';
import { applyWhere } from './where.js';

const GROUP_SORTS = new Map([
  ['count', 'count'],
  ['value', 'value'],
]);

const sortedField = (term: string): string => String(term).replace(/^-/, '');

function defaultOrder({ model }: Resource, { defaultSort }: ModuleSettings): string[] {
  const terms = [defaultSort ?? []].flat();
  const names = terms.map(sortedField);
  const known = model.fields.filter((field) => isOrdered(field) && field.type !== 'password');
  checkListed(
    `The defaultSort of ${model.name}`,
    names,
    known.map((field) => field.name),
  );
  return terms.length > 0 ? terms : model.key.map((field) => field.name);
}

/** Reads what the requests of one module ask for, within what the module allows. */
export class ModuleRequests {
  readonly keyParams: readonly KeyParam[];
  readonly sortable: ReadonlyMap<string, string>;
  readonly groupable: readonly FieldMeta[];
  readonly measurable: readonly FieldMeta[];
  readonly #defaultOrder: readonly string[];
  readonly #filters: Filters;
  readonly #hidden = requestState<readonly string[]>();

  constructor(
    readonly resource: Resource,
    readonly settings: ModuleSettings,
  ) {
    const { allowedSorts, groupingAllowedFields = [], statsAllowedFields = [] } = settings;
    const key = resource.model.key.map((field) => field.name);
    // Every page ends with the key's order, so sorting by a hidden key tells nothing more.
    const beyondKey = allowedSorts?.filter((name) => !key.includes(name)) ?? [];
    readableFields(resource, 'allowedSorts', beyondKey, isOrdered);
    this.keyParams = keyParamsOf(resource.model, settings.idPath);
    this.sortable = new Map((allowedSorts ?? key).map((name) => [name, name]));
    this.groupable = readableFields(
      resource,
      'groupingAllowedFields',
      groupingAllowedFields,
      isOrdered,
    );
    this.measurable = readableFields(
      resource,
      'statsAllowedFields',
      statsAllowedFields,
      isMeasurable,
    );
    this.#defaultOrder = defaultOrder(resource, settings);
    const policy = listedPolicy(resource, 'queryAllowedFields', settings.queryAllowedFields ?? []);
    this.#filters = new Filters(resource, policy);
  }

  /** Finds the fields that this request may not sort, group or measure by; undefined without field rules. */
  findHidden(ctx: Context): Promise<void> | undefined {
    const { resource, sortable, groupable, measurable } = this;
    if (!resource.model.policy?.fields.size) return undefined;
    const aggregated = [...groupable, ...measurable].map((field) => field.name);
    const wanted = [...sortable.keys(), ...this.#defaultOrder.map(sortedField), ...aggregated];
    return resource.access(ctx)?.then(async (access) => {
      this.#hidden.set(ctx, await access.hidden(resource.model, wanted));
    });
  }

  /** The request's set, narrowed by its filter. */
  filtered(ctx: Context): DynamicSet | Promise<DynamicSet> {
    const param = this.settings.queryParam;
    const text = single(this.#query(ctx), param);
    const set = this.resource.rows(ctx);
    if (!text) return set;
    return Promise.resolve(set).then((all) => applyWhere(ctx, this.#filters, all, { param, text }));
  }

  async target(ctx: Context): Promise<Target> {
    return { key: keyFromPath(this.keyParams, ctx.params), set: await this.resource.rows(ctx) };
  }

  /** As the protocol has it, a size out of range is the default one, and a bad page is the first. */
  pagination(ctx: Context): RestPagination {
    const { pageParam, pageSizeParam, minPageSize, maxPageSize, defaultPageSize } = this.settings;
    const query = queryOf(ctx);
    const size = positive(query, pageSizeParam) ?? defaultPageSize;
    return {
      page: Math.min(positive(query, pageParam) ?? 1, LAST_PAGE),
      pageSize: size >= minPageSize && size <= maxPageSize ? size : defaultPageSize,
    };
  }

  sort(ctx: Context): readonly string[] {
    const { model } = this.resource;
    const hidden = this.#hidden.get(ctx);
    const asked = parseSort(queryOf(ctx), this.settings.sortParam, this.sortable, hidden);
    if (asked || !model.policy?.fields.size) return asked ?? this.#defaultOrder;
    // A route of the user's may ask before the rules have answered.
    const isHidden = (name: string): boolean => hidden?.includes(name) ?? canBeHidden(model, name);
    const terms = this.#defaultOrder.filter((term) => !isHidden(sortedField(term)));
    return terms.length > 0 ? terms : model.key.map((field) => field.name);
  }

  includes(ctx: Context): readonly Included[] {
    return this.resource.includes.parse(this.#query(ctx), this.settings.includeParam);
  }

  groupField(ctx: Context): FieldMeta {
    const field = this.groupable.find(({ name }) => name === ctx.params.field);
    if (!field) throw new RestError(404);
    if (!this.#hidden.get(ctx)?.includes(field.name)) return field;
    throw new RestError(400, { field: `Cannot group by "${field.name}".` });
  }

  groupSort(ctx: Context): readonly string[] {
    return parseSort(queryOf(ctx), this.settings.sortParam, GROUP_SORTS) ?? ['count'];
  }

  statsFields(ctx: Context): FieldMeta[] {
    const names = new Set(commaList(queryOf(ctx), 'fields'));
    const hidden = this.#hidden.get(ctx);
    const fields = this.measurable.filter(({ name }) => names.has(name) && !hidden?.includes(name));
    if (fields.length === 0) throw new RestError(400, { fields: 'invalid value' });
    const refused = [...names].find((name) => !fields.some((field) => field.name === name));
    if (refused === undefined) return fields;
    throw new RestError(400, { fields: `There are no statistics for "${excerpt(refused)}".` });
  }

  /** The query, unless a client spread a parameter over keys such as `where[done]`, which nothing reads. */
  #query(ctx: Context): URLSearchParams | undefined {
    const query = queryOf(ctx);
    const { queryParam, sortParam, includeParam } = this.settings;
    for (const key of query?.keys() ?? []) {
      if (!key.includes('[')) continue;
      const name = [queryParam, sortParam, includeParam].find((it) => key.startsWith(`${it}[`));
      if (name === undefined) continue;
      const form = name === queryParam ? 'JSON text' : 'a comma list';
      throw new RestError(400, { [name]: `Send ${name} as ${form}, not as ${excerpt(key)}.` });
    }
    return query;
  }
}
