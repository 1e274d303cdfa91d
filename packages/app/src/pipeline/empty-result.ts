import type { Context } from '../context/context.js';
import { isThenable } from '../maybe-promise.js';
import type { Pipe } from './pipe.js';

function callPipe(pipe: Pipe, ctx: Context, next: () => Promise<unknown>): unknown {
  let inner: Promise<unknown> | undefined;
  const result = pipe.pipe?.(ctx, () => {
    inner = next();
    return inner;
  });
  if (result !== undefined && result === inner) return result;
  const orDefault = (value: unknown): unknown => {
    if (value !== undefined) return value;
    return inner ?? ctx.empty(ctx.status === 200 ? 204 : ctx.status);
  };
  return isThenable(result) ? result.then(orDefault) : orDefault(result);
}

/**
 * The hooks that surround a handler, made safe for a `pipe` that returns nothing: the outcome of its
 * `next()` stands, failure included, and without one the answer is empty, not the guarded template.
 */
export function withDefaultResult(pipe: Pipe): Pipe {
  if (pipe.pipe === undefined) return pipe;
  return {
    rendered: pipe.rendered,
    pipe: (ctx, next) => callPipe(pipe, ctx, next),
    onSuccess: pipe.onSuccess?.bind(pipe),
    onFailure: pipe.onFailure?.bind(pipe),
  };
}
