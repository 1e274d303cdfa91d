import type { AppModule, Context } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { AnyModel, DynamicRecord, DynamicSet, FieldMeta, ModelMeta } from '@weppy/orm';
import { DESCRIBE } from '../description/route-description.js';
import { type Guard, toGuard } from '../guards/guard.js';
import { Parser } from '../input/parser.js';
import type { Awaitable } from '../names.js';
import { checkListed } from '../option-checks.js';
import { limitPublicFields } from '../output/public-value.js';
import type { Serializer } from '../output/serializer.js';
import { type Action, reachableModels, rowAudience } from '../policy/rules.js';
import { accessOf, type UserAccess } from '../policy/user-access.js';
import { RestError } from '../rest-error.js';
import type { RowKey } from '../row-identity.js';
import type { WireStyle } from '../wire-style.js';
import { deny } from './denial.js';
import { Includes } from './includes.js';
import { filterLimitKinds, type RestResourceOptions } from './options.js';
import { resourceRegistry } from './registry.js';
import { RelatedViews } from './related-views.js';

/** What a protocol decides for a resource, beside the shared options. */
export interface ResourceShape {
  readonly style: WireStyle;
  readonly serializer: Serializer;
  readonly listSerializer: Serializer;
  /** Relations that are embedded without being asked for. */
  readonly alwaysIncluded?: readonly string[];
  /** The form field that may hold the body as JSON. */
  readonly jsonField?: string;
  /** Whether filters of its neighbours may reach its rows without being told to. */
  readonly reachable?: boolean;
  /** The user's own say in a request; `row` is missing for a list and for a creation. */
  readonly permits?: (action: Action, ctx: Context, row?: DynamicRecord) => Awaitable<boolean>;
  /** The actions in which `permits` has a say. */
  readonly checked?: readonly Action[];
}

/** The reflection of what was given as a model. */
export function metaOf(owner: string, model: AnyModel): ModelMeta {
  if (typeof model === 'function' && Array.isArray((model as AnyModel).meta?.fields)) {
    return (model as AnyModel).meta;
  }
  throw new TypeError(`${owner} needs a model class.`);
}

/** Checks what a `dbset` function gave. */
export function checkedSet(model: ModelMeta, set: unknown): DynamicSet {
  if ((set as DynamicSet | null | undefined)?.model?.meta === model) return set as DynamicSet;
  const { name } = model;
  throw new TypeError(
    `A dbset of ${name} must give a set of it, such as ${name}.where({ $or: [] }) for no rows.`,
  );
}

function ownerOf(model: ModelMeta, name: string, guard: Guard | undefined): FieldMeta | undefined {
  const names = model.fields.map((field) => field.name);
  checkListed(`The ownerField of ${model.name}`, [name], names);
  if (guard?.schemes.length) return model.field(name);
  throw new TypeError(
    `The ownerField of ${model.name} needs a guard that knows users: userAuthentication(auth).`,
  );
}

const hasPolicy = (model: ModelMeta): boolean => model.policy !== undefined;

/** One model as its clients see it, whichever protocol they speak. */
export class Resource {
  readonly serializer: Serializer;
  readonly listSerializer: Serializer;
  readonly parser: Parser;
  readonly guard: Guard | undefined;
  readonly owner: FieldMeta | undefined;
  readonly related: RelatedViews;
  readonly includes: Includes;
  #reachable: readonly ModelMeta[] | undefined;

  constructor(
    readonly module: AppModule,
    readonly model: ModelMeta,
    readonly options: RestResourceOptions,
    readonly shape: ResourceShape,
  ) {
    const { ownerField, parser, filterLimits = {} } = options;
    checkOptions('filterLimits', filterLimits, filterLimitKinds);
    this.serializer = shape.serializer;
    this.listSerializer = shape.listSerializer;
    this.guard = toGuard('auth', options.auth);
    this.owner = ownerField === undefined ? undefined : ownerOf(model, ownerField, this.guard);
    const exclude = [...(parser?.exclude ?? []), ...(ownerField ? [ownerField] : [])];
    this.parser = new Parser(model, { ...parser, exclude }, shape.style);
    this.related = new RelatedViews(this);
    this.includes = new Includes(this);
    // Routes that the user adds are guarded too; a resource's own ask in their protocol's words.
    const isOwn = ({ route }: Context): boolean =>
      route?.module === module && DESCRIBE in route.meta;
    if (this.guard) module.use(this.guard.unless(isOwn));
    resourceRegistry.add(this);
    limitPublicFields({ module, model, shows: (name) => this.listSerializer.shows(name) });
  }

  /** Whether some response shows the field's value. */
  shows(name: string): boolean {
    return this.serializer.shows(name) || this.listSerializer.shows(name);
  }

  /** Whether a request with this method needs a user. */
  needsUser(method: string): boolean {
    return (this.owner !== undefined && method !== 'GET') || this.guard?.protects(method) === true;
  }

  /** Whether the model has a policy, or leads to one that has. */
  get reachesPolicy(): boolean {
    // A policy can be declared at any time, so only the models are kept.
    this.#reachable ??= reachableModels(this.model);
    return this.#reachable.some(hasPolicy);
  }

  /** What the policies let the request's user do; undefined, with no user looked up, if none applies. */
  access(ctx: Context): Promise<UserAccess> | undefined {
    return this.reachesPolicy ? accessOf(ctx) : undefined;
  }

  /** The rows that the policies let this request read, whatever `dbset` says. */
  readable(ctx: Context): DynamicSet | Promise<DynamicSet> {
    const { model } = this;
    // Narrowing gives the set the model's scopes.
    return this.access(ctx)?.then((it) => it.rows(model).where({})) ?? model.model.all();
  }

  /** The set of the `dbset` option, if there is one. */
  dbset(ctx: Context): Promise<DynamicSet> | undefined {
    const { dbset } = this.options;
    return dbset && Promise.resolve(dbset(ctx)).then((set) => checkedSet(this.model, set));
  }

  /** The rows that exist for this request. */
  rows(ctx: Context): DynamicSet | Promise<DynamicSet> {
    const { model } = this;
    const access = this.access(ctx);
    if (!access) return this.dbset(ctx) ?? model.model.all();
    return access.then((it) => {
      const rows = it.rows(model);
      return this.dbset(ctx)?.then((set) => rows.where(set)) ?? rows.where({});
    });
  }

  /** Whether the model's own policy allows an action on a row or, without one, on some row. */
  async policyAllows(action: Action, ctx: Context, row?: DynamicRecord): Promise<boolean> {
    if (rowAudience(this.model, action) === 'everyone') return true;
    const rows = (await accessOf(ctx)).rows(this.model);
    return row ? rows.can(action, row) : rows.can(action);
  }

  /** Refuses a write that the policy denies, and any action that the user's own checks do not permit. */
  async permit(action: Action, ctx: Context, row?: DynamicRecord): Promise<void> {
    const asksPolicy = action !== 'read' && this.model.policy;
    if (asksPolicy && !(await this.policyAllows(action, ctx, row))) await deny(this, ctx);
    const { permits } = this.shape;
    if (permits && !(await permits(action, ctx, row))) {
      throw new RestError(403, { request: 'Forbidden' });
    }
  }

  /** The row of a set that has this key, with what its serializer reads; 404 if there is none. */
  async find(ctx: Context, set: DynamicSet, key: RowKey): Promise<DynamicRecord> {
    const { getRow } = this.options;
    const { preload } = this.serializer;
    const narrowed = set.where(key);
    const row = await (getRow ? getRow(narrowed, ctx) : narrowed.first({ include: preload }));
    if (!row) throw new RestError(404);
    // `getRow` may have looked outside the set.
    if (getRow && !(await this.policyAllows('read', ctx, row))) throw new RestError(404);
    return row;
  }
}
