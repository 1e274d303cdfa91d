import type { Context } from '@weppy/app';
import type { DynamicRecord } from '@weppy/orm';
import { type RowJson, Serializer } from '../output/serializer.js';
import type { RestSerializer } from '../output/serializer-options.js';
import { parseValues } from '../resource/writing.js';
import type { RestModule, RestRoutes } from './module-types.js';
import { listBody, pageMeta } from './operations.js';
import type { ModuleRequests } from './requests.js';

/** The public face of a module, from which users compose handlers of their own. */
export function moduleHelpers(requests: ModuleRequests, routes: RestRoutes['routes']): RestModule {
  const { resource, settings } = requests;
  const compiled = new WeakMap<RestSerializer, Serializer>();

  async function serialize(
    ctx: Context,
    rows: DynamicRecord | readonly DynamicRecord[],
    options?: RestSerializer,
  ): Promise<RowJson | RowJson[]> {
    if (options && !compiled.has(options)) {
      compiled.set(options, new Serializer(resource.model, options));
    }
    const given = options && compiled.get(options);
    if (Array.isArray(rows)) return (given ?? resource.listSerializer).many(rows, ctx);
    return (given ?? resource.serializer).one(rows as DynamicRecord, ctx);
  }

  return {
    model: resource.model.model,
    module: resource.module,
    routes,
    dbset: async (ctx) => requests.filtered(ctx),
    pagination: (ctx) => requests.pagination(ctx),
    sort: (ctx) => [...requests.sort(ctx)],
    parseParams: (ctx, kind = ctx.request.method === 'POST' ? 'create' : 'update') =>
      parseValues(resource, ctx, kind),
    serialize: serialize as RestModule['serialize'],
    async serializeOne(ctx, row) {
      const json = await resource.serializer.one(row, ctx);
      return settings.singleEnvelope ? { [settings.singleEnvelope]: json } : json;
    },
    async serializeMany(ctx, rows, dbset, pagination = requests.pagination(ctx)) {
      const meta = dbset && (await pageMeta(settings, ctx, dbset, pagination));
      return listBody(settings, await resource.listSerializer.many(rows, ctx), meta);
    },
  };
}
