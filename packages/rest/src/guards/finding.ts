import { AsyncLocalStorage } from 'node:async_hooks';
import type { Context } from '@weppy/app';
import type { Awaitable } from '../names.js';

/** Under this key an app has a list with an entry for each `Auth`. */
const ACCOUNTS = Symbol.for('weppy.accounts');

interface Accounts {
  /** Whether this is one of its users, and has been blocked, disabled or deleted. */
  isLocked(ctx: Context, user: unknown): Promise<boolean>;
}

const finding = new AsyncLocalStorage<Context<unknown>>();
let running = 0;

/**
 * Whether the caller is a guard's own search for this request's user. It may ask `auth.user(ctx)`,
 * which must then not wait for the guards. A flag could not tell it from a concurrent caller.
 */
export const isFindingUser = (ctx: Context<unknown>): boolean => finding.getStore() === ctx;

/** Whom `identify` recognises, unless their account is locked. */
export async function findUser<User>(
  ctx: Context,
  identify: (ctx: Context) => Awaitable<User | null | undefined | false>,
): Promise<User | null> {
  const accounts = (ctx.app as { [ACCOUNTS]?: Accounts[] })[ACCOUNTS] ?? [];
  let user: User | null;
  running++;
  try {
    user = (await finding.run(ctx, identify, ctx)) || null;
  } finally {
    // On Node 20 an enabled storage slows every promise in the process.
    if (--running === 0) finding.disable();
  }
  if (user === null) return null;
  for (const it of accounts) if (await it.isLocked(ctx, user)) return null;
  return user;
}
