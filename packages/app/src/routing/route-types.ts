import type { RouteOptions, RouteParams } from '@weppy/router';
import type { Context } from '../context/context.js';
import type { PipeLike } from '../pipeline/pipe.js';
import type { BodyLimits } from '../request/body/limits.js';
import type { Injector } from '../templates/injectors.js';
import type { AppRoute } from './app-route.js';

/** Answers a request with text, markup, data, a view, a reply, a stream or a `Response`. */
export type Handler<Params = Record<string, unknown>> = (ctx: Context<Params>) => unknown;

/** What a route and a module can both be given. */
export interface SharedOptions {
  prefix?: string;
  hostname?: string;
  pipeline?: readonly PipeLike[];
  injectors?: readonly Injector[];
  /** A folder inside the templates folder. */
  templateFolder?: string;
  /** Another templates folder, searched first; relative to the app's root. */
  templatePath?: string;
  limits?: Partial<BodyLimits>;
}

/** The options of `module()`. */
export interface AppModuleOptions extends SharedOptions {
  /** A folder served at `<prefix>/static`; relative to the app's root. */
  staticFolder?: string;
}

/** The options of a route. */
export interface AppRouteOptions extends SharedOptions, RouteOptions {
  template?: string;
  /** The variables that follow the function's name when the route has no path. */
  args?: readonly string[];
  /** Anything that other packages should know of the route. */
  meta?: Record<string | symbol, unknown>;
}

/** One pattern, or several that lead to the same handler. */
export type Paths = string | readonly string[];

type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** The variables of some paths, together with those of a prefix or of `defaults`. */
export type ParamsOf<P extends Paths, Extra> = Flat<
  RouteParams<P extends readonly string[] ? P[number] : P> & Extra
>;

/** Adds a route at the given paths. */
export interface PathDefiner<Base, Options> {
  <const P extends Paths>(
    path: P,
    handler: Handler<ParamsOf<P, Base>>,
  ): AppRoute<ParamsOf<P, unknown>>;
  <const P extends Paths, Defaults extends Record<string, unknown> = Record<never, never>>(
    path: P,
    options: Options & { defaults?: Defaults },
    handler: Handler<ParamsOf<P, Base & Defaults>>,
  ): AppRoute<ParamsOf<P, unknown>>;
}

/** Adds a route for one method. */
export type MethodDefiner<Base> = PathDefiner<Base, Omit<AppRouteOptions, 'methods' | 'args'>>;

/** Adds a route, at a path made from its name if none is given. */
export interface RouteDefiner<Base> extends PathDefiner<Base, Omit<AppRouteOptions, 'args'>> {
  (handler: Handler<ParamsOf<'/', Base>>): AppRoute;
  <const Arg extends string = never>(
    options: Omit<AppRouteOptions, 'args'> & { args?: readonly Arg[] },
    handler: Handler<ParamsOf<'/', Base & Record<Arg, string>>>,
  ): AppRoute;
}
