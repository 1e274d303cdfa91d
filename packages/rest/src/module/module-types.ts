import type { AppModule, AppRoute, Context } from '@weppy/app';
import type { AnyModel, DynamicModel, KeyOf, RowSet } from '@weppy/orm';
import type { RestOperation } from '../description/route-description.js';
import type { RestValues } from '../input/parser-options.js';
import type { MeasurableName, OrderedName, StoredName } from '../names.js';
import type { RestSerializer } from '../output/serializer-options.js';

/** The page that a request asks for, counted from 1. */
export interface RestPagination {
  readonly page: number;
  readonly pageSize: number;
}

/** The app module and the routes that serve a model. */
export interface RestRoutes {
  /** Takes routes of your own, whose data is sent as JSON. */
  readonly module: AppModule;
  readonly routes: { readonly [Operation in RestOperation]?: AppRoute };
}

/** A model served over the Emmett-REST protocol, with the parts that its handlers are made of. */
export interface RestModule<M extends AnyModel = DynamicModel, R = M['prototype']>
  extends RestRoutes {
  readonly model: M;
  /**
   * The rows that exist for a request, narrowed by its filter.
   *
   * @example
   * ```ts
   * const posts = restModule(app, Post);
   * posts.module.get('/count', async (ctx) => ({ count: await (await posts.dbset(ctx)).count() }));
   * ```
   */
  dbset(ctx: Context): Promise<RowSet<M>>;
  pagination(ctx: Context): RestPagination;
  /** The order that a request asks for, as `orderBy` takes it. */
  sort(ctx: Context): (StoredName<R> | `-${StoredName<R>}`)[];
  /**
   * The values in a request's body; by default, a POST creates and any other method updates.
   *
   * @example
   * ```ts
   * const posts = restModule(app, Post);
   * const values = await posts.parseParams(ctx, 'update');
   * ```
   */
  parseParams(ctx: Context, kind?: 'create' | 'update'): Promise<RestValues<R>>;
  /** Rows without an envelope, through the module's serializer or the given one. */
  serialize(ctx: Context, rows: readonly R[], serializer?: RestSerializer<R>): Promise<object[]>;
  serialize(ctx: Context, row: R, serializer?: RestSerializer<R>): Promise<object>;
  /**
   * One row in its envelope.
   *
   * @example
   * ```ts
   * const posts = restModule(app, Post);
   * return posts.serializeOne(ctx, post);
   * ```
   */
  serializeOne(ctx: Context, row: R): Promise<Record<string, unknown>>;
  /**
   * A page in its envelope, with a meta block if its set is given.
   *
   * @example
   * ```ts
   * const posts = restModule(app, Post);
   * const dbset = await posts.dbset(ctx);
   * const rows = await dbset.select({ limit: 20 });
   * return posts.serializeMany(ctx, rows, dbset, { page: 1, pageSize: 20 });
   * ```
   */
  serializeMany(
    ctx: Context,
    rows: readonly R[],
    dbset?: RowSet<M>,
    pagination?: RestPagination,
  ): Promise<Record<string, unknown>>;
}

type Handler<M extends AnyModel, Given = unknown> = (
  ctx: Context,
  given: { readonly rest: RestModule<M>; readonly dbset: RowSet<M> } & Given,
) => unknown;

interface OneRow<R> {
  readonly row: R;
  readonly rid: KeyOf<R>;
}

/** Handlers that replace a module's own; guards, the set, the filter and 404 come before them. */
export interface RestHandlers<M extends AnyModel = DynamicModel, R = M['prototype']> {
  index?: Handler<M>;
  read?: Handler<M, OneRow<R>>;
  create?: Handler<M>;
  update?: Handler<M, OneRow<R>>;
  delete?: Handler<M, OneRow<R>>;
  group?: Handler<M, { readonly field: OrderedName<R> }>;
  stats?: Handler<M, { readonly fields: MeasurableName<R>[] }>;
  sample?: Handler<M>;
}
