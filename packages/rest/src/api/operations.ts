import type { Context, Reply } from '@weppy/app';
import type { DynamicRecord } from '@weppy/orm';
import { Filters } from '../resource/filters.js';
import type { Included } from '../resource/includes.js';
import { LAST_PAGE, type Listing, listJson, selectAfter, selectPage } from '../resource/listing.js';
import { cursorOf, linkWith, parseSort, positive, queryOf } from '../resource/query.js';
import { isOrdered } from '../resource/readable-fields.js';
import { represent, rowReply } from '../resource/representation.js';
import type { Resource } from '../resource/resource.js';
import { defaultIdPath, type KeyParam, keyFromPath, keyParamsOf } from '../resource/row-key.js';
import { createRow, deleteRow, type Target, updateRow } from '../resource/writing.js';
import { wireName } from '../wire-style.js';
import { filterPolicy } from './filter-policy.js';
import type { RestRegisterOptions } from './options.js';
import { QueryFilter } from './query-filter.js';

const RESERVED = ['page', 'limit', 'ordering', 'include', 'cursor'];

type Page = { rows: readonly DynamicRecord[]; links: object };

/** Answers the requests for one registered model. */
export class ApiOperations {
  readonly keyParams: readonly KeyParam[];
  readonly sortable = new Map<string, string>();
  readonly filters: Filters;
  /** The query parameters that are not filters. */
  readonly reserved: readonly string[];
  readonly paginateBy: number;
  readonly maxPaginateBy: number;
  readonly #keyOrder: readonly string[];
  readonly #queryFilter: QueryFilter;

  constructor(
    readonly resource: Resource,
    readonly name: string,
    options: RestRegisterOptions,
    ignoredParams: readonly string[],
  ) {
    const { model, shape, guard } = resource;
    const { paginateBy = Math.min(20, options.maxPaginateBy ?? 20) } = options;
    const { maxPaginateBy = paginateBy } = options;
    if (paginateBy > maxPaginateBy) {
      throw new RangeError(`register(${model.name}) needs paginateBy <= maxPaginateBy.`);
    }
    for (const field of model.fields.filter((it) => isOrdered(it) && resource.shows(it.name))) {
      this.sortable.set(field.name, field.name).set(wireName(field, shape.style), field.name);
    }
    const takesKey = guard?.schemes.some(({ scheme }) => scheme.type === 'apiKey');
    this.keyParams = keyParamsOf(model, defaultIdPath(model));
    this.filters = new Filters(resource, filterPolicy(resource, options));
    this.reserved = [...RESERVED, ...ignoredParams, ...(takesKey ? ['key', 'secret'] : [])];
    this.paginateBy = paginateBy;
    this.maxPaginateBy = maxPaginateBy;
    this.#keyOrder = model.key.map((field) => field.name);
    this.#queryFilter = new QueryFilter(resource, this.filters, name);
  }

  async index(ctx: Context): Promise<Reply> {
    const { resource } = this;
    await resource.permit('read', ctx);
    const query = queryOf(ctx);
    const access = query?.has('ordering') ? await resource.access(ctx) : undefined;
    const hidden = access && (await access.hidden(resource.model));
    const orderBy = parseSort(query, 'ordering', this.sortable, hidden) ?? this.#keyOrder;
    const includes = this.#includes(ctx);
    const all = await resource.rows(ctx);
    const set = query ? await this.#queryFilter.apply(ctx, all, query, this.reserved) : all;
    const size = Math.min(positive(query, 'limit') ?? this.paginateBy, this.maxPaginateBy);
    const { rows, links } = await this.#page(ctx, { set, orderBy, includes }, size);
    const objects = await listJson(resource, ctx, rows, includes);
    return ctx.json({ meta: { model: this.name, ...links }, objects });
  }

  async read(ctx: Context): Promise<Reply> {
    const { resource } = this;
    const { set, key } = await this.#target(ctx);
    const row = await resource.find(ctx, set, key);
    await resource.permit('read', ctx, row);
    return rowReply(ctx, await represent(resource, ctx, row, this.#includes(ctx)), 200);
  }

  async create(ctx: Context): Promise<Reply> {
    return rowReply(ctx, await createRow(this.resource, ctx, this.#includes(ctx)), 200);
  }

  async update(ctx: Context): Promise<Reply> {
    const target = await this.#target(ctx);
    return rowReply(ctx, await updateRow(this.resource, ctx, target, this.#includes(ctx)), 200);
  }

  async delete(ctx: Context): Promise<Reply> {
    await deleteRow(this.resource, ctx, await this.#target(ctx));
    return ctx.json({ deleted: 1 });
  }

  async #page(ctx: Context, listing: Listing, size: number): Promise<Page> {
    const cursor = cursorOf(ctx, 'cursor', 'page');
    if (cursor !== undefined) {
      const { rows, next } = await selectAfter(this.resource, listing, {
        param: 'cursor',
        cursor,
        size,
      });
      return { rows, links: { next: next ? linkWith(ctx, 'cursor', next) : '', previous: '' } };
    }
    const page = Math.min(positive(queryOf(ctx), 'page') ?? 1, LAST_PAGE);
    const found = await selectPage(this.resource, listing, (page - 1) * size, size + 1);
    const next = found.length > size ? linkWith(ctx, 'page', page + 1) : '';
    const previous = page > 1 ? linkWith(ctx, 'page', page - 1) : '';
    return { rows: found.slice(0, size), links: { next, page, previous } };
  }

  #includes(ctx: Context): readonly Included[] {
    return this.resource.includes.parse(queryOf(ctx), 'include');
  }

  async #target(ctx: Context): Promise<Target> {
    return { key: keyFromPath(this.keyParams, ctx.params), set: await this.resource.rows(ctx) };
  }
}
