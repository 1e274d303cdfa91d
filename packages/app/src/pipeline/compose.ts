import type { RequestInternals } from '../context/request-internals.js';
import { isThenable } from '../maybe-promise.js';
import { Redirect } from '../response/redirect.js';
import { toReply } from '../response/to-reply.js';
import type { Handler } from '../routing/route-types.js';
import type { Pipe } from './pipe.js';

/** A handler together with the pipes around it. */
export type PipedHandler = (internals: RequestInternals) => unknown;

function nextFor(
  pipe: Pipe,
  inner: PipedHandler,
): (internals: RequestInternals) => Promise<unknown> {
  const { rendered } = pipe;
  return async (internals) => {
    try {
      const result = await inner(internals);
      const outcome = rendered ? toReply(internals, result) : result;
      // Under a transaction every promise costs a hook call, so none is awaited without need.
      return isThenable(outcome) ? await outcome : outcome;
    } catch (thrown) {
      if (thrown instanceof Redirect) return thrown;
      throw thrown;
    }
  };
}

function wrap(inner: PipedHandler, pipe: Pipe): PipedHandler {
  const { pipe: hook, onSuccess, onFailure } = pipe;
  if (!hook && !onSuccess && !onFailure) return inner;
  const next = nextFor(pipe, inner);
  const step: PipedHandler = hook
    ? (internals) => hook.call(pipe, internals.context, () => next(internals))
    : next;
  if (!onSuccess && !onFailure) return step;

  const inside = nextFor(pipe, step);
  return async (internals) => {
    try {
      const result = await inside(internals);
      await onSuccess?.call(pipe, internals.context);
      return result;
    } catch (error) {
      await onFailure?.call(pipe, internals.context, error);
      throw error;
    }
  };
}

/** Nests a handler in its pipes, the first outermost. */
export function compose(pipes: readonly Pipe[], handler: Handler): PipedHandler {
  return pipes.reduceRight<PipedHandler>(wrap, (internals) => handler(internals.context));
}
