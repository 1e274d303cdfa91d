import type { Context } from '@weppy/app';
import type { AuthUserBasic } from '../models/accounts.js';
import type { Store } from '../store.js';

const descriptions = {
  login: 'logged in',
  login_failed: 'gave a wrong password',
  login_refused: 'was refused a login',
  logout: 'logged out',
  register: 'registered',
  verify_email: 'confirmed their address',
  retrieve_username: 'asked for their username',
  request_reset_password: 'asked for a password reset',
  reset_password: 'reset their password',
  change_password: 'changed their password',
  profile: 'updated their profile',
  issue_token: 'was issued an API token',
  revoke_token: 'had an API token revoked',
  disabled: 'was disabled',
  blocked: 'was blocked',
  allowed: 'was allowed',
  mail_failed: 'could not be sent a mail',
};

export interface EventDetails {
  user?: AuthUserBasic['id'] | null | undefined;
  description?: string | undefined;
  origin?: string | undefined;
}

/** Writes a line of the log, in the current transaction. */
export async function writeEvent(
  { models }: Store,
  ctx: Context | null | undefined,
  action: string,
  { user = null, description = '', origin = 'auth' }: EventDetails,
): Promise<void> {
  const clientIp = ctx?.request.address.slice(0, 64) ?? '';
  await models.event.insert({ user, action, description, origin, clientIp });
}

/** Logs a built-in event, unless logging is off. What a visitor typed is never stored. */
export async function logEvent(
  store: Store,
  ctx: Context | null | undefined,
  action: keyof typeof descriptions,
  user: Pick<AuthUserBasic, 'id'> | null,
): Promise<void> {
  if (!store.settings.logEvents) return;
  const description = `${user ? `User ${user.id}` : 'A visitor'} ${descriptions[action]}`;
  await writeEvent(store, ctx, action, { user: user?.id, description });
}
