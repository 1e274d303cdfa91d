import type { Route, RouteValues } from '@weppy/router';
import type { AppModule } from '../application/app-module.js';
import type { Pipe } from '../pipeline/pipe.js';
import type { AppUrlOptions } from './url.js';

/** The values that build a URL: named, with nullable ones optional, or by position. */
export type UrlValues<Params> = string extends keyof Params
  ? RouteValues
  :
      | ({
          [Key in keyof Params as null extends Params[Key] ? never : Key]: Params[Key];
        } & Partial<Params> &
          Record<string, unknown>)
      | readonly unknown[];

/** A route of an app, as `app.routes()` lists it. */
export interface AppRoute<Params = Record<string, unknown>> {
  /** The full dotted name. */
  readonly name: string | null;
  /** The patterns, with every prefix. */
  readonly paths: readonly string[];
  /** In upper case, without the HEAD that GET implies. */
  readonly methods: readonly string[];
  readonly module: AppModule;
  readonly meta: Record<string | symbol, unknown>;
  readonly template: string | null;
  /** The app's pipes, the modules' and the route's own. */
  readonly pipeline: readonly Pipe[];
  /** The router's rule for each path; their patterns leave out the app's prefix. */
  readonly rules: readonly Route[];
  /** The URL of the first path. */
  url(values?: UrlValues<Params>, options?: AppUrlOptions): string;
}
