import { checkOptions } from '@weppy/options';
import type { Route, RouteValues } from '@weppy/router';
import type { Pipe } from '../pipeline/pipe.js';
import type { AppRoute } from './app-route.js';
import { Endpoint } from './endpoint.js';
import { RouteGroup } from './route-group.js';
import type { AppRouteOptions, Handler, Paths } from './route-types.js';

const KEYS = `name methods template templateFolder templatePath pipeline injectors schemes hostname
  prefix defaults buildOnly args limits meta`.split(/\s+/);

/** A route as it was declared. */
export interface Declaration {
  paths: Paths | undefined;
  options: AppRouteOptions;
  handler: Handler;
  /** Leaves out the pipes of the app and of the modules. */
  ownPipesOnly?: boolean;
}

/** Reads `(paths?, options?, handler)`; `method` is set for `get`, `post` and the like. */
export function readDeclaration(args: readonly unknown[], method?: string): Declaration {
  const rest = [...args];
  const handler = rest.pop();
  const paths = typeof rest[0] === 'string' || Array.isArray(rest[0]) ? rest.shift() : undefined;
  if (typeof handler !== 'function' || rest.length > 1 || typeof rest[0] === 'function') {
    throw new TypeError(
      'A route takes (path, handler) or (path, options, handler). Pipes go in the options: { pipeline: [pipe] }.',
    );
  }
  if (rest[0] instanceof RegExp) {
    throw new TypeError("A route's path is a pattern such as '/post/<int:id>', not a RegExp.");
  }
  const options = (rest[0] ?? {}) as AppRouteOptions;
  checkOptions('a route', options, KEYS);
  if (method !== undefined && options.methods !== undefined) {
    throw new TypeError(
      `${method.toLowerCase()}() sets the method. Use route() to choose methods.`,
    );
  }
  return {
    paths: paths as Paths | undefined,
    options: { ...options, methods: method ?? options.methods },
    handler: handler as Handler,
  };
}

function defaultPath(
  group: RouteGroup,
  name: string | undefined,
  args: readonly string[] = [],
): string {
  if (name === undefined) {
    throw new TypeError('A route with no path needs a named function or the name option.');
  }
  const { defaultMapping, name: appName } = group.appState.settings;
  const mapped = defaultMapping === 'uliweb' && group.prefix === '';
  const owner = mapped ? (group.name || appName).split('.') : [];
  return ['', ...owner, name, ...args.map((arg) => `<${arg}>`)].join('/');
}

function patternsOf(group: RouteGroup, paths: readonly string[]): string[] {
  if (paths.length === 0) throw new TypeError('A route needs at least one path.');
  return paths.map((path) => {
    if (!/^([({]?\/|$)/.test(path)) {
      throw new TypeError(`The path "${path}" must start with a slash: "/${path}".`);
    }
    return group.prefix + path || '/';
  });
}

/** Registers a route in a module, and in the router under each of its paths. */
export function addRoute(
  parent: RouteGroup,
  { paths, options, handler, ownPipesOnly }: Declaration,
): AppRoute {
  const { appState } = parent;
  options.name ??= /^[\p{L}\p{N}_$]+$/u.exec(handler.name.replace(/^bound /, ''))?.[0];
  appState.events.call(parent.module, 'before_route', options);
  const { name: ownName, schemes, defaults, buildOnly, args } = options;
  if (paths !== undefined && args !== undefined) {
    throw new TypeError('args is for routes with no path. Put the variables in the path.');
  }
  const group = new RouteGroup(appState, parent, parent.name, options);
  const name = ownName === undefined ? undefined : group.qualify(ownName);
  if (name !== undefined && appState.staticVersions.has(name)) {
    throw new TypeError(`The route name "${name}" is taken by the static files. Choose another.`);
  }
  const patterns = patternsOf(group, [paths ?? defaultPath(group, ownName, args)].flat());
  const methods = [options.methods ?? ['GET', 'POST']].flat().map((it) => it.toUpperCase());
  const endpoint = new Endpoint(group, handler, {
    template: options.template ?? (ownName && `${ownName}.html`),
    namesTemplate: options.template !== undefined,
    usesPipe: ownPipesOnly ? (_pipe, owner) => owner === group : undefined,
  });
  const shared = { methods, hostname: group.hostname, schemes, defaults, buildOnly };
  const rules: Route[] = patterns.map((pattern, index) =>
    appState.router.add(pattern, endpoint, {
      ...shared,
      name: name === undefined || index === 0 ? name : `${name}.${index}`,
    }),
  );
  const route: AppRoute = {
    name: name ?? null,
    paths: patterns.map((pattern) => appState.settings.prefix + pattern),
    methods,
    module: group.module,
    meta: { ...options.meta },
    template: endpoint.template,
    get pipeline(): readonly Pipe[] {
      return endpoint.pipeline.pipes;
    },
    rules,
    url: (values, urlOptions): string =>
      group.url(rules[0] as Route, values as RouteValues, urlOptions),
  };
  endpoint.route = route;
  appState.routes.push(route);
  appState.events.call(parent.module, 'after_route', route);
  return route;
}
