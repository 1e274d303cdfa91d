import type { Context } from '@weppy/app';
import type { DynamicRecord } from '@weppy/orm';
import { type RowJson, Serializer } from '../output/serializer.js';
import type { RestSerializer } from '../output/serializer-options.js';
import { unreadableRows } from '../policy/unreadable-rows.js';
import { parseValues } from '../resource/writing.js';
import type { RestModule, RestRoutes } from './module-types.js';
import { listBody, pageMeta } from './operations.js';
import type { ModuleRequests } from './requests.js';

interface Checked {
  unreadable?: ReadonlySet<DynamicRecord>;
  hidden?: readonly string[];
}

/** The public face of a module, from which users compose handlers of their own. */
export function moduleHelpers(requests: ModuleRequests, routes: RestRoutes['routes']): RestModule {
  const { resource, settings } = requests;
  const compiled = new WeakMap<RestSerializer, Serializer>();

  /** Rows that the user's code gives may come from anywhere, so the policy is asked about each. */
  async function check(ctx: Context, rows: readonly DynamicRecord[]): Promise<Checked> {
    const { model } = resource;
    const access = model.policy && (await resource.access(ctx));
    if (!access) return {};
    const unreadable = await unreadableRows(access, model, rows);
    return { unreadable, hidden: await access.hidden(model) };
  }

  async function one(ctx: Context, row: DynamicRecord, by = resource.serializer): Promise<RowJson> {
    const { unreadable, hidden } = await check(ctx, [row]);
    return unreadable?.has(row) ? by.keyAlone(row) : by.one(row, ctx, hidden);
  }

  async function many(
    ctx: Context,
    rows: readonly DynamicRecord[],
    by = resource.listSerializer,
  ): Promise<RowJson[]> {
    const { unreadable, hidden } = await check(ctx, rows);
    return by.many(unreadable ? rows.filter((row) => !unreadable.has(row)) : rows, ctx, hidden);
  }

  async function serialize(
    ctx: Context,
    rows: DynamicRecord | readonly DynamicRecord[],
    options?: RestSerializer,
  ): Promise<RowJson | RowJson[]> {
    if (options && !compiled.has(options)) {
      compiled.set(options, new Serializer(resource.model, options));
    }
    const given = options && compiled.get(options);
    return Array.isArray(rows) ? many(ctx, rows, given) : one(ctx, rows as DynamicRecord, given);
  }

  return {
    model: resource.model.model,
    module: resource.module,
    routes,
    async dbset(ctx) {
      await requests.findHidden(ctx);
      return requests.filtered(ctx);
    },
    pagination: (ctx) => requests.pagination(ctx),
    sort: (ctx) => [...requests.sort(ctx)],
    parseParams: (ctx, kind = ctx.request.method === 'POST' ? 'create' : 'update') =>
      parseValues(resource, ctx, kind),
    serialize: serialize as RestModule['serialize'],
    async serializeOne(ctx, row) {
      const json = await one(ctx, row);
      return settings.singleEnvelope ? { [settings.singleEnvelope]: json } : json;
    },
    async serializeMany(ctx, rows, dbset, pagination = requests.pagination(ctx)) {
      const meta = dbset && (await pageMeta(settings, ctx, dbset, pagination));
      return listBody(settings, await many(ctx, rows), meta);
    },
  };
}
