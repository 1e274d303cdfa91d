import { type Context, INTERNALS } from './context.js';

/** A typed value that each request has its own copy of. */
export interface RequestState<T, Missing = never> {
  get(ctx: Context<unknown>): T | Missing;
  set(ctx: Context<unknown>, value: T): void;
  has(ctx: Context<unknown>): boolean;
}

/**
 * Declares a per-request value; `initial` makes it when a request first asks.
 *
 * @example
 * ```ts
 * const requestId = requestState(() => crypto.randomUUID());
 * app.get('/', (ctx) => `This is request ${requestId.get(ctx)}`);
 * ```
 */
export function requestState<T>(): RequestState<T, undefined>;
export function requestState<T>(initial: (ctx: Context) => T): RequestState<T>;
export function requestState<T>(initial?: (ctx: Context) => T): RequestState<T, undefined> {
  const state: RequestState<T, undefined> = {
    get(ctx): T | undefined {
      if (initial && !state.has(ctx)) state.set(ctx, initial(ctx[INTERNALS].context));
      return ctx[INTERNALS].state?.get(state) as T | undefined;
    },
    set(ctx, value): void {
      ctx[INTERNALS].state ??= new Map();
      ctx[INTERNALS].state.set(state, value);
    },
    has: (ctx): boolean => ctx[INTERNALS].state?.has(state) ?? false,
  };
  return state;
}
