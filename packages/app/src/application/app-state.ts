import { join } from 'node:path';
import { Dispatcher } from '@weppy/dispatch';
import { Router } from '@weppy/router';
import type { StaticOptions } from '../files/static-files.js';
import type { AppRoute } from '../routing/app-route.js';
import type { Endpoint } from '../routing/endpoint.js';
import type { RouteGroup } from '../routing/route-group.js';
import type { AppRouteOptions } from '../routing/route-types.js';
import { Templates } from '../templates/templates.js';
import { Translations } from '../translations/translations.js';
import { type Logger, resolveLogger } from './logger.js';
import { type AppOptions, resolveSettings, type Settings } from './options.js';

/** The topics of `app.events`; add your own by augmenting this interface. */
export interface AppEvents {
  startup_installed: () => unknown;
  startup: () => unknown;
  /** Whatever receivers put in `env` is a value of every template. */
  prepare_view_env: (env: Record<string, unknown>) => unknown;
  /** Receivers may change the options of the route about to be added. */
  before_route: (options: AppRouteOptions) => void;
  after_route: (route: AppRoute) => void;
  shutdown: () => unknown;
}

/** The parts that an app, its modules and its requests share. */
export class AppState {
  readonly settings: Settings;
  readonly log: Logger;
  readonly router: Router<Endpoint>;
  readonly translations: Translations;
  readonly templates: Templates;
  readonly events = new Dispatcher<AppEvents>();
  readonly routes: AppRoute[] = [];
  readonly groups: RouteGroup[] = [];
  /** The version segment (or '') of each static route, by name. */
  readonly staticVersions = new Map<string, string>();
  /** What modules' static folders take from the app's. */
  readonly staticDefaults: Pick<StaticOptions, 'version' | 'maxAge'>;
  readonly viewEnv: Record<string, unknown> = {};
  /** Grows whenever a pipe or an injector is added, so that endpoints compose again. */
  revision = 0;
  /** Where the app listens, which stands in for `baseUrl` in development. */
  address: string | undefined;

  constructor(options: AppOptions) {
    this.settings = resolveSettings(options);
    const { root, debug } = this.settings;
    this.log = resolveLogger(options.logger, debug);
    this.router = new Router({
      strictSlashes: options.strictSlashes,
      converters: options.converters,
    });
    this.translations = new Translations(join(root, 'languages'), options);
    this.templates = new Templates(debug);
    const { version, maxAge } = options.static || {};
    this.staticDefaults = { version, maxAge };
  }
}
