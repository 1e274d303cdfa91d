import { type Context, currentUser, requestState } from '@weppy/app';
import type { DynamicModel, ModelMeta, PolicySet } from '@weppy/orm';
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

const ofRequest = requestState(async (ctx) => new UserAccess(await currentUser(ctx), ctx));

/** The access of the request's current user, who is the one that the route's guard recognises, if any. */
export function accessOf(ctx: Context): Promise<UserAccess> {
  return ofRequest.get(ctx);
}
