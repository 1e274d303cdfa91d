import { checkOptions } from '@weppy/options';
import type { RouteValues } from '@weppy/router';
import type { Context } from '../context/context.js';
import { addStaticRoute } from '../files/static-files.js';
import { type UploadSource, type UploadsOptions, uploadsHandler } from '../files/uploads.js';
import type { HttpError } from '../http/http-error.js';
import { cleanPrefix } from '../http/url-parts.js';
import { type PipeLike, toPipes } from '../pipeline/pipe.js';
import { type ErrorHandler, errorRule } from '../response/error-reply.js';
import { addRoute, readDeclaration } from '../routing/add-route.js';
import type { AppRoute } from '../routing/app-route.js';
import { RouteGroup } from '../routing/route-group.js';
import type {
  AppModuleOptions,
  MethodDefiner,
  ParamsOf,
  RouteDefiner,
} from '../routing/route-types.js';
import type { AppUrlOptions } from '../routing/url.js';
import { type Injector, toInjectors } from '../templates/injectors.js';
import type { App } from './app.js';

const KEYS = 'prefix hostname pipeline injectors templateFolder templatePath staticFolder limits';

/**
 * A named group of routes with a prefix, pipes and templates of its own; an app is the outermost.
 *
 * @example
 * ```ts
 * const admin = app.module('admin', { prefix: '/admin' });
 * admin.get('/posts', { name: 'posts' }, () => 'All posts');
 * app.url('admin.posts'); // '/admin/posts'
 * ```
 */
export class AppModule<Base = unknown> {
  readonly app: App;
  readonly parent: AppModule | null;
  /** The full dotted name, which is empty for the app. */
  readonly name: string;
  /** The full prefix, the app's included. */
  readonly prefix: string;
  /**
   * Adds a route, for GET and POST unless it names its methods.
   *
   * @example
   * ```ts
   * app.route('/posts/<int:id>', { methods: ['PUT', 'PATCH'] }, (ctx) => `Post ${ctx.params.id}`);
   * ```
   */
  readonly route: RouteDefiner<Base> = this.#definer();
  /**
   * Adds a route for GET, which answers HEAD too.
   *
   * @example
   * ```ts
   * app.get('/posts/<int:id>', async (ctx) => ctx.json(await Post.get(ctx.params.id)));
   * ```
   */
  readonly get: MethodDefiner<Base> = this.#definer('GET');
  /**
   * Adds a route for POST.
   *
   * @example
   * ```ts
   * app.post('/echo', async (ctx) => ctx.json(await ctx.request.json()));
   * ```
   */
  readonly post: MethodDefiner<Base> = this.#definer('POST');
  readonly put: MethodDefiner<Base> = this.#definer('PUT');
  readonly patch: MethodDefiner<Base> = this.#definer('PATCH');
  readonly delete: MethodDefiner<Base> = this.#definer('DELETE');
  readonly #group: RouteGroup;

  protected constructor(group: RouteGroup) {
    this.#group = group;
    this.parent = group.module ?? null;
    this.app = this.parent?.app ?? (this as unknown as App);
    this.name = group.name;
    this.prefix = group.appState.settings.prefix + group.prefix;
    group.module = this as unknown as AppModule;
    group.appState.groups.push(group);
  }

  /**
   * Makes a module inside this one.
   *
   * @example
   * ```ts
   * const api = app.module('api', { prefix: '/api', pipeline: [service.json] });
   * api.get('/status', () => ({ ok: true }));
   * ```
   */
  module<const Prefix extends string = '/'>(
    name: string,
    options: AppModuleOptions & { prefix?: Prefix } = {},
  ): AppModule<ParamsOf<Prefix, Base>> {
    const { appState } = this.#group;
    if (typeof name !== 'string' || !/^[^./\s]+(\.[^./\s]+)*$/.test(name)) {
      throw new TypeError("A module needs a name, then its options: module('blog', { prefix }).");
    }
    checkOptions(`the module "${name}"`, options, KEYS.split(' '));
    const fullName = this.#group.qualify(name);
    if (appState.groups.some((it) => it.name === fullName)) {
      throw new Error(`There is already a module named "${fullName}". Give this one another name.`);
    }
    const group = new RouteGroup(appState, this.#group, fullName, options);
    const module = new AppModule<ParamsOf<Prefix, Base>>(group);
    if (options.staticFolder !== undefined) {
      const prefix = group.prefix === '' ? `/${fullName}/static` : '/static';
      addStaticRoute(group, { ...appState.staticDefaults, folder: options.staticFolder, prefix });
    }
    return module;
  }

  /**
   * Adds pipes to every route here and below, whether declared before or after.
   *
   * @example
   * ```ts
   * app.use(sessions, db.pipe, (ctx, next) => {
   *   ctx.header('cache-control', 'no-store');
   *   return next();
   * });
   * ```
   */
  use(...pipes: PipeLike[]): this {
    this.#group.pipes.push(...toPipes(pipes));
    this.#group.appState.revision++;
    return this;
  }

  /**
   * Adds values to every template rendered here and below.
   *
   * @example
   * ```ts
   * app.inject({ siteName: 'Notes' }, (ctx) => ({ path: ctx.request.path }));
   * ```
   */
  inject(...injectors: Injector[]): this {
    this.#group.injectors.push(...toInjectors(injectors));
    this.#group.appState.revision++;
    return this;
  }

  /**
   * Answers errors of a status or a class; returning nothing leaves the error to the next handler.
   *
   * @example
   * ```ts
   * app.onError(404, (ctx) => ctx.render('not-found.html'));
   * ```
   */
  onError(status: number, handler: (ctx: Context, error: HttpError) => unknown): this;
  onError<E>(
    type: abstract new (...args: never[]) => E,
    handler: (ctx: Context, error: E) => unknown,
  ): this;
  onError(match: unknown, handler: (ctx: Context, error: never) => unknown): this {
    this.#group.errorRules.push(errorRule(match, handler as ErrorHandler));
    return this;
  }

  /**
   * Serves stored uploads by name, in a way that no browser runs as a page.
   *
   * @example
   * ```ts
   * app.serveUploads(db.uploads, { prefix: '/files' });
   * ```
   */
  serveUploads(storage: UploadSource, options: UploadsOptions = {}): AppRoute {
    const handler = uploadsHandler(storage, options);
    const { prefix = '/uploads', name = 'upload', pipeline } = options;
    const paths = `${cleanPrefix(prefix)}/<path:name>`;
    return addRoute(this.#group, { paths, options: { name, pipeline, methods: 'GET' }, handler });
  }

  /**
   * The URL of a route, a static file or a path; `.name` is relative to this module.
   *
   * @example
   * ```ts
   * app.get('/posts/<int:id>', { name: 'post' }, () => 'A post');
   * app.url('post', { id: 7 }, { query: { page: 2 } }); // '/posts/7?page=2'
   * ```
   */
  url(name: string, values?: RouteValues, options?: AppUrlOptions): string {
    return this.#group.url(name, values, options);
  }

  #definer<Definer>(method?: string): Definer {
    const define = (...args: unknown[]): AppRoute =>
      addRoute(this.#group, readDeclaration(args, method));
    return define as Definer;
  }
}
