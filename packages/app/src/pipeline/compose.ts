import type { Exchange } from '../exchange.js';
import { isThenable } from '../maybe-promise.js';
import { Redirect } from '../response/redirect.js';
import { toReply } from '../response/to-reply.js';
import type { Handler } from '../routing/route-types.js';
import type { Pipe } from './pipe.js';

/** A handler together with the pipes around it. */
export type Step = (exchange: Exchange) => unknown;

function nextFor(pipe: Pipe, inner: Step): (exchange: Exchange) => Promise<unknown> {
  const { rendered } = pipe;
  return async (exchange) => {
    try {
      const result = await inner(exchange);
      const outcome = rendered ? toReply(exchange, result) : result;
      // Under a transaction every promise costs a hook call, so none is awaited without need.
      return isThenable(outcome) ? await outcome : outcome;
    } catch (thrown) {
      if (thrown instanceof Redirect) return thrown;
      throw thrown;
    }
  };
}

function wrap(inner: Step, pipe: Pipe): Step {
  const { pipe: around, onSuccess, onFailure } = pipe;
  if (!around && !onSuccess && !onFailure) return inner;
  const next = nextFor(pipe, inner);
  const step: Step = around
    ? (exchange) => around.call(pipe, exchange.context, () => next(exchange))
    : next;
  if (!onSuccess && !onFailure) return step;

  const settle = nextFor(pipe, step);
  return async (exchange) => {
    try {
      const result = await settle(exchange);
      await onSuccess?.call(pipe, exchange.context);
      return result;
    } catch (error) {
      await onFailure?.call(pipe, exchange.context, error);
      throw error;
    }
  };
}

/** Nests a handler in its pipes, the first outermost. */
export function compose(pipes: readonly Pipe[], handler: Handler): Step {
  return pipes.reduceRight<Step>(wrap, (exchange) => handler(exchange.context));
}
