import type { Markup } from '@weppy/html';
import type { RouteValues } from '@weppy/router';
import type { App } from './app.js';
import type { Exchange } from './exchange.js';
import { type FileReplyOptions, fileReply } from './files/file-reply.js';
import { AppRequest } from './request/app-request.js';
import { type CookieOptions, cookieHeader, cookieIdentity } from './response/cookies.js';
import { checkHeader, isListHeader } from './response/headers.js';
import { Reply, TYPES } from './response/reply.js';
import type { AppModule } from './routing/app-module.js';
import type { AppRoute } from './routing/app-route.js';
import { type AppUrlOptions, urlFor } from './routing/url.js';
import { plainPage } from './templates/plain-page.js';
import { View, type ViewOptions } from './templates/view.js';
import {
  isLazyText,
  type LazyText,
  type Translate,
  translatedJson,
} from './translations/lazy-text.js';

/** The key under which this package reaches a context's exchange. */
export const EXCHANGE: unique symbol = Symbol('exchange');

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
  readonly #exchange: Exchange;
  #language: string | undefined;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.request = new AppRequest(exchange);
  }

  get [EXCHANGE](): Exchange {
    return this.#exchange;
  }

  get app(): App {
    return this.module.app;
  }

  get module(): AppModule {
    return this.#exchange.endpoint.scope.module;
  }

  /** The route that matched, or null while a 404 or a 405 is being answered. */
  get route(): AppRoute | null {
    return this.#exchange.endpoint.route;
  }

  /** Aborted when the client goes away, and for an event stream when the app shuts down. */
  get signal(): AbortSignal {
    return this.#exchange.signal;
  }

  /** The response's language; assign a user's own choice to override the negotiated one. */
  get language(): string {
    if (this.#language !== undefined) return this.#language;
    const { runtime, source, urlLanguage } = this.#exchange;
    const { inUrl, languages, defaultLanguage } = runtime.translations;
    if (inUrl || languages.length === 1) return urlLanguage ?? defaultLanguage;
    this.header('vary', 'Accept-Language', { append: true });
    this.#language = runtime.translations.negotiate(source.header('accept-language'));
    return this.#language;
  }

  set language(tag: string | null | undefined) {
    this.#language = this.#exchange.runtime.translations.closest(tag ?? '') ?? this.#language;
  }

  get translate(): Translate {
    return this.#exchange.runtime.translations.translator(this.language);
  }

  /** Sets a response header, or with null removes it; Vary and Set-Cookie are appended to. */
  header(name: string, value: string | null, options?: { append?: boolean }): this {
    checkHeader(name, value === null ? '' : value);
    const key = name.toLowerCase();
    this.#exchange.headers ??= new Map();
    const adds = options?.append ?? isListHeader(key);
    const earlier = (adds && this.#exchange.headers.get(key)) || [];
    this.#exchange.headers.set(key, value === null ? [] : [...earlier, value]);
    return this;
  }

  /** Sets a cookie that is HttpOnly, SameSite=Lax and, on https, Secure unless told otherwise. */
  setCookie(name: string, value: string, options: CookieOptions = {}): this {
    const cookie = cookieHeader(name, value, options, this.request.scheme === 'https');
    this.#exchange.headers ??= new Map();
    const earlier = this.#exchange.headers.get('set-cookie') ?? [];
    const others = earlier.filter((it) => cookieIdentity(it) !== cookieIdentity(cookie));
    this.#exchange.headers.set('set-cookie', [...others, cookie]);
    return this;
  }

  deleteCookie(name: string, options?: CookieOptions): this {
    return this.setCookie(name, '', { ...options, maxAge: 0, expires: new Date(0) });
  }

  json(value: unknown, status: number = this.status): Reply {
    return this.jsonText(translatedJson(value, this), status);
  }

  /** Replies with JSON that is already serialised. */
  jsonText(json: string, status: number = this.status): Reply {
    return new Reply(json, { status, type: TYPES.json });
  }

  text(text: string | LazyText, status: number = this.status): Reply {
    const body = isLazyText(text) ? text.translateWith(this.translate) : text;
    return new Reply(body, { status, type: TYPES.text });
  }

  empty(status = 204): Reply {
    return new Reply(null, { status });
  }

  /** Replies with a file that came from a user, in a way that no browser runs as a page. */
  file(file: Blob, options?: FileReplyOptions): Promise<Reply> {
    return fileReply(this.#exchange, file, options);
  }

  /** The URL of a route; `.name` is relative to this route's module. */
  url(name: string, values?: RouteValues, options?: AppUrlOptions): string {
    return urlFor(this.#exchange.endpoint.scope, name, values, options, this.#exchange);
  }

  /** Adds values to whichever template this request renders. */
  addView(values: object): this {
    this.#exchange.viewValues = { ...this.#exchange.viewValues, ...values };
    return this;
  }

  /** A view of the named template, or of `options.fallback` if the app has no such file. */
  render(name: string, values: object = {}, options?: ViewOptions): View {
    return new View({ name, from: this.#exchange.endpoint.templates }, values, options);
  }

  /** A view of template source, which is code: never build it from a user's text. */
  renderString(source: string, values: object = {}, options?: Pick<ViewOptions, 'status'>): View {
    return new View({ source, from: this.#exchange.endpoint.templates }, values, options);
  }

  /** A view of markup inside the app's layout, or inside a plain page if it has none. */
  layout(body: Markup, values?: object, options?: ViewOptions): View {
    const fallback = options?.fallback ?? plainPage;
    const { layout } = this.#exchange.runtime.settings;
    return this.render(layout, { ...values, body }, { ...options, fallback });
  }
}
