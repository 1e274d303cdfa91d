import type { Markup } from '@weppy/html';
import type { RouteValues } from '@weppy/router';
import type { App } from '../application/app.js';
import type { AppModule } from '../application/app-module.js';
import { type CookieOptions, cookieHeader, cookieIdentity } from '../http/cookies.js';
import { checkHeader, isListHeader } from '../http/headers.js';
import { Reply, TYPES } from '../http/reply.js';
import { AppRequest } from '../request/app-request.js';
import { type FileReplyOptions, fileReply } from '../response/file-reply.js';
import type { AppRoute } from '../routing/app-route.js';
import type { AppUrlOptions } from '../routing/url.js';
import { plainPage } from '../templates/plain-page.js';
import { View, type ViewOptions } from '../templates/view.js';
import {
  isLazyText,
  type LazyText,
  type Translate,
  translatedJson,
} from '../translations/lazy-text.js';
import type { RequestInternals } from './request-internals.js';

/** The key under which this package reaches a context's internals. */
export const INTERNALS: unique symbol = Symbol('internals');

const NO_PARAMS = Object.freeze({});

/** One request, and the means to answer it. */
export class Context<Params = Record<string, unknown>> {
  readonly request: AppRequest;
  /** The route's variables, converted. */
  params = NO_PARAMS as Params;
  /** The status of whatever is returned without one of its own. */
  status = 200;
  /** How returned data is serialised; null renders it with the route's template. */
  format: 'json' | 'xml' | null = null;
  readonly #internals: RequestInternals;
  #language: string | undefined;

  constructor(internals: RequestInternals) {
    this.#internals = internals;
    this.request = new AppRequest(internals);
  }

  get [INTERNALS](): RequestInternals {
    return this.#internals;
  }

  get app(): App {
    return this.module.app;
  }

  get module(): AppModule {
    return this.#internals.endpoint.group.module;
  }

  /** The route that matched, or null while a 404 or a 405 is being answered. */
  get route(): AppRoute | null {
    return this.#internals.endpoint.route;
  }

  /** Aborted when the client goes away, and for an event stream when the app shuts down. */
  get signal(): AbortSignal {
    return this.#internals.signal;
  }

  /** The response's language; assign a user's own choice to override the negotiated one. */
  get language(): string {
    if (this.#language !== undefined) return this.#language;
    const { appState, source, urlLanguage } = this.#internals;
    const { inUrl, languages, defaultLanguage } = appState.translations;
    if (inUrl || languages.length === 1) return urlLanguage ?? defaultLanguage;
    this.header('vary', 'Accept-Language', { append: true });
    this.#language = appState.translations.negotiate(source.header('accept-language'));
    return this.#language;
  }

  set language(tag: string | null | undefined) {
    this.#language = this.#internals.appState.translations.closest(tag ?? '') ?? this.#language;
  }

  get translate(): Translate {
    return this.#internals.appState.translations.translator(this.language);
  }

  /**
   * Sets a response header, or with null removes it; Vary and Set-Cookie are appended to.
   *
   * @example
   * ```ts
   * ctx.header('cache-control', 'no-store');
   * ```
   */
  header(name: string, value: string | null, options?: { append?: boolean }): this {
    checkHeader(name, value === null ? '' : value);
    const key = name.toLowerCase();
    this.#internals.headers ??= new Map();
    const adds = options?.append ?? isListHeader(key);
    const earlier = (adds && this.#internals.headers.get(key)) || [];
    this.#internals.headers.set(key, value === null ? [] : [...earlier, value]);
    return this;
  }

  /**
   * Sets a cookie that is HttpOnly, SameSite=Lax and, on https, Secure unless told otherwise.
   *
   * @example
   * ```ts
   * ctx.setCookie('theme', 'dark', { maxAge: 365 * 24 * 3600 });
   * ```
   */
  setCookie(name: string, value: string, options: CookieOptions = {}): this {
    const cookie = cookieHeader(name, value, options, this.request.scheme === 'https');
    this.#internals.headers ??= new Map();
    const earlier = this.#internals.headers.get('set-cookie') ?? [];
    const others = earlier.filter((it) => cookieIdentity(it) !== cookieIdentity(cookie));
    this.#internals.headers.set('set-cookie', [...others, cookie]);
    return this;
  }

  /**
   * Removes a cookie; give the path and domain that it was set with.
   *
   * @example
   * ```ts
   * ctx.deleteCookie('theme');
   * ```
   */
  deleteCookie(name: string, options?: CookieOptions): this {
    return this.setCookie(name, '', { ...options, maxAge: 0, expires: new Date(0) });
  }

  /**
   * Replies with a value as JSON.
   *
   * @example
   * ```ts
   * return ctx.json({ id: post.id }, 201);
   * ```
   */
  json(value: unknown, status: number = this.status): Reply {
    return this.jsonText(translatedJson(value, this), status);
  }

  /** Replies with JSON that is already serialised. */
  jsonText(json: string, status: number = this.status): Reply {
    return new Reply(json, { status, type: TYPES.json });
  }

  /**
   * Replies with plain text.
   *
   * @example
   * ```ts
   * return ctx.text('Queued', 202);
   * ```
   */
  text(text: string | LazyText, status: number = this.status): Reply {
    const body = isLazyText(text) ? text.translateWith(this.translate) : text;
    return new Reply(body, { status, type: TYPES.text });
  }

  empty(status = 204): Reply {
    return new Reply(null, { status });
  }

  /**
   * Replies with a file that came from a user, in a way that no browser runs as a page.
   *
   * @example
   * ```ts
   * const file = (await db.uploads.get('report.pdf')) ?? abort(404);
   * return ctx.file(file, { download: true });
   * ```
   */
  file(file: Blob, options?: FileReplyOptions): Promise<Reply> {
    return fileReply(this.#internals, file, options);
  }

  /**
   * The URL of a route; `.name` is relative to this route's module.
   *
   * @example
   * ```ts
   * redirect(ctx.url('post', { id: post.id }));
   * ```
   */
  url(name: string, values?: RouteValues, options?: AppUrlOptions): string {
    return this.#internals.endpoint.group.url(name, values, options, this.#internals);
  }

  /**
   * Adds values to whichever template this request renders.
   *
   * @example
   * ```ts
   * ctx.addView({ section: 'blog' });
   * ```
   */
  addView(values: object): this {
    this.#internals.viewValues = { ...this.#internals.viewValues, ...values };
    return this;
  }

  /**
   * A view of the named template, or of `options.fallback` if the app has no such file.
   *
   * @example
   * ```ts
   * return ctx.render('post.html', { post });
   * ```
   */
  render(name: string, values: object = {}, options?: ViewOptions): View {
    return new View({ name, from: this.#internals.endpoint.templates }, values, options);
  }

  /**
   * A view of template source, which is code: never build it from a user's text.
   *
   * @example
   * ```ts
   * return ctx.renderString('<h1><%= it.title %></h1>', { title: post.title });
   * ```
   */
  renderString(source: string, values: object = {}, options?: Pick<ViewOptions, 'status'>): View {
    return new View({ source, from: this.#internals.endpoint.templates }, values, options);
  }

  /**
   * A view of markup inside the app's layout, or inside a plain page if it has none.
   *
   * @example
   * ```ts
   * return ctx.layout(html`<h1>${post.title}</h1>`, { title: post.title });
   * ```
   */
  layout(body: Markup, values?: object, options?: ViewOptions): View {
    const fallback = options?.fallback ?? plainPage;
    const { layout } = this.#internals.appState.settings;
    return this.render(layout, { ...values, body }, { ...options, fallback });
  }
}
