import { type Context, redirect } from '@weppy/app';
import { cssLayout, type FormOptions } from '@weppy/forms';
import { Throttled } from '../accounts/throttle.js';
import type { AuthMessageName } from '../messages.js';
import type { AuthUserBasic } from '../models/accounts.js';
import type { AuthActionName, FinishingAction, MailRequestAction } from '../options.js';
import { localPath } from '../pages/local-path.js';
import type { Page } from '../pages/pages.js';
import type { Services } from '../services.js';

/** Answers one request to a built-in action. */
export type Action = (request: ActionRequest, services: Services) => Promise<unknown>;

interface Refusable {
  addError(field: '_', text: string): unknown;
}

/** One request to an action: what was submitted, and the ways to answer. */
export class ActionRequest {
  readonly ctx: Context;
  /** The submitted form; null unless the request is a POST. */
  readonly input: FormData | null;
  /** The local path that the visitor asked to return to. */
  readonly next: string | null;
  readonly #action: AuthActionName;
  readonly #services: Services;

  constructor(services: Services, action: AuthActionName, ctx: Context, input: FormData | null) {
    this.ctx = ctx;
    this.input = input;
    this.next = localPath(input?.get('_next') || ctx.request.query.get('_next'));
    this.#action = action;
    this.#services = services;
  }

  /** The secret of a mailed link. */
  get key(): string {
    return String(this.ctx.params.key ?? this.ctx.request.query.get('key') ?? '');
  }

  /** The address of another action, or null if it is disabled. */
  link(action: AuthActionName, next?: string | null): string | null {
    return this.#services.links.to(this.ctx, action, next);
  }

  /** The address of a page that asks for a mail. With `_stay`, `_next` goes into the mail alone. */
  linkToMailRequest(action: MailRequestAction): string | null {
    const link = this.link(action, this.next);
    return link && this.next ? `${link}&_stay=1` : link;
  }

  /** The options of a form that posts back to this page. */
  formOptions(
    submit: AuthMessageName,
  ): Omit<FormOptions, 'validate' | 'validators' | 'rows' | 'data' | 'errors'> {
    const { request, language, translate } = this.ctx;
    const query = new URLSearchParams(request.query);
    query.delete('_next');
    if (this.next) query.set('_next', this.next);
    const path = request.basePath + request.path;
    return {
      action: query.size > 0 ? `${path}?${query}` : path,
      layout: cssLayout,
      submitLabel: this.#services.store.text(submit),
      resetLabel: null,
      locale: language,
      translate,
    };
  }

  /** Runs throttled work. Past the limit it gives undefined, and the page becomes a 429 that says so. */
  async limited<Result>(form: Refusable, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Throttled)) throw error;
      this.ctx.status = 429;
      this.ctx.header('retry-after', String(error.retryAfter));
      form.addError('_', error.message);
      return undefined;
    }
  }

  show(page: Page): Promise<unknown> {
    return this.#services.pages.show(this.ctx, this.#action, page);
  }

  /** Leaves a message for the next page. */
  async flash(message: AuthMessageName, params: Record<string, unknown>): Promise<void> {
    const { store } = this.#services;
    if (store.settings.flashMessages) {
      await store.sessions.flash(this.ctx, store.text(message, params), 'auth');
    }
  }

  /** Ends a successful action: the hook, then its message and the redirect. */
  async finish(
    user: AuthUserBasic | null,
    usual: AuthActionName,
    message?: AuthMessageName,
  ): Promise<unknown> {
    const { ctx } = this;
    const { store } = this.#services;
    const { after } = store.settings;
    const action = this.#action as FinishingAction;
    const next = this.#destination(action, usual);
    const response = await after[action]?.(ctx, { user: user as AuthUserBasic, next });
    if (response !== undefined) return response;
    if (message) await this.flash(message, { email: user?.email });
    return redirect(next);
  }

  #destination(action: FinishingAction, usual: AuthActionName): string {
    const { ctx, next } = this;
    const { store, links } = this.#services;
    const chosen = store.settings.destinations[action];
    const destination = typeof chosen === 'function' ? chosen(ctx) : chosen;
    const mailed = action === 'verify_email' || action === 'reset_password';
    // Someone who must still log in goes on to `_next` from the login page.
    if (mailed && next) return this.link('login', next) ?? next;
    if (usual === 'login' && action !== 'logout') {
      return destination ?? this.link('login', next) ?? links.home(ctx);
    }
    const asksForMail = action === 'request_reset_password' || action === 'retrieve_username';
    if (asksForMail && ctx.request.query.has('_stay')) {
      return destination ?? this.linkToMailRequest(action) ?? links.home(ctx);
    }
    return next ?? destination ?? this.link(usual) ?? links.home(ctx);
  }
}
