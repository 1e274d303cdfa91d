import { type AppModule, type Context, currentUser, requestState } from '@weppy/app';
import type { DynamicModel, ModelMeta, PolicySet } from '@weppy/orm';
import type { RestGuard } from '../guards/guard.js';
import { canBeHidden } from './rules.js';

/** An empty list of field names. */
export const NO_FIELDS: readonly string[] = [];

/** What the policies let the user of one request do. Each rule answers once. */
export class UserAccess {
  readonly user: object | null;
  readonly #ctx: Context;

  constructor(user: object | null, ctx: Context) {
    this.user = user;
    this.#ctx = ctx;
  }

  /** The rows that the user may read, from which all that is reached acts as that user. */
  rows(model: ModelMeta): PolicySet<DynamicModel> {
    return model.for(this.user, this.#ctx);
  }

  /** The fields that the user may not read. No rule runs unless one of `wanted` has one. */
  async hidden(model: ModelMeta, wanted?: Iterable<string>): Promise<readonly string[]> {
    const names = [...(wanted ?? model.policy?.fields.keys() ?? NO_FIELDS)];
    if (!names.some((name) => canBeHidden(model, name))) return NO_FIELDS;
    return (await this.rows(model).fieldAccess()).hidden;
  }

  /** The fields that the user may not write. */
  async readOnly(model: ModelMeta): Promise<readonly string[]> {
    if (!model.policy?.fields.size) return NO_FIELDS;
    return (await this.rows(model).fieldAccess()).readOnly;
  }
}

const moduleGuards = new WeakMap<AppModule, RestGuard>();
const byGuard = requestState(() => new Map<RestGuard | undefined, Promise<UserAccess>>());

/** Has the policies ask this guard first for the user of a module's requests. */
export function setModuleGuard(module: AppModule, guard: RestGuard): void {
  moduleGuards.set(module, guard);
}

async function identify(ctx: Context, guard: RestGuard | undefined): Promise<UserAccess> {
  const user = ((await guard?.user(ctx)) as object | null) ?? (await currentUser(ctx));
  return new UserAccess(user, ctx);
}

/** The access of the user whom a module's guard recognises, else of the request's current user. */
export function accessOf(ctx: Context, module: AppModule = ctx.module): Promise<UserAccess> {
  const guard = moduleGuards.get(module);
  const known = byGuard.get(ctx);
  const access = known.get(guard) ?? identify(ctx, guard);
  known.set(guard, access);
  return access;
}
