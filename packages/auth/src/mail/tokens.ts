import { digestOf } from '../accounts/digest.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { AuthToken } from '../models/secrets.js';
import type { AuthUserStatus } from '../models/status.js';
import type { MailPurpose } from '../options.js';
import type { Store } from '../store.js';

/** The statuses in which each kind of mail is sent, and in which its link works. */
export const eligibleStatuses: Record<MailPurpose, AuthUserStatus[]> = {
  verify_email: ['unverified'],
  reset_password: ['active', 'unverified', 'disabled'],
  retrieve_username: ['active', 'unverified', 'disabled'],
};

/** A mailed link that still works, and whose it is. */
export interface ValidToken {
  token: AuthToken;
  user: AuthUserBasic;
}

class AlreadyRedeemed extends Error {}

/** The token's user, unless it has expired or their address, password or status has moved on. */
export async function ownerOf({ models }: Store, token: AuthToken): Promise<AuthUserBasic | null> {
  const user = token.expiresAt > new Date() ? await models.user.get(token.user.id) : null;
  const unchanged = user?.email === token.email && digestOf(user.password) === token.passwordDigest;
  return unchanged && eligibleStatuses[token.purpose as MailPurpose].includes(user.status)
    ? user
    : null;
}

/** Looks a link's secret up without using it. */
export async function findValidToken(
  store: Store,
  purpose: MailPurpose,
  secret: string,
): Promise<ValidToken | null> {
  const token = await store.models.token.get({ digest: digestOf(secret), purpose });
  const user = token && (await ownerOf(store, token));
  return user && { token, user };
}

/**
 * Does `work` and uses the link up, or does neither: null if another request used it first, or the
 * account was locked meanwhile. `work` answers false to keep the link, having changed nothing.
 */
export async function redeemToken(
  store: Store,
  { token, user }: ValidToken,
  work: () => Promise<boolean>,
): Promise<boolean | null> {
  const { models } = store;
  const before = user.status;
  const status = before === 'active' || user.approved ? 'active' : 'pending';
  try {
    return await store.transaction(async () => {
      if (!(await work())) return false;
      const key = models.user.meta.key[0]?.name ?? 'id';
      const account = models.user.where({ [key]: user.id, status: before });
      if (!(await account.update({ status }))) throw new AlreadyRedeemed();
      if (!(await models.token.where({ digest: token.digest }).delete()))
        throw new AlreadyRedeemed();
      await models.token.where({ user: user.id, purpose: token.purpose }).delete();
      await user.refresh();
      return true;
    });
  } catch (error) {
    if (error instanceof AlreadyRedeemed) return null;
    throw error;
  }
}
