import type { Context } from '../context/context.js';
import { isThenable } from '../maybe-promise.js';
import { redirection } from '../response/redirect.js';
import type { Pipe } from './pipe.js';

/**
 * A pipe that lets a request on only if `condition` holds; a string `otherwise` redirects.
 *
 * @example
 * ```ts
 * const loggedIn = requires((ctx) => auth.user(ctx), '/account/login');
 * app.get('/drafts', { pipeline: [loggedIn] }, () => 'Your drafts');
 * ```
 */
export function requires(
  condition: (ctx: Context) => unknown,
  otherwise: string | ((ctx: Context) => unknown),
): Pipe {
  if (typeof condition !== 'function' || !['string', 'function'].includes(typeof otherwise)) {
    throw new TypeError(
      'requires() takes a function to test and a URL or a function for the refusal: requires((ctx) => ..., () => abort(403)).',
    );
  }
  const refuse = async (ctx: Context): Promise<unknown> => {
    if (typeof otherwise === 'string') return redirection(otherwise, 303);
    // Returning nothing would render the very template that this pipe guards.
    return (await otherwise(ctx)) ?? ctx.empty(ctx.status === 200 ? 403 : ctx.status);
  };
  return {
    name: 'requires',
    pipe(ctx, next): Promise<unknown> {
      const decide = (allowed: unknown): Promise<unknown> => (allowed ? next() : refuse(ctx));
      const verdict = condition(ctx);
      return isThenable(verdict) ? Promise.resolve(verdict).then(decide) : decide(verdict);
    },
  };
}
