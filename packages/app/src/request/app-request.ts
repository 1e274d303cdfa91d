import { parseCookie } from 'cookie';
import type { RequestInternals } from '../context/request-internals.js';
import { preferredType } from '../http/accept.js';
import { parseHeaderValue } from '../http/header-value.js';
import { HttpError } from '../http/http-error.js';
import { noteLanguage } from '../translations/language-note.js';
import { toBasePath } from './base-path.js';
import type { RequestPart } from './body/request-part.js';
import { decodePairs } from './body/urlencoded.js';
import { maskedPath } from './masked-path.js';
import { type Client, identifyClient } from './proxy.js';
import type { RequestSource } from './source.js';

const HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;

/** A request's headers, by name in any letter case. */
export class RequestHeaders {
  readonly #source: RequestSource;

  constructor(source: RequestSource) {
    this.#source = source;
  }

  get(name: string): string | null {
    return this.#source.header(name.toLowerCase());
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  *[Symbol.iterator](): Iterator<[string, string]> {
    yield* this.#source.headerEntries();
  }
}

/** The incoming request; each part is parsed when it is first asked for. */
export class AppRequest {
  readonly #internals: RequestInternals;
  #query: URLSearchParams | undefined;
  #cookies: Record<string, string | undefined> | undefined;
  #client: Client | undefined;
  #web: Request | undefined;

  constructor(internals: RequestInternals) {
    this.#internals = internals;
  }

  get method(): string {
    return this.#internals.source.method;
  }

  /** The path as sent, still percent-encoded. */
  get path(): string {
    return this.#internals.path;
  }

  /** What a proxy stripped from the front of `path`, such as `/app`, or nothing. */
  get basePath(): string {
    const { appState, source } = this.#internals;
    const { basePath, trust, prefix } = appState.settings;
    if (basePath !== '' || trust === null || !source.header('x-forwarded-prefix')) return basePath;
    return toBasePath(this.#identify().prefix ?? '', prefix) ?? '';
  }

  /** The path for a log, without the secrets that it may hold. */
  get maskedPath(): string {
    const { path, appState, rule } = this.#internals;
    return maskedPath(path, appState.settings.prefix, rule);
  }

  /** The query as sent, with its question mark, or nothing. */
  get search(): string {
    return this.#internals.search;
  }

  /** The address that the client asked for. */
  get url(): string {
    return this.origin + this.basePath + this.path + this.search;
  }

  /**
   * The query's parameters, decoded.
   *
   * @example
   * ```ts
   * const search = ctx.request.query.get('q') ?? '';
   * ```
   */
  get query(): URLSearchParams {
    this.#query ??= this.#inLanguage(
      new URLSearchParams(
        decodePairs(
          this.search.slice(1),
          undefined,
          this.#internals.endpoint.limits.fields,
          'query parameter',
        ),
      ),
    );
    return this.#query;
  }

  get headers(): RequestHeaders {
    return new RequestHeaders(this.#internals.source);
  }

  get cookies(): Readonly<Record<string, string | undefined>> {
    this.#cookies ??= parseCookie(this.#internals.source.header('cookie') ?? '');
    return this.#cookies;
  }

  /** The client's IP address, or nothing if the transport does not know it. */
  get address(): string {
    return this.#identify().address;
  }

  get scheme(): 'http' | 'https' {
    return this.#identify().scheme;
  }

  /** The host that the client asked for, with its port unless that is the scheme's own. */
  get host(): string {
    const { host, scheme } = this.#identify();
    if (!HOST.test(host)) throw new HttpError(400, 'The Host header is not a host name.');
    return host.toLowerCase().replace(scheme === 'https' ? /:443$/ : /:80$/, '');
  }

  get origin(): string {
    return `${this.scheme}://${this.host}`;
  }

  /** The body's media type in lower case, without parameters. */
  get type(): string {
    return parseHeaderValue(this.#internals.source.header('content-type') ?? '').value;
  }

  /**
   * The media type among these that the client likes best, or null if it takes none.
   *
   * @example
   * ```ts
   * if (ctx.request.accepts('text/html', 'application/json') === 'application/json') {
   *   return ctx.json(post);
   * }
   * ```
   */
  accepts(...types: string[]): string | null {
    return preferredType(this.#internals.source.header('accept'), types);
  }

  /**
   * The body, parsed as JSON.
   *
   * @example
   * ```ts
   * const body = await ctx.request.json();
   * ```
   */
  json(): Promise<unknown> {
    return this.#internals.body.json();
  }

  /**
   * A URL-encoded or multipart form, whose files last until the response has been sent.
   *
   * @example
   * ```ts
   * const form = await ctx.request.form();
   * const title = form.get('title');
   * ```
   */
  form(): Promise<FormData> {
    return this.#internals.body.form().then((form) => this.#inLanguage(form));
  }

  /**
   * The entries of `form()` with their media types, each readable as text or JSON.
   *
   * @example
   * ```ts
   * for (const part of await ctx.request.parts()) console.log(part.name, part.type);
   * ```
   */
  parts(): Promise<RequestPart[]> {
    return this.#internals.body.parts();
  }

  text(): Promise<string> {
    return this.#internals.body.text();
  }

  bytes(): Promise<Uint8Array> {
    return this.#internals.body.bytes();
  }

  /** The same request as a standard `Request`. */
  web(): Request {
    const { source } = this.#internals;
    this.#web ??= new Request(this.origin + this.path + this.search, {
      method: source.method,
      headers: [...source.headerEntries()],
      body: /^(GET|HEAD)$/.test(source.method) ? null : this.#internals.body.stream(),
      duplex: 'half',
      signal: this.#internals.signal,
    });
    return this.#web;
  }

  #inLanguage<Input extends object>(input: Input): Input {
    return noteLanguage(input, () => this.#internals.context.language);
  }

  #identify(): Client {
    this.#client ??= identifyClient(
      this.#internals.source,
      this.#internals.appState.settings.trust,
    );
    return this.#client;
  }
}
