import type { AppModule, Context } from '@weppy/app';

// A link that a mail program or a proxy cuts short would lock its owner out.
const maxMailedNext = 2000;

/** The addresses of the actions that exist. */
export class Links {
  readonly #module: AppModule;
  readonly #actions = new Set<string>();

  constructor(module: AppModule) {
    this.#module = module;
  }

  add(action: string): void {
    this.#actions.add(action);
  }

  has(action: string): boolean {
    return this.#actions.has(action);
  }

  /** Null for an action that is disabled. */
  to(ctx: Context, action: string, next?: string | null): string | null {
    if (!this.has(action)) return null;
    return ctx.url(this.routeName(action), {}, next ? { query: { _next: next } } : {});
  }

  home(ctx: Context): string {
    return ctx.url('/');
  }

  /** An address for a mail: from the app's `baseUrl`, never from a request's Host header. */
  absolute(
    action: string,
    params: Record<string, string>,
    language: string,
    next?: string | null,
  ): string {
    const options = { absolute: true, language };
    const fits = next && encodeURIComponent(next).length <= maxMailedNext;
    const { app } = this.#module;
    return this.has(action)
      ? app.url(
          this.routeName(action),
          params,
          fits ? { ...options, query: { _next: next } } : options,
        )
      : app.url('/', {}, options);
  }

  routeName(action: string): string {
    return `${this.#module.name}.${action}`;
  }
}
