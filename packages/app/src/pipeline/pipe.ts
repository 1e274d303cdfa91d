import type { Context } from '../context/context.js';

/** Wraps the rest of the pipeline; it returns the response, or nothing to keep that of `next()`. */
export type PipeFunction = (ctx: Context, next: () => Promise<unknown>) => unknown;

/** Work around a handler; every hook is optional and may be async. */
export interface Pipe {
  readonly name?: string;
  /** Makes `next()` resolve only once the template is rendered or the data serialised. */
  readonly rendered?: boolean;
  open?(ctx: Context): unknown;
  pipe?(ctx: Context, next: () => Promise<unknown>): unknown;
  onSuccess?(ctx: Context): unknown;
  onFailure?(ctx: Context, error: unknown): unknown;
  /** Runs if `open` succeeded: after rendering, error pages too, and before headers are sent. */
  close?(ctx: Context): unknown;
}

/** A pipe, or just its `pipe` function. */
export type PipeLike = Pipe | PipeFunction;

const HOOKS = ['open', 'pipe', 'onSuccess', 'onFailure', 'close'] as const;

/** One object for each function, so that a function listed twice is known to be one pipe. */
const wrappers = new WeakMap<PipeFunction, Pipe>();

function wrapperOf(pipe: PipeFunction): Pipe {
  const wrapper = wrappers.get(pipe) ?? { name: pipe.name, pipe };
  wrappers.set(pipe, wrapper);
  return wrapper;
}

function toPipe(pipe: PipeLike): Pipe {
  if (typeof pipe === 'function') {
    if (pipe.length <= 2) return wrapperOf(pipe);
    throw new TypeError(
      'A pipe takes (ctx, next), so (req, res, next) middleware does not fit. Rewrite it as a pipe.',
    );
  }
  const hooks = HOOKS.filter((hook) => pipe?.[hook] !== undefined);
  if (hooks.length === 0 || hooks.some((hook) => typeof pipe[hook] !== 'function')) {
    throw new TypeError(
      `A pipe is a (ctx, next) function, or an object with any of the methods ${HOOKS.join(', ')}.`,
    );
  }
  for (const key of Object.keys(pipe)) {
    const spelling = key
      .toLowerCase()
      .replaceAll('_', '')
      .replace(/^on(pipe)?/, '');
    const meant = HOOKS.find((hook) => hook.toLowerCase().replace(/^on/, '') === spelling);
    if (meant !== undefined && pipe[meant] === undefined) {
      throw new TypeError(`A pipe has no "${key}" hook. Did you mean "${meant}"?`);
    }
  }
  return pipe;
}

/** Checks a pipeline, and gives each of its pipes as an object. */
export function toPipes(pipeline: readonly PipeLike[] = []): Pipe[] {
  if (!Array.isArray(pipeline)) throw new TypeError('A pipeline is a list of pipes: [pipe].');
  return pipeline.map(toPipe);
}
