import type { AppModule } from '@weppy/app';
import { checkOptions } from '@weppy/options';
import type { AnyModel, DynamicRecord, ModelMeta } from '@weppy/orm';
import { readOnlyAuthentication } from '../guards/authentication.js';
import { type RestGuard, toGuard } from '../guards/guard.js';
import type { RestRoutes } from '../module/module-types.js';
import { checkListed } from '../option-checks.js';
import { Serializer } from '../output/serializer.js';
import type { Action } from '../policy/rules.js';
import { nameFromPrefix, openModule } from '../resource/open-module.js';
import { metaOf, Resource, type ResourceShape } from '../resource/resource.js';
import type { WireStyle } from '../wire-style.js';
import { ApiOperations } from './operations.js';
import {
  apiKinds,
  type RestApiOptions,
  type RestRegisterOptions,
  registerKinds,
} from './options.js';
import { addApiRoutes } from './routes.js';

const METHODS = ['GET', 'POST', 'PUT', 'DELETE'];

function checksOf(options: RestRegisterOptions): Pick<ResourceShape, 'permits' | 'checked'> {
  const { checkGet, checkPost, checkPut, checkDelete } = options;
  const checks = { read: checkGet, create: checkPost, update: checkPut, delete: checkDelete };
  const checked = (Object.keys(checks) as Action[]).filter((action) => checks[action]);
  const permits: ResourceShape['permits'] = (action, ctx, row) => {
    const check = checks[action];
    return check ? check(ctx, row as DynamicRecord) : true;
  };
  return checked.length > 0 ? { permits, checked } : {};
}

function serializerOf(
  model: ModelMeta,
  options: RestRegisterOptions,
  style: WireStyle,
): Serializer {
  const { fields: attributes, exclude, computed, preload, prepareData } = options;
  const finishers = prepareData ? [prepareData] : [];
  return new Serializer(model, { attributes, exclude, computed, preload }, style, finishers);
}

/**
 * Serves models over the flask-peewee protocol.
 *
 * @example
 * ```ts
 * const api = new RestApi(app, { defaultAuth: userAuthentication(auth) });
 * api.register(Post); // GET /api/post/
 * ```
 */
export class RestApi<Base = unknown> {
  /** The module that holds a module for each registered model. */
  readonly module: AppModule;
  readonly #defaultAuth: RestGuard;
  readonly #style: WireStyle;
  readonly #ignoredParams: readonly string[];

  constructor(parent: AppModule<Base>, options: RestApiOptions = {}) {
    if (typeof parent?.module !== 'function') {
      throw new TypeError('RestApi takes an app or a module, then its options.');
    }
    checkOptions('RestApi', options, apiKinds);
    const { prefix = '/api', hostname, pipeline, datetimes = 'plain' } = options;
    const usual = nameFromPrefix(prefix) ?? 'api';
    const names = options.name ? [options.name] : [usual, `${usual}_rest`];
    checkListed('The datetimes option of RestApi', [datetimes], ['plain', 'iso']);
    this.#defaultAuth = toGuard('defaultAuth', options.defaultAuth) ?? readOnlyAuthentication();
    this.#style = { suffixReferences: true, datetimes };
    this.#ignoredParams = options.ignoredParams ?? ['_'];
    this.module = openModule(parent as AppModule, names, { prefix, hostname, pipeline });
  }

  /**
   * Adds a model's routes at `<prefix>/<name>/`.
   *
   * @example
   * ```ts
   * const api = new RestApi(app);
   * api.register(Author, { exclude: ['email'], paginateBy: 50 });
   * ```
   */
  register<M extends AnyModel>(
    model: M,
    options: RestRegisterOptions<NoInfer<M>> = {},
  ): RestRoutes {
    const meta = metaOf('register(Model)', model);
    checkOptions(`register(${meta.name})`, options, registerKinds);
    return this.#register(meta, options as unknown as RestRegisterOptions);
  }

  #register(model: ModelMeta, options: RestRegisterOptions): RestRoutes {
    const { name = model.name.toLowerCase(), auth = this.#defaultAuth, pipeline = [] } = options;
    const allowed = options.allowedMethods?.map((method) => method.toUpperCase()) ?? METHODS;
    checkListed(`The allowedMethods of ${model.name}`, allowed, METHODS);
    const exclude = [...(options.parser?.exclude ?? []), ...(options.readonlyFields ?? [])];
    const resourceOptions = { ...options, auth, parser: { ...options.parser, exclude } };
    const serializer = serializerOf(model, options, this.#style);
    const module = this.module.module(name, { prefix: `/${name}`, pipeline }) as AppModule;
    const resource = new Resource(module, model, resourceOptions, {
      style: this.#style,
      serializer,
      listSerializer: serializer,
      alwaysIncluded: options.includeResources,
      jsonField: model.field('data') ? undefined : 'data',
      // A pipe may be a guard, which a filter on another resource could not ask.
      reachable: allowed.includes('GET') && pipeline.length === 0,
      ...checksOf(options),
    });
    const operations = new ApiOperations(resource, name, options, this.#ignoredParams);
    return { module, routes: addApiRoutes(operations, allowed) };
  }
}
