import type { AppRoute, Context, HttpError } from '@weppy/app';
import type { RestOperation } from '../description/route-description.js';
import { warnOfOpenAccess } from '../resource/open-access.js';
import { isPossible } from '../resource/possible-operations.js';
import { addResourceRoute, formatForbidden, throwFormatted } from '../resource/routes.js';
import { defaultIdPath } from '../resource/row-key.js';
import { RestError } from '../rest-error.js';
import { describeApiRoute } from './describe.js';
import { apiErrorFormat } from './error-format.js';
import type { ApiOperations } from './operations.js';

type Operation = 'index' | 'read' | 'create' | 'update' | 'delete';

/** The method that each operation stands for, by whichever route it is reached. */
const meaning: Record<Operation, string> = {
  index: 'GET',
  read: 'GET',
  create: 'POST',
  update: 'PUT',
  delete: 'DELETE',
};

function addresses(row: string): [name: string, Operation, path: string, method: string][] {
  return [
    ['index', 'index', '/', 'GET'],
    ['create', 'create', '/', 'POST'],
    ['read', 'read', `${row}/`, 'GET'],
    ['update', 'update', `${row}/`, 'PUT'],
    ['delete', 'delete', `${row}/`, 'DELETE'],
    ['postUpdate', 'update', `${row}/`, 'POST'],
    ['postDelete', 'delete', `${row}/delete/`, 'POST'],
    ['pathDelete', 'delete', `${row}/delete/`, 'DELETE'],
  ];
}

/** Adds the routes of a registered model for the allowed methods. */
export function addApiRoutes(
  operations: ApiOperations,
  allowed: readonly string[],
): { [Name in RestOperation]?: AppRoute } {
  const { resource } = operations;
  const routes: { [Name in RestOperation]?: AppRoute } = {};
  const all: AppRoute[] = [];
  for (const [name, operation, path, method] of addresses(defaultIdPath(resource.model))) {
    const methods = [method, meaning[operation]];
    if (!methods.every((it) => allowed.includes(it))) continue;
    if (!isPossible(resource.model, operation)) continue;
    const needsUser = methods.some((it) => resource.needsUser(it));
    const route = addResourceRoute(resource, apiErrorFormat, {
      name,
      path,
      methods: [method],
      needsUser,
      filterParam: 'request',
      answer: (ctx) => operations[operation](ctx),
      describe: () =>
        describeApiRoute(operations, operation, { alias: name !== operation, needsUser }),
    });
    routes[operation] ??= route;
    all.push(route);
  }

  async function refuseMethod(ctx: Context, { headers }: HttpError): Promise<never> {
    const { method } = ctx.request;
    if (allowed.includes(method) && resource.needsUser(method)) await resource.guard?.require(ctx);
    throw new RestError(405, { request: `Unsupported method "${method}"` }, { headers });
  }
  resource.module.onError(405, (ctx, error) =>
    refuseMethod(ctx, error).catch((refusal) => throwFormatted(apiErrorFormat, ctx, refusal)),
  );
  formatForbidden(resource, apiErrorFormat);
  warnOfOpenAccess(resource, all);
  return routes;
}
