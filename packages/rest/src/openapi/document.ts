import type { App, AppRoute } from '@weppy/app';
import { describeRoute, type RouteDescription } from '../description/route-description.js';
import { checkListed } from '../option-checks.js';
import { withAnnotation, withGuards, withOptionalLogin } from './annotated-operation.js';
import { annotationOf } from './annotations.js';
import { Components } from './components.js';
import type { DocsModuleOptions } from './docs-options.js';
import type { Operation } from './operation.js';
import { Paths } from './paths.js';
import { ResourceOperations, withStatedShapes } from './resource-operation.js';

/** An OpenAPI 3.1 document, as plain JSON data. */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; [key: string]: unknown };
  paths: Record<string, Record<string, unknown>>;
  components: { schemas?: Record<string, unknown>; securitySchemes?: Record<string, unknown> };
  [key: string]: unknown;
}

interface Listed {
  readonly route: AppRoute;
  readonly described: RouteDescription | undefined;
}

const isWithin = (name: string, tree: string): boolean =>
  tree === '' || name === tree || name.startsWith(`${tree}.`);

function moduleNames(routes: readonly AppRoute[]): string[] {
  const names = routes.flatMap(({ module }) =>
    module.name.split('.').map((_, depth, parts) => parts.slice(0, depth + 1).join('.')),
  );
  return [...new Set(names)].filter((name) => name !== '');
}

function listedRoutes(routes: readonly AppRoute[], tree: string): Listed[] {
  return routes
    .filter((route) => isWithin(route.module.name, tree))
    .flatMap((route) => {
      const found = describeRoute(route);
      const described = found && withStatedShapes(found);
      const byDefault = described !== undefined && !described.alias && !described.openapi?.hidden;
      const annotation = annotationOf(route);
      return (annotation ? !annotation.hidden : byDefault) ? [{ route, described }] : [];
    });
}

/** Made before any operation, so that resources have the first pick of the schemas' names. */
function resourcesOf(
  listed: readonly Listed[],
  components: Components,
): Map<string, ResourceOperations> {
  const byModule = new Map<string, RouteDescription[]>();
  for (const { route, described } of listed) {
    const { name } = route.module;
    if (described) byModule.set(name, [...(byModule.get(name) ?? []), described]);
  }
  return new Map(
    [...byModule].map(([name, all]) => [name, new ResourceOperations(components, name, all)]),
  );
}

/** The app's own schemes are optional everywhere, unless `security` says what is needed. */
function securityOf({
  security,
  securitySchemes = {},
}: DocsModuleOptions): DocsModuleOptions['security'] {
  const names = Object.keys(securitySchemes);
  return (
    security ?? (names.length > 0 ? [{}, ...names.map((name) => ({ [name]: [] }))] : undefined)
  );
}

/** Describes an app's REST routes and those that were included; `groups` maps modules to tags. */
export function buildDocument(
  app: App,
  options: DocsModuleOptions,
  groups: ReadonlyMap<string, string>,
  basePath: string,
): OpenApiDocument {
  const routes = app.routes();
  const tree = options.modulesTreePrefix?.replace(/\.$/, '') ?? '';
  checkListed('The modulesTreePrefix of docsModule', tree ? [tree] : [], moduleNames(routes));
  checkListed('regroup', [...groups.keys()], moduleNames(routes));
  const listed = listedRoutes(routes, tree);
  const components = new Components(options.produceSchemas ?? true);
  const resources = resourcesOf(listed, components);
  const paths = new Paths(app.prefix, basePath);
  const tags = new Map(options.tags?.map((tag) => [tag.name, tag]));
  const required = [...(options.security ?? [])];
  for (const { route, described } of listed) {
    const { name } = route.module;
    const moved = [...groups].filter(([tree]) => isWithin(name, tree));
    const group = moved.sort(([a], [b]) => b.length - a.length)[0]?.[1] ?? name;
    const annotation = annotationOf(route);
    const renames = new Map(described?.keyParams.map((it) => [it.name, it.field.name]));
    for (const method of route.methods) {
      const inferred = described && resources.get(name)?.describe(described);
      let operation: Operation = {
        tags: group ? [group] : undefined,
        parameters: [],
        responses: {},
        ...inferred,
      };
      operation = withGuards(operation, route, method, components);
      if (described?.underPolicy && !described.needsUser) {
        operation = withOptionalLogin(operation, route, components);
      }
      if (annotation) operation = withAnnotation(operation, annotation, method, components);
      paths.add(route, method, operation, renames);
      required.push(...(operation.security ?? []));
      for (const tag of operation.tags ?? []) {
        const description = tag === name ? described?.openapi?.description : undefined;
        tags.set(tag, { name: tag, ...(description && { description }), ...tags.get(tag) });
      }
    }
  }
  const securitySchemes = { ...components.securitySchemes, ...options.securitySchemes };
  checkListed('security', required.flatMap(Object.keys), Object.keys(securitySchemes));
  const { title, version, description, termsOfService, contact, licenseInfo: license } = options;
  const document = {
    openapi: '3.1.0',
    info: { title, version, description, termsOfService, contact, license },
    servers: options.servers ?? (basePath === '' ? undefined : [{ url: basePath }]),
    security: securityOf(options),
    tags: [...tags.values()],
    paths: paths.items,
    components: { ...components.toJSON(), securitySchemes },
  };
  // This drops what is undefined, and leaves the caller nothing that is shared.
  return JSON.parse(JSON.stringify(document));
}
