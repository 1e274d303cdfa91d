import { type Context, Reply, redirect } from '@weppy/app';
import { usernameField } from '../accounts/user-fields.js';
import { assertUsage } from '../assert-usage.js';
import { type AuthActionName, actionNames } from '../options.js';
import { styles } from '../pages/styles.js';
import type { Services } from '../services.js';
import { type Action, ActionRequest } from './action-request.js';
import { tokens } from './api-tokens.js';
import { login, logout } from './login.js';
import { requestResetPassword, retrievePassword, retrieveUsername } from './mail-requests.js';
import { changePassword, resetPassword } from './passwords.js';
import { profile } from './profile.js';
import { register, verifyEmail } from './register.js';

const actions: Record<AuthActionName, Action> = {
  login,
  logout,
  register,
  verify_email: verifyEmail,
  retrieve_username: retrieveUsername,
  retrieve_password: retrievePassword,
  request_reset_password: requestResetPassword,
  reset_password: resetPassword,
  change_password: changePassword,
  profile,
  tokens,
  not_authorized: ({ ctx }, { guards }) => guards.forbid(ctx),
};

/** The built-in actions that are enabled and have what they need. */
function availableActions({ store }: Services): AuthActionName[] {
  const missing = new Set(store.settings.disabledActions);
  if (missing.has('reset_password')) missing.add('request_reset_password');
  if (missing.has('request_reset_password')) missing.add('retrieve_password');
  if (usernameField(store) === undefined) missing.add('retrieve_username');
  if (store.settings.tokenScheme === undefined) missing.add('tokens');
  return actionNames.filter((name) => !missing.has(name));
}

function keepRedirect(thrown: unknown): Reply {
  if (thrown instanceof Reply) return thrown;
  throw thrown;
}

async function answer(services: Services, name: AuthActionName, ctx: Context): Promise<unknown> {
  ctx.header('cache-control', 'no-store');
  // A page's address may hold a link's secret, which must not reach a layout's fonts or scripts.
  ctx.header('referrer-policy', 'same-origin');
  const input = ctx.request.method === 'POST' ? await ctx.request.form() : null;
  const act = (): Promise<unknown> =>
    actions[name](new ActionRequest(services, name, ctx, input), services);
  const { store } = services;
  // Without db.pipe, an action and its hook must still stand or fall together.
  return store.db.inTransaction ? act() : store.transaction(() => act().catch(keepRedirect));
}

/** Adds the routes of the built-in actions to the module. */
export function addRoutes(services: Services): void {
  const { module, links, store } = services;
  if (!store.settings.sessions) return;
  for (const name of availableActions(services)) {
    const path = store.settings.paths[name] ?? `/${name}`;
    assertUsage(path.startsWith('/'), `paths.${name} must start with "/", as in "/${path}".`);
    const keyed = name === 'verify_email' || name === 'reset_password';
    module.route(keyed ? `${path}(/<key>)?` : path, { name }, (ctx) => answer(services, name, ctx));
    links.add(name);
  }
  if (module.prefix !== store.app.prefix && !Object.values(store.settings.paths).includes('/')) {
    module.get('', { name: 'index' }, (ctx) => redirect(links.to(ctx, 'login') ?? links.home(ctx)));
  }
  if (store.settings.styles) {
    const headers = { 'cache-control': 'private, max-age=31536000, immutable' };
    const type = 'text/css; charset=utf-8';
    module.get('/auth.css', { name: 'styles' }, () => new Reply(styles, { type, headers }));
  }
}
