import type { AppModule, AppRoute, Context } from '@weppy/app';
import type { AnyModel, ModelMeta } from '@weppy/orm';
import type { RestOperation } from '../description/route-description.js';
import { publicResult } from '../output/public-value.js';
import { Serializer } from '../output/serializer.js';
import { warnOfOpenAccess } from '../resource/open-access.js';
import { nameFromPrefix, openModule } from '../resource/open-module.js';
import { metaOf, Resource } from '../resource/resource.js';
import { addResourceRoute, type ErrorFormat, formatForbidden } from '../resource/routes.js';
import { translatedErrors } from '../rest-error.js';
import { modelStyle } from '../wire-style.js';
import { runHandler } from './custom-handlers.js';
import { describeModuleRoute } from './describe.js';
import { moduleHelpers } from './helpers.js';
import type { RestModule } from './module-types.js';
import { operations } from './operations.js';
import type { RestErrorBuilder, RestModuleOptions } from './options.js';
import { mergeOptions } from './presets.js';
import { ModuleRequests } from './requests.js';
import { type ModuleSettings, withDefaults } from './settings.js';

function addressOf(
  { basePath, idPath }: ModuleSettings,
  operation: RestOperation,
): [path: string, ...methods: string[]] {
  const base = basePath === '/' ? '' : basePath;
  const folder = base.replace(/\/$/, '');
  const addresses: Record<RestOperation, [string, ...string[]]> = {
    index: [base, 'GET'],
    read: [idPath, 'GET'],
    create: [base, 'POST'],
    update: [idPath, 'PUT', 'PATCH'],
    delete: [idPath, 'DELETE'],
    group: [`${folder}/group/<field>`, 'GET'],
    stats: [`${folder}/stats`, 'GET'],
    sample: [`${folder}/sample`, 'GET'],
  };
  return addresses[operation];
}

function errorFormatOf({ on400, on404, on422 }: ModuleSettings): ErrorFormat {
  const builders: Record<number, RestErrorBuilder | undefined> = {
    400: on400,
    404: on404,
    422: on422,
  };
  return async (error, ctx) => {
    const errors = translatedErrors(error, ctx);
    const body = (await builders[error.status]?.(errors, ctx)) ?? { errors };
    return { status: error.status, body: await publicResult(body, ctx) };
  };
}

function makeResource(parent: AppModule, model: ModelMeta, settings: ModuleSettings): Resource {
  const { name, prefix, hostname, pipeline } = settings;
  const serializer = new Serializer(model, settings.serializer);
  const listSerializer = settings.listSerializer
    ? new Serializer(model, settings.listSerializer)
    : serializer;
  const names = name ? [name] : [model.tableName, nameFromPrefix(prefix) ?? model.name];
  const module = openModule(parent, names, { prefix, hostname, pipeline });
  const shape = { style: modelStyle, serializer, listSerializer };
  return new Resource(module, model, settings, shape);
}

/**
 * Serves a model over the Emmett-REST protocol, in a new module of an app or of another module.
 *
 * @example
 * ```ts
 * restModule(app, Post, {
 *   auth: userAuthentication(auth),
 *   allowedSorts: ['title', 'createdAt'],
 *   queryAllowedFields: ['published'],
 * });
 * ```
 */
export function restModule<M extends AnyModel, Base = unknown>(
  parent: AppModule<Base>,
  model: M,
  options: RestModuleOptions<NoInfer<M>> = {},
): RestModule<M> {
  const meta = metaOf('restModule(app, Model)', model);
  const given = options as unknown as RestModuleOptions;
  const settings = withDefaults(meta, mergeOptions(parent as AppModule, meta, given));
  const resource = makeResource(parent as AppModule, meta, settings);
  const requests = new ModuleRequests(resource, settings);
  const errorFormat = errorFormatOf(settings);
  const routes: { [Operation in RestOperation]?: AppRoute } = {};
  const rest = moduleHelpers(requests, routes);
  for (const operation of settings.operations) {
    const [path, ...methods] = addressOf(settings, operation);
    const needsUser = methods.some((method) => resource.needsUser(method));
    const own = operations[operation];
    const answer = settings.handlers?.[operation]
      ? (ctx: Context) => runHandler(requests, rest, operation, ctx)
      : (ctx: Context) => own(requests, ctx);
    routes[operation] = addResourceRoute(resource, errorFormat, {
      name: operation,
      path,
      methods,
      needsUser,
      pipeline: settings.pipelines?.[operation],
      filterParam: settings.queryParam,
      answer: (ctx) => requests.findHidden(ctx)?.then(() => answer(ctx)) ?? answer(ctx),
      describe: () => describeModuleRoute(requests, operation, needsUser),
    });
  }
  formatForbidden(resource, errorFormat);
  warnOfOpenAccess(resource, Object.values(routes));
  // Emmett-REST sets options as attributes afterwards; here that throws rather than do nothing.
  return Object.freeze(rest) as unknown as RestModule<M>;
}
