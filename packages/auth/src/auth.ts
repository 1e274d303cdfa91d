import type { App, AppModule, AppRoute, AppRouteOptions, Context, Pipe } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { AnyModel } from '@weppy/orm';
import type { SessionCookie } from '@weppy/session';
import type { Grant, PermissionRecord } from './access/groups.js';
import { writeEvent } from './accounts/events.js';
import { Throttled } from './accounts/throttle.js';
import { prepareUserModel } from './accounts/user-fields.js';
import { addRoutes } from './actions/routes.js';
import { assertUsage } from './assert-usage.js';
import type {
  AuthEvent,
  AuthGroup,
  AuthMembership,
  AuthPermission,
  AuthUser,
} from './models/accounts.js';
import type { AuthApiToken } from './models/api-token.js';
import { installModels } from './models/install.js';
import { statusChangers } from './models/status.js';
import type { Account, AuthOptions, ModelOf } from './options.js';
import { createServices, type Services } from './services.js';
import { type Options, readSettings } from './settings.js';
import { Store } from './store.js';

/** A user: a request's context, a row, a reference or a key. */
export type AuthSubject = Context | { id: unknown; load(): unknown } | string | number | bigint;

/** A group: its role, its row, a reference or its key. */
type GroupName = string | number | { load(): Promise<{ role: string }> };

const maxTokenLifetime = 100 * 365 * 24 * 3600;

/** The page that reports a 429 is a template too. */
function nobodyIfThrottled(error: unknown): null {
  if (error instanceof Throttled) return null;
  throw error;
}

/**
 * Accounts for an app: its pages, who is logged in, and what they may do.
 *
 * @example
 * ```ts
 * const auth = new Auth(app, { db, sessions, user: User });
 * app.use(sessions, db.pipe, auth.pipe);
 * ```
 */
export class Auth<
  User extends ModelOf<Account> = typeof AuthUser,
  Group extends AnyModel = typeof AuthGroup,
  Membership extends AnyModel = typeof AuthMembership,
  Permission extends AnyModel = typeof AuthPermission,
  Event extends AnyModel = typeof AuthEvent,
> {
  /** The models, as they are in this database. */
  readonly models: {
    user: User;
    group: Group;
    membership: Membership;
    permission: Permission;
    event: Event;
    /** Only with the option `apiTokens`. */
    apiToken?: typeof AuthApiToken;
  };
  /** The module that holds the account pages. */
  readonly module: AppModule;
  /** Lets the routes behind it know their user. It goes after the sessions. */
  readonly pipe: Pipe;
  /** The word before an API token in the Authorization header; undefined without `apiTokens`. */
  readonly tokenScheme: string | undefined;
  readonly #services: Services;

  constructor(app: App, options: AuthOptions<User, Group, Membership, Permission, Event>) {
    const settings = readSettings(app, options as unknown as Options);
    const store = new Store(app, installModels(settings.db, settings), settings);
    prepareUserModel(store);
    this.#services = createServices(store);
    const { module, logins, identity, users, outbox } = this.#services;
    const { user, group, membership, permission, event, apiToken } = store.models;
    this.models = {
      user,
      group,
      membership,
      permission,
      event,
      ...(apiToken && { apiToken }),
    } as unknown as this['models'];
    this.module = module;
    this.pipe = logins.pipe;
    this.tokenScheme = settings.tokenScheme;

    addRoutes(this.#services);
    identity.install();
    statusChangers.set(user, (row, status) => users.changeStatus(row, status));
    if (settings.sessions) app.inject(settings.sessions.injector);
    app.inject(async (ctx: Context) => ({
      currentUser: await identity.user(ctx, true).catch(nobodyIfThrottled),
    }));
    // Ahead of the app's own receivers, which may close the database.
    app.events.bind('shutdown', () => outbox.close(), { nice: 100 });
  }

  /**
   * The request's user, by a REST guard, an API token or the session, or null. It is read once a request.
   *
   * @example
   * ```ts
   * const user = await auth.user(ctx);
   * return user ? `Hello, ${user.firstName}` : 'Hello';
   * ```
   */
  user(ctx: Context): Promise<User['prototype'] | null> {
    return this.#services.identity.user(ctx);
  }

  /**
   * The logged-in user; an anonymous visitor is turned away as by `requireLogin`.
   *
   * @example
   * ```ts
   * const user = await auth.requireUser(ctx);
   * return { email: user.email };
   * ```
   */
  requireUser(ctx: Context): Promise<User['prototype']> {
    return this.#services.guards.requireUser(ctx);
  }

  /** Whether the request has a user. It is bound, so it can be passed to `requires`. */
  readonly isLoggedIn = async (ctx: Context): Promise<boolean> => (await this.user(ctx)) !== null;

  /**
   * The active user with this login and password, or null. Past the throttle it throws a 429.
   *
   * @example
   * ```ts
   * const user = await auth.verifyCredentials('ann@example.com', 'her password', ctx);
   * if (user) await auth.login(ctx, user);
   * ```
   */
  async verifyCredentials(
    login: string,
    password: string,
    ctx?: Context,
  ): Promise<User['prototype'] | null> {
    if (typeof login !== 'string' || typeof password !== 'string') return null;
    const { credentials, identity } = this.#services;
    return identity.trust(ctx, await credentials.authenticate(login, password, ctx));
  }

  /**
   * Logs an active user in without a password, as an action of your own may need to.
   *
   * @example
   * ```ts
   * await auth.login(ctx, user, { remember: true });
   * redirect('/');
   * ```
   */
  async login(
    ctx: Context,
    user: AuthSubject,
    options: { remember?: boolean } = {},
  ): Promise<void> {
    checkOptions('login', { ...options }, { remember: 'boolean' });
    const { logins, users } = this.#services;
    await logins.login(ctx, await users.activeRowOf(user), options.remember ?? false);
  }

  /**
   * Ends the request's login, or revokes the API token that it came with.
   *
   * @example
   * ```ts
   * await auth.logout(ctx);
   * redirect('/');
   * ```
   */
  logout(ctx: Context): Promise<void> {
    return this.#services.identity.logout(ctx);
  }

  /**
   * Ends every login and API token of a user, and voids the links that were mailed to them.
   *
   * @example
   * ```ts
   * const user = await auth.requireUser(ctx);
   * await auth.logoutEverywhere(user);
   * ```
   */
  async logoutEverywhere(user: AuthSubject): Promise<void> {
    await this.#services.logins.revoke(await this.#services.users.rowOf(user));
  }

  /**
   * Makes an API token for an active user. Its text is not stored, so show it now.
   * `expiresIn` is in seconds; without it, the token lasts until it is revoked.
   *
   * @example
   * ```ts
   * const { token, row } = await auth.issueToken(user, { name: 'CI', expiresIn: 86_400 });
   * return { token, expiresAt: row.expiresAt };
   * ```
   */
  async issueToken(
    user: AuthSubject,
    options: { name: string; expiresIn?: number | undefined },
  ): Promise<{ token: string; row: AuthApiToken }> {
    checkOptions('issueToken', { ...options }, { name: 'string', expiresIn: 'count' });
    assertUsage(options?.name !== undefined, "Name the token: issueToken(user, { name: 'CI' }).");
    const { name, expiresIn = null } = options;
    assertUsage(
      expiresIn === null || expiresIn <= maxTokenLifetime,
      'expiresIn is in seconds, and at most 100 years. Leave it out for a token that never expires.',
    );
    const { apiTokens, users } = this.#services;
    return apiTokens.issue(null, await users.provenRowOf(user), name, expiresIn);
  }

  /**
   * The rows of a user's API tokens that still work, newest first.
   *
   * @example
   * ```ts
   * const rows = await auth.listTokens(user);
   * return rows.map(({ id, name, lastUsedAt }) => ({ id, name, lastUsedAt }));
   * ```
   */
  async listTokens(user: AuthSubject): Promise<AuthApiToken[]> {
    const { apiTokens, users } = this.#services;
    return apiTokens.list(await users.rowOf(await users.keyOf(user)));
  }

  /**
   * Ends an API token at once; false if it was gone already.
   *
   * @example
   * ```ts
   * const rows = await auth.listTokens(user);
   * for (const row of rows) await auth.revokeToken(row);
   * ```
   */
  revokeToken(row: AuthApiToken): Promise<boolean> {
    return this.#services.apiTokens.revoke(null, row);
  }

  /**
   * A pipe that sends anonymous visitors to the login page and back, or answers 401 to a program.
   *
   * @example
   * ```ts
   * const pipeline = [auth.requireLogin()];
   * app.get('/drafts', { pipeline }, () => Post.where({ published: false }).select());
   * ```
   */
  requireLogin(): Pipe {
    return this.#services.guards.pipe('requireLogin');
  }

  /**
   * A pipe that needs a login, and answers 403 outside the group.
   *
   * @example
   * ```ts
   * const pipeline = [auth.requireMembership('editors')];
   * const desk = app.module('desk', { prefix: '/desk', pipeline });
   * ```
   */
  requireMembership(group: GroupName): Pipe {
    return this.#services.guards.pipe('requireMembership', (ctx) => this.hasMembership(ctx, group));
  }

  /**
   * A pipe that needs a login, and answers 403 without the permission.
   *
   * @example
   * ```ts
   * const pipeline = [auth.requirePermission('edit', Post, (ctx) => ctx.params.id)];
   * app.get('/posts/<int:id>/edit', { pipeline }, () => 'You may edit it');
   * ```
   */
  requirePermission(
    name: string,
    table?: Grant[1],
    record?: PermissionRecord | ((ctx: Context) => unknown),
  ): Pipe {
    return this.#services.guards.pipe('requirePermission', async (ctx) => {
      const key = typeof record === 'function' ? ((await record(ctx)) ?? null) : record;
      return key !== null && this.hasPermission(ctx, name, table, key as PermissionRecord);
    });
  }

  /**
   * Makes a group, or gives the one that has this role.
   *
   * @example
   * ```ts
   * const editors = await auth.addGroup('editors', 'May publish posts');
   * await auth.addMembership(editors.id, user);
   * ```
   */
  addGroup(role: string, description?: string): Promise<Group['prototype']> {
    return this.#services.groups.add(role, description);
  }

  /** Deletes a group with its memberships and permissions; false if there was none. */
  removeGroup(group: GroupName): Promise<boolean> {
    return this.#services.groups.remove(group);
  }

  /**
   * Puts a user in a group, unless they are in it.
   *
   * @example
   * ```ts
   * await auth.addGroup('editors');
   * await auth.addMembership('editors', user);
   * ```
   */
  addMembership(group: GroupName, user: AuthSubject): Promise<Membership['prototype']> {
    return this.#services.groups.addMembership(group, user);
  }

  /** Takes a user out of a group; false if they were not in it. */
  removeMembership(group: GroupName, user: AuthSubject): Promise<boolean> {
    return this.#services.groups.removeMembership(group, user);
  }

  /**
   * Whether a user is in a group; false for nobody.
   *
   * @example
   * ```ts
   * const isEditor = await auth.hasMembership(ctx, 'editors');
   * if (!isEditor) abort(403);
   * ```
   */
  hasMembership(user: AuthSubject | null, group: GroupName): Promise<boolean> {
    return this.#services.groups.hasMembership(user, group);
  }

  /**
   * Grants a group a permission, unless it has it.
   *
   * @example
   * ```ts
   * await auth.addPermission('editors', 'publish', Post);
   * await auth.addPermission('guests', 'edit', Post, post);
   * ```
   */
  addPermission(group: GroupName, ...grant: Grant): Promise<Permission['prototype']> {
    return this.#services.groups.addPermission(group, grant);
  }

  /** Takes a permission from a group; false if it did not have it. */
  removePermission(group: GroupName, ...grant: Grant): Promise<boolean> {
    return this.#services.groups.removePermission(group, grant);
  }

  /**
   * Whether a user, or a group's row, has exactly this name, table and record.
   *
   * @example
   * ```ts
   * const mayEdit = await auth.hasPermission(ctx, 'edit', Post, post);
   * if (!mayEdit) abort(403);
   * ```
   */
  hasPermission(userOrGroup: AuthSubject | null, ...grant: Grant): Promise<boolean> {
    return this.#services.groups.hasPermission(userOrGroup, grant);
  }

  /** Locks an account until its owner resets the password. */
  disableUser(user: AuthSubject): Promise<void> {
    return this.#services.users.changeStatus(user, 'disabled');
  }

  /**
   * Bans an account: no login and no password reset.
   *
   * @example
   * ```ts
   * await auth.blockUser(user);
   * await auth.logEvent(ctx, 'ban', { description: `Banned user ${user.id}` });
   * ```
   */
  blockUser(user: AuthSubject): Promise<void> {
    return this.#services.users.changeStatus(user, 'blocked');
  }

  /**
   * Lifts a lock or a ban, or approves a registration.
   *
   * @example
   * ```ts
   * const waiting = await User.where({ status: 'pending' }).select();
   * for (const user of waiting) await auth.allowUser(user);
   * ```
   */
  allowUser(user: AuthSubject): Promise<void> {
    return this.#services.users.changeStatus(user, 'active');
  }

  /**
   * Adds an event of your own to the log. Its user is the request's unless one is given.
   *
   * @example
   * ```ts
   * await post.updateRecord({ published: true });
   * await auth.logEvent(ctx, 'publish', { description: `Published post ${post.id}` });
   * ```
   */
  async logEvent(
    ctx: Context | null,
    action: string,
    details: { user?: AuthSubject | null; description?: string; origin?: string } = {},
  ): Promise<void> {
    const { user = ctx, ...texts } = details;
    checkOptions('logEvent', texts, { description: 'string', origin: 'string' });
    const { store, users } = this.#services;
    await writeEvent(store, ctx, action, {
      origin: 'app',
      ...texts,
      user: await users.keyOf(user),
    });
  }

  /**
   * Adds an action at `<prefix>/<name>`. It may take the name of one that is disabled.
   *
   * @example
   * ```ts
   * auth.registerAction('export', async (ctx) => {
   *   const { email, firstName } = await auth.requireUser(ctx);
   *   return { email, firstName };
   * });
   * ```
   */
  registerAction(
    name: string,
    handler: (ctx: Context) => unknown,
    { path = `/${name}`, ...options }: { path?: string } & Omit<AppRouteOptions, 'name'> = {},
  ): AppRoute {
    const { links } = this.#services;
    assertUsage(
      !links.has(name),
      `The action "${name}" exists. To replace a built-in one, disable it.`,
    );
    const route = this.module.route(path, { ...options, name }, handler);
    links.add(name);
    return route;
  }

  /** Deletes expired logins, links, API tokens and counts now, and gives their number. */
  cleanUp(): Promise<number> {
    return this.#services.cleaner.run();
  }

  /** Tries each failed mail once more, and gives the number sent. */
  retryMail(): Promise<number> {
    return this.#services.outbox.retry();
  }

  /** Waits for the mails that are being sent. */
  flushMail(): Promise<void> {
    return this.#services.outbox.flush();
  }

  /**
   * For tests: logs a user in without the form, and gives the cookie to `client` and the caller.
   *
   * @example
   * ```ts
   * const client = app.testClient();
   * await auth.testLogin(user, client);
   * const response = await client.get('/account/profile');
   * ```
   */
  async testLogin(
    user: AuthSubject,
    client?: { cookies: { set(name: string, value: string): unknown } },
  ): Promise<SessionCookie> {
    const { logins, users } = this.#services;
    const cookie = await logins.createCookie(await users.activeRowOf(user));
    client?.cookies.set(cookie.name, cookie.value);
    return cookie;
  }
}
