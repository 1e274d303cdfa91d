import { join, resolve } from 'node:path';
import type { Route, RouteValues } from '@weppy/router';
import { withAmounts } from '../amounts.js';
import type { AppModule } from '../application/app-module.js';
import type { AppState } from '../application/app-state.js';
import type { RequestInternals } from '../context/request-internals.js';
import { cleanPrefix } from '../http/url-parts.js';
import { type Pipe, toPipes } from '../pipeline/pipe.js';
import { type BodyLimits, DEFAULT_LIMITS } from '../request/body/limits.js';
import type { ErrorRule } from '../response/error-reply.js';
import { type InjectorFunction, toInjectors } from '../templates/injectors.js';
import type { SharedOptions } from './route-types.js';
import { type AppUrlOptions, urlFor } from './url.js';

/** The prefix, pipes and other options that an app, a module or one route sets for the routes in it. */
export class RouteGroup {
  readonly appState: AppState;
  /** This group and those around it, outermost first. */
  readonly chain: readonly RouteGroup[];
  /** The dotted name of the module. */
  readonly name: string;
  /** The path prefix, without the app's own. */
  readonly prefix: string;
  readonly hostname: string | undefined;
  readonly limits: BodyLimits;
  /** The templates folders, nearest first. */
  readonly templateRoots: readonly string[];
  readonly templateFolder: string;
  readonly pipes: Pipe[];
  readonly injectors: InjectorFunction[];
  readonly errorRules: ErrorRule[] = [];
  /** The parent's, until an `AppModule` takes this group as its own. */
  module: AppModule;

  constructor(
    appState: AppState,
    parent: RouteGroup | undefined,
    name: string,
    options: SharedOptions,
  ) {
    const { templatePath = parent ? undefined : 'templates', templateFolder = '' } = options;
    const ownRoots =
      templatePath === undefined ? [] : [resolve(appState.settings.root, templatePath)];
    this.appState = appState;
    this.chain = [...(parent?.chain ?? []), this];
    this.name = name;
    this.prefix = parent ? parent.prefix + cleanPrefix(options.prefix) : '';
    this.hostname = options.hostname ?? parent?.hostname;
    this.limits = withAmounts('limits', parent?.limits ?? DEFAULT_LIMITS, options.limits);
    this.templateRoots = [...ownRoots, ...(parent?.templateRoots ?? [])];
    const outerFolder = templatePath === undefined ? parent?.templateFolder : '';
    this.templateFolder = join(outerFolder ?? '', templateFolder);
    this.pipes = toPipes(options.pipeline);
    this.injectors = toInjectors(options.injectors);
    this.module = parent?.module as AppModule;
  }

  /** The URL of a route, a static file or a path, as seen from here. */
  url(
    target: string | Route,
    values?: RouteValues,
    options?: AppUrlOptions,
    internals?: RequestInternals,
  ): string {
    return urlFor(this, target, values, options, internals);
  }

  /** A name as seen from outside this module. */
  qualify(name: string): string {
    return this.name === '' ? name : `${this.name}.${name}`;
  }
}
