import type { RequestInternals } from '../context/request-internals.js';
import { discard, Reply } from '../http/reply.js';
import { isThenable, type MaybePromise } from '../maybe-promise.js';
import { errorReply } from '../response/error-reply.js';
import { toReply } from '../response/to-reply.js';
import type { PipedHandler } from './compose.js';
import type { Pipe } from './pipe.js';

async function replyWhenReady(
  internals: RequestInternals,
  pending: PromiseLike<unknown>,
): Promise<Reply> {
  try {
    const reply = toReply(internals, await pending);
    return reply instanceof Reply ? reply : await reply;
  } catch (error) {
    return errorReply(internals, error);
  }
}

function runHandler(internals: RequestInternals, run: PipedHandler): MaybePromise<Reply> {
  try {
    const result = run(internals);
    const reply = isThenable(result) ? result : toReply(internals, result);
    return reply instanceof Reply ? reply : replyWhenReady(internals, reply);
  } catch (error) {
    return errorReply(internals, error);
  }
}

function closePipe(internals: RequestInternals, pipe: Pipe, reply: Reply): MaybePromise<Reply> {
  const fail = (error: unknown): Promise<Reply> => {
    discard(reply.body);
    return errorReply(internals, error);
  };
  try {
    const closing = pipe.close?.(internals.context);
    return isThenable(closing) ? Promise.resolve(closing).then(() => reply, fail) : reply;
  } catch (error) {
    return fail(error);
  }
}

/**
 * Opens the pipe at `index`, runs all that lies inside it, and closes it whatever happened there.
 * Written with `await`, this adds about half to the app's own time for a `service.json` route.
 */
function runHooks(
  internals: RequestInternals,
  hooks: readonly Pipe[],
  index: number,
  run: PipedHandler,
): MaybePromise<Reply> {
  const pipe = hooks[index];
  if (pipe === undefined) return runHandler(internals, run);
  const proceed = (): MaybePromise<Reply> => {
    const reply = runHooks(internals, hooks, index + 1, run);
    if (pipe.close === undefined) return reply;
    if (reply instanceof Reply) return closePipe(internals, pipe, reply);
    return reply.then((ready) => closePipe(internals, pipe, ready));
  };
  let opening: unknown;
  try {
    opening = pipe.open?.(internals.context);
  } catch (error) {
    return errorReply(internals, error);
  }
  if (!isThenable(opening)) return proceed();
  return Promise.resolve(opening).then(proceed, (error) => errorReply(internals, error));
}

/** Runs a request's endpoint: every `open`, the pipes and the handler, then every `close`. */
export function runEndpoint(internals: RequestInternals): MaybePromise<Reply> {
  const { hooks, run } = internals.endpoint.pipeline;
  return hooks.length === 0 ? runHandler(internals, run) : runHooks(internals, hooks, 0, run);
}
