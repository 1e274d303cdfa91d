import type { Context, Reply } from '@weppy/app';
import type { DynamicSet } from '@weppy/orm';
import type { RestOperation } from '../description/route-description.js';
import { publicValue } from '../output/public-value.js';
import { groupRows, measureRows } from '../resource/aggregates.js';
import { type Listing, listJson, listPaths, selectAfter, selectPage } from '../resource/listing.js';
import { cursorOf, linkWith } from '../resource/query.js';
import { represent, rowReply } from '../resource/representation.js';
import { createRow, deleteRow, updateRow } from '../resource/writing.js';
import type { RestPagination } from './module-types.js';
import type { ModuleRequests } from './requests.js';
import type { ModuleSettings } from './settings.js';

type Operation = (requests: ModuleRequests, ctx: Context) => Promise<Reply>;

/** A list in its envelope, with its meta block if it has one and the module shows them. */
export function listBody(
  { listEnvelope, metaEnvelope, serializeMeta }: ModuleSettings,
  list: unknown,
  meta: unknown,
  envelope: string = listEnvelope,
): Record<string, unknown> {
  const body: Record<string, unknown> = {};
  body[envelope] = list;
  if (serializeMeta && meta !== undefined) body[metaEnvelope] = meta;
  return body;
}

/** The meta block of a numbered page; `shown` spares the count when the page is plainly the last. */
export async function pageMeta(
  { metaBuilder, serializeMeta }: ModuleSettings,
  ctx: Context,
  set: DynamicSet,
  pagination: RestPagination,
  shown = 0,
): Promise<unknown> {
  if (!serializeMeta) return undefined;
  if (metaBuilder) return publicValue(await metaBuilder(set, pagination, ctx), ctx);
  const { page, pageSize } = pagination;
  const total = shown > 0 && shown < pageSize ? (page - 1) * pageSize + shown : await set.count();
  return { object: 'list', has_more: total > page * pageSize, total_objects: total };
}

const wholeMeta = (total: number): object => ({
  object: 'list',
  has_more: false,
  total_objects: total,
});

async function cursorPage(
  requests: ModuleRequests,
  ctx: Context,
  listing: Listing,
  cursor: string,
): Promise<Reply> {
  const { resource, settings } = requests;
  const param = settings.cursorParam;
  const size = requests.pagination(ctx).pageSize;
  const { rows, next } = await selectAfter(resource, listing, { param, cursor, size });
  const list = await listJson(resource, ctx, rows, listing.includes);
  if (next) ctx.header('link', `<${linkWith(ctx, param, next)}>; rel="next"`, { append: true });
  const meta = { object: 'list', has_more: next !== null, next_cursor: next };
  return ctx.json(listBody(settings, list, meta));
}

/** The handler of each of a module's routes. */
export const operations: Record<RestOperation, Operation> = {
  async index(requests, ctx) {
    const { resource, settings } = requests;
    const orderBy = requests.sort(ctx);
    const includes = requests.includes(ctx);
    const cursor = cursorOf(ctx, settings.cursorParam, settings.pageParam);
    // Under `db.pipe` on Node 20, these two awaits would cost a list 3% of its speed.
    const narrowing = requests.filtered(ctx);
    const set = narrowing instanceof Promise ? await narrowing : narrowing;
    const listing = { set, orderBy, includes };
    if (cursor !== undefined) return cursorPage(requests, ctx, listing, cursor);
    const pagination = requests.pagination(ctx);
    const { page, pageSize } = pagination;
    const rows = await selectPage(resource, listing, (page - 1) * pageSize, pageSize);
    const meta = await pageMeta(settings, ctx, set, pagination, rows.length);
    const list = listJson(resource, ctx, rows, includes);
    return ctx.json(listBody(settings, list instanceof Promise ? await list : list, meta));
  },

  async read(requests, ctx) {
    const { resource, settings } = requests;
    const { set, key } = await requests.target(ctx);
    const row = await resource.find(ctx, set, key);
    const found = await represent(resource, ctx, row, requests.includes(ctx));
    return rowReply(ctx, found, 200, settings.singleEnvelope);
  },

  async create(requests, ctx) {
    const created = await createRow(requests.resource, ctx, requests.includes(ctx));
    return rowReply(ctx, created, 201, requests.settings.singleEnvelope);
  },

  async update(requests, ctx) {
    const target = await requests.target(ctx);
    const updated = await updateRow(requests.resource, ctx, target, requests.includes(ctx));
    return rowReply(ctx, updated, 200, requests.settings.singleEnvelope);
  },

  async delete(requests, ctx) {
    await deleteRow(requests.resource, ctx, await requests.target(ctx));
    return ctx.json({});
  },

  async group(requests, ctx) {
    const { settings } = requests;
    const field = requests.groupField(ctx);
    const groups = await groupRows(await requests.filtered(ctx), field, requests.groupSort(ctx));
    const total = groups.reduce((sum, { count }) => sum + count, 0);
    return ctx.json(listBody(settings, groups, wholeMeta(total), settings.groupsEnvelope));
  },

  async stats(requests, ctx) {
    const fields = requests.statsFields(ctx);
    return ctx.json(await measureRows(await requests.filtered(ctx), fields));
  },

  async sample(requests, ctx) {
    const { resource, settings } = requests;
    const includes = requests.includes(ctx);
    const set = await requests.filtered(ctx);
    const { pageSize } = requests.pagination(ctx);
    const rows = await set.sample(pageSize, { include: listPaths(resource, includes) });
    const list = await listJson(resource, ctx, rows, includes);
    return ctx.json(listBody(settings, list, wholeMeta(rows.length)));
  },
};
