import { errorReply } from '../errors/error-reply.js';
import type { Exchange } from '../exchange.js';
import { isThenable, type MaybePromise } from '../maybe-promise.js';
import { discard, Reply } from '../response/reply.js';
import { toReply } from '../response/to-reply.js';
import type { Step } from './compose.js';
import type { Pipe } from './pipe.js';

async function settle(exchange: Exchange, pending: PromiseLike<unknown>): Promise<Reply> {
  try {
    const reply = toReply(exchange, await pending);
    return reply instanceof Reply ? reply : await reply;
  } catch (error) {
    return errorReply(exchange, error);
  }
}

function answer(exchange: Exchange, step: Step): MaybePromise<Reply> {
  try {
    const result = step(exchange);
    const reply = isThenable(result) ? result : toReply(exchange, result);
    return reply instanceof Reply ? reply : settle(exchange, reply);
  } catch (error) {
    return errorReply(exchange, error);
  }
}

function close(exchange: Exchange, pipe: Pipe, reply: Reply): MaybePromise<Reply> {
  const fail = (error: unknown): Promise<Reply> => {
    discard(reply.body);
    return errorReply(exchange, error);
  };
  try {
    const closing = pipe.close?.(exchange.context);
    return isThenable(closing) ? Promise.resolve(closing).then(() => reply, fail) : reply;
  } catch (error) {
    return fail(error);
  }
}

/** Opens the pipe at `index`, runs all that lies inside it, and closes it whatever happened there. */
function enter(
  exchange: Exchange,
  hooks: readonly Pipe[],
  index: number,
  step: Step,
): MaybePromise<Reply> {
  const pipe = hooks[index];
  if (pipe === undefined) return answer(exchange, step);
  const proceed = (): MaybePromise<Reply> => {
    const reply = enter(exchange, hooks, index + 1, step);
    if (pipe.close === undefined) return reply;
    if (reply instanceof Reply) return close(exchange, pipe, reply);
    return reply.then((ready) => close(exchange, pipe, ready));
  };
  let opening: unknown;
  try {
    opening = pipe.open?.(exchange.context);
  } catch (error) {
    return errorReply(exchange, error);
  }
  if (!isThenable(opening)) return proceed();
  return Promise.resolve(opening).then(proceed, (error) => errorReply(exchange, error));
}

/** Runs the exchange's endpoint: every `open`, the pipes and the handler, then every `close`. */
export function runEndpoint(exchange: Exchange): MaybePromise<Reply> {
  const { hooks, step } = exchange.endpoint.plan;
  return hooks.length === 0 ? answer(exchange, step) : enter(exchange, hooks, 0, step);
}
