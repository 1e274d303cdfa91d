import type { Context } from '@weppy/app';
import { Guard } from '../guards/guard.js';
import { tokenSchemeOf } from '../policy/token-scheme.js';
import { accessOf } from '../policy/user-access.js';
import { RestError } from '../rest-error.js';
import type { Resource } from './resource.js';

/** Refuses what a policy denies: 403 to a user, and 401 to a visitor. */
export async function deny({ guard }: Resource, ctx: Context): Promise<never> {
  const { user } = await accessOf(ctx);
  if (user !== null) throw new RestError(403, { request: 'Forbidden' });
  const known = [guard, ...(ctx.route?.pipeline ?? [])].find(
    (pipe): pipe is Guard => pipe instanceof Guard && pipe.schemes.length > 0,
  );
  // A guard's own refusal has its challenge.
  await known?.require(ctx);
  const word = tokenSchemeOf(ctx.app);
  const headers = word ? { 'www-authenticate': `${word} realm="Login Required"` } : undefined;
  throw new RestError(401, { request: 'Authentication failed' }, { headers });
}
