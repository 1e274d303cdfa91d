import { type AppRoute, type Context, HttpError, type PipeLike } from '@weppy/app';
import {
  FilterError,
  ForbiddenError,
  ReadOnlyModelError,
  UnsupportedOperatorError,
} from '@weppy/orm';
import { DESCRIBE, type RouteDescription } from '../description/route-description.js';
import type { Awaitable } from '../names.js';
import { RestError } from '../rest-error.js';
import { deny } from './denial.js';
import type { Resource } from './resource.js';

/** Gives the status and the body with which a protocol answers a refusal. */
export type ErrorFormat = (
  error: RestError,
  ctx: Context,
) => Awaitable<{ status: number; body: unknown }>;

/** One route of a resource. */
export interface ResourceRoute {
  readonly name: string;
  readonly path: string;
  readonly methods: readonly string[];
  readonly needsUser: boolean;
  readonly pipeline?: readonly PipeLike[];
  /** The parameter to blame for an operator that the database lacks. */
  readonly filterParam: string;
  answer(ctx: Context): Promise<unknown>;
  describe(): RouteDescription;
}

/** Throws a refusal in a protocol's format, and any other error as it is. */
export async function throwFormatted(
  errorFormat: ErrorFormat,
  ctx: Context,
  error: unknown,
): Promise<never> {
  if (!(error instanceof RestError)) throw error;
  const { status, body } = await errorFormat(error, ctx);
  // It stays an exception, so that the request's transaction rolls back.
  throw new HttpError(status, undefined, { headers: error.headers, body });
}

function refuseForbidden(
  resource: Resource,
  errorFormat: ErrorFormat,
  ctx: Context,
): Promise<never> {
  return deny(resource, ctx).catch((refusal) => throwFormatted(errorFormat, ctx, refusal));
}

/** Gives the protocol's format to a `ForbiddenError` from a pipe or from a route of the user's. */
export function formatForbidden(resource: Resource, errorFormat: ErrorFormat): void {
  resource.module.onError(ForbiddenError, (ctx) => refuseForbidden(resource, errorFormat, ctx));
}

/** Whether a filter turned out, when it ran, to need an operator, a field or a value that it cannot have. */
function isBadFilter(resource: Resource, error: unknown): error is Error {
  const isHidden = error instanceof FilterError && error.reason === 'forbidden_field';
  if (isHidden) return 'httpStatus' in error && resource.reachesPolicy;
  // Only the catalogue tells that a column has no such value, and so no place for it in its order.
  const isUnplaced = error instanceof FilterError && /^\$[gl]te?$/.test(error.operator ?? '');
  return isUnplaced ? 'httpStatus' in error : error instanceof UnsupportedOperatorError;
}

/** Adds a route to a resource's module, behind its guard. */
export function addResourceRoute(
  resource: Resource,
  errorFormat: ErrorFormat,
  route: ResourceRoute,
): AppRoute {
  const { name, path, methods, needsUser, pipeline = [], filterParam, answer, describe } = route;
  const fail = (ctx: Context, error: unknown): Promise<never> => {
    if (error instanceof ForbiddenError) return refuseForbidden(resource, errorFormat, ctx);
    // That a table has no key may come out only when its catalogue is read.
    if (error instanceof ReadOnlyModelError && error.model === resource.model.name) {
      const readOnly = new RestError(405, undefined, {
        headers: { allow: 'GET, HEAD' },
        cause: error,
      });
      return throwFormatted(errorFormat, ctx, readOnly);
    }
    const refusal =
      isBadFilter(resource, error) && ctx.request.search !== ''
        ? new RestError(400, { [filterParam]: error.message })
        : error;
    return throwFormatted(errorFormat, ctx, refusal);
  };
  const authenticate: PipeLike = {
    name: 'authenticate',
    async pipe(ctx, next) {
      await resource.guard?.require(ctx).catch((error) => fail(ctx, error));
      return next();
    },
  };
  const options = {
    name,
    methods,
    pipeline: needsUser ? [authenticate, ...pipeline] : pipeline,
    meta: { [DESCRIBE]: describe },
  };
  return resource.module.route(path, options, (ctx) =>
    answer(ctx).catch((error) => fail(ctx, error)),
  );
}
