import { checkOptions } from '@weppy/options';
import type { RouteValues } from '@weppy/router';
import type { App } from '../app.js';
import type { Context } from '../context.js';
import { type ErrorHandler, errorRule } from '../errors/error-reply.js';
import type { HttpError } from '../errors/http-error.js';
import { addStaticRoute } from '../files/static-files.js';
import { type UploadSource, type UploadsOptions, uploadsHandler } from '../files/uploads.js';
import { cleanPrefix } from '../options.js';
import { type PipeLike, toPipes } from '../pipeline/pipe.js';
import { type Injector, toInjectors } from '../templates/injectors.js';
import { addRoute, readDeclaration } from './add-route.js';
import type { AppRoute } from './app-route.js';
import type { AppModuleOptions, MethodDefiner, ParamsOf, RouteDefiner } from './route-types.js';
import { Scope } from './scope.js';
import { type AppUrlOptions, urlFor } from './url.js';

const KEYS = 'prefix hostname pipeline injectors templateFolder templatePath staticFolder limits';

/** A named group of routes with a prefix, pipes and templates of its own; an app is the outermost. */
export class AppModule<Base = unknown> {
  readonly app: App;
  readonly parent: AppModule | null;
  /** The full dotted name, which is empty for the app. */
  readonly name: string;
  /** The full prefix, the app's included. */
  readonly prefix: string;
  /** Adds a route, for GET and POST unless it names its methods. */
  readonly route: RouteDefiner<Base> = this.#definer();
  readonly get: MethodDefiner<Base> = this.#definer('GET');
  readonly post: MethodDefiner<Base> = this.#definer('POST');
  readonly put: MethodDefiner<Base> = this.#definer('PUT');
  readonly patch: MethodDefiner<Base> = this.#definer('PATCH');
  readonly delete: MethodDefiner<Base> = this.#definer('DELETE');
  readonly #scope: Scope;

  protected constructor(scope: Scope) {
    this.#scope = scope;
    this.parent = scope.module ?? null;
    this.app = this.parent?.app ?? (this as unknown as App);
    this.name = scope.name;
    this.prefix = scope.runtime.settings.prefix + scope.prefix;
    scope.module = this as unknown as AppModule;
    scope.runtime.scopes.push(scope);
  }

  /** Makes a module inside this one. */
  module<const Prefix extends string = '/'>(
    name: string,
    options: AppModuleOptions & { prefix?: Prefix } = {},
  ): AppModule<ParamsOf<Prefix, Base>> {
    const { runtime } = this.#scope;
    if (typeof name !== 'string' || !/^[^./\s]+(\.[^./\s]+)*$/.test(name)) {
      throw new TypeError("A module needs a name, then its options: module('blog', { prefix }).");
    }
    checkOptions(`the module "${name}"`, options, KEYS.split(' '));
    const fullName = this.#scope.qualify(name);
    if (runtime.scopes.some((it) => it.name === fullName)) {
      throw new Error(`There is already a module named "${fullName}". Give this one another name.`);
    }
    const scope = new Scope(runtime, this.#scope, fullName, options);
    const module = new AppModule<ParamsOf<Prefix, Base>>(scope);
    if (options.staticFolder !== undefined) {
      const prefix = scope.prefix === '' ? `/${fullName}/static` : '/static';
      addStaticRoute(scope, { ...runtime.staticDefaults, folder: options.staticFolder, prefix });
    }
    return module;
  }

  /** Adds pipes to every route here and below, whether declared before or after. */
  use(...pipes: PipeLike[]): this {
    this.#scope.pipes.push(...toPipes(pipes));
    this.#scope.runtime.revision++;
    return this;
  }

  /** Adds values to every template rendered here and below. */
  inject(...injectors: Injector[]): this {
    this.#scope.injectors.push(...toInjectors(injectors));
    this.#scope.runtime.revision++;
    return this;
  }

  /** Answers errors of a status or a class; returning nothing leaves the error to the next handler. */
  onError(status: number, handler: (ctx: Context, error: HttpError) => unknown): this;
  onError<E>(
    type: abstract new (...args: never[]) => E,
    handler: (ctx: Context, error: E) => unknown,
  ): this;
  onError(match: unknown, handler: (ctx: Context, error: never) => unknown): this {
    this.#scope.errorRules.push(errorRule(match, handler as ErrorHandler));
    return this;
  }

  /** Serves stored uploads by name, in a way that no browser runs as a page. */
  serveUploads(storage: UploadSource, options: UploadsOptions = {}): AppRoute {
    const handler = uploadsHandler(storage, options);
    const { prefix = '/uploads', name = 'upload', pipeline } = options;
    const paths = `${cleanPrefix(prefix)}/<path:name>`;
    return addRoute(this.#scope, { paths, options: { name, pipeline, methods: 'GET' }, handler });
  }

  /** The URL of a route, a static file or a path; `.name` is relative to this module. */
  url(name: string, values?: RouteValues, options?: AppUrlOptions): string {
    return urlFor(this.#scope, name, values, options);
  }

  #definer<Definer>(method?: string): Definer {
    const define = (...args: unknown[]): AppRoute =>
      addRoute(this.#scope, readDeclaration(args, method));
    return define as Definer;
  }
}
